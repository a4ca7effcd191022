// Turns the method chosen for each group into the data that the engines' detectors run on.
import type { Algebra } from '../analysis/algebra.js';
import { productParts } from '../analysis/energy.js';
import { type GroupChoice, groupWidth } from '../analysis/group-methods.js';
import type { Statistics } from '../analysis/link-maps.js';
import {
  type Alphabet,
  setVariables,
  totalBits,
  type Unit,
  unitValues,
  variablesOf,
} from '../analysis/units.js';
import { checkLimit } from '../base/limits.js';
import { range } from '../math/integers.js';
import { compileMap, type MapTerm, type SparseMap } from '../math/sparse-map.js';
import { packSystem } from '../math/system.js';
import type { GroupShape } from './link.js';
import { sentWords } from './transmitter.js';

/** Where a linear metric's y and G come from. */
export type SystemSource = Pick<Statistics, 'projection' | 'gram'>;

interface PlannedGroup {
  weights: SparseMap;
  codebook?: Float64Array;
}

/** The system of some variables. A coordinate that only pads an axis to a whole symbol has none. */
export function systemMap(variables: readonly (number | undefined)[], source: SystemSource): SparseMap {
  return packSystem<MapTerm[]>(
    variables.length,
    (i, j) =>
      variables[i] === undefined || variables[j] === undefined ? [] : source.gram(variables[i], variables[j]),
    (i) => (variables[i] === undefined ? [] : source.projection(variables[i])),
  );
}

export function linearGroup({ units }: GroupChoice, source: SystemSource): PlannedGroup {
  const width = groupWidth(units);
  return {
    weights: systemMap(
      units.flatMap((unit) => [variablesOf(unit)[0], variablesOf(unit)[1]].slice(0, width)),
      source,
    ),
  };
}

/** Computes S, by columns, from the values that `statistics.encode` gives. */
function matrixMap({ transmit }: Statistics, { rows, columns }: Algebra): SparseMap {
  const map: SparseMap = Array.from({ length: 2 * rows * columns }, () => []);
  for (const [output, terms] of transmit.entries()) {
    for (const [factor, value, gain] of terms)
      if (gain % 2 === 0) map[gain * rows + output].push([factor, value]);
  }
  return map;
}

/** Computes half of each form's coefficient in ‖S·h‖², from S by columns. */
function formCoefficients({ pivots }: Statistics, { rows, columns }: Algebra): SparseMap {
  return pivots.map((pivot) => {
    const { a, b, imaginary } = productParts(pivot, columns);
    return Array.from({ length: 2 * rows }, (_, i): MapTerm => {
      if (imaginary) return [i % 2 === 0 ? -1 : 1, 2 * rows * a + i, 2 * rows * b + (i ^ 1)];
      return [a === b ? 0.5 : 1, 2 * rows * a + i, 2 * rows * b + i];
    });
  });
}

/**
 * Half of a candidate's metric is a fixed combination of the statistics. The other groups are held at their
 * first points, and statistics with one coefficient for all candidates are left out.
 */
export function codebookGroup(
  { units }: GroupChoice,
  statistics: Statistics,
  algebra: Algebra,
): PlannedGroup {
  const words = algebra.removed.length > 0 ? sentWords(algebra) : range(2 ** totalBits(units));
  const valueCount = statistics.encode.length;
  const columns = valueCount + statistics.pivots.length;
  checkLimit('codebookValues', words.length * columns, 'Use a smaller constellation.', { option: 'mod' });
  const [encode, toMatrix, toForms] = [
    statistics.encode,
    matrixMap(statistics, algebra),
    formCoefficients(statistics, algebra),
  ].map(compileMap);
  const variables = new Float64Array(2 * algebra.symbols);
  for (const unit of algebra.units) setVariables(variables, [unit], 0);
  const matrix = new Float64Array(2 * algebra.rows * algebra.columns);
  const table = new Float64Array(words.length * columns);
  const varies = new Uint8Array(columns);
  for (const [i, word] of words.entries()) {
    const row = table.subarray(i * columns, (i + 1) * columns);
    setVariables(variables, units, word);
    encode(row, 0, variables);
    toMatrix(matrix.fill(0), 0, row);
    toForms(row, valueCount, matrix);
    for (let k = 0; k < columns; k++) if (Math.abs(row[k] - table[k]) > 1e-11) varies[k] = 1;
  }
  const kept = [...varies.keys()].filter((k) => varies[k] || k === 0);
  const codebook = new Float64Array(words.length * (1 + kept.length));
  for (const [i, word] of words.entries()) {
    codebook[i * (1 + kept.length)] = word;
    for (const [at, k] of kept.entries()) codebook[i * (1 + kept.length) + 1 + at] = table[i * columns + k];
  }
  return { weights: kept.map((k) => [[k < valueCount ? -1 : 1, k]]), codebook };
}

/** Collects groups that decode alike into shapes, and lays their weights out one after another. */
export function planShapes(
  choices: readonly GroupChoice[],
  planGroup: (choice: GroupChoice) => PlannedGroup,
): { shapes: GroupShape[]; weights: SparseMap } {
  const alike = new Map<string, { shape: GroupShape; weights: SparseMap[] }>();
  for (const [index, choice] of choices.entries()) {
    const { method, enumerated, units } = choice;
    const { weights, codebook } = planGroup(choice);
    const width = groupWidth(units);
    const alphabet = (unit: Unit) => ({
      bits: unit.bits,
      ...(width === 2 && { points: unitValues(unit).flat() }),
    });
    const form = { method, enumerated, width, alphabets: units.map(alphabet), stride: weights.length };
    const key = codebook ? String(index) : JSON.stringify(form);
    const found = alike.get(key) ?? { shape: { ...form, places: [], weightsAt: 0, codebook }, weights: [] };
    alike.set(key, found);
    found.shape.places.push(units.map(({ place }) => place));
    found.weights.push(weights);
  }
  let weights: SparseMap = [];
  for (const found of alike.values()) {
    found.shape.weightsAt = weights.length;
    weights = weights.concat(...found.weights);
  }
  return { shapes: [...alike.values()].map(({ shape }) => shape), weights };
}

/** The largest energy among a unit's values. */
export const reachOf = (alphabet: Alphabet): number =>
  Math.max(...unitValues(alphabet).map(([x, y]) => x * x + y * y));

export function meanEnergy(alphabet: Alphabet, part: number): number {
  return unitValues(alphabet).reduce((total, value) => total + value[part] ** 2, 0) / 2 ** alphabet.bits;
}

/** 1/E x² for each coordinate of a shape, or 0 for one that carries nothing. */
export function inverseEnergies({ alphabets, width }: GroupShape): number[] {
  const energies = alphabets.flatMap((alphabet) =>
    [0, 1].slice(0, width).map((part) => meanEnergy(alphabet, part)),
  );
  return energies.map((energy) => (energy > 1e-18 ? 1 / energy : 0));
}

/** How long the sphere decoder works on its relaxed problem. A larger tree repays more. */
export const relaxationSweeps = (size: number): number => Math.ceil(size / 4);
