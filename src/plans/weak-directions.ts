// Finds where a linear filter fails. Zero forcing gets coordinate k wrong when ‖Δ(d)·H‖ is small for some real
// d with one step in d_k, and anything in the others. The likeliest such d are those of least rank.
import type { Algebra } from '../analysis/algebra.js';
import type { Statistics } from '../analysis/link-maps.js';
import * as C from '../math/complex.js';
import * as M from '../math/matrix.js';
import { type Random, randomGaussian } from '../math/random.js';
import { compileMap } from '../math/sparse-map.js';
import {
  eliminate,
  leastPivot,
  meanDiagonal,
  packSystem,
  rankOf,
  substitute,
  systemLength,
  triangle,
} from '../math/system.js';
import { createTilt, energyOf } from '../math/tilt.js';
import { systemMap } from './group-shapes.js';

/** A value for each of the code's variables. */
export type Direction = Float64Array;

export interface Directions {
  /** Δ(d), as the matrix's distinct real values. */
  values(direction: Direction): Float64Array;
  matrix(direction: Direction): M.Matrix;
  /** A local minimum of ln det(I + β·ΔᴴΔ) for large β, among the d in `variables` with step·d = ‖step‖². */
  weakest(step: Direction, variables: readonly number[], random: Random): Direction;
}

export const DESCENT_STEPS = 45;
const LAST_SHARPNESS = 1e10;
/** Eigenvalues and pivots below this share of the largest are zero. */
const NEGLIGIBLE = 1e-6;

export function createDirections(statistics: Statistics, { rows, columns, symbols }: Algebra): Directions {
  const [encode, transmit, forms] = [statistics.encode, statistics.transmit, statistics.forms].map(
    compileMap,
  );
  const offset = new Float64Array(statistics.encode.length);
  encode(offset, 0, new Float64Array(2 * symbols));
  const tilt = createTilt(rows, columns);
  const antenna = (i: number) => Float64Array.from({ length: 2 * columns }, (_, at) => Number(at === 2 * i));
  const antennas = Array.from({ length: columns }, (_, i) => antenna(i));

  function values(direction: Direction): Float64Array {
    const result = offset.map((value) => -value);
    encode(result, 0, direction);
    return result;
  }

  function setColumns(direction: Direction): void {
    const difference = values(direction);
    for (let i = 0; i < columns; i++) transmit(tilt.columns[i].fill(0), 0, difference, antennas[i]);
  }

  function matrix(direction: Direction): M.Matrix {
    setColumns(direction);
    return M.tabulate(rows, columns, (t, i) => C.complex(tilt.columns[i][2 * t], tilt.columns[i][2 * t + 1]));
  }

  // Iteratively reweighted least squares (Mohan and Fazel, 2012): take the mean G of the channels that Δ(d)
  // tilts towards, and then the d that this G makes smallest.
  function weakest(step: Direction, variables: readonly number[], random: Random): Direction {
    const size = variables.length;
    const toSystem = compileMap(systemMap(variables, statistics));
    const draws = new Float64Array(2 * size);
    for (let at = 0; at < draws.length; at += 2) randomGaussian(random, draws, at);
    const direction = step.slice();
    for (const [i, variable] of variables.entries())
      direction[variable] += draws[i] * Math.sqrt(energyOf(step));
    for (let round = 0; round < DESCENT_STEPS; round++) {
      setColumns(direction);
      const energy = tilt.columns.reduce((total, column) => total + energyOf(column), 0);
      tilt.factorise(Math.sqrt(Math.min(LAST_SHARPNESS, 30 * 2 ** round) / energy), 0);
      const sums = new Float64Array(offset.length + statistics.forms.length);
      for (const gains of antennas.map((unit) => unit.slice())) {
        tilt.apply(gains);
        forms(sums, offset.length, gains);
      }
      const system = new Float64Array(systemLength(size));
      toSystem(system, 0, sums);
      for (const [i, variable] of variables.entries()) system[triangle(size) + i] = step[variable];
      const least = leastPivot(meanDiagonal(system, size));
      for (let k = 0; k < size; k++) eliminate(system, size, k, least);
      substitute(system, size, draws);
      const along = variables.reduce((total, variable, i) => total + step[variable] * draws[i], 0);
      for (const [i, variable] of variables.entries())
        direction[variable] = (draws[i] * energyOf(step)) / along;
    }
    return direction;
  }

  return { values, matrix, weakest };
}

/** The projector onto the null space of a matrix. */
export function nullProjector(matrix: M.Matrix): M.Matrix {
  const { values, vectors } = M.hermitianEigen(M.gram(matrix));
  const kept = vectors.map((row) => row.map((x, i) => (values[i] < NEGLIGIBLE * values[0] ? x : C.ZERO)));
  return M.gram(M.adjoint(kept));
}

/**
 * Whether Δ's null space turns as Δ moves within `span` at its own rank. It does if some move leaves the null
 * space without raising the rank. The weak channels then lie on a curved surface, not on a few subspaces.
 */
export function nullSpaceTurns(difference: M.Matrix, span: readonly M.Matrix[]): boolean {
  const [left, right] = [nullProjector(M.adjoint(difference)), nullProjector(difference)];
  const least = NEGLIGIBLE * Math.max(...span.map(M.energy));
  const rank = (matrices: M.Matrix[]): number => {
    const inner = (i: number, j: number) =>
      (M.energy(M.add(matrices[i], matrices[j])) - M.energy(M.subtract(matrices[i], matrices[j]))) / 4;
    return rankOf(Float64Array.from(packSystem(span.length, inner, () => 0)), span.length, least);
  };
  const leaving = span.map((move) => M.product(move, right));
  return rank(leaving) > rank(leaving.map((move) => M.product(left, move)));
}
