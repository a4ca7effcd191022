// The differences Δ = S − S̃ of a scheme's codewords, within one decoding group at a time.
// ΔᴴΔ is a sum over groups, so the least rank and determinant are reached within one, and ML errors too.
import { checkLimit } from '../base/limits.js';
import { finish, type Steps } from '../base/steps.js';
import { isLinear } from '../codes/code.js';
import type { Constellation } from '../codes/constellation.js';
import * as C from '../math/complex.js';
import { countOnes } from '../math/integers.js';
import { gram } from '../math/matrix.js';
import { lowerGram, pack, unpack } from '../math/packed.js';
import { powerScale } from './algebra.js';
import { codeword, type Scheme } from './scheme.js';

/** A column of Δ this near to the span of the others, beside a codeword's RMS norm, does not count for rank. */
export const RANK_TOLERANCE = 1e-9;

/** The same for the matrix as written. */
export const rankTolerance = (scheme: Scheme): number =>
  (RANK_TOLERANCE * Math.sqrt(scheme.code.delay)) / powerScale(scheme);

/** One value of ±Δ. The visitor gets the same object each time: it may overwrite `delta`, and must copy to keep. */
interface Difference {
  /** As written, without power scaling. Packed, without the rows that the group leaves at zero. */
  delta: Float64Array;
  /** How many unordered pairs of the group's codewords differ by it. */
  pairs: number;
  /** Means over those pairs. */
  symbolErrors: number;
  bitErrors: number;
  /** One such pair, as a point index for each symbol of the code. */
  first: number[];
  second: number[];
}

export interface Differences {
  /** The group's symbols, from 0. */
  symbols: number[];
  codewords: number;
  rows: number;
  /** How many differences `forEach` visits. Nothing is enumerated before it is called. */
  count: number;
  forEach(visit: (difference: Difference) => void): void;
  /** `forEach`, with pauses. */
  steps(visit: (difference: Difference) => void): Steps;
}

/** A value of s − s̃, with the ordered pairs of points that have it, their mean bit errors, and one of them. */
interface SymbolDifference {
  value: C.Complex;
  pairs: number;
  bitErrors: number;
  first: number;
  second: number;
}

const bitsApart = ({ labels }: Constellation, a: number, b: number): number =>
  countOnes(labels[a] ^ labels[b]);

const alphabets = new WeakMap<Constellation, SymbolDifference[]>();

/** Ordered so that zero is in the middle, and opposite values are equally far from it. */
export function symbolDifferences(constellation: Constellation): SymbolDifference[] {
  const known = alphabets.get(constellation);
  if (known) return known;
  const { points } = constellation;
  const zero = { value: C.ZERO, pairs: points.length, bitErrors: 0, first: 0, second: 0 };
  const positive: SymbolDifference[] = [];
  const byPlace = new Map<number, Map<number, SymbolDifference>>();
  for (let a = 0; a < points.length; a++) {
    for (let b = 0; b < a; b++) {
      const { re, im } = C.subtract(points[a], points[b]);
      const x = Math.round(re * 2 ** 38);
      const y = Math.round(im * 2 ** 38);
      const sign = (x || y) < 0 ? -1 : 1;
      const column = byPlace.get(sign * x) ?? new Map<number, SymbolDifference>();
      let entry = column.get(sign * y);
      if (!entry) {
        const [first, second] = sign > 0 ? [a, b] : [b, a];
        entry = { value: C.complex(sign * re, sign * im), pairs: 0, bitErrors: 0, first, second };
        byPlace.set(sign * x, column.set(sign * y, entry));
        positive.push(entry);
      }
      entry.bitErrors += (bitsApart(constellation, a, b) - entry.bitErrors) / ++entry.pairs;
    }
  }
  const negative = positive.map((d) => ({
    ...d,
    value: C.scale(d.value, -1),
    first: d.second,
    second: d.first,
  }));
  const alphabet = [...negative.reverse(), zero, ...positive];
  alphabets.set(constellation, alphabet);
  return alphabet;
}

/** For a linear code: what the real and the imaginary part of each given symbol, before rotation, add to S. */
export function dispersion(
  { code, rotation }: Scheme,
  symbols: number[],
): { rows: number; parts: Float64Array[][] } {
  const place = (variable: number | undefined) => symbols.indexOf((variable ?? -2) >> 1);
  const used = code.entries.filter((row) =>
    row.some((entry) => entry.some((term) => place(term.variables[0]) >= 0)),
  );
  const rows = Math.max(1, used.length);
  const parts = symbols.map(() => [0, 1].map(() => new Float64Array(2 * rows * code.antennas)));
  used.forEach((row, t) => {
    row.forEach((entry, antenna) => {
      for (const { variables, coefficient } of entry) {
        const k = place(variables[0]);
        if (k < 0) continue;
        const { re: cos, im: sin } = C.phasor(rotation[symbols[k]]);
        (variables[0] % 2 === 0 ? [cos, -sin] : [sin, cos]).forEach((factor, part) => {
          parts[k][part][2 * (antenna * rows + t)] += factor * coefficient.re;
          parts[k][part][2 * (antenna * rows + t) + 1] += factor * coefficient.im;
        });
      }
    });
  });
  return { rows, parts };
}

function blankDifference({ code }: Scheme, rows: number): Difference {
  const [first, second] = [0, 1].map(() => new Array<number>(code.symbols).fill(0));
  return {
    delta: new Float64Array(2 * rows * code.antennas),
    pairs: 1,
    symbolErrors: 0,
    bitErrors: 0,
    first,
    second,
  };
}

/** In a linear code Δ depends only on the symbols' differences, which are far fewer than the pairs. */
function linearDifferences(scheme: Scheme, symbols: number[], codewords: number): Differences {
  const letters = symbols.map((k) => symbolDifferences(scheme.constellations[k]));
  const { rows, parts } = dispersion(scheme, symbols);
  const steps: Differences['steps'] = function* (visit) {
    const difference = blankDifference(scheme, rows);
    const sums = [...symbols.map(() => new Float64Array(difference.delta.length)), difference.delta];
    let leading = 0; // The first symbol's letter in this step.
    const extend = (k: number, pairs: number, symbolErrors: number, bitErrors: number): void => {
      const [before, after, [real, imaginary]] = [sums[k], sums[k + 1], parts[k]];
      const middle = letters[k].length >> 1;
      // Of Δ and −Δ, take the one whose first non-zero symbol difference lies above the middle.
      const from = k === 0 ? leading : symbolErrors === 0 ? middle : 0;
      const to = k === 0 ? leading + 1 : letters[k].length;
      for (let i = from; i < to; i++) {
        const letter = letters[k][i];
        const { re, im } = letter.value;
        for (let e = 0; e < after.length; e++) after[e] = before[e] + re * real[e] + im * imaginary[e];
        difference.first[symbols[k]] = letter.first;
        difference.second[symbols[k]] = letter.second;
        difference.pairs = pairs * letter.pairs;
        difference.symbolErrors = symbolErrors + (i === middle ? 0 : 1);
        difference.bitErrors = bitErrors + letter.bitErrors;
        if (k + 1 < symbols.length)
          extend(k + 1, difference.pairs, difference.symbolErrors, difference.bitErrors);
        else if (difference.symbolErrors > 0) visit(difference);
      }
    };
    for (leading = letters[0].length >> 1; leading < letters[0].length; leading++) {
      extend(0, 1, 0, 0);
      yield;
    }
  };
  const count = (letters.reduce((total, { length }) => total * length, 1) - 1) / 2;
  return { symbols, codewords, rows, count, steps, forEach: (visit) => finish(steps(visit)) };
}

/** Every choice of points for the given symbols that is not expurgated, with the other symbols at point 0. */
export function wordsOf({ code, constellations, expurgated = [] }: Scheme, symbols: number[]): number[][] {
  const removed = new Set(expurgated.map((word) => word.join()));
  let words = [new Array<number>(code.symbols).fill(0)];
  for (const k of symbols)
    words = words.flatMap((word) => constellations[k].points.map((_, i) => word.with(k, i)));
  return words.filter((word) => !removed.has(word.join()));
}

/** Every pair of the group's codewords in turn, whatever the code. */
export function everyPair(scheme: Scheme, symbols: number[]): Differences {
  const codewords = codewordCount(scheme, symbols);
  const steps: Differences['steps'] = function* (visit) {
    const words = wordsOf(scheme, symbols);
    const matrices = words.map((word) => pack(codeword(scheme, word)));
    const difference = blankDifference(scheme, scheme.code.delay);
    const { delta } = difference;
    const pairUp = (a: number): void => {
      for (let b = a + 1; b < words.length; b++) {
        const [first, second] = [matrices[a], matrices[b]];
        for (let e = 0; e < delta.length; e++) delta[e] = first[e] - second[e];
        difference.first = words[a];
        difference.second = words[b];
        difference.symbolErrors = 0;
        difference.bitErrors = 0;
        for (const k of symbols) {
          if (words[a][k] !== words[b][k]) difference.symbolErrors++;
          difference.bitErrors += bitsApart(scheme.constellations[k], words[a][k], words[b][k]);
        }
        visit(difference);
      }
    };
    for (const a of words.keys()) {
      pairUp(a);
      yield;
    }
  };
  const [rows, count] = [scheme.code.delay, (codewords * (codewords - 1)) / 2];
  return { symbols, codewords, rows, count, steps, forEach: (visit) => finish(steps(visit)) };
}

const codewordCount = ({ constellations, expurgated = [] }: Scheme, symbols: number[]): number =>
  symbols.reduce((total, k) => total * constellations[k].points.length, 1) - expurgated.length;

/** The differences within one group, whose symbols count from 0. An expurgated scheme is one group. */
export function groupDifferences(scheme: Scheme, symbols: number[]): Differences {
  return isLinear(scheme.code) && !scheme.expurgated?.length
    ? linearDifferences(scheme, symbols, codewordCount(scheme, symbols))
    : everyPair(scheme, symbols);
}

/** Names a Hermitian matrix by two unrelated sums over its packed lower triangle, rounded to 1e-9 of its size. */
export function gramKey(lower: Float64Array): string {
  let [size, first, second] = [Number.MIN_VALUE, 0, 0];
  for (let i = 0; i < lower.length; i++) {
    if (lower[i] === 0) continue;
    size += Math.abs(lower[i]);
    first += lower[i] * Math.sin((i + 1) ** 2);
    second += lower[i] * Math.cos((i + 1) ** 2);
  }
  return [first / size, second / size, Math.log(size)].map((sum) => Math.round(sum * 1e9)).join();
}

interface DistinctDifference {
  /** Its place in the groups that were given. */
  group: number;
  /** ΔᴴΔ as written, without power scaling. */
  gram: C.Complex[][];
  /** Unordered pairs among the group's codewords. */
  pairs: number;
  /** The mean number of the group's codewords that lie this far from the one sent: its weight in a union bound. */
  multiplicity: number;
  /** Means over those pairs. */
  symbolErrors: number;
  bitErrors: number;
}

/** The distinct ΔᴴΔ within each group, whose symbols count from 0. Refuses more differences than the limit. */
export function distinctDifferences(scheme: Scheme, groups: number[][]): DistinctDifference[] {
  const sets = groups.map((symbols) => groupDifferences(scheme, symbols));
  const count = sets.reduce((total, set) => total + set.count, 0);
  checkLimit('pairs', count, 'Use a smaller constellation or code.');
  const lower = new Float64Array(2 * scheme.code.antennas ** 2);
  return sets.flatMap(({ rows, codewords, forEach }, group) => {
    const found = new Map<string, DistinctDifference>();
    forEach(({ delta, pairs, symbolErrors, bitErrors }) => {
      lowerGram(delta, rows, lower);
      const key = gramKey(lower);
      const entry = found.get(key) ?? {
        group,
        gram: gram(unpack(delta, rows)),
        pairs: 0,
        multiplicity: 0,
        symbolErrors,
        bitErrors,
      };
      entry.pairs += pairs;
      entry.multiplicity = (2 * entry.pairs) / codewords;
      entry.symbolErrors += ((symbolErrors - entry.symbolErrors) * pairs) / entry.pairs;
      entry.bitErrors += ((bitErrors - entry.bitErrors) * pairs) / entry.pairs;
      found.set(key, entry);
    });
    return [...found.values()];
  });
}
