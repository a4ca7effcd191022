// Two quick, exact scans of a large group of a linear code. Each cuts the symbols into two halves, lists what
// each half adds to a short vector that fixes the determinant, and tries every sum in a few nanoseconds.
import * as C from '../math/complex.js';
import { digitsOf, gcd } from '../math/integers.js';
import * as M from '../math/matrix.js';
import { unpack } from '../math/packed.js';
import { createRandom, randomWord } from '../math/random.js';
import { dispersion, rankTolerance, symbolDifferences } from './differences.js';
import type { Scheme } from './scheme.js';
import { addFailure, addLine, emptyScan, type FailingPair, type Scan } from './spectrum.js';

/** Each takes some seconds. */
const MOST_EIGENVALUE_TERMS = 2e9;
const MOST_DETERMINANTS = 1.5e9;
const MOST_HALF = 2 ** 17;

/** Every difference of some symbols. Zero is in the middle, and opposites are equally far from it. */
interface Half {
  symbols: number[];
  vectors: number[][];
  /** Ordered pairs of codewords. */
  pairs: number[];
}

/** `parts[k]` holds what the real and imaginary part of the k-th symbol add to the vector. */
function halvesOf(
  { constellations }: Scheme,
  symbols: number[],
  parts: ArrayLike<number>[][],
): Half[] | undefined {
  const letters = symbols.map((k) => symbolDifferences(constellations[k]));
  const places = [...symbols.keys()];
  const sides = [places.slice(0, places.length >> 1), places.slice(places.length >> 1)];
  if (sides.some((side) => side.reduce((count, k) => count * letters[k].length, 1) > MOST_HALF))
    return undefined;
  return sides.map((side) => {
    let vectors = [Array.from(parts[0][0], () => 0)];
    let pairs = [1];
    for (const k of side) {
      const [real, imaginary] = parts[k];
      vectors = vectors.flatMap((vector) =>
        letters[k].map(({ value }) =>
          vector.map((sum, i) => sum + value.re * real[i] + value.im * imaginary[i]),
        ),
      );
      pairs = pairs.flatMap((count) => letters[k].map((letter) => count * letter.pairs));
    }
    return { symbols: side.map((k) => symbols[k]), vectors, pairs };
  });
}

/** A pair of codewords with the given difference in each half. */
function pairAt(
  { code, constellations }: Scheme,
  halves: Half[],
  indices: number[],
  rank: number,
): FailingPair {
  const [first, second] = [0, 1].map(() => new Array<number>(code.symbols).fill(0));
  halves.forEach(({ symbols }, side) => {
    const letters = symbols.map((k) => symbolDifferences(constellations[k]));
    digitsOf(
      indices[side],
      letters.map(({ length }) => length),
    ).forEach((digit, k) => {
      first[symbols[k]] = letters[k][digit].first;
      second[symbols[k]] = letters[k][digit].second;
    });
  });
  return { first, second, rank };
}

/** Eigenvectors that ΔᴴΔ has for every Δ, if there are such: those of one random Δ must serve another. */
function sharedEigenvectors(matrices: M.Matrix[]): M.Matrix | undefined {
  const random = createRandom(1);
  const [one, other] = [0, 1].map(() =>
    matrices.map((matrix) => M.scale(matrix, randomWord(random) * 2 ** -31 - 1)).reduce(M.add),
  );
  const { vectors } = M.hermitianEigen(M.gram(one));
  const gram = M.gram(M.product(other, vectors));
  const off = gram.map((row, i) => row.with(i, C.ZERO));
  return M.energy(off) <= 1e-22 * M.energy(gram) ? vectors : undefined;
}

/** An eigenvalue as the sum of the squares of `rows` times the differences' reals, and how often it occurs. */
interface Form {
  rows: number[][];
  times: number;
}

function eigenvalueForms(matrices: M.Matrix[], vectors: M.Matrix): Form[] {
  const images = matrices.map((matrix) => M.product(matrix, vectors));
  const found: (Form & { square: M.Matrix })[] = [];
  for (const i of vectors.keys()) {
    const stacked = M.tabulate(images[0].length, images.length, (t, u) => images[u][t][i]);
    const square = M.gram(stacked).map((row) => row.map(({ re }) => C.complex(re)));
    const same = found.find((form) => M.energy(M.subtract(form.square, square)) <= 1e-22 * M.energy(square));
    if (same) same.times++;
    else {
      const { values, vectors: axes } = M.hermitianEigen(square);
      const rows = values.flatMap((value, j) =>
        value > 1e-12 * values[0] ? [axes.map((row) => row[j].re * Math.sqrt(value))] : [],
      );
      found.push({ square, rows, times: 1 });
    }
  }
  return found;
}

/** For codes whose ΔᴴΔ all commute, as quasi-orthogonal and diagonal ones do: det is a product of fixed forms. */
export function scanCommuting(scheme: Scheme, symbols: number[], count: number): Scan | undefined {
  if (count > MOST_EIGENVALUE_TERMS) return undefined;
  const { rows, parts } = dispersion(scheme, symbols);
  const matrices = parts.flat().map((part) => unpack(part, rows));
  const vectors = sharedEigenvectors(matrices);
  if (!vectors) return undefined;
  const distinct = eigenvalueForms(matrices, vectors);
  const power = distinct.reduce((common, { times }) => gcd(common, times), 0);
  const forms = distinct.flatMap((form) => new Array<number[][]>(form.times / power).fill(form.rows));
  const all = forms.flat();
  const halves = halvesOf(
    scheme,
    symbols,
    symbols.map((_, k) => [0, 1].map((part) => all.map((row) => row[2 * k + part]))),
  );
  if (!halves || forms.length > 30 || count * all.length > MOST_EIGENVALUE_TERMS) return undefined;

  const scan = emptyScan(scheme.code.antennas);
  const [left, right] = halves;
  const [seconds, lengths] = [
    Float64Array.from(right.vectors.flat()),
    Int32Array.from(forms, ({ length }) => length),
  ];
  const least = rankTolerance(scheme) ** 2;
  const failing = new Map<number, { indices: number[]; pairs: number }>();
  let cutoff = Infinity;
  for (let i = left.pairs.length >> 1; i < left.pairs.length; i++) {
    const first = Float64Array.from(left.vectors[i]);
    for (
      let j = i === left.pairs.length >> 1 ? (right.pairs.length >> 1) + 1 : 0;
      j < right.pairs.length;
      j++
    ) {
      let [product, zeros] = [1, 0];
      for (let form = 0, at = 0, from = j * first.length; form < lengths.length; form++) {
        let value = 0;
        for (const end = at + lengths[form]; at < end; at++) value += (first[at] + seconds[from + at]) ** 2;
        if (value <= least) zeros |= 1 << form;
        product *= value;
      }
      if (zeros !== 0) {
        const known = failing.get(zeros);
        if (known) known.pairs += left.pairs[i] * right.pairs[j];
        else failing.set(zeros, { indices: [i, j], pairs: left.pairs[i] * right.pairs[j] });
      } else if (product <= cutoff) {
        addLine(scan, product ** (power / 2), left.pairs[i] * right.pairs[j]);
        cutoff = scan.cutoff ** (2 / power);
      }
    }
  }
  for (const [zeros, { indices, pairs }] of failing) {
    addFailure(
      scan,
      pairAt(scheme, halves, indices, power * forms.filter((_, form) => !((zeros >> form) & 1)).length),
      pairs,
    );
  }
  return scan;
}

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
  let [cutoff, singular] = [
    Infinity,
    -constellations.reduce((count, { points }) => count * points.length, 1),
  ];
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
