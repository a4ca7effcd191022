// A small real system (G, y), for the metric xᵀGx − 2·yᵀx. shaders/system.wgsl is its twin.
// G's lower triangle is packed by rows, and y follows it in the same array.
import { range } from './integers.js';

export const triangle = (size: number): number => (size * (size + 1)) / 2;
export const systemLength = (size: number): number => triangle(size) + size;

/** Where G's entry (i, j) is. */
export const entry = (i: number, j: number): number =>
  i >= j ? ((i * (i + 1)) >> 1) + j : ((j * (j + 1)) >> 1) + i;

/** Lays out any values as a system. */
export function packSystem<Value>(
  size: number,
  gram: (i: number, j: number) => Value,
  y: (i: number) => Value,
): Value[] {
  const indices = range(size);
  return [...indices.flatMap((i) => indices.slice(0, i + 1).map((j) => gram(i, j))), ...indices.map(y)];
}

export function swapValues(values: Float64Array | Int32Array, i: number, j: number): void {
  const held = values[i];
  values[i] = values[j];
  values[j] = held;
}

export function swapCoordinates(system: Float64Array, size: number, i: number, j: number): void {
  for (let k = 0; k < size; k++) if (k !== i && k !== j) swapValues(system, entry(i, k), entry(j, k));
  swapValues(system, entry(i, i), entry(j, j));
  swapValues(system, triangle(size) + i, triangle(size) + j);
}

/**
 * One step of G = L·D·Lᵀ. The coordinates after k are left with the system that remains when x_k is free.
 * Column k then holds L's, and the metric has gained the square D_k·(x_k + Σ L_ik·x_i − y_k)².
 */
export function eliminate(system: Float64Array, size: number, k: number, leastPivot: number): void {
  const y = triangle(size);
  const pivot = Math.max(system[entry(k, k)], leastPivot);
  system[entry(k, k)] = pivot;
  for (let i = size - 1; i > k; i--) {
    const row = triangle(i);
    const factor = system[row + k] / pivot;
    for (let j = k + 1; j <= i; j++) system[row + j] -= factor * system[triangle(j) + k];
    system[y + i] -= factor * system[y + k];
    system[row + k] = factor;
  }
  system[y + k] /= pivot;
}

export function meanDiagonal(system: Float64Array, size: number): number {
  let trace = 0;
  for (let i = 0; i < size; i++) trace += system[entry(i, i)];
  return trace / size;
}

/** The smallest pivot that float64 can tell from zero, beside a diagonal of this size. */
export const leastPivot = (diagonal: number): number => Math.max(Number.EPSILON * diagonal, 1e-150);

/** Sets x = G⁻¹y, once every coordinate has been eliminated. */
export function substitute(system: Float64Array, size: number, x: Float64Array): void {
  for (let k = size - 1; k >= 0; k--) {
    x[k] = system[triangle(size) + k];
    for (let i = k + 1; i < size; i++) x[k] -= system[entry(i, k)] * x[i];
  }
}

/** The rank of a semidefinite G, which is eliminated on the way. Pivots up to `least` count as zero. */
export function rankOf(system: Float64Array, size: number, least: number): number {
  let rank = 0;
  for (let k = 0; k < size; k++) {
    let largest = k;
    for (let i = k; i < size; i++) if (system[entry(i, i)] > system[entry(largest, largest)]) largest = i;
    swapCoordinates(system, size, k, largest);
    if (system[entry(k, k)] > least) rank++;
    eliminate(system, size, k, least);
  }
  return rank;
}
