// How the quick scans of a linear code enumerate a large group. They cut its symbols into two halves, list what
// each half adds to a short vector that fixes the determinant, and try every sum in a few nanoseconds.
import { digitsOf } from '../../math/integers.js';
import { symbolDifferences } from '../differences.js';
import type { Scheme } from '../scheme.js';
import type { FailingPair } from './spectrum.js';

const MOST_HALF = 2 ** 17;

/** Every difference of some symbols. Zero is in the middle, and opposites are equally far from it. */
export interface Half {
  symbols: number[];
  vectors: number[][];
  /** Ordered pairs of codewords. */
  pairs: number[];
}

/** `parts[k]` holds what the real and imaginary part of the k-th symbol add to the vector. */
export function halvesOf(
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
export function pairAt(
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
