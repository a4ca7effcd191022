// Recognises a scheme whose minimum determinant no rotation can raise, so that none need be searched for.
import { isLinear } from '../codes/code.js';
import type { Constellation } from '../codes/constellation.js';
import { resolveConstellation } from '../codes/constellations.js';
import * as C from '../math/complex.js';
import * as M from '../math/matrix.js';
import type { Scheme } from './scheme.js';
import { symbolGram } from './theory.js';

function leastSquaredDistance({ points }: Constellation): number {
  let least = Infinity;
  for (let i = 0; i < points.length; i++) {
    for (let j = 0; j < i; j++) least = Math.min(least, C.energy(C.subtract(points[i], points[j])));
  }
  return least;
}

/**
 * Where an error d in one symbol gives ΔᴴΔ = |d|²·A whatever its phase, no rotation changes that error's
 * determinant. A scheme whose `minDet` equals such a determinant is as good as it can be.
 */
export function isUnbeatable(scheme: Scheme, minDet: number): boolean {
  if (minDet === 0 || !isLinear(scheme.code)) return false;
  const qpsk = resolveConstellation('qpsk');
  const everyPhase = { ...scheme, constellations: scheme.constellations.map(() => qpsk) };
  return scheme.constellations.some((constellation, k) => {
    const gram = symbolGram(everyPhase, k);
    const squared = gram && M.determinant(M.scale(gram, leastSquaredDistance(constellation))).re;
    return squared !== undefined && squared <= (1 + 1e-9) * minDet ** 2;
  });
}
