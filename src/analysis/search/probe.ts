// Evaluates the pairs of a search space at one place, in float64.
import { lowerGram, shiftedDeterminant, volume } from '../../math/packed.js';
import { RANK_TOLERANCE } from '../differences.js';
import type { Space } from './space.js';

interface Probe {
  /** Moves to these angles, one for each axis, and to one list of coefficients. */
  place(angles: readonly number[], coefficients: readonly number[]): void;
  /** √det(ΔᴴΔ), or zero where Δ lacks full rank. */
  volume(pair: number): number;
  /** Makes a pair's ΔᴴΔ the one that `determinant` is of. */
  choose(pair: number): void;
  /** det(ΔᴴΔ + shift·I). */
  determinant(shift: number): number;
}

export function createProbe(space: Space): Probe {
  const { rows, antennas, harmonics } = space;
  const [inputs, outputs] = [Int32Array.from(space.inputs), Int32Array.from(space.outputs)];
  const pairs = Float64Array.from(space.pairs);
  const width = 2 * harmonics.length;
  const [turns, features] = [new Float64Array(width), new Float64Array(width)];
  const factors = new Float64Array(inputs.length);
  const delta = new Float64Array(2 * rows * antennas);
  const [gram, work] = [new Float64Array(2 * antennas ** 2), new Float64Array(2 * antennas ** 2)];
  const tolerance = RANK_TOLERANCE * Math.sqrt(rows);
  let placed: readonly number[] | undefined;

  function encode(pair: number): void {
    for (let i = 0, at = pair * width; i < width; i += 2, at += 2) {
      features[i] = pairs[at] * turns[i] - pairs[at + 1] * turns[i + 1];
      features[i + 1] = pairs[at] * turns[i + 1] + pairs[at + 1] * turns[i];
    }
    for (let i = 0; i < delta.length; i++) delta[i] = 0;
    for (let i = 0; i < inputs.length; i++) delta[outputs[i]] += factors[i] * features[inputs[i]];
  }

  return {
    place(angles, coefficients) {
      for (let m = 0; m < harmonics.length; m++) {
        let phase = 0;
        for (let k = 0; k < angles.length; k++) phase += harmonics[m][k] * angles[k];
        turns[2 * m] = Math.cos(phase);
        turns[2 * m + 1] = Math.sin(phase);
      }
      if (placed !== coefficients) factors.set(coefficients);
      placed = coefficients;
    },
    volume(pair) {
      encode(pair);
      return volume(delta, rows, tolerance);
    },
    choose(pair) {
      encode(pair);
      lowerGram(delta, rows, gram);
    },
    determinant: (shift) => shiftedDeterminant(gram, antennas, shift, work),
  };
}
