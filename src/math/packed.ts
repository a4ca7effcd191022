// Complex matrices packed for loops that run millions of times, and never allocate.
// A matrix is a Float64Array of whole columns: entry (i, j) is at 2·(j·rows + i), real part first.
import { type Complex, complex } from './complex.js';
import { type Matrix, tabulate } from './matrix.js';

export function pack(matrix: Matrix): Float64Array {
  const packed = new Float64Array(2 * matrix.length * matrix[0].length);
  matrix.forEach((row, i) => {
    row.forEach(({ re, im }, j) => {
      packed[2 * (j * matrix.length + i)] = re;
      packed[2 * (j * matrix.length + i) + 1] = im;
    });
  });
  return packed;
}

export const unpack = (packed: Float64Array, rows: number): Complex[][] =>
  tabulate(rows, packed.length / (2 * rows), (i, j) =>
    complex(packed[2 * (j * rows + i)], packed[2 * (j * rows + i) + 1]),
  );

/**
 * √det(AᴴA), by modified Gram–Schmidt, which overwrites A with orthogonal columns. Working on A and not on AᴴA
 * keeps twice the digits of a small determinant. A column within `tolerance` of the span of those before it
 * is made zero, and so is the result.
 */
export function volume(a: Float64Array, rows: number, tolerance: number): number {
  const height = 2 * rows;
  let product = 1;
  for (let p = 0; p < a.length; p += height) {
    let energy = 0;
    for (let i = p; i < p + height; i++) energy += a[i] * a[i];
    if (energy <= tolerance * tolerance) {
      a.fill(0, p, p + height);
      product = 0;
      continue;
    }
    product *= Math.sqrt(energy);
    for (let q = p + height; q < a.length; q += height) {
      let re = 0;
      let im = 0;
      for (let i = 0; i < height; i += 2) {
        re += a[p + i] * a[q + i] + a[p + i + 1] * a[q + i + 1];
        im += a[p + i] * a[q + i + 1] - a[p + i + 1] * a[q + i];
      }
      if (re === 0 && im === 0) continue;
      re /= energy;
      im /= energy;
      for (let i = 0; i < height; i += 2) {
        a[q + i] -= re * a[p + i] - im * a[p + i + 1];
        a[q + i + 1] -= re * a[p + i + 1] + im * a[p + i];
      }
    }
  }
  return product;
}

/** The rank of a matrix that `volume` has overwritten. */
export function rankAfterVolume(a: Float64Array, rows: number): number {
  let rank = 0;
  for (let p = 0; p < a.length; p += 2 * rows) {
    let i = p;
    while (i < p + 2 * rows && a[i] === 0) i++;
    if (i < p + 2 * rows) rank++;
  }
  return rank;
}

/** Writes the lower triangle of AᴴA into `gram`. */
export function lowerGram(a: Float64Array, rows: number, gram: Float64Array): void {
  const height = 2 * rows;
  const size = a.length / height;
  for (let j = 0; j < size; j++) {
    for (let i = j; i < size; i++) {
      let re = 0;
      let im = 0;
      for (let p = i * height, q = j * height; p < (i + 1) * height; p += 2, q += 2) {
        re += a[p] * a[q] + a[p + 1] * a[q + 1];
        im += a[p] * a[q + 1] - a[p + 1] * a[q];
      }
      gram[2 * (j * size + i)] = re;
      gram[2 * (j * size + i) + 1] = im;
    }
  }
}

/** det(G + shift·I) for shift > 0, from the lower triangle of a semidefinite G. `work` is as long as G. */
export function shiftedDeterminant(
  gram: Float64Array,
  size: number,
  shift: number,
  work: Float64Array,
): number {
  for (let i = 0; i < gram.length; i++) work[i] = gram[i];
  let product = 1;
  for (let k = 0; k < size; k++) {
    const column = 2 * k * size;
    const pivot = Math.max(work[column + 2 * k], 0) + shift;
    product *= pivot;
    for (let j = k + 1; j < size; j++) {
      const re = work[column + 2 * j] / pivot;
      const im = work[column + 2 * j + 1] / pivot;
      for (let i = 2 * j; i < 2 * size; i += 2) {
        work[2 * j * size + i] -= work[column + i] * re + work[column + i + 1] * im;
        work[2 * j * size + i + 1] -= work[column + i + 1] * re - work[column + i] * im;
      }
    }
  }
  return product;
}
