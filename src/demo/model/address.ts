// A set-up as the fragment of an address, which no server sees: #snr=0:2:20&1.code=abba&2.code=golden.
// An option without a number belongs to every curve.
import { InputError } from '../../base/errors.js';
import { withCommas } from '../../base/text.js';
import { amend, METRICS, PAGE_LIMITS, pick, type Settings, type Setup } from './setup.js';

const SEARCH_OPTIONS = ['vary', 'step'];

/** Escapes a value, but for the punctuation of sweeps and angles, which is safe and easier to read. */
const escapeValue = (value: string): string =>
  encodeURIComponent(value.replace(/\p{Surrogate}/gu, '\uFFFD')).replace(/%(2C|2F|3A)/g, decodeURIComponent);

export function writeAddress({ curves, selected, metric, search }: Setup): string {
  // The code stays with its curve, so that even equal curves each leave a trace.
  const isCommon = ([option, value]: [string, string]) =>
    curves.length === 1 || (option !== 'code' && curves.every((curve) => curve[option] === value));
  const own = curves.flatMap((curve, i) =>
    Object.entries(curves.length === 1 ? curve : { code: '', ...curve })
      .filter((entry) => !isCommon(entry))
      .map(([option, value]) => [`${i + 1}.${option}`, value]),
  );
  const pairs = [
    ...own,
    ...Object.entries(curves[0]).filter(isCommon),
    ...Object.entries(search ?? {}),
    ['metric', metric],
    ...(selected > 0 ? [['curve', String(selected + 1)]] : []),
  ];
  return `#${pairs.map((pair) => pair.map(escapeValue).join('=')).join('&')}`;
}

function readCurves(pairs: [string, string][]): Settings[] {
  const entries = pairs.map(([key, value]) => {
    const [, number, option = key] = /^([1-9]\d*)\.(.+)$/.exec(key) ?? [];
    return { curve: Number(number ?? 0), option, value };
  });
  const count = entries.reduce((most, { curve }) => Math.max(most, curve), 1);
  if (count > PAGE_LIMITS.curves) {
    throw new InputError(`It asks for ${count} curves, past the page's limit of ${PAGE_LIMITS.curves}.`);
  }
  const settingsOf = (curve: number): Settings =>
    Object.fromEntries(entries.filter((entry) => entry.curve === curve).map((e) => [e.option, e.value]));
  return Array.from({ length: count }, (_, i) => amend(settingsOf(0), settingsOf(i + 1)));
}

/** Checks only the shape. The library checks each curve's options, as it would a command line's. */
export function readAddress(fragment: string): Setup {
  if (fragment.length > PAGE_LIMITS.addressLength) {
    throw new InputError(`It has more than ${withCommas(PAGE_LIMITS.addressLength)} characters.`);
  }
  // A plus is a sign in a matrix, not a space.
  const given = Object.fromEntries(new URLSearchParams(fragment.replace(/^#/, '').replaceAll('+', '%2B')));
  const { metric = 'ser', curve = '1', ...options } = given;
  const curves = readCurves(Object.entries(options).filter(([key]) => !SEARCH_OPTIONS.includes(key)));
  const search = amend({}, pick(options, SEARCH_OPTIONS));
  return {
    curves,
    selected: curves[Number(curve) - 1] ? Number(curve) - 1 : 0,
    metric: METRICS.find((known) => known === metric.toLowerCase()) ?? 'ser',
    ...(Object.keys(search).length > 0 && { search }),
  };
}
