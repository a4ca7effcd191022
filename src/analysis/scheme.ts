// A scheme is a code with its constellations and rotation: everything that fixes the codewords.
import { type Code, encode } from '../codes/code.js';
import type { Constellation } from '../codes/constellation.js';
import { type Complex, multiply, phasor } from '../math/complex.js';

export interface Scheme {
  code: Code;
  /** One for each symbol. */
  constellations: Constellation[];
  /** One angle for each symbol, in radians, counter-clockwise. */
  rotation: number[];
  /** Codewords that are never sent, each as its symbols' point indices. */
  expurgated?: number[][];
}

/** The matrix as written, without power scaling, for one point index of each symbol. */
export function codeword(scheme: Scheme, indices: ArrayLike<number>): Complex[][] {
  const symbols = scheme.constellations.map(({ points }, k) =>
    multiply(points[indices[k]], phasor(scheme.rotation[k])),
  );
  return encode(scheme.code, symbols);
}

/** The information bits in a block. Expurgation makes this a fraction. */
export function bitsPerBlock({ constellations, expurgated = [] }: Scheme): number {
  const bits = constellations.reduce((total, constellation) => total + constellation.bits, 0);
  return bits + Math.log2(1 - expurgated.length / 2 ** bits);
}
