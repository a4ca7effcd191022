// A search space: every codeword difference of some groups, as a function of the grid's angles and constants.
//
// Any code is real-linear in its features, the monomials in s and s* that its entries hold. Turning the
// symbols multiplies feature m by exp(j·Σ harmonic·angle). So a pair of codewords is a vector of feature
// differences, and Δ at a grid point is one sparse linear map of that vector once turned.
import type { Code } from '../../codes/code.js';
import * as C from '../../math/complex.js';
import * as P from '../../math/polynomial.js';

/** One dimension of a grid. Its values are start + i·step, for i below `count`. */
export interface Axis {
  /** The symbols that this angle turns, from 1. Empty for a `param` constant. */
  symbols: number[];
  parameter?: string;
  start: number;
  step: number;
  count: number;
  /** One step past the last value, everything is as at the first. */
  periodic: boolean;
}

export interface Space {
  axes: Axis[];
  rows: number;
  antennas: number;
  /** `harmonics[feature][axis]`. */
  harmonics: number[][];
  /** Term i adds coefficient i times real `inputs[i]` of the turned features to real `outputs[i]` of packed Δ. */
  inputs: number[];
  outputs: number[];
  /** One list for each combination of the constants, in grid order. Scaled to about unit power. */
  coefficients: number[][];
  /** The feature differences of each pair in turn, with every axis's angle at zero. */
  pairs: number[];
  /** Each pair's weight in the union bound. */
  multiplicities: number[];
  /** For each pair, a bound on ‖∂Δ/∂angle‖₂ along each axis, and then one on ‖Δ‖₂ that scales rounding error. */
  slopes: number[];
}

export const valueAt = ({ start, step }: Axis, index: number): number => start + index * step;
export const gridSize = (axes: readonly Axis[]): number => axes.reduce((size, { count }) => size * count, 1);

/** The linear map from features to the entries of S, for the terms in the given symbols. */
interface Expansion {
  rows: number;
  /** Each is a product of variables, where 2k stands for symbol k and 2k + 1 for its conjugate. */
  features: number[][];
  inputs: number[];
  outputs: number[];
  /** The coefficients of the same code with other values of its constants. */
  coefficientsOf(code: Code): number[];
}

/** Writes a product of real and imaginary parts as a sum over the features' reals, adding to `features`. */
function expandMonomial(variables: readonly number[], features: Map<string, number>): [number, number][] {
  const inSymbols = variables.reduce((product, variable) => {
    const half = variable % 2 === 0 ? C.complex(0.5) : C.complex(0, -0.5);
    const [symbol, conjugate] = [P.variable(variable & ~1), P.variable(variable | 1)];
    return P.multiply(product, P.sum([P.scale(symbol, half), P.scale(conjugate, C.conjugate(half))]));
  }, P.constant(C.ONE));
  return inSymbols.flatMap(({ variables: factors, coefficient }): [number, number][] => {
    const own = factors.join();
    const conjugated = factors
      .map((factor) => factor ^ 1)
      .sort((a, b) => a - b)
      .join();
    const key = features.has(conjugated) ? conjugated : own;
    const feature = features.get(key) ?? features.size;
    features.set(key, feature);
    return [
      [2 * feature, coefficient.re],
      [2 * feature + 1, key === own ? -coefficient.im : coefficient.im],
    ];
  });
}

/** `generic` must hold every monomial of the codes that `coefficientsOf` is given. */
export function expand(generic: Code, symbols: readonly number[]): Expansion {
  const isOwn = ({ variables }: P.Term) => variables.length > 0 && symbols.includes(variables[0] >> 1);
  const used = generic.entries.flatMap((row, t) => (row.some((entry) => entry.some(isOwn)) ? [t] : []));
  const rows = Math.max(1, used.length);
  const reals = 2 * rows * generic.antennas;
  const features = new Map<string, number>();
  const monomials = new Map<string, [input: number, factor: number][]>();
  const termsOf = (code: Code): Map<number, number> => {
    const terms = new Map<number, number>();
    const add = (key: number, value: number) => terms.set(key, (terms.get(key) ?? 0) + value);
    used.forEach((t, row) => {
      code.entries[t].forEach((entry, antenna) => {
        for (const { variables, coefficient } of entry.filter(isOwn)) {
          const parts = monomials.get(variables.join()) ?? expandMonomial(variables, features);
          monomials.set(variables.join(), parts);
          for (const [input, factor] of parts) {
            add(input * reals + 2 * (antenna * rows + row), factor * coefficient.re);
            add(input * reals + 2 * (antenna * rows + row) + 1, factor * coefficient.im);
          }
        }
      });
    });
    return terms;
  };
  const all = [...termsOf(generic)];
  const largest = all.reduce((most, [, value]) => Math.max(most, Math.abs(value)), 0);
  const keys = all.filter(([, value]) => Math.abs(value) > 1e-14 * largest).map(([key]) => key);
  const kept = [...new Set(keys.map((key) => Math.floor(key / reals) >> 1))];
  const names = [...features.keys()];
  return {
    rows,
    features: kept.map((feature) => names[feature].split(',').map(Number)),
    inputs: keys
      .map((key) => Math.floor(key / reals))
      .map((input) => 2 * kept.indexOf(input >> 1) + (input % 2)),
    outputs: keys.map((key) => key % reals),
    coefficientsOf(code) {
      const terms = termsOf(code);
      return keys.map((key) => terms.get(key) ?? 0);
    },
  };
}

/** How many times an angle's turn multiplies a feature's phase. */
export function harmonicOf(feature: readonly number[], { symbols }: Axis): number {
  return feature.reduce(
    (sum, factor) => sum + (symbols.includes((factor >> 1) + 1) ? 1 - 2 * (factor % 2) : 0),
    0,
  );
}

interface Gain {
  entry: number;
  feature: number;
  /** The most that the entry can move when the feature moves by 1. */
  gain: number;
}

function gainsOf({ inputs, outputs, coefficients }: Space): Gain[] {
  const blocks = new Map<string, number[]>();
  inputs.forEach((input, i) => {
    const key = `${outputs[i] >> 1},${input >> 1}`;
    blocks.set(key, (blocks.get(key) ?? [-1, -1, -1, -1]).with(2 * (outputs[i] % 2) + (input % 2), i));
  });
  return [...blocks].map(([key, terms]) => {
    const [entry, feature] = key.split(',').map(Number);
    const gain = coefficients.reduce((most, list) => {
      const [a, b, c, d] = terms.map((i) => list[i] ?? 0);
      return Math.max(most, (Math.hypot(a + d, c - b) + Math.hypot(a - d, c + b)) / 2);
    }, 0);
    return { entry, feature, gain };
  });
}

/** `Space.slopes`. Each is ‖B‖₂ ≤ √(‖B‖₁·‖B‖∞) for a matrix B that bounds the entries' sizes at every angle. */
export function slopesOf(space: Space): number[] {
  const { axes, rows, antennas, harmonics, pairs } = space;
  const gains = gainsOf(space);
  const weights = [
    ...axes.map((_, k) => harmonics.map((harmonic) => Math.abs(harmonic[k]))),
    harmonics.map((harmonic) => harmonic.reduce((total, h) => total + Math.abs(h), 1)),
  ];
  const [rowSums, columnSums] = [new Float64Array(rows), new Float64Array(antennas)];
  return space.multiplicities.flatMap((_, pair) => {
    const at = 2 * pair * harmonics.length;
    const sizes = harmonics.map((_, m) => Math.sqrt(pairs[at + 2 * m] ** 2 + pairs[at + 2 * m + 1] ** 2));
    return weights.map((weight) => {
      rowSums.fill(0);
      columnSums.fill(0);
      for (const { entry, feature, gain } of gains) {
        const size = gain * weight[feature] * sizes[feature];
        rowSums[entry % rows] += size;
        columnSums[Math.floor(entry / rows)] += size;
      }
      return Math.sqrt(Math.max(...rowSums) * Math.max(...columnSums));
    });
  });
}
