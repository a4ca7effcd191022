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

export interface Trace {
  label: string;
  /** One for each trusted point that has the field, in rising x. A result without points has one, with no x. */
  samples: { x?: number; value: unknown }[];
}

export function splitReference(reference: string): { name: string; field?: string } {
  const [name, ...field] = reference.split('/');
  return { name: name.trim().toLowerCase(), field: field.join('/').trim() || undefined };
}

/** A name stands for one run, or for all the runs of a sweep. */
export const isNamed = (run: StudyRun, name: string): boolean => run.name === name || run.family === name;

export const xField = (figure: StudyFigure): string => figure.x ?? 'snrDb';

/** Follows a path such as `theory.ideal.ser` or `userRates.0`, in any letter case. */
export function fieldAt(holder: unknown, path: string): unknown {
  return path.split('.').reduce((value, step) => {
    if (typeof value !== 'object' || value === null) return undefined;
    const key = Object.getOwnPropertyNames(value).find((own) => bare(own) === bare(step));
    return key === undefined ? undefined : Reflect.get(value, key);
  }, holder);
}

/** An exact number is an estimate with no width. */
export function asEstimate(value: unknown): Estimate | undefined {
  if (typeof value === 'number') return { value, low: value, high: value };
  return typeof fieldAt(value, 'low') === 'number' ? (value as Estimate) : undefined;
}

/** A run's own label; else what its result calls itself, or its name, with the swept values. */
export function labelOf({ run, result }: Computed, except?: string): string {
  if (typeof run.options.label === 'string') return run.options.label;
  const swept = Object.entries(run.swept).filter(([key]) => key !== except);
  const base = run.name === run.family && 'label' in result ? String(result.label) : run.family;
  return [base, ...swept.map(([key, value]) => `${key} ${value}`)].join(', ');
}

function samplesOf({ run, result }: Computed, field: string, x: string): Trace['samples'] {
  const perPoint = 'points' in result && fieldAt(result, field) === undefined;
  const rows: unknown[] = perPoint ? (result.points as unknown[]) : [result];
  return rows.flatMap((row) => {
    const read = (path: string) => fieldAt(row, path) ?? fieldAt(run.swept, path) ?? fieldAt(result, path);
    const value = read(field);
    const untrusted = typeof value === 'object' && fieldAt(row, 'importance.trusted') === false;
    return value === undefined || untrusted ? [] : [{ x: asEstimate(read(x))?.value, value }];
  });
}

/** One trace for each run. The runs of a sweep along the figure's x join into one. */
export function tracesOf(reference: string, { figure, computed }: Scope): Trace[] {
  const { name, field = figure.y ?? '' } = splitReference(reference);
  const x = xField(figure);
  const traces = new Map<string, Trace>();
  for (const entry of computed.filter(({ run }) => isNamed(run, name))) {
    const along = Object.keys(entry.run.swept).find((key) => bare(key) === bare(x));
    const label = labelOf(entry, along);
    const key = along ? label : entry.run.name;
    const samples = [...(traces.get(key)?.samples ?? []), ...samplesOf(entry, field, x)];
    traces.set(key, { label, samples: samples.sort((a, b) => (a.x ?? 0) - (b.x ?? 0)) });
  }
  return [...traces.values()];
}

/** The samples that are numbers, as the points of a curve. */
export function pointsOf({ samples }: Trace): (Estimate & { x: number })[] {
  return samples.flatMap(({ x, value }) => {
    const estimate = asEstimate(value);
    return x === undefined || !estimate ? [] : [{ x, ...estimate }];
  });
}
