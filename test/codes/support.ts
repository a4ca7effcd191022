// Ways to compare codes with matrices that are computed directly from numbers.
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { type Code, encode } from '../../src/codes/code.js';
import { type Complex, complex, magnitude, subtract } from '../../src/math/complex.js';

export const example = (name: string) =>
  readFileSync(new URL(`../../examples/${name}`, import.meta.url), 'utf8');

/** Fixed symbols with no pattern among them, so that different polynomials take different values. */
export const probeSymbols = (count: number, trial = 0): Complex[] =>
  Array.from({ length: count }, (_, k) =>
    complex(Math.sin(7.3 * k * k + 1 + trial), Math.cos(3.1 * k * k + 2 * trial + 0.4)),
  );

export function expectMatrix(actual: Complex[][], expected: Complex[][], tolerance = 1e-11): void {
  expect(actual.map((row) => row.length)).toEqual(expected.map((row) => row.length));
  const errors = actual.flatMap((row, t) =>
    row.map((entry, a) => magnitude(subtract(entry, expected[t][a]))),
  );
  expect(Math.max(...errors)).toBeLessThan(tolerance);
}

export function expectEncodes(
  code: Code,
  symbols: number,
  matrix: (s: Complex[]) => Complex[][],
  tolerance?: number,
): void {
  expect(code.symbols).toBe(symbols);
  for (const trial of [0, 1]) {
    const s = probeSymbols(symbols, trial);
    expectMatrix(encode(code, s), matrix(s), tolerance);
  }
}

export const expectSameCode = (actual: Code, expected: Code, tolerance?: number): void =>
  expectEncodes(actual, expected.symbols, (s) => encode(expected, s), tolerance);

/** The InputError that `read` must throw. */
export function refusal(read: () => unknown): InputError {
  try {
    read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error('The input was accepted.');
}
