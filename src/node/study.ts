// Runs studies into a folder: results, plots and one HTML report.
import { mkdirSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import * as z from 'zod';
import { InputError } from '../base/errors.js';
import { parseOptions } from '../plans/fields.js';
import type { Chapter } from '../report/study/page.js';
import type { Result } from '../runs/commands.js';
import type { Context } from '../runs/job.js';
import { type Watchers, watchOptions } from '../runs/library.js';
import { readStudy } from '../runs/study/read.js';
import { type FinishedRun, type StudyResult, studyResult } from '../runs/study/result.js';
import type { Study } from '../runs/study/schema.js';
import { type Place, placeOptions } from './controls.js';
import { causeOf, checkOutput, errorCode, readTextFile, unwritable, writeAtomic } from './files.js';
import { inlineFiles } from './inputs.js';
import { type Lock, lockOutput } from './lock.js';
import { withPlace } from './run.js';
import { finishRun } from './study-cache.js';

export interface StudyControls extends Place, Watchers<Result> {
  /** The folder for the results, plots and report; or the report's own `.html` name, to put them beside it. */
  out?: string;
  /** Compute only this figure. */
  figure?: string;
  /** Apply the study's `quick` options. */
  quick?: boolean;
}

export interface StudyOptions extends StudyControls {
  /** The study file. Files that it names are looked for beside it. */
  file: string;
}

export const studyControls = {
  out: z.string().min(1, 'is empty').optional(),
  figure: z.union([z.string(), z.number().transform(String)]).optional(),
  quick: z.boolean().optional(),
  ...placeOptions,
  ...watchOptions,
};

/** A study with the name that its files go by. */
export type NamedStudy = Pick<Chapter, 'name' | 'study'>;

interface Batch {
  title: string;
  studies: NamedStudy[];
  /** Where the files go unless `out` is given. */
  folder: string;
  /** Whether each study has a folder of its own within that. */
  nested: boolean;
}

const QUICK_NOTE =
  'This is a quick run: its intervals are wide, and more claims stay undecided than in a full one.';

export async function loadStudy(file: string, { figure, quick }: StudyControls): Promise<NamedStudy> {
  const inline = (options: Record<string, unknown>) => inlineFiles(options, dirname(file));
  const study = await readStudy(readTextFile(file), { file, figure, quick, inline });
  return { name: parse(file).name, study };
}

function makeFolder(folder: string): string {
  try {
    mkdirSync(folder, { recursive: true });
    return folder;
  } catch (error) {
    throw unwritable(folder, 'out', errorCode(error) === 'EEXIST' ? 'it is not a folder' : causeOf(error));
  }
}

function placeOutputs(batch: Batch, { out, quick }: StudyControls): { folder: string; report: string } {
  if (out && /\.(json|csv|svg)$/i.test(out)) {
    const message = `--out is "${out}", but a study writes many files. Give a folder, or use --json for one document.`;
    throw new InputError(message, { option: 'out' });
  }
  const isPage = out !== undefined && /\.html$/i.test(out);
  const folder = makeFolder(
    isPage ? out.replace(/\.html$/i, '-results') : (out ?? `${batch.folder}-${quick ? 'quick' : 'results'}`),
  );
  const report = isPage ? out : join(folder, 'report.html');
  checkOutput(report, 'out', ['.html']);
  return { folder, report };
}

async function computeStudy(study: Study, folder: string, lock: Lock, controls: Context & Watchers<Result>) {
  const store = {
    results: makeFolder(join(folder, 'results')),
    cache: makeFolder(join(folder, 'cache')),
    lock,
  };
  const finished: FinishedRun[] = [];
  for (const [index, run] of study.runs.entries()) {
    await setImmediate(); // Lets a signal in between runs that have no batches.
    if (controls.signal?.aborted) break;
    const place = `${run.name} (run ${index + 1}/${study.runs.length})`;
    const done = await finishRun(run, store, {
      ...controls,
      onProgress: (progress) => controls.onProgress?.({ ...progress, label: `${place}, ${progress.label}` }),
      onWarning: (warning) => controls.onWarning?.(`${run.name}: ${warning}`),
    }).catch((error) => {
      if (controls.signal?.aborted) return undefined;
      throw new Error(`Run "${run.name}" failed: ${error.message} Finished runs are kept.`, { cause: error });
    });
    if (done) finished.push(done);
  }
  return finished;
}

async function drawStudy(study: Study, computed: FinishedRun[], folder: string): Promise<Chapter['drawn']> {
  const [{ drawStudyFigure }, { svgDocument }] = await Promise.all([
    import('../report/study/figure.js'),
    import('./svg.js'),
  ]);
  const document = await svgDocument();
  const drawn = await Promise.all(
    study.figures.map((figure) => drawStudyFigure({ figure, computed }, document)),
  );
  for (const { name, svg } of drawn.flatMap(({ plots }) => plots))
    await writeAtomic(join(folder, `${name}.svg`), svg);
  return drawn;
}

/** Runs the studies on one engine. An interrupted batch leaves the earlier report as it was. */
export function runBatch(batch: Batch, controls: StudyControls): Promise<StudyResult[]> {
  return withPlace(controls, async (context) => {
    const { folder, report } = placeOutputs(batch, controls);
    const lock = await lockOutput(join(folder, 'report.html'));
    try {
      const chapters: Chapter[] = [];
      for (const { name, study } of batch.studies) {
        const own = batch.nested ? join(folder, name) : folder;
        const { onProgress, onWarning } = controls;
        const computed = await computeStudy(study, own, lock, { ...context, onProgress, onWarning });
        const result = studyResult(study, computed);
        chapters.push({
          name,
          study,
          result,
          drawn: result.complete ? await drawStudy(study, computed, own) : [],
        });
      }
      if (chapters.some(({ result }) => !result.complete)) return chapters.map(({ result }) => result);
      const { studyPage } = await import('../report/study/page.js');
      await writeAtomic(report, studyPage(batch.title, controls.quick ? [QUICK_NOTE] : [], chapters));
      return chapters.map(({ result }) => ({ ...result, report }));
    } finally {
      lock.release();
    }
  });
}

/** Checks a study file, computes what its folder lacks, and writes its results, plots and report. */
export async function runStudy(options: StudyOptions): Promise<StudyResult> {
  const schema = z.strictObject({ file: z.string().describe('Give the study file.'), ...studyControls });
  const controls = parseOptions(schema, options) as StudyOptions;
  const named = await loadStudy(controls.file, controls);
  const batch = { title: named.study.title, studies: [named], folder: named.name, nested: false };
  const [result] = await runBatch(batch, controls);
  return result;
}
