// The ranges and ticks of a chart's axes.
import { formatNumber } from '../format.js';
import { powerOfTen } from './svg.js';

export interface Axis {
  label: string;
  /** Linear by default. */
  scale?: 'linear' | 'log';
  /** By default, round numbers that hold the data. */
  domain?: [number, number];
  /** By default, round numbers. */
  ticks?: number[];
}

export interface Ruler {
  type: 'linear' | 'log';
  domain: [number, number];
  ticks: number[];
  /** Where the fainter grid lines go. */
  minor: number[];
  format(tick: number): string;
}

const integers = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, i) => first + i);
const decade = (exponent: number): number => Number(`1e${exponent}`);
const plainTick = (tick: number): string => formatNumber(tick, 10).replace(/^-/, '−');

function logRuler(low: number, high: number, most: number): Ruler {
  const top = Math.ceil(Math.log10(high) - 1e-9);
  const bottom = Math.min(top - 1, Math.floor(Math.log10(low) + 1e-9));
  const stride = Math.ceil((top - bottom) / most);
  const decades = integers(bottom, top);
  const within = (exponent: number) => integers(2, 9).map((digit) => digit * decade(exponent));
  return {
    type: 'log',
    domain: [decade(bottom), decade(top)],
    ticks: decades.filter((exponent) => exponent % stride === 0).map(decade),
    minor: top - bottom <= most / 2 ? decades.slice(0, -1).flatMap(within) : decades.map(decade),
    format: (tick) => powerOfTen(Math.round(Math.log10(tick))),
  };
}

function linearRuler(low: number, high: number, most: number): Ruler {
  if (high - low <= 1e-9 * Math.abs(high)) {
    const room = Math.max(1, Math.abs(high) / 100);
    return linearRuler(low - room, high + room, most);
  }
  const unit = decade(Math.floor(Math.log10((high - low) / most)));
  const step = unit * ([1, 2, 5].find((factor) => (high - low) / (factor * unit) <= most) ?? 10);
  const steps = integers(Math.floor(low / step + 1e-9), Math.ceil(high / step - 1e-9));
  const ticks = steps.map((count) => Number((count * step).toPrecision(12)));
  return { type: 'linear', domain: [ticks[0], ticks[ticks.length - 1]], ticks, minor: [], format: plainTick };
}

/** Fits an axis to its values, with about `most` labelled ticks at the most. */
export function fitRuler(axis: Axis, values: readonly number[], most: number): Ruler {
  const log = axis.scale === 'log';
  const held = axis.domain ?? [...values, ...(axis.ticks ?? [])].filter((value) => !log || value > 0);
  const low = held.reduce((a, b) => Math.min(a, b), held[0] ?? (log ? 1e-4 : 0));
  const high = held.reduce((a, b) => Math.max(a, b), held[0] ?? 1);
  const ruler = (log ? logRuler : linearRuler)(low, high, most);
  const domain = axis.domain ?? (axis.ticks && low < high ? [low, high] : ruler.domain);
  const inside = (tick: number) => tick >= domain[0] && tick <= domain[1];
  if (axis.ticks) return { ...ruler, domain, ticks: axis.ticks.filter(inside), minor: [], format: plainTick };
  return { ...ruler, domain, ticks: ruler.ticks.filter(inside), minor: ruler.minor.filter(inside) };
}
