// Writes a sparse map as a WGSL function between private arrays: straight-line, or a loop over a table.
import { type SparseMap, termCount, termEnds, uniformDegree } from '../../math/sparse-map.js';
import { instantiate, type Module } from './assemble.js';
import { constant, createExpressions, input, wgsl } from './expression.js';
import { shaders } from './shaders.generated.js';

interface MapFunction {
  name: string;
  map: SparseMap;
  inputs: [first: string, last?: string];
  output: string;
  /** Where in the output the first row goes. */
  at?: number;
  /** Add to the output instead of replacing it. */
  adds?: boolean;
}

/** Straight-line code runs several times faster than a table, but compiling it takes longer than linearly. */
const MOST_UNROLLED_TERMS = 3000;

function straightLine({
  name,
  map,
  inputs: [first, last = first],
  output,
  at = 0,
  adds,
}: MapFunction): Module {
  const { sum, product, statements } = createExpressions();
  const rows = map.map((terms) =>
    sum(
      terms.map(([coefficient, ...factors]) =>
        factors
          .map((index, k) => input(`${k === 0 ? first : last}[${index}]`))
          .reduce(product, constant(coefficient)),
      ),
    ),
  );
  const stores = rows.map((value, row) => `  ${output}[${at + row}] ${adds ? '+=' : '='} ${wgsl(value)};`);
  return { source: [`fn ${name}() {`, ...statements(), ...stores, '}'].join('\n') };
}

function tableLoop({
  name,
  map,
  inputs: [first, last = first],
  output,
  at = 0,
  adds = false,
}: MapFunction): Module {
  const names: Record<string, string> = { FIRST: first, LAST: last, OUTPUT: output };
  const loop = instantiate(
    {
      source: shaders.map.replace(/\b(FIRST|LAST|OUTPUT)\b/g, (word) => names[word]),
      constants: { ROWS: map.length, OUTPUT_AT: at, ADDS: adds, BILINEAR: uniformDegree(map) === 2 },
      tables: { ENDS: termEnds(map), TERMS: map.flat().flatMap((term) => [term[0], term[1], term[2] ?? 0]) },
    },
    `_${name}`,
  );
  return { ...loop, source: loop.source.replace(`apply_${name}`, name) };
}

export function mapModule(spec: MapFunction): Module {
  const tabled = termCount(spec.map) > MOST_UNROLLED_TERMS && [1, 2].includes(uniformDegree(spec.map));
  return tabled ? tableLoop(spec) : straightLine(spec);
}
