// Computes a study's run only as far as its folder does not hold it already.
// A finished result has a stamp of its options. Checkpoints are named after what they count, not after the
// run, so a run that is renamed, repeated, tightened or given more points carries on from what is there.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../base/errors.js';
import type { Result } from '../runs/commands.js';
import type { Context, Job } from '../runs/job.js';
import { loadCommand, type Watchers } from '../runs/library.js';
import { COSMETIC, carryOver } from '../runs/resume.js';
import { startProgress } from '../runs/run.js';
import type { FinishedRun } from '../runs/study/result.js';
import type { Settings, StudyRun } from '../runs/study/schema.js';
import { type Checkpoint, checkpointFile, readCheckpoint, runCheckpointed } from './checkpoint.js';
import { writeAtomic } from './files.js';
import type { Lock } from './lock.js';
import { resultJson } from './outputs.js';
import { VERSION } from './version.js';

interface Store {
  /** The folders of the results, and of the stamps and checkpoints. */
  results: string;
  cache: string;
  lock: Lock;
}

type Controls = Context & Watchers<Result>;

/** These say which points to count and how far, but not what is counted at a point. */
const EXTENT = ['snr', 'ebn0', 'blocks', 'precision', 'errors', 'maxBlocks'];

function digest(kind: string, options: object, ignored: string[], more = ''): string {
  const kept = Object.entries(options).filter(([option]) => !ignored.includes(option));
  const text = JSON.stringify([VERSION, kind, kept.sort(([a], [b]) => (a < b ? -1 : 1)), more]);
  return createHash('sha256').update(text).digest('hex').slice(0, 20);
}

/** The checkpoint rearranged for the job's SNRs, where both have one task for each. */
function withPointsOf(job: Job, earlier: Checkpoint): Checkpoint {
  const [before, now] = [earlier.request as Settings, job.request as Settings];
  const axis = now.ebn0 ? 'ebn0' : 'snr';
  const [had, wanted] = [before[axis], now[axis]];
  if (!Array.isArray(had) || had.length !== earlier.tasks.length) return earlier;
  if (!Array.isArray(wanted) || wanted.length !== job.tasks.length) return earlier;
  const tasks = startProgress(job).map((fresh, i) => earlier.tasks[had.indexOf(wanted[i])] ?? fresh);
  return { ...earlier, request: { ...before, [axis]: wanted }, tasks };
}

/** Of the checkpoints that the job can carry on, the one that has counted most. */
function bestCheckpoint(job: Job, files: string[], warn: Controls['onWarning']): Checkpoint | undefined {
  const usable = files.flatMap((file) => {
    const found = readCheckpoint({ file, resume: true, overwrite: true }, warn);
    if (!found) return [];
    const earlier = withPointsOf(job, found);
    try {
      return [{ earlier, chunks: carryOver(job, earlier).reduce((total, task) => total + task.chunks, 0) }];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
  return usable.sort((a, b) => b.chunks - a.chunks).find(({ chunks }) => chunks > 0)?.earlier;
}

async function compute(run: StudyRun, { cache, lock }: Store, controls: Controls) {
  const job: Job<Result> = await (await loadCommand(run.command)).prepare(run.options, controls);
  for (const warning of job.warnings) controls.onWarning?.(warning);
  const family = digest(job.kind, job.request, [...COSMETIC, ...EXTENT]);
  const relatives = readdirSync(cache).filter(
    (name) => name.startsWith(family) && name.endsWith(checkpointFile('')),
  );
  const earlier = bestCheckpoint(
    job,
    relatives.map((name) => join(cache, name)),
    controls.onWarning,
  );
  const file = checkpointFile(join(cache, `${family}-${digest(job.kind, job.request, COSMETIC)}`));
  let reused = earlier !== undefined;
  const result = await runCheckpointed(
    job,
    earlier,
    { file, resume: true, lock },
    {
      ...controls,
      onProgress(progress) {
        reused = false;
        controls.onProgress?.(progress);
      },
    },
  );
  for (const warning of result.warnings) if (!job.warnings.includes(warning)) controls.onWarning?.(warning);
  return { result, reused };
}

/** Undefined if the run is interrupted. Its checkpoint then holds what was counted. */
export async function finishRun(
  run: StudyRun,
  store: Store,
  controls: Controls,
): Promise<FinishedRun | undefined> {
  const file = join(store.results, `${run.name}.json`);
  const stampFile = join(store.cache, `${run.name}.stamp`);
  const stamp = (json: string): string => digest(run.command, run.options, [], json);
  if (existsSync(file) && existsSync(stampFile)) {
    const json = readFileSync(file, 'utf8');
    if (readFileSync(stampFile, 'utf8') === stamp(json))
      return { run, file, reused: true, result: JSON.parse(json) };
  }
  const { result, reused } = await compute(run, store, controls);
  if (!result.complete) return undefined;
  const json = resultJson(result);
  await writeAtomic(file, json);
  await writeAtomic(stampFile, stamp(json));
  return { run, file, reused, result: JSON.parse(json) };
}
