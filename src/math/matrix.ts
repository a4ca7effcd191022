// Complex float64 matrices as arrays of rows. Hot loops use math/packed.ts instead.
import * as C from './complex.js';

export type Matrix = readonly (readonly C.Complex[])[];

export function tabulate(
  rows: number,
  columns: number,
  entry: (row: number, column: number) => C.Complex,
): C.Complex[][] {
  return Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => entry(i, j)));
}

export const identity = (size: number): C.Complex[][] =>
  tabulate(size, size, (i, j) => (i === j ? C.ONE : C.ZERO));
export const adjoint = (a: Matrix): C.Complex[][] =>
  tabulate(a[0].length, a.length, (i, j) => C.conjugate(a[j][i]));
export const add = (a: Matrix, b: Matrix): C.Complex[][] =>
  a.map((row, i) => row.map((entry, j) => C.add(entry, b[i][j])));
export const subtract = (a: Matrix, b: Matrix): C.Complex[][] =>
  a.map((row, i) => row.map((entry, j) => C.subtract(entry, b[i][j])));
export const scale = (a: Matrix, factor: number): C.Complex[][] =>
  a.map((row) => row.map((entry) => C.scale(entry, factor)));

/** ‖A‖², the sum of the entries' energies. */
export const energy = (a: Matrix): number =>
  a.reduce((total, row) => row.reduce((sum, entry) => sum + C.energy(entry), total), 0);

export function product(a: Matrix, b: Matrix): C.Complex[][] {
  return tabulate(a.length, b[0].length, (i, j) => {
    let re = 0;
    let im = 0;
    for (let k = 0; k < b.length; k++) {
      re += a[i][k].re * b[k][j].re - a[i][k].im * b[k][j].im;
      im += a[i][k].re * b[k][j].im + a[i][k].im * b[k][j].re;
    }
    return C.complex(re, im);
  });
}

/** AᴴA. */
export const gram = (a: Matrix): C.Complex[][] => product(adjoint(a), a);

/** Of a square matrix, by elimination with partial pivoting. */
export function determinant(matrix: Matrix): C.Complex {
  const a = matrix.map((row) => [...row]);
  let result = C.ONE;
  for (let k = 0; k < a.length; k++) {
    let pivot = k;
    for (let i = k + 1; i < a.length; i++) if (C.energy(a[i][k]) > C.energy(a[pivot][k])) pivot = i;
    if (C.energy(a[pivot][k]) === 0) return C.ZERO;
    [a[k], a[pivot]] = [a[pivot], a[k]];
    result = C.scale(C.multiply(result, a[k][k]), pivot === k ? 1 : -1);
    for (let i = k + 1; i < a.length; i++) {
      const factor = C.divide(a[i][k], a[k][k]);
      for (let j = k; j < a.length; j++) a[i][j] = C.subtract(a[i][j], C.multiply(factor, a[k][j]));
    }
  }
  return result;
}

/** The lower triangular L with A = LLᴴ. Where A is only semidefinite, the dependent columns of L are zero. */
export function cholesky(a: Matrix): C.Complex[][] {
  const lower = tabulate(a.length, a.length, () => C.ZERO);
  for (let j = 0; j < a.length; j++) {
    for (let i = j; i < a.length; i++) {
      let rest = a[i][j];
      for (let k = 0; k < j; k++) rest = C.subtract(rest, C.multiply(lower[i][k], C.conjugate(lower[j][k])));
      if (i === j && rest.re <= 1e-13 * a[j][j].re) break;
      lower[i][j] = i === j ? C.complex(Math.sqrt(rest.re)) : C.scale(rest, 1 / lower[j][j].re);
    }
  }
  return lower;
}

export interface Eigen {
  /** Largest first. */
  values: number[];
  /** Column i is the unit eigenvector of `values[i]`. */
  vectors: C.Complex[][];
}

/** A = V·diag(λ)·Vᴴ for Hermitian A, by cyclic Jacobi rotations (Golub and Van Loan, section 8.5). */
export function hermitianEigen(matrix: Matrix): Eigen {
  const size = matrix.length;
  const a = matrix.map((row) => [...row]);
  const vectors = identity(size);
  const negligible = 1e-32 * energy(a);
  for (let sweep = 0, turned = true; turned && sweep < 60; sweep++) {
    turned = false;
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) {
        if (C.energy(a[p][q]) <= negligible) continue;
        annihilate(a, vectors, p, q);
        turned = true;
      }
    }
  }
  const order = a.map((_, i) => i).sort((i, j) => a[j][j].re - a[i][i].re);
  return { values: order.map((i) => a[i][i].re), vectors: vectors.map((row) => order.map((i) => row[i])) };
}

/** Applies to both sides of `a`, and to the columns of `vectors`, the rotation that makes a[p][q] zero. */
function annihilate(a: C.Complex[][], vectors: C.Complex[][], p: number, q: number): void {
  const size = C.magnitude(a[p][q]);
  const ratio = (a[q][q].re - a[p][p].re) / (2 * size);
  const tangent = (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.hypot(ratio, 1));
  const cosine = 1 / Math.hypot(tangent, 1);
  const sine = C.scale(a[p][q], (tangent * cosine) / size);
  const [first, second] = [a[p][p].re - tangent * size, a[q][q].re + tangent * size];
  for (const row of [...a, ...vectors]) {
    const [x, y] = [row[p], row[q]];
    row[p] = C.subtract(C.scale(x, cosine), C.multiply(y, C.conjugate(sine)));
    row[q] = C.add(C.multiply(x, sine), C.scale(y, cosine));
  }
  for (let i = 0; i < a.length; i++) [a[p][i], a[q][i]] = [C.conjugate(a[i][p]), C.conjugate(a[i][q])];
  [a[p][p], a[p][q], a[q][p], a[q][q]] = [C.complex(first), C.ZERO, C.ZERO, C.complex(second)];
}
