// A space-time block code: a matrix of polynomials in its symbols' real and imaginary parts.
import type { Complex } from '../math/complex.js';
import { degree, evaluate, type Polynomial } from '../math/polynomial.js';

export interface Code {
  /** A catalogue name, a file's name, or "custom". It is a label, and nothing may depend on it. */
  name: string;
  /** Text that `parseCode` reads back as this code, with time as rows and no options. */
  text: string;
  /** T, the number of rows. */
  delay: number;
  /** Nt, the number of columns. */
  antennas: number;
  symbols: number;
  /** `entries[t][antenna]`. Variable 2k is the real part of symbol k, and 2k + 1 its imaginary part. */
  entries: Polynomial[][];
  /** The `param` constants and the values that `entries` was made with. */
  parameters: Record<string, number>;
  /** The ranges that `param a = 0.5 in 0:1` declares for a search. Absent where none is declared. */
  parameterRanges?: Record<string, { low: number; high: number }>;
}

/** The matrix as written, for the given symbols. */
export function encode(code: Code, symbols: readonly Complex[]): Complex[][] {
  const values = symbols.flatMap(({ re, im }) => [re, im]);
  return code.entries.map((row) => row.map((entry) => evaluate(entry, values)));
}

/** Whether the code is linear over the reals. A constant offset is allowed, since differences lose it. */
export function isLinear(code: Pick<Code, 'entries'>): boolean {
  return code.entries.every((row) => row.every((entry) => degree(entry) <= 1));
}
