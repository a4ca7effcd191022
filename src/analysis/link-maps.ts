// The straight-line algebra of a link: encoder, transmission, matched filter and Gram matrix.
// Complex vectors are real ones, with real and imaginary parts in turn.
import { imaginaryPart, type Polynomial, realPart } from '../math/polynomial.js';
import type { MapTerm, SparseMap } from '../math/sparse-map.js';
import type { Algebra } from './algebra.js';
import { energyTerms, type Form, formBasis, productParts } from './energy.js';

export interface SignalMaps {
  /** The matrix's distinct real values, up to a factor, from the units' variables. */
  encode: SparseMap;
  /** S·h, from those values and one receive antenna's gains. */
  transmit: SparseMap;
}

/** `algebra` and any time-expanded form of it give the same `encode`. */
export function signalMaps({ cells, rows }: Algebra): SignalMaps {
  const encode: SparseMap = [];
  const transmit: SparseMap = Array.from({ length: 2 * rows }, () => []);
  const indices = new Map<string, number>();
  const sharedValue = (part: Polynomial): [factor: number, index: number] => {
    const lead = part[0].coefficient.re;
    const key = part
      .map(({ variables, coefficient }) => `${variables}:${(coefficient.re / lead).toPrecision(12)}`)
      .join();
    const index =
      indices.get(key) ?? encode.push(part.map((term) => [term.coefficient.re, ...term.variables])) - 1;
    indices.set(key, index);
    return [lead / encode[index][0][0], index];
  };
  for (const { row, column, value } of cells) {
    for (const [imaginary, part] of [realPart(value), imaginaryPart(value)].entries()) {
      if (part.length === 0) continue;
      const [factor, index] = sharedValue(part);
      transmit[2 * row].push([imaginary ? -factor : factor, index, 2 * column + imaginary]);
      transmit[2 * row + 1].push([factor, index, 2 * column + 1 - imaginary]);
    }
  }
  return { encode, transmit };
}

/**
 * All that a coherent receiver needs from a block is a short vector of statistics, summed over its antennas:
 * the matched filter's outputs z, and then the forms φ. The ML metric is −2·Σ value·z + Σ coefficient·φ.
 */
export interface Statistics extends SignalMaps {
  /** z, from the gains and the received column. */
  matched: SparseMap;
  /** φ, from the gains. */
  forms: SparseMap;
  /** For each form, the channel product whose coefficient in ‖S·h‖² is also the form's. */
  pivots: number[];
  /** y and G of a linear code's metric xᵀGx − 2·yᵀx, as terms in the statistics. */
  projection(variable: number): MapTerm[];
  gram(first: number, second: number): MapTerm[];
}

function formTerms(form: Form, columns: number): MapTerm[] {
  return [...form].flatMap(([product, amount]): MapTerm[] => {
    const { a, b, imaginary } = productParts(product, columns);
    return imaginary
      ? [
          [amount, 2 * a, 2 * b + 1],
          [-amount, 2 * a + 1, 2 * b],
        ]
      : [
          [amount, 2 * a, 2 * b],
          [amount, 2 * a + 1, 2 * b + 1],
        ];
  });
}

export function statisticsOf(algebra: Algebra): Statistics {
  const { encode, transmit } = signalMaps(algebra);
  const matched: SparseMap = encode.map(() => []);
  for (const [output, terms] of transmit.entries()) {
    for (const [factor, value, gain] of terms) matched[value].push([factor, gain, output]);
  }
  const energy = energyTerms(algebra).filter(({ variables }) => variables.length > 0);
  const basis = formBasis(energy.map(({ form }) => form));
  const places = new Map([...basis.keys()].map((pivot, i) => [pivot, encode.length + i]));
  const byMonomial = new Map(energy.map(({ variables, form }) => [variables.join(), form]));
  const inForms = (variables: number[], factor: number): MapTerm[] =>
    [...(byMonomial.get(variables.join()) ?? [])].flatMap(([product, amount]): MapTerm[] => {
      const place = places.get(product);
      return place === undefined ? [] : [[factor * amount, place]];
    });
  return {
    encode,
    transmit,
    matched,
    forms: [...basis.values()].map((form) => formTerms(form, algebra.columns)),
    pivots: [...basis.keys()],
    projection: (variable) => [
      ...encode.flatMap((terms, value) =>
        terms
          .filter((term) => term.length === 2 && term[1] === variable)
          .map(([factor]): MapTerm => [factor, value]),
      ),
      ...inForms([variable], -0.5), // A constant offset in the matrix.
    ],
    gram: (first, second) =>
      inForms([Math.min(first, second), Math.max(first, second)], first === second ? 1 : 0.5),
  };
}
