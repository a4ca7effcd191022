// Whole numbers: ranges, divisors, bits and digits.

/** 0, 1, … up to but without `length`. */
export const range = (length: number): number[] => Array.from({ length }, (_, i) => i);

export const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

export function countOnes(word: number): number {
  let count = 0;
  for (let rest = word; rest !== 0; rest &= rest - 1) count++;
  return count;
}

export const gray = (index: number): number => index ^ (index >> 1);

/** The digits of `index` in the mixed radix `counts`, the last running fastest. */
export function digitsOf(index: number, counts: readonly number[]): number[] {
  const digits = counts.map(() => 0);
  for (let k = counts.length - 1, rest = index; k >= 0; k--) {
    digits[k] = rest % counts[k];
    rest = (rest - digits[k]) / counts[k];
  }
  return digits;
}
