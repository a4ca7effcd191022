// Zero forcing and unbiased MMSE: shaders/linear.wgsl in float64.
import {
  eliminate,
  entry,
  leastPivot,
  meanDiagonal,
  substitute,
  systemLength,
} from '../../../math/system.js';
import { inverseEnergies } from '../../../plans/group-shapes.js';
import type { GroupShape } from '../../../plans/link.js';
import { type GroupDetector, nearestPoint, sliceAxis } from './enumerate.js';

export function linearDetector(shape: GroupShape, noise: number): GroupDetector {
  const { alphabets, width, method } = shape;
  const size = alphabets.length * width;
  const ridges = inverseEnergies(shape).map((inverse) =>
    method === 'mmse' ? 0.5 * noise ** 2 * inverse : 0,
  );
  const system = new Float64Array(systemLength(size));
  const x = new Float64Array(size);
  const inverse = new Float64Array(size);

  /** [(L·D·Lᵀ)⁻¹]_kk, from column k of L⁻¹. */
  function inverseDiagonal(k: number): number {
    let total = 0;
    for (let i = k; i < size; i++) {
      inverse[i] = Number(i === k);
      for (let j = k; j < i; j++) inverse[i] -= system[entry(i, j)] * inverse[j];
      total += inverse[i] ** 2 / system[entry(i, i)];
    }
    return total;
  }

  return (weights, at, indices) => {
    for (let i = 0; i < system.length; i++) system[i] = weights[at + i];
    const least = leastPivot(meanDiagonal(system, size));
    for (let k = 0; k < size; k++) {
      system[entry(k, k)] += ridges[k];
      eliminate(system, size, k, least);
    }
    substitute(system, size, x);
    for (let k = 0; k < size; k++) {
      if (ridges[k] > 0) x[k] /= Math.max(Number.EPSILON, 1 - ridges[k] * inverseDiagonal(k));
    }
    for (let unit = 0; unit < alphabets.length; unit++) {
      const { bits, points } = alphabets[unit];
      indices[unit] = points
        ? nearestPoint(points, x[2 * unit], x[2 * unit + 1])
        : sliceAxis((1 << bits) - 1, 1, x[unit]);
    }
  };
}
