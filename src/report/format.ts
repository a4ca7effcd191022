// Numbers and users' text as tables and figures show them.
import { withCommas } from '../base/text.js';
import type { Complex } from '../math/complex.js';
import type { EngineInfo, Estimate } from '../plans/result.js';

/** Controls, line separators, direction overrides, lone surrogates and the two characters that XML forbids. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu;

/** One line of text that cannot move a terminal's cursor or break an XML file. */
export function plainText(text: string): string {
  return text.replace(UNPRINTABLE, (character) => (/\s/.test(character) ? ' ' : '\ufffd'));
}

/** The same, keeping line breaks. */
export function plainLines(text: string): string {
  return text.split(/\r?\n/).map(plainText).join('\n');
}

/** A generated label as a paper would print it: "16qam" becomes "16-QAM", and "pi/4" becomes "π/4". */
export function typeset(label: string): string {
  return label
    .replace(/(?<=[ /])(?:[bq]psk|(\d+)(psk|qam|pam))(?=[ ,/]|$)/g, (name, size, kind) =>
      (size ? `${size}-${kind}` : name).toUpperCase(),
    )
    .replace(/(?<=rotated )\S*[^\s,]/, (angles) => angles.replace(/\*?pi/g, 'π').replace(/,(?!$)/g, ', '));
}

/** 1234567 is "1,234,567". */
export const formatCount = (count: number): string => withCommas(Math.round(count));

/** A number to so many significant digits, without trailing zeros. */
export const formatNumber = (value: number, digits = 6): string => String(Number(value.toPrecision(digits)));

/** A probability: 0.0012345 is "1.23e-3". */
export const formatRate = (rate: number, digits = 3): string =>
  rate === 0 ? '0' : rate.toExponential(digits - 1);

/** "1.23e-3 ±4.9%", by the interval's longer side, or the upper bound "< 3.69e-6" where nothing was seen. */
export function formatRateEstimate({ value, low, high }: Estimate): string {
  if (value === 0) return `< ${formatRate(high)}`;
  const percent = (100 * Math.max(high - value, value - low)) / value;
  if (percent >= 50) return `${formatRate(value)} [${formatRate(low, 2)}, ${formatRate(high, 2)}]`;
  return `${formatRate(value)} ±${percent.toFixed(percent < 0.995 ? 2 : percent < 9.95 ? 1 : 0)}%`;
}

/** "12.34 [12.30, 12.39]". */
export function formatEstimate({ value, low, high }: Estimate, decimals = 2): string {
  const show = (number: number) => (Number(number.toFixed(decimals)) + 0).toFixed(decimals);
  return `${show(value)} [${show(low)}, ${show(high)}]`;
}

/** 21400000 is "21.4M". */
export function formatCompact(amount: number): string {
  const rounded = Number(amount.toPrecision(3));
  const step = Math.max(0, Math.min(4, Math.floor(Math.log10(rounded) / 3)));
  return `${formatNumber(rounded / 1000 ** step, 3)}${['', 'k', 'M', 'G', 'T'][step]}`;
}

export function formatSeconds(seconds: number): string {
  if (seconds < 59.95) return `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;
  const whole = Math.round(seconds);
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min`;
}

export function formatEngine({ name, adapter, software }: EngineInfo): string {
  const kind = { gpu: 'WebGPU', cpu: 'CPU', queue: 'queue' }[name];
  return `${kind}, ${adapter}${software ? ': a software driver on the CPU, not a GPU' : ''}`;
}

/** Exact up to 2⁵³. */
export const formatLargeCount = (count: number): string =>
  count < 2 ** 53 ? formatCount(count) : count.toExponential(3);

export const formatFigure = (value: number): string =>
  value >= 0.01 && value < 1e6 ? value.toFixed(6) : formatNumber(value, 6);

export function formatPoint({ re, im }: Complex): string {
  const [x, y] = [re, im].map((part) => Number(part.toFixed(3)) + 0);
  const imaginary = `${Math.abs(y) === 1 ? '' : Math.abs(y)}j`;
  if (y === 0) return `${x}`;
  return x === 0 ? `${y < 0 ? '-' : ''}${imaginary}` : `${x}${y < 0 ? '-' : '+'}${imaginary}`;
}

export function firstOf(items: string[], most: number, separator = ' '): string {
  return [
    ...items.slice(0, most),
    ...(items.length > most ? [`and ${formatCount(items.length - most)} more`] : []),
  ].join(separator);
}
