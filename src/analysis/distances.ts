// A scheme's least rank and determinant, found within each decoding group by the cheapest exact scan.
import { isLinear } from '../codes/code.js';
import * as C from '../math/complex.js';
import { subtract } from '../math/matrix.js';
import { pack, rankAfterVolume, volume } from '../math/packed.js';
import { createRandom, randomWord } from '../math/random.js';
import { powerScale } from './algebra.js';
import { type Differences, groupDifferences, rankTolerance } from './differences.js';
import { findGroups } from './groups.js';
import { codeword, type Scheme } from './scheme.js';
import { addFailure, addLine, emptyScan, type Scan } from './spectrum.js';
import { scanCommuting, scanTwoByTwo } from './split-scans.js';

export interface GroupScan extends Scan {
  symbols: number[];
  codewords: number;
  differences: number;
}

export interface Distances {
  minRank: number;
  /** The least √det(ΔᴴΔ), of the matrix as written. */
  minDet: number;
  /** ½·minDet^(1/Nt) (Dalton, 2002, equation 1.2). */
  diversityProduct: number;
  /** The least det(ΔᴴΔ)^(1/Nt) at unit power. */
  codingGain: number;
}

/** In multiply-adds: what is done directly at once, what is done directly at all, and what sampling may cost. */
const QUICK = 1e7;
const MOST_DIRECT = 1.5e9;
const SAMPLING = 1e8;

export function scanDirectly(
  scheme: Scheme,
  { rows, forEach }: Differences,
  tolerance = rankTolerance(scheme),
): Scan {
  const scan = emptyScan(scheme.code.antennas);
  forEach(({ delta, pairs, first, second }) => {
    const det = volume(delta, rows, tolerance);
    if (det > 0) addLine(scan, det, pairs);
    else addFailure(scan, { first, second, rank: rankAfterVolume(delta, rows) }, pairs);
  });
  return scan;
}

/** Tries the pairs that are most often the worst: few symbols apart, by short steps or all by the same one. */
function sample(scheme: Scheme, symbols: number[], tolerance: number): Scan {
  const { code, constellations } = scheme;
  const scan = { ...emptyScan(code.antennas), exact: false };
  const random = createRandom(1);
  const below = (count: number) => randomWord(random) % count;
  const near = (k: number, from: number): number => {
    const { points } = constellations[k];
    const others = Array.from(
      { length: 1 + below(Math.min(points.length, 32)) },
      () => (from + 1 + below(points.length - 1)) % points.length,
    );
    const distance = (to: number) => C.energy(C.subtract(points[to], points[from]));
    return others.reduce((nearest, to) => (distance(to) < distance(nearest) ? to : nearest));
  };
  for (let spent = 0; spent < SAMPLING; spent += 4000 + code.delay * code.antennas * (code.antennas + 60)) {
    const first = constellations.map(({ points }, k) => (symbols.includes(k) ? below(points.length) : 0));
    const second = [...first];
    const changed = Array.from(
      { length: 1 + below(below(2) ? 3 : 4 * symbols.length) },
      () => symbols[below(symbols.length)],
    );
    for (const k of changed) second[k] = near(k, first[k]);
    if (below(2) && changed.every((k) => constellations[k] === constellations[changed[0]])) {
      for (const k of changed) [first[k], second[k]] = [first[changed[0]], second[changed[0]]];
    }
    const delta = pack(subtract(codeword(scheme, first), codeword(scheme, second)));
    const det = volume(delta, code.delay, tolerance);
    if (det > 0) addLine(scan, det, 0);
    else addFailure(scan, { first, second, rank: rankAfterVolume(delta, code.delay) }, 0);
  }
  return scan;
}

export function scanGroups(scheme: Scheme): GroupScan[] {
  const tolerance = rankTolerance(scheme);
  const { groups } = findGroups(scheme);
  const expurgated = Boolean(scheme.expurgated?.length);
  return groups.map((symbols) => {
    const differences = groupDifferences(scheme, symbols);
    const { count, rows, codewords } = differences;
    const cost = count * (rows * scheme.code.antennas ** 2 + 40);
    const splits = cost > QUICK && isLinear(scheme.code) && !expurgated;
    const quick = splits
      ? (scanCommuting(scheme, symbols, count) ?? scanTwoByTwo(scheme, symbols))
      : undefined;
    const isAffordable = expurgated || cost * groups.length <= MOST_DIRECT;
    const scan =
      quick ??
      (isAffordable ? scanDirectly(scheme, differences, tolerance) : sample(scheme, symbols, tolerance));
    return { ...scan, symbols, codewords, differences: count };
  });
}

/** Where a group was only sampled, these are upper bounds. */
export function minimumDistances(scheme: Scheme, scans = scanGroups(scheme)): Distances {
  const { antennas } = scheme.code;
  const minRank = Math.min(...scans.map((scan) => scan.minRank));
  const minDet = minRank < antennas ? 0 : Math.min(...scans.map(({ lines }) => lines[0].det));
  const side = minDet ** (1 / antennas);
  return { minRank, minDet, diversityProduct: side / 2, codingGain: (side * powerScale(scheme)) ** 2 };
}
