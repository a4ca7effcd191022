// Looks for the worst pairs of a group that is too large to enumerate. What it finds are upper bounds.
import * as C from '../../math/complex.js';
import { lowerGram, pack, rankAfterVolume, volume } from '../../math/packed.js';
import { createRandom, randomWord } from '../../math/random.js';
import { codeword, type Scheme } from '../scheme.js';
import { addFailure, addLine, emptyScan, type Scan } from './spectrum.js';

/** In multiply-adds, for each of the three ways of looking. */
const BUDGET = 6e7;

type Pair = [first: number[], second: number[]];
type Below = (count: number) => number;

/** Another point of symbol k's constellation, most often a near one. */
function nearPoint({ constellations }: Scheme, k: number, from: number, below: Below): number {
  const { points } = constellations[k];
  const others = Array.from(
    { length: 1 + below(Math.min(points.length, 32)) },
    () => (from + 1 + below(points.length - 1)) % points.length,
  );
  const distance = (to: number) => C.energy(C.subtract(points[to], points[from]));
  return others.reduce((nearest, to) => (distance(to) < distance(nearest) ? to : nearest));
}

/** One of the pairs that are most often the worst: few symbols apart, by short steps or all by the same one. */
function likelyPair(scheme: Scheme, symbols: number[], below: Below): Pair {
  const { constellations } = scheme;
  const first = constellations.map(({ points }, k) => (symbols.includes(k) ? below(points.length) : 0));
  const second = [...first];
  const changed = Array.from(
    { length: 1 + below(below(2) ? 3 : 4 * symbols.length) },
    () => symbols[below(symbols.length)],
  );
  for (const k of changed) second[k] = nearPoint(scheme, k, first[k], below);
  if (below(2) && changed.every((k) => constellations[k] === constellations[changed[0]])) {
    for (const k of changed) [first[k], second[k]] = [first[changed[0]], second[changed[0]]];
  }
  return [first, second];
}

/** (Σλ)²/Σλ² over the eigenvalues of ΔᴴΔ: a smooth stand-in for the rank, which it equals where they are equal. */
function effectiveRank(delta: Float64Array, rows: number, antennas: number): number {
  const gram = new Float64Array(2 * antennas ** 2);
  lowerGram(delta, rows, gram);
  let [trace, squares] = [0, 0];
  gram.forEach((value, at) => {
    const isDiagonal = at % (2 * antennas + 2) === 0;
    trace += isDiagonal ? value : 0;
    squares += (isDiagonal ? 1 : 2) * value ** 2;
  });
  return squares && trace ** 2 / squares;
}

/** Samples likely pairs, and then descends from some, a symbol at a time, in rank and in determinant. */
export function scanSample(scheme: Scheme, symbols: number[], tolerance: number): Scan {
  const { delay, antennas } = scheme.code;
  const scan = { ...emptyScan(antennas), exact: false };
  const random = createRandom(1);
  const below: Below = (count) => randomWord(random) % count;
  const listed = new Set<string>();
  const trials = BUDGET / (4000 + delay * antennas * (antennas + 60));

  function tryPair([first, second]: Pair): { det: number; rank: number } {
    if (symbols.every((k) => first[k] === second[k])) return { det: Infinity, rank: Infinity };
    const other = pack(codeword(scheme, second));
    const delta = pack(codeword(scheme, first)).map((value, i) => value - other[i]);
    const rank = effectiveRank(delta, delay, antennas);
    const det = volume(delta, delay, tolerance);
    const found = det > 0 ? antennas : rankAfterVolume(delta, delay);
    const key = `${first} ${second}`;
    if (det > 0) addLine(scan, det, 0);
    else if (!listed.has(key)) addFailure(scan, { first, second, rank: found }, 0);
    listed.add(key);
    return { det, rank };
  }

  function descend(measure: 'det' | 'rank'): void {
    let [pair, least, failures] = [likelyPair(scheme, symbols, below), Infinity, 0];
    for (let trial = 0; trial < trials; trial++) {
      const k = symbols[trial % symbols.length];
      const from = below(scheme.constellations[k].points.length);
      const to = measure === 'det' && below(4) === 0 ? from : nearPoint(scheme, k, from, below);
      const next: Pair = [pair[0].with(k, from), pair[1].with(k, to)];
      const value = tryPair(next)[measure];
      if (value < least) [pair, least, failures] = [next, value, 0];
      else if (++failures > 16 * symbols.length)
        [pair, least, failures] = [likelyPair(scheme, symbols, below), Infinity, 0];
    }
  }

  for (let trial = 0; trial < trials; trial++) tryPair(likelyPair(scheme, symbols, below));
  descend('rank');
  if (scan.minRank === antennas) descend('det');
  return scan;
}
