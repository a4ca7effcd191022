// Polynomials in real variables, with complex coefficients.
import * as C from './complex.js';

/** A coefficient times a product of variables, listed in rising order: [0, 0, 3] is x0²·x3. */
export interface Term {
  readonly variables: readonly number[];
  readonly coefficient: C.Complex;
}

/** A sum of terms with distinct monomials and non-zero coefficients. Zero has no terms. */
export type Polynomial = readonly Term[];

/** A sum this small beside its largest part is rounding error, and is dropped. */
const CANCELLED = 1e-12;

/** Adds up terms with the same monomial, and orders them by degree and then by variables. */
export function collect(terms: Iterable<Term>): Polynomial {
  const sums = new Map<string, { variables: readonly number[]; re: number; im: number; largest: number }>();
  for (const { variables, coefficient } of terms) {
    const key = variables.join();
    const sum = sums.get(key) ?? { variables, re: 0, im: 0, largest: 0 };
    sum.re += coefficient.re;
    sum.im += coefficient.im;
    sum.largest = Math.max(sum.largest, Math.abs(coefficient.re), Math.abs(coefficient.im));
    sums.set(key, sum);
  }
  const kept: Term[] = [];
  for (const { variables, re, im, largest } of sums.values()) {
    const clean = (part: number) => (Math.abs(part) < CANCELLED * largest ? 0 : part);
    const coefficient = C.complex(clean(re), clean(im));
    if (coefficient.re !== 0 || coefficient.im !== 0) kept.push({ variables, coefficient });
  }
  return kept.sort((a, b) => compareMonomials(a.variables, b.variables));
}

function compareMonomials(a: readonly number[], b: readonly number[]): number {
  if (a.length !== b.length) return a.length - b.length;
  const at = a.findIndex((variable, i) => variable !== b[i]);
  return at < 0 ? 0 : a[at] - b[at];
}

export const constant = (value: C.Complex): Polynomial => collect([{ variables: [], coefficient: value }]);
export const variable = (index: number): Polynomial => [{ variables: [index], coefficient: C.ONE }];
export const sum = (parts: readonly Polynomial[]): Polynomial => collect(parts.flat());
export const degree = (p: Polynomial): number => p.at(-1)?.variables.length ?? 0;

const mapCoefficients = (p: Polynomial, change: (value: C.Complex) => C.Complex): Polynomial =>
  collect(p.map(({ variables, coefficient }) => ({ variables, coefficient: change(coefficient) })));

export const scale = (p: Polynomial, factor: C.Complex): Polynomial =>
  mapCoefficients(p, (value) => C.multiply(value, factor));
export const conjugate = (p: Polynomial): Polynomial => mapCoefficients(p, C.conjugate);
export const realPart = (p: Polynomial): Polynomial => mapCoefficients(p, (value) => C.complex(value.re));
export const imaginaryPart = (p: Polynomial): Polynomial =>
  mapCoefficients(p, (value) => C.complex(value.im));

export function multiply(p: Polynomial, q: Polynomial): Polynomial {
  return collect(
    p.flatMap((a) =>
      q.map((b) => ({
        variables: [...a.variables, ...b.variables].sort((x, y) => x - y),
        coefficient: C.multiply(a.coefficient, b.coefficient),
      })),
    ),
  );
}

/** Replaces each variable i by `replacements[i]`. */
export function substitute(p: Polynomial, replacements: readonly Polynomial[]): Polynomial {
  return sum(
    p.map(({ variables, coefficient }) =>
      variables.reduce((product, i) => multiply(product, replacements[i]), constant(coefficient)),
    ),
  );
}

export function evaluate(p: Polynomial, values: ArrayLike<number>): C.Complex {
  let re = 0;
  let im = 0;
  for (const { variables, coefficient } of p) {
    let product = 1;
    for (const i of variables) product *= values[i];
    re += coefficient.re * product;
    im += coefficient.im * product;
  }
  return C.complex(re, im);
}
