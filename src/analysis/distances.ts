// A scheme's least rank and determinant, found within each decoding group by the cheapest exact scan.
import { isLinear } from '../codes/code.js';
import { rankAfterVolume, volume } from '../math/packed.js';
import { powerScale } from './algebra.js';
import { type Differences, groupDifferences, rankTolerance } from './differences.js';
import { findGroups } from './groups.js';
import { scanCommuting } from './scans/commuting.js';
import { scanSample } from './scans/sampled.js';
import { addFailure, addLine, emptyScan, type Scan } from './scans/spectrum.js';
import { scanTwoByTwo } from './scans/two-by-two.js';
import type { Scheme } from './scheme.js';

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

/** In multiply-adds: what is done directly at once, and what is done directly at all. */
const QUICK = 1e7;
const MOST_DIRECT = 1.5e9;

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
      (isAffordable ? scanDirectly(scheme, differences, tolerance) : scanSample(scheme, symbols, tolerance));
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
