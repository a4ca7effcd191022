// The received energy ‖S·h‖², as a polynomial in the units whose coefficients are quadratic forms in h.
import { checkLimit } from '../base/limits.js';
import { conjugate, multiply, ONE } from '../math/complex.js';
import { multiply as multiplyPolynomials, type Polynomial } from '../math/polynomial.js';
import type { Algebra } from './algebra.js';
import { powerReducer } from './moments.js';

/**
 * A real quadratic form in the gains, as a sum of channel products. For a ≤ b, product 2(a·columns + b) is
 * Re(conj(h_a)·h_b), and the next one is its imaginary part.
 */
export type Form = Map<number, number>;

interface EnergyTerm {
  variables: readonly number[];
  form: Form;
}

/** A coefficient this small beside the largest product that went into its monomial has cancelled. */
const CANCELLED = 1e-10;

const energies = new WeakMap<Algebra, EnergyTerm[]>();

function addTo(form: Form, product: number, amount: number): void {
  form.set(product, (form.get(product) ?? 0) + amount);
}

export function productParts(product: number, columns: number): { a: number; b: number; imaginary: boolean } {
  return {
    a: Math.floor(product / 2 / columns),
    b: Math.floor(product / 2) % columns,
    imaginary: product % 2 === 1,
  };
}

/** A linear code's squares are kept, since they are its Gram matrix's diagonal. Other codes' are reduced. */
export function energyTerms(algebra: Algebra): EnergyTerm[] {
  const cached = energies.get(algebra);
  if (cached) return cached;
  const reduce = algebra.linear ? (p: Polynomial) => p : powerReducer(algebra.units);
  const rows = Array.from({ length: algebra.rows }, (_, row) =>
    algebra.cells
      .filter((cell) => cell.row === row)
      .flatMap(({ column, value }) => value.map((term) => ({ ...term, column, key: term.variables.join() }))),
  );
  const products = rows.reduce((total, row) => total + row.length ** 2 / 2, 0);
  checkLimit('products', products, 'Simplify the code, or use fewer users.', { option: 'code' });

  type Sum = EnergyTerm & { largest: number };
  const sums = new Map<string, Sum>();
  const targets = new Map<string, [Sum, number][]>();
  const targetsOf = (p: (typeof rows)[0][0], q: typeof p): [Sum, number][] => {
    const pair = `${p.key};${q.key}`;
    let found = targets.get(pair);
    if (!found) {
      const [left, right] = [p, q].map(({ variables }) => [{ variables, coefficient: ONE }]);
      const monomials = algebra.linear
        ? [{ variables: [...p.variables, ...q.variables].sort((x, y) => x - y), coefficient: ONE }]
        : reduce(multiplyPolynomials(left, right));
      found = monomials.map(({ variables, coefficient }) => {
        const sum = sums.get(variables.join()) ?? { variables, form: new Map(), largest: 0 };
        sums.set(variables.join(), sum);
        return [sum, coefficient.re];
      });
      targets.set(pair, found);
    }
    return found;
  };

  for (const row of rows) {
    for (const p of row) {
      for (const q of row) {
        if (q.column < p.column) continue;
        const { re, im } = multiply(conjugate(p.coefficient), q.coefficient);
        const product = 2 * (p.column * algebra.columns + q.column);
        for (const [sum, factor] of targetsOf(p, q)) {
          sum.largest = Math.max(sum.largest, Math.abs(factor * re), Math.abs(factor * im));
          addTo(sum.form, product, (p.column === q.column ? 1 : 2) * factor * re);
          if (p.column !== q.column) addTo(sum.form, product + 1, -2 * factor * im);
        }
      }
    }
  }
  const terms = [...sums.values()]
    .map(({ variables, form, largest }) => ({
      variables,
      form: new Map([...form].filter(([, amount]) => Math.abs(amount) > CANCELLED * largest)),
    }))
    .filter(({ form }) => form.size > 0);
  energies.set(algebra, terms);
  return terms;
}

/**
 * The fewest forms that span the given ones, in reduced echelon form, keyed by their pivot products.
 * A given form is then the sum of the basis forms, each times its own coefficient at that pivot.
 */
export function formBasis(forms: readonly Form[]): Map<number, Form> {
  const basis = new Map<number, Form>();
  const subtract = (from: Form, form: Form, times: number, floor: number): void => {
    for (const [product, amount] of form) {
      addTo(from, product, -times * amount);
      if (Math.abs(from.get(product) ?? 0) <= floor) from.delete(product);
    }
  };
  const largest = (form: Form) =>
    [...form].reduce((a, b) => (Math.abs(b[1]) > Math.abs(a[1]) * 1.001 ? b : a));
  for (const form of forms) {
    const rest = new Map(form);
    const floor = CANCELLED * Math.abs(largest(form)[1]);
    for (const [product, amount] of form) {
      const member = basis.get(product);
      if (member) subtract(rest, member, amount, floor);
    }
    if (rest.size === 0) continue;
    const [pivot, size] = largest(rest);
    const member = new Map([...rest].map(([product, amount]) => [product, amount / size]));
    for (const other of basis.values()) {
      const amount = other.get(pivot);
      if (amount) subtract(other, member, amount, CANCELLED);
    }
    basis.set(pivot, member);
  }
  return basis;
}
