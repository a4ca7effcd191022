// Whether a code is linear and orthogonal, for any symbols and for those of a scheme (Dalton, 2002, section I.D).
// SᴴS is a polynomial in the symbols, so an identity that holds for many seeded random codewords holds for all.
import { type Code, encode, isLinear } from '../codes/code.js';
import * as C from '../math/complex.js';
import { lowerGram, pack } from '../math/packed.js';
import { createRandom, type Random, randomWord } from '../math/random.js';
import { schemeAlgebra } from './algebra.js';
import type { Scheme } from './scheme.js';

export interface Structure {
  /** S is linear in the symbols' real and imaginary parts. */
  linear: boolean;
  /** SᴴS is diagonal. */
  diagonal: boolean;
  /** SᴴS is diagonal, and linear in the symbols' energies. */
  orthogonal: boolean;
}

const TOLERANCE = 1e-9;

/** `alphabets` holds the values that each symbol may take. */
function structureOver(code: Code, alphabets: C.Complex[][], linear: boolean, random: Random): Structure {
  const { antennas, delay } = code;
  const lower = new Float64Array(2 * antennas ** 2);
  /** The diagonal of SᴴS, unless there is more to it. */
  const diagonalOf = (symbols: C.Complex[]): number[] | undefined => {
    lowerGram(pack(encode(code, symbols)), delay, lower);
    const diagonal = Array.from({ length: antennas }, (_, i) => lower[2 * i * (antennas + 1)]);
    const size = TOLERANCE * Math.max(...diagonal);
    return lower.every((value, at) => at % (2 * antennas + 2) === 0 || Math.abs(value) <= size)
      ? diagonal
      : undefined;
  };
  const trials = Math.max(48, Math.min(1024, 2 ** 16 / (delay * antennas)));
  const words = Array.from({ length: trials }, () =>
    alphabets.map((points) => points[randomWord(random) % points.length]),
  );
  const diagonals: number[][] = [];
  for (const word of words) {
    const diagonal = diagonalOf(word);
    if (!diagonal) return { linear, diagonal: false, orthogonal: false };
    diagonals.push(diagonal);
  }
  const gained = (symbol: C.Complex, k: number) => C.energy(symbol) - C.energy(words[0][k]);
  const slopes = alphabets.map((points, k) => {
    const other = points.reduce((far, point) =>
      Math.abs(gained(point, k)) > Math.abs(gained(far, k)) ? point : far,
    );
    const changed = Math.abs(gained(other, k)) > TOLERANCE ? diagonalOf(words[0].with(k, other)) : undefined;
    return diagonals[0].map((value, i) => (changed ? (changed[i] - value) / gained(other, k) : 0));
  });
  const size = TOLERANCE * diagonals.flat().reduce((most, value) => Math.max(most, value));
  const orthogonal = words.every((word, trial) =>
    diagonals[trial].every(
      (value, i) =>
        Math.abs(
          word.reduce((sum, symbol, k) => sum + slopes[k][i] * gained(symbol, k), diagonals[0][i] - value),
        ) <= size,
    ),
  );
  return { linear, diagonal: true, orthogonal };
}

/** For any complex symbols. */
export function generalStructure(code: Code): Structure {
  const random = createRandom(1);
  const uniform = () => randomWord(random) * 2 ** -31 - 1;
  const alphabets = Array.from({ length: code.symbols }, () =>
    Array.from({ length: 16 }, () => C.complex(uniform(), uniform())),
  );
  return structureOver(code, alphabets, isLinear(code), random);
}

export function schemeStructure(scheme: Scheme, alphabets: C.Complex[][]): Structure {
  return structureOver(scheme.code, alphabets, schemeAlgebra(scheme).linear, createRandom(1));
}

/** Class I is orthogonal but not linear. Class II is linear, and its SᴴS is diagonal but not linear in the energies. */
export function daltonClass({ linear, diagonal, orthogonal }: Structure): 'I' | 'II' | null {
  if (orthogonal) return linear ? null : 'I';
  return linear && diagonal ? 'II' : null;
}
