// The expanded constellation of an MTCM design: one letter for all the points of an inner block
// (Memarzadeh 2001, section 4.2).
import { type Complex, energy, subtract } from '../../math/complex.js';

/** N = M^block letters that form a group. */
export interface Expansion {
  size: number;
  add(a: number, b: number): number;
  /** Maps that keep the group's sums, each as a table. At most `most` are listed. */
  automorphisms(most: number): number[][];
  /** Squared distances between letters, `a * size + b`, by which the design partitions them. */
  distances: Float64Array;
}

/** The digits of a value, the highest first. */
export const digitsOf = (value: number, radix: number, count: number): number[] =>
  Array.from({ length: count }, (_, i) => Math.floor(value / radix ** (count - 1 - i)) % radix);

const fromDigits = (digits: readonly number[], radix: number): number =>
  digits.reduce((value, digit) => value * radix + (digit % radix), 0);

/** Every vector of digits where there are at most `most`, else that many spread by the golden ratio. */
export function digitVectors(radix: number, count: number, most: number): number[][] {
  const base = BigInt(radix);
  const total = base ** BigInt(count);
  const stride = total <= most ? 1n : ((total * 618033988749894848n) / 10n ** 18n) | 1n;
  return Array.from({ length: Math.min(Number(total), most) }, (_, i) => {
    const value = (BigInt(i) * stride) % total;
    return Array.from({ length: count }, (_, place) =>
      Number((value / base ** BigInt(place)) % base),
    ).reverse();
  });
}

/** Rounded, so that equal distances tie exactly and every machine designs the same code. */
function distanceTable(size: number, distance: (a: number, b: number) => number): Float64Array {
  return Float64Array.from({ length: size * size }, (_, at) =>
    Math.fround(distance(Math.floor(at / size), at % size)),
  );
}

/** Expansion in dimension: a letter is the block's points themselves, and letters add point by point. */
export function expandInDimension(points: readonly Complex[], block: number): Expansion {
  const radix = points.length;
  const size = radix ** block;
  const letters = Array.from({ length: size }, (_, letter) => digitsOf(letter, radix, block));
  const transform = (matrix: readonly number[]) =>
    letters.map((letter) =>
      fromDigits(
        letter.map((_, row) => letter.reduce((sum, digit, i) => sum + matrix[row * block + i] * digit, 0)),
        radix,
      ),
    );
  return {
    size,
    add: (a, b) =>
      fromDigits(
        letters[a].map((digit, i) => digit + letters[b][i]),
        radix,
      ),
    automorphisms: (most) =>
      [
        letters.map((_, letter) => letter),
        ...digitVectors(radix, block * block, Math.min(4 * most, 2 ** 17 / size))
          .map(transform)
          .filter((map) => map.lastIndexOf(0) === 0),
      ].slice(0, most),
    distances: distanceTable(size, (a, b) =>
      letters[a].reduce((sum, digit, i) => sum + energy(subtract(points[digit], points[letters[b][i]])), 0),
    ),
  };
}

/** Expansion in size: a letter is a point of N-PSK, and the automorphisms multiply by an odd number. */
export function expandInSize(size: number): Expansion {
  return {
    size,
    add: (a, b) => (a + b) % size,
    automorphisms: (most) =>
      Array.from({ length: Math.min(most, size / 2) }, (_, i) =>
        Array.from({ length: size }, (_, letter) => ((2 * i + 1) * letter) % size),
      ),
    distances: distanceTable(size, (a, b) => 4 * Math.sin((Math.PI * (a - b)) / size) ** 2),
  };
}
