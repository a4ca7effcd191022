// What running a study gives: its runs' results, and its claims as judged from them.
import { FORMAT } from '../../plans/result.js';
import type { Result } from '../commands.js';
import type { Study } from './schema.js';
import type { Computed } from './traces.js';
import { type Judgement, judge } from './verdict.js';

export interface FinishedRun extends Computed {
  /** Where the result is saved. */
  file: string;
  /** Nothing had to be computed. */
  reused: boolean;
}

export interface StudyResult {
  format: typeof FORMAT;
  kind: 'study';
  title: string;
  /** False after an interruption. `runs` then holds those that finished, and nothing is judged or drawn. */
  complete: boolean;
  /** The HTML report's file. */
  report?: string;
  runs: { name: string; file: string; reused: boolean; result: Result }[];
  figures: { name: string; title: string; claims: Judgement[] }[];
}

export function studyResult(study: Study, computed: readonly FinishedRun[]): StudyResult {
  const complete = computed.length === study.runs.length;
  return {
    format: FORMAT,
    kind: 'study',
    title: study.title,
    complete,
    runs: computed.map(({ run, file, reused, result }) => ({ name: run.name, file, reused, result })),
    figures: (complete ? study.figures : []).map((figure) => ({
      name: figure.name,
      title: figure.title ?? figure.name,
      claims: (figure.claims ?? []).map((claim) => judge(claim, { figure, computed })),
    })),
  };
}
