// Plain float64 loops over every pair of codewords, which share no algebra with analyze or search.
import { codeword, type Scheme } from '../../src/analysis/scheme.js';
import * as C from '../../src/math/complex.js';
import { createRandom, randomWord } from '../../src/math/random.js';
import type { SchemeOptions } from '../../src/plans/options.js';
import { readScheme } from '../../src/plans/scheme.js';

type Matrix = C.Complex[][];

export const schemeOf = (options: SchemeOptions): Scheme => readScheme(options).scheme;

/** The sizes of the pivots of Gaussian elimination with complete pivoting, down to 1e-10. */
function pivots(matrix: Matrix): number[] {
  let [size, i, j] = [1e-10, -1, -1];
  for (const [r, row] of matrix.entries()) {
    for (const [c, entry] of row.entries())
      if (C.magnitude(entry) > size) [size, i, j] = [C.magnitude(entry), r, c];
  }
  if (i < 0) return [];
  const inverse = C.scale(C.conjugate(matrix[i][j]), size ** -2);
  const rest = matrix.toSpliced(i, 1).map((row) => {
    const factor = C.multiply(row[j], inverse);
    return row.map((entry, c) => C.subtract(entry, C.multiply(factor, matrix[i][c]))).toSpliced(j, 1);
  });
  return [size, ...pivots(rest)];
}

const product = (values: number[]): number => values.reduce((total, value) => total * value, 1);

/** det(shift·I + gain·ΔᴴΔ). */
function gramDeterminant(delta: Matrix, shift: number, gain: number): number {
  const entry = (i: number, j: number) =>
    delta.reduce(
      (sum, row) => C.add(sum, C.scale(C.multiply(C.conjugate(row[i]), row[j]), gain)),
      C.complex(i === j ? shift : 0),
    );
  return product(pivots(delta[0].map((_, i) => delta[0].map((_, j) => entry(i, j)))));
}

export const allWords = (sizes: number[]): number[][] =>
  sizes.reduce<number[][]>(
    (words, size) => words.flatMap((word) => Array.from({ length: size }, (_, i) => [...word, i])),
    [[]],
  );

export const codewordsOf = (scheme: Scheme): number[][] =>
  allWords(scheme.constellations.map(({ points }) => points.length));

const difference = (a: Matrix, b: Matrix): Matrix =>
  a.map((row, t) => row.map((z, i) => C.subtract(z, b[t][i])));

export const rankOf = (scheme: Scheme, first: number[], second: number[]): number =>
  pivots(difference(codeword(scheme, first), codeword(scheme, second))).length;

function differences(scheme: Scheme, words = codewordsOf(scheme)): Matrix[] {
  const matrices = words.map((word) => codeword(scheme, word));
  return matrices.flatMap((first, a) => matrices.slice(a + 1).map((second) => difference(first, second)));
}

/** The rank and √det(ΔᴴΔ) of every unordered pair. */
export function allPairs(scheme: Scheme, words?: number[][]): { rank: number; det: number }[] {
  const { antennas, delay } = scheme.code;
  return differences(scheme, words).map((delta) => {
    const found = pivots(delta);
    if (found.length < antennas) return { rank: found.length, det: 0 };
    return {
      rank: antennas,
      det: delay === antennas ? product(found) : Math.sqrt(gramDeterminant(delta, 0, 1)),
    };
  });
}

export const leastDet = (scheme: Scheme, words?: number[][]): number =>
  allPairs(scheme, words).reduce((least, { det }) => Math.min(least, det), Infinity);

/** The mean of ‖S‖² for each channel use. */
export function meanPower(scheme: Scheme): number {
  const words = codewordsOf(scheme);
  const entries = words.flatMap((word) => codeword(scheme, word).flat());
  return entries.reduce((sum, z) => sum + C.energy(z), 0) / words.length / scheme.code.delay;
}

/** The union bound on the block error rate, by Craig's form of each pair's error probability. */
export function unionBound(scheme: Scheme, snrDb: number, rx = 1): number {
  const nodes = 24;
  const gain = 10 ** (snrDb / 10) / meanPower(scheme) / 4;
  let total = 0;
  for (const delta of differences(scheme)) {
    for (let i = 0.5; i < nodes; i++)
      total += gramDeterminant(delta, 1, gain / Math.sin((i * Math.PI) / 2 / nodes) ** 2) ** -rx;
  }
  return total / nodes / codewordsOf(scheme).length;
}

interface Shape {
  rows: number;
  antennas: number;
  symbols: number;
  /** The share of entries that also hold a product of two symbols. */
  products?: number;
}

/** Small whole coefficients make exact ties and failing pairs common. */
export function randomCode(seed: number, { rows, antennas, symbols, products = 0 }: Shape): string {
  const random = createRandom(seed);
  const pick = (items: string[]) => items[randomWord(random) % items.length];
  const symbol = (k: number) => pick([`s${1 + (k % symbols)}`, `conj(s${1 + (k % symbols)})`]);
  const term = (k = randomWord(random)) => `${pick(['1', '(-1)', '1i', '2', '(1-1i)'])}*${symbol(k)}`;
  const entry = (at: number) =>
    [
      term(at),
      ...Array.from({ length: symbols - 1 }, (_, k) => `0.5*${term(at + k + 1)}`).filter(
        () => randomWord(random) % 4,
      ),
      ...(randomWord(random) * 2 ** -32 < products ? [`0.3*${term()}*${symbol(randomWord(random))}`] : []),
    ].join('+');
  const row = (t: number) => Array.from({ length: antennas }, (_, i) => entry(t + i)).join(', ');
  return `[${Array.from({ length: rows }, (_, t) => row(t)).join('; ')}]`;
}
