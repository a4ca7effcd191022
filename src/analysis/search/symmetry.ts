// The symmetries that shrink a grid: a constellation's own period, and phases that cancel.
import type { Constellation } from '../../codes/constellation.js';
import * as C from '../../math/complex.js';
import { GENERIC_SHIFT } from './pairs.js';
import { createProbe } from './probe.js';
import type { Space } from './space.js';

/** The largest M for which turning by 2π/M maps the points onto themselves. M divides the outer ring's size. */
export function rotationOrder({ points }: Constellation): number {
  const radius = Math.max(...points.map(C.magnitude));
  const ring = points.filter((point) => C.magnitude(point) > radius - 1e-12).length;
  const isPoint = (z: C.Complex) =>
    points.some(({ re, im }) => Math.abs(re - z.re) + Math.abs(im - z.im) < 1e-12);
  for (let order = ring; order > 1; order--) {
    const turn = C.phasor((2 * Math.PI) / order);
    if (ring % order === 0 && points.every((point) => isPoint(C.multiply(point, turn)))) return order;
  }
  return 1;
}

const DIFFERENCE_STEP = 1e-5;
const MOST_GRADIENTS = 2000;
const dot = (a: number[], b: number[]): number => a.reduce((sum, value, i) => sum + value * b[i], 0);
const addMultiple = (a: number[], b: number[], factor: number): number[] =>
  a.map((value, i) => value + factor * b[i]);

/**
 * The directions, in whole steps along the given axes, in which no pair's eigenvalues change. Each starts with
 * a 1 on an axis that no other direction moves, so that axis can stay at zero.
 *
 * They are the null space of the pairs' gradients at a generic place, by Gram–Schmidt from the last axis back.
 * Each is then checked on every pair, with a turn of no special size.
 */
export function cancellingPhases(
  space: Space,
  free: number[],
  angles: number[],
  coefficients: number[],
): number[][] {
  const probe = createProbe(space);
  const all = space.multiplicities.map((_, pair) => pair);
  const some = all.filter((pair) => pair % Math.ceil(all.length / MOST_GRADIENTS) === 0);
  const fingerprints = (pairs: number[], direction: number[], turn: number): number[] => {
    probe.place(addMultiple(angles, direction, turn), coefficients);
    return pairs.map((pair) => {
      probe.choose(pair);
      return Math.log(probe.determinant(GENERIC_SHIFT));
    });
  };
  const change = (pairs: number[], direction: number[], turn: number) =>
    addMultiple(fingerprints(pairs, direction, turn), fingerprints(pairs, direction, -turn), -1);
  const basis: { gradient: number[]; direction: number[] }[] = [];
  const found: number[][] = [];
  for (const axis of free.toReversed()) {
    let direction = angles.map((_, k) => Number(k === axis));
    let gradient = change(some, direction, DIFFERENCE_STEP).map((value) => value / (2 * DIFFERENCE_STEP));
    for (const earlier of basis) {
      const share = dot(gradient, earlier.gradient) / dot(earlier.gradient, earlier.gradient);
      gradient = addMultiple(gradient, earlier.gradient, -share);
      direction = addMultiple(direction, earlier.direction, -share);
    }
    if (Math.sqrt(dot(gradient, gradient) / some.length) > 1e-6) basis.push({ gradient, direction });
    else found.unshift(direction.map((value) => Math.round(value) + 0));
  }
  return found.filter((direction) =>
    change(all, direction, 0.8137).every((value) => Math.abs(value) < 1e-10),
  );
}
