// What each antenna sends: its constellation and its peak-to-average power.
import * as C from '../math/complex.js';
import { evaluate, type Polynomial } from '../math/polynomial.js';
import { createRandom, randomWord } from '../math/random.js';
import { rankTolerance, wordsOf } from './differences.js';
import type { Scheme } from './scheme.js';

interface Signal {
  /** Each antenna's distinct points, of the matrix as written. At most MOST_POINTS each. */
  points: C.Complex[][];
  /** Each antenna's peak power over its mean power. */
  peakToAverage: number[];
  /** False when an entry mixes so many symbols that its values were sampled. */
  exact: boolean;
}

const MOST_POINTS = 1024;
const MOST_VALUES = 2 ** 16;
const SAMPLES = 4096;
const DIRECTIONS = 64;

/** Each symbol's constellation after its rotation. */
export const basePoints = ({ constellations, rotation }: Scheme): C.Complex[][] =>
  constellations.map(({ points }, k) => points.map((point) => C.multiply(point, C.phasor(rotation[k]))));

/** The point that reaches farthest in each of a few directions. Peaks are made of these. */
function outermostPoints(points: C.Complex[]): number[] {
  const farthest = Array.from({ length: DIRECTIONS }, (_, i) => {
    const turn = C.phasor((2 * Math.PI * i) / DIRECTIONS);
    const reaches = points.map(({ re, im }) => re * turn.re + im * turn.im);
    return reaches.indexOf(Math.max(...reaches));
  });
  return [...new Set(farthest)];
}

interface EntrySignal {
  points: Map<string, C.Complex>;
  mean: number;
  peak: number;
  exact: boolean;
}

/** Values within about `grain` of each other are one point. */
function entrySignal(
  scheme: Scheme,
  base: C.Complex[][],
  outermost: number[][],
  entry: Polynomial,
  grain: number,
): EntrySignal {
  const used = [...new Set(entry.flatMap(({ variables }) => variables.map((variable) => variable >> 1)))];
  const reals = new Float64Array(2 * base.length);
  const valueFor = (word: number[]): C.Complex => {
    for (const k of used) [reals[2 * k], reals[2 * k + 1]] = [base[k][word[k]].re, base[k][word[k]].im];
    return evaluate(entry, reals);
  };
  const symbols = scheme.expurgated?.length ? [...base.keys()] : used;
  const exact = symbols.reduce((count, k) => count * base[k].length, 1) <= MOST_VALUES;
  const random = createRandom(1);
  const words = exact
    ? wordsOf(scheme, symbols)
    : Array.from({ length: SAMPLES }, () => base.map(({ length }) => randomWord(random) % length));
  const values = words.map(valueFor);
  let peak = values.reduce((most, value) => Math.max(most, C.energy(value)), 0);
  let strongest = words[values.findIndex((value) => C.energy(value) === peak)];
  // Sampling seldom hits the peak, so improve the strongest sample one symbol at a time.
  for (const k of exact ? [] : [...used, ...used, ...used]) {
    for (const point of outermost[k]) {
      const word = strongest.with(k, point);
      const energy = C.energy(valueFor(word));
      if (energy > peak) [peak, strongest] = [energy, word];
    }
  }
  const points = new Map<string, C.Complex>();
  for (const value of values)
    if (points.size < MOST_POINTS)
      points.set(`${Math.round(value.re / grain)},${Math.round(value.im / grain)}`, value);
  return {
    points,
    mean: values.reduce((total, value) => total + C.energy(value), 0) / values.length,
    peak,
    exact,
  };
}

export function transmittedSignal(scheme: Scheme): Signal {
  const { entries, antennas } = scheme.code;
  const base = basePoints(scheme);
  const outermost = base.map(outermostPoints);
  const grain = rankTolerance(scheme);
  const known = new Map<string, EntrySignal>();
  const columns = Array.from({ length: antennas }, (_, antenna) =>
    entries.map((row) => {
      const key = JSON.stringify(row[antenna]);
      const signal = known.get(key) ?? entrySignal(scheme, base, outermost, row[antenna], grain);
      known.set(key, signal);
      return signal;
    }),
  );
  return {
    points: columns.map((column) =>
      [...new Map(column.flatMap(({ points }) => [...points])).values()].slice(0, MOST_POINTS),
    ),
    peakToAverage: columns.map((column) => {
      const mean = column.reduce((total, signal) => total + signal.mean, 0) / column.length;
      return mean && Math.max(...column.map(({ peak }) => peak)) / mean;
    }),
    exact: columns.flat().every(({ exact }) => exact),
  };
}
