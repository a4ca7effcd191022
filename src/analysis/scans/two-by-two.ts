// A quick, exact scan of a 2×2 code with a large constellation.
import * as C from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import { unpack } from '../../math/packed.js';
import { dispersion, rankTolerance } from '../differences.js';
import type { Scheme } from '../scheme.js';
import { type Half, halvesOf, pairAt } from './halves.js';
import { addFailure, addLine, emptyScan, type Scan } from './spectrum.js';

/** This many take some seconds. */
const MOST_DETERMINANTS = 1.5e9;

/**
 * A half's distinct terms in det(A + B) = det A + det B + (a·b terms), as rows of ten reals: det A, and the entries
 * of A that meet an entry of the other half. Also the ordered pairs that have each, and one of them.
 */
function determinantTerms(
  half: Half,
  other: Half,
  oneSign: boolean,
): { terms: Float64Array; pairs: number[]; indices: number[] } {
  const meets = [3, 2, 1, 0].map((entry) =>
    other.vectors.some((vector) => vector[2 * entry] !== 0 || vector[2 * entry + 1] !== 0),
  );
  const size = half.vectors.reduce((most, vector) => Math.max(most, ...vector), Number.MIN_VALUE);
  const found = new Map<string, { row: number[]; pairs: number; index: number }>();
  const middle = half.pairs.length >> 1;
  for (let index = oneSign ? middle : 0; index < half.pairs.length; index++) {
    const vector = half.vectors[index];
    const det = M.determinant(unpack(Float64Array.from(vector), 2));
    const row = [det.re, det.im, ...vector.map((value, i) => (meets[i >> 1] ? value : 0))];
    const key = row.map((value, i) => Math.round((value / size ** (i < 2 ? 2 : 1)) * 1e12)).join();
    const entry = found.get(key) ?? { row, pairs: 0, index };
    found.set(key, {
      row,
      index,
      pairs: entry.pairs + half.pairs[index] * (oneSign && index > middle ? 2 : 1),
    });
  }
  const entries = [...found.values()];
  return {
    terms: Float64Array.from(entries.flatMap(({ row }) => row)),
    pairs: entries.map(({ pairs }) => pairs),
    indices: entries.map(({ index }) => index),
  };
}

/** For a whole 2×2 code whose codewords all differ. Halves that fill different entries collapse to their determinants. */
export function scanTwoByTwo(scheme: Scheme, symbols: number[]): Scan | undefined {
  const { code, constellations } = scheme;
  const { rows, parts } = dispersion(scheme, symbols);
  if (rows !== 2 || code.antennas !== 2 || symbols.length < code.symbols) return undefined;
  const { values } = M.hermitianEigen(
    M.gram(M.tabulate(8, 2 * symbols.length, (i, u) => C.complex(parts[u >> 1][u % 2][i]))),
  );
  const halves = values[values.length - 1] > 1e-12 * values[0] && halvesOf(scheme, symbols, parts);
  if (!halves) return undefined;
  const [left, right] = [
    determinantTerms(halves[0], halves[1], true),
    determinantTerms(halves[1], halves[0], false),
  ];
  if (left.pairs.length * right.pairs.length > MOST_DETERMINANTS) return undefined;

  const scan = emptyScan(2);
  const least = (rankTolerance(scheme) ** 2 * values[0]) / 4;
  const b = right.terms;
  let cutoff = Infinity;
  // The loop also meets each codeword paired with itself.
  let singular = -constellations.reduce((count, { points }) => count * points.length, 1);
  for (let i = 0; i < left.pairs.length; i++) {
    const [detRe, detIm, a0, a1, a2, a3, a4, a5, a6, a7] = left.terms.subarray(10 * i, 10 * i + 10);
    for (let at = 0; at < b.length; at += 10) {
      const re =
        detRe +
        b[at] +
        a0 * b[at + 8] -
        a1 * b[at + 9] +
        a6 * b[at + 2] -
        a7 * b[at + 3] -
        (a2 * b[at + 6] - a3 * b[at + 7] + a4 * b[at + 4] - a5 * b[at + 5]);
      if (re * re > cutoff) continue;
      const im =
        detIm +
        b[at + 1] +
        a0 * b[at + 9] +
        a1 * b[at + 8] +
        a6 * b[at + 3] +
        a7 * b[at + 2] -
        (a2 * b[at + 7] + a3 * b[at + 6] + a4 * b[at + 5] + a5 * b[at + 4]);
      const energy = re * re + im * im;
      if (energy > cutoff) continue;
      const pairs = left.pairs[i] * right.pairs[at / 10];
      if (energy > least) {
        addLine(scan, Math.sqrt(energy), pairs / 2);
        cutoff = scan.cutoff ** 2;
        continue;
      }
      singular += pairs;
      const pair =
        scan.failures.length < 16 && pairAt(scheme, halves, [left.indices[i], right.indices[at / 10]], 1);
      if (pair && pair.first.join() !== pair.second.join()) addFailure(scan, pair, 0);
    }
  }
  return { ...scan, failingPairs: singular / 2, minRank: singular > 0 ? 1 : 2 };
}
