// Looks up what a figure or a claim refers to: `run`, or `run/field`, as values along the figure's x.
import type { Estimate } from '../../plans/result.js';
import type { Result } from '../commands.js';
import type { StudyFigure, StudyRun } from './schema.js';
import { bare } from './source.js';

export interface Computed {
  run: StudyRun;
  result: Result;
}

/** What references are read against. */
export interface Scope {
  figure: StudyFigure;
  computed: readonly Computed[];
}

interface Sample {
  x?: number;
  value: unknown;
  /** The point fell short of its precision. */
  doubtful?: boolean;
}

export interface Trace {
  label: string;
  /** The same for every field of one run, or of the runs that a sweep joins. */
  source: string;
  /** One for each trusted point that has the field, in rising x. A result without points has one, with no x. */
  samples: Sample[];
}

/** The flag under an analysis's `exact` that says whether a field is more than an upper bound. */
const BOUNDED: Record<string, string> = {
  minrank: 'minRank',
  mindet: 'minDet',
  diversityproduct: 'minDet',
  codinggain: 'minDet',
};

export function splitReference(reference: string): { name: string; field?: string } {
  const [name, ...field] = reference.split('/');
  return { name: name.trim().toLowerCase(), field: field.join('/').trim() || undefined };
}

/** A name stands for one run, or for all the runs of a sweep. */
export const isNamed = (run: StudyRun, name: string): boolean => run.name === name || run.family === name;

export const xField = (figure: StudyFigure): string => figure.x ?? 'snrDb';

/** What a figure shows, each with the label that it gives it. */
export const shownBy = (figure: StudyFigure): { of: string; label?: string }[] =>
  [figure.show ?? []].flat().map((entry) => (typeof entry === 'string' ? { of: entry } : entry));

/** Follows a path such as `theory.ideal.ser` or `userRates.0`, in any letter case. */
export function fieldAt(holder: unknown, path: string): unknown {
  return path.split('.').reduce((value, step) => {
    if (typeof value !== 'object' || value === null) return undefined;
    const key = Object.getOwnPropertyNames(value).find((own) => bare(own) === bare(step));
    return key === undefined ? undefined : Reflect.get(value, key);
  }, holder);
}

/** A field of a result. Where an analysis could only bound it, it is the interval that the bound leaves. */
export function resultField(result: Result, path: string): unknown {
  const value = fieldAt(result, path);
  const isBound = (flag = '') => fieldAt(result, `exact.${flag}`) === false;
  if (bare(path) === 'failingpairs' && isBound(path)) return undefined;
  return typeof value === 'number' && isBound(BOUNDED[bare(path)]) ? { value, low: 0, high: value } : value;
}

/** An exact number is an estimate with no width. */
export function asEstimate(value: unknown): Estimate | undefined {
  if (typeof value === 'number') return { value, low: value, high: value };
  return typeof fieldAt(value, 'low') === 'number' ? (value as Estimate) : undefined;
}

function sweptLabel({ swept }: StudyRun, base: string, except?: string): string {
  const kept = Object.entries(swept).filter(([key]) => key !== except && key !== 'label');
  return [base, ...kept.map(([key, value]) => `${key} ${value}`)].join(', ');
}

/** A run's own label; else what its result calls itself, or its name, with the swept values. */
export function labelOf({ run, result }: Computed, except?: string): string {
  if (typeof run.options.label === 'string') return run.options.label;
  const base = run.name === run.family && 'label' in result ? String(result.label) : run.family;
  return sweptLabel(run, base, except);
}

function samplesOf({ run, result }: Computed, field: string, x: string): Sample[] {
  const perPoint = 'points' in result && fieldAt(result, field) === undefined;
  const rows: unknown[] = perPoint ? (result.points as unknown[]) : [undefined];
  return rows.flatMap((row) => {
    const read = (path: string) =>
      fieldAt(row, path) ?? fieldAt(run.swept, path) ?? resultField(result, path);
    const value = read(field);
    const isSampled = typeof value === 'object';
    if (value === undefined || (isSampled && fieldAt(row, 'importance.trusted') === false)) return [];
    const doubtful = isSampled && fieldAt(row, 'stoppedBy') === 'max-blocks';
    return [{ x: asEstimate(read(x))?.value, value, doubtful }];
  });
}

/** One trace for each run. The runs of a sweep along the figure's x join into one. */
export function tracesOf(reference: string, { figure, computed }: Scope): Trace[] {
  const { name, field = figure.y ?? '' } = splitReference(reference);
  const x = xField(figure);
  const traces = new Map<string, Trace>();
  for (const entry of computed.filter(({ run }) => isNamed(run, name))) {
    const { family, swept } = entry.run;
    const along = Object.keys(swept).find((key) => bare(key) === bare(x));
    const source = JSON.stringify([
      family,
      Object.entries(swept).filter(([key]) => ![along, 'label'].includes(key)),
    ]);
    const samples = [...(traces.get(source)?.samples ?? []), ...samplesOf(entry, field, x)];
    const own = labelOf(entry, along);
    // A label that changes along x cannot name the whole curve.
    const label = (traces.get(source)?.label ?? own) === own ? own : sweptLabel(entry.run, family, along);
    traces.set(source, { label, source, samples: samples.sort((a, b) => (a.x ?? 0) - (b.x ?? 0)) });
  }
  const given = shownBy(figure).find(({ of }) => bare(of) === bare(reference))?.label;
  const aside = bare(field) === bare(figure.y ?? '') ? '' : `: ${field}`;
  return [...traces.values()].map((trace) => ({
    ...trace,
    label: given === undefined ? trace.label + aside : traces.size > 1 ? `${given}: ${trace.label}` : given,
  }));
}

/** The samples that are numbers, as the points of a curve. */
export function pointsOf({ samples }: Trace): (Estimate & { x: number; doubtful?: boolean })[] {
  return samples.flatMap(({ x, value, doubtful }) => {
    const estimate = asEstimate(value);
    return x === undefined || !estimate ? [] : [{ x, ...estimate, doubtful }];
  });
}
