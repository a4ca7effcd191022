// What shaders/pairs.wgsl needs from a search space: its sizes, its tables and its straight-line algebra.
import { type Space, valueAt } from '../../analysis/search/space.js';
import type { Module } from './assemble.js';
import {
  constant,
  createExpressions,
  type Expressions,
  input,
  scaled,
  type Value,
  wgsl,
} from './expression.js';
import { shaders } from './shaders.generated.js';

type ComplexValue = [re: Value, im: Value];

function returnArray(signature: string, expressions: Expressions, values: ComplexValue[]): string {
  const items = values.map(([re, im]) => `    vec2f(${wgsl(re)}, ${wgsl(im)}),`);
  return [
    `fn ${signature} -> array<vec2f, ${values.length}> {`,
    ...expressions.statements(),
    '  return array(',
    ...items,
    '  );',
    '}',
  ].join('\n');
}

function turnsFunction({ harmonics }: Space): string {
  const expressions = createExpressions();
  const { sum, product } = expressions;
  const times = ([a, b]: ComplexValue, [c, d]: ComplexValue): ComplexValue => [
    sum([product(a, c), scaled(product(b, d), -1)]),
    sum([product(a, d), product(b, c)]),
  ];
  const turns = harmonics.map((row) =>
    row
      .flatMap((harmonic, k) =>
        new Array<ComplexValue>(Math.abs(harmonic)).fill([
          input(`phasors[${k}].x`),
          scaled(input(`phasors[${k}].y`), Math.sign(harmonic)),
        ]),
      )
      .reduce(times, [constant(1), constant(0)]),
  );
  return returnArray('turns_of(phasors: array<vec2f, AXES>)', expressions, turns);
}

/** The terms listed in `varying` take their coefficients from the table, and the others have them written in. */
function differenceFunction(
  { rows, antennas, inputs, outputs, coefficients }: Space,
  varying: number[],
): string {
  const expressions = createExpressions();
  const reals = Array.from({ length: 2 * rows * antennas }, (): Value[] => []);
  inputs.forEach((real, term) => {
    const at = varying.indexOf(term);
    const factor =
      at < 0
        ? constant(coefficients[0][term])
        : input(`tables[COEFFICIENTS + combination * ${varying.length}u + ${at}u]`);
    reals[outputs[term]].push(expressions.product(factor, input(`features[${real >> 1}].${'xy'[real % 2]}`)));
  });
  const entries = Array.from(
    { length: rows * antennas },
    (_, entry): ComplexValue => [expressions.sum(reals[2 * entry]), expressions.sum(reals[2 * entry + 1])],
  );
  return returnArray('difference(features: array<vec2f, FEATURES>, combination: u32)', expressions, entries);
}

/** Each pair's features, its slopes for one step of each axis, its size and its multiplicity. */
function pairTable({ axes, harmonics, pairs, slopes, multiplicities }: Space): number[] {
  const [width, stride] = [2 * harmonics.length, axes.length + 1];
  return multiplicities.flatMap((multiplicity, pair) => [
    ...pairs.slice(pair * width, (pair + 1) * width),
    ...slopes.slice(pair * stride, (pair + 1) * stride).map((slope, k) => slope * (axes[k]?.step ?? 1)),
    multiplicity,
  ]);
}

/** cos and sin at every half step of each axis. */
function phasorTable({ axes }: Space): Float32Array {
  const table = new Float32Array(axes.reduce((total, { count }) => total + 4 * count, 0));
  let at = 0;
  for (const axis of axes) {
    for (let half = 0; half < 2 * axis.count; half++) {
      table[at++] = Math.cos(valueAt(axis, half / 2));
      table[at++] = Math.sin(valueAt(axis, half / 2));
    }
  }
  return table;
}

export function pairsModule(space: Space): Module {
  const { axes, coefficients } = space;
  const varying = coefficients[0].flatMap((value, term) =>
    coefficients.some((list) => list[term] !== value) ? [term] : [],
  );
  return {
    source: [shaders.complex, shaders.pairs, turnsFunction(space), differenceFunction(space, varying)].join(
      '\n',
    ),
    constants: {
      AXES: axes.length,
      ANGLES: axes.filter(({ parameter }) => !parameter).length,
      ROWS: space.rows,
      ANTENNAS: space.antennas,
      FEATURES: space.harmonics.length,
      PAIRS: space.multiplicities.length,
    },
    tables: {
      PAIR_TABLE: pairTable(space),
      COEFFICIENTS: coefficients.flatMap((list) => varying.map((term) => list[term])),
      PHASORS: phasorTable(space),
    },
  };
}
