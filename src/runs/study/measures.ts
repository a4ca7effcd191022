// The measures that claims are made of. Each gives values with 95% intervals, read from the results.
import { type CurvePoint, crossingDb, diversitySlope, snrAtRate } from '../../analysis/curves.js';
import { subtractEstimates } from '../../math/statistics.js';
import type { Estimate } from '../../plans/result.js';
import type { Measure } from './schema.js';
import { asEstimate, pointsOf, type Scope, type Trace, tracesOf } from './traces.js';

export interface Reading {
  /** The curve or the curves that it was taken from. */
  label: string;
  x?: number;
  /** Its trace's, where it has one. */
  source?: string;
  /** An estimate, an exact number, or any other field of a result. */
  value?: unknown;
  /** Why there is no value. */
  missing?: string;
}

const mapEstimate = ({ value, low, high }: Estimate, change: (value: number) => number): Estimate => ({
  value: change(value),
  low: change(low),
  high: change(high),
});

function divide(a: Estimate, b: Estimate): Estimate | undefined {
  if (a.low > 0 && b.low > 0) {
    return mapEstimate(subtractEstimates(mapEstimate(a, Math.log), mapEstimate(b, Math.log)), Math.exp);
  }
  if (b.low <= 0 && b.high >= 0) return undefined;
  const corners = [a.low / b.low, a.low / b.high, a.high / b.low, a.high / b.high];
  return { value: a.value / b.value, low: Math.min(...corners), high: Math.max(...corners) };
}

/** The traces of some references, cut to the measure's range of x. */
function select(references: string | string[], { at, from, to }: Measure, scope: Scope): Trace[] {
  const [least, most] = [(at ?? from ?? -Infinity) - 1e-6, (at ?? to ?? Infinity) + 1e-6];
  return [references]
    .flat()
    .flatMap((reference) => tracesOf(reference, scope))
    .map(({ samples, ...trace }) => ({
      ...trace,
      samples: samples.filter(({ x }) => x === undefined || (x >= least && x <= most)),
    }));
}

const curveOf = (trace: Trace): CurvePoint[] =>
  pointsOf(trace).map((point) => ({ ...point, snrDb: point.x }));

/** Where a curve passes a level. A rising one, such as a capacity, is read as its reciprocal. */
function reach(trace: Trace, level: number): Estimate | undefined {
  const curve = curveOf(trace);
  if (curve.length < 2 || curve[0].value >= curve[curve.length - 1].value) return snrAtRate(curve, level);
  const reciprocal = curve
    .filter(({ low }) => low > 0)
    .map(({ snrDb, value, low, high }) => ({ snrDb, value: 1 / value, low: 1 / high, high: 1 / low }));
  return snrAtRate(reciprocal, 1 / level);
}

function gap(first: Trace, other: Trace, level: number): Estimate | undefined {
  const [a, b] = [reach(first, level), reach(other, level)];
  return a && b && subtractEstimates(b, a);
}

/** Those of `others` that come from the same run as `one`, or all of them where none does. */
function partners<Item extends { source?: string }>(one: Item, others: Item[]): Item[] {
  const alike = others.filter(({ source }) => source !== undefined && source === one.source);
  return alike.length > 0 ? alike : others;
}

const orMissing = (label: string, value: unknown, missing: string, x?: number): Reading =>
  value === undefined ? { label, x, missing } : { label, x, value };

const atLeastOne = (label: string, readings: Reading[]): Reading[] =>
  readings.length > 0 ? readings : [{ label, missing: 'no such value was computed' }];

function rises(trace: Trace): Reading[] {
  const { label } = trace;
  const points = pointsOf(trace);
  const steps = points
    .slice(1)
    .map((point, i) => ({ label, x: point.x, value: subtractEstimates(point, points[i]) }));
  return atLeastOne(label, steps);
}

/** The chord between the ends of a range, or without one the last stretch that is well measured. */
function slope(trace: Trace, { from }: Measure): Reading {
  const curve = curveOf(trace);
  const ends = from === undefined ? curve : curve.filter((_, i) => i === 0 || i === curve.length - 1);
  return orMissing(trace.label, diversitySlope(ends), 'too few errors were seen');
}

function uncovered({ label, samples }: Trace, by: unknown[]): Reading {
  const sets = samples[0]?.value;
  if (!Array.isArray(sets)) return { label, missing: 'the field is no list of sets' };
  const cover = new Set(by.map((member) => JSON.stringify(member)));
  const isCovered = (set: unknown) =>
    Object.values(set ?? []).some((member) => cover.has(JSON.stringify(member)));
  return { label, value: sets.filter((set) => !isCovered(set)).length };
}

/** Each curve of the first reference, against each curve of the others. */
function curvePairs([first, ...others]: string[], measure: Measure, scope: Scope) {
  return select(first, measure, scope).flatMap((a) =>
    others
      .flatMap((other) => partners(a, select(other, measure, scope)))
      .map((b) => ({ label: `${a.label} against ${b.label}`, a, b })),
  );
}

/** An estimate with no width is a plain number, here without the rounding of logarithms. */
const exactly = (estimate?: Estimate) =>
  estimate && estimate.low === estimate.high ? Number(estimate.value.toPrecision(14)) : estimate;

/** The first operand against each other one, where their x agree or either has none. */
function combine(operands: (string | Measure)[], measure: Measure, scope: Scope, operation: typeof divide) {
  const [first, ...others] = operands.map((operand) => operandReadings(operand, measure, scope));
  const pairs = first.flatMap((a) =>
    others
      .flatMap((readings) => partners(a, readings))
      .flatMap((b): Reading[] => {
        if (Math.abs((a.x ?? b.x ?? 0) - (b.x ?? a.x ?? 0)) > 1e-6 && first.length > 1) return [];
        const [p, q] = [asEstimate(a.value), asEstimate(b.value)];
        const label = a.label === b.label ? a.label : `${a.label} against ${b.label}`;
        const missing = a.missing ?? b.missing ?? 'too few errors were seen, or a value is no number';
        return [orMissing(label, p && q && exactly(operation(p, q)), missing, a.x ?? b.x)];
      }),
  );
  return atLeastOne(first[0]?.label ?? '', pairs);
}

function extreme(readings: Reading[], pick: (...values: number[]) => number): Reading[] {
  const unknown = readings.find(({ value }) => !asEstimate(value));
  if (unknown) return [{ label: unknown.label, missing: unknown.missing ?? 'a value is no number' }];
  const estimates = readings.flatMap(({ value }) => asEstimate(value) ?? []);
  const of = (part: keyof Estimate) =>
    estimates.map((estimate) => estimate[part]).reduce((a, b) => pick(a, b));
  const value = { value: of('value'), low: of('low'), high: of('high') };
  return [
    {
      label: readings[estimates.findIndex((each) => each.value === value.value)].label,
      value: exactly(value),
    },
  ];
}

/** An operand takes the range of x from the measure around it, unless it has its own. */
function operandReadings(operand: string | Measure, { at, from, to }: Measure, scope: Scope): Reading[] {
  return readingsOf({ at, from, to, ...(typeof operand === 'string' ? { value: operand } : operand) }, scope);
}

export function readingsOf(measure: Measure, scope: Scope): Reading[] {
  const { level = 0, by = [] } = measure;
  const ofEach = (references: string | string[], read: (trace: Trace) => Reading | Reading[]) =>
    select(references, measure, scope).flatMap((trace) =>
      [read(trace)].flat().map((reading) => ({ ...reading, source: trace.source })),
    );
  const unreached = `the points do not span ${level}`;
  if (measure.ratio) return combine(measure.ratio, measure, scope, divide);
  if (measure.difference) return combine(measure.difference, measure, scope, subtractEstimates);
  if (measure.least) return extreme(operandReadings(measure.least, measure, scope), Math.min);
  if (measure.greatest) return extreme(operandReadings(measure.greatest, measure, scope), Math.max);
  if (measure.rise) return ofEach(measure.rise, rises);
  if (measure.slope) return ofEach(measure.slope, (trace) => slope(trace, measure));
  if (measure.uncovered) return ofEach(measure.uncovered, (trace) => uncovered(trace, by));
  if (measure.reach)
    return ofEach(measure.reach, (trace) => orMissing(trace.label, reach(trace, level), unreached));
  if (measure.gap) {
    const pairs = curvePairs(measure.gap, measure, scope);
    return pairs.map(({ label, a, b }) => orMissing(label, gap(a, b, level), unreached));
  }
  if (measure.crossing) {
    const pairs = curvePairs(measure.crossing, measure, scope);
    return pairs.map(({ label, a, b }) =>
      orMissing(label, crossingDb(curveOf(a), curveOf(b)), 'no clear crossing was seen'),
    );
  }
  return ofEach(measure.value ?? [], ({ label, samples }) =>
    atLeastOne(
      label,
      samples.map(({ x, value }) => ({ label, x, value })),
    ),
  );
}
