// A run's progress on disk: read with care at the start, and saved about once a second.
import { existsSync, renameSync } from 'node:fs';
import * as z from 'zod';
import { InputError } from '../base/errors.js';
import type { EngineInfo, ResultHeader } from '../plans/result.js';
import { clockSeconds } from '../runs/batches.js';
import type { Context, Job } from '../runs/job.js';
import type { Watchers } from '../runs/library.js';
import { COSMETIC, carryOver, differences, type Earlier } from '../runs/resume.js';
import { RunError, runJob, startProgress, type Tracked } from '../runs/run.js';
import { readTextFile, writeAtomic } from './files.js';
import type { Lock } from './lock.js';
import { brokenSeal, foreignVersion, type Seal, seal } from './sealed.js';

const CHECKPOINT_FORMAT = 'stbc-lab-checkpoint/1';
/** The pause between saves starts short, so that a run that is killed early has still gained something. */
const SAVE_SECONDS = { first: 0.25, longest: 1 };

export interface Checkpoint extends Earlier, Seal {
  format: typeof CHECKPOINT_FORMAT;
  shard?: string;
  engine: EngineInfo;
}

/** Where a run keeps its progress, and what to do with progress that is already there. */
export interface Keeping {
  file: string;
  /** Carry it on. */
  resume?: boolean;
  /** Start afresh although it is unfinished. With `resume`: only if it cannot be carried on. */
  overwrite?: boolean;
  shard?: string;
  lock?: Lock;
}

const numbers = z.array(z.number());
const layout = z.object({
  format: z.literal(CHECKPOINT_FORMAT),
  kind: z.string(),
  request: z.object({}),
  engine: z.object({ name: z.string(), adapter: z.string() }),
  tasks: z.array(
    z.object({ chunks: z.int().min(0), state: numbers, seconds: z.number(), whole: numbers.optional() }),
  ),
});

export const checkpointFile = (out: string): string => `${out}.checkpoint`;

/** The checkpoint in a file, or what is wrong with it. */
function parse(file: string): Checkpoint | string {
  try {
    const document = JSON.parse(readTextFile(file, 'resultBytes'));
    return brokenSeal(document) ?? (layout.safeParse(document).success ? document : 'its layout is unknown');
  } catch {
    return 'it is cut short or cannot be read';
  }
}

function setAside(file: string): string {
  let kept = `${file}.damaged`;
  for (let copy = 2; existsSync(kept); copy++) kept = `${file}.damaged-${copy}`;
  renameSync(file, kept);
  return kept;
}

/** The checkpoint to resume from, if any. Refuses a run that would lose one without being told to. */
export function readCheckpoint(keeping: Keeping, warn?: (warning: string) => void): Checkpoint | undefined {
  const { file, resume, overwrite } = keeping;
  if (!existsSync(file)) return undefined;
  const found = parse(file);
  if (typeof found === 'string') {
    const damage = `The checkpoint ${file} is damaged: ${found}.`;
    if (!overwrite) {
      throw new InputError(`${damage} It has been kept. Add --overwrite to set it aside and start afresh.`);
    }
    const kept = setAside(file);
    warn?.(`${damage} It is kept as ${kept}, and the run starts afresh.`);
    return undefined;
  }
  if (resume) return found;
  if (overwrite || found.tasks.every(({ stoppedBy }) => stoppedBy)) return undefined;
  throw new InputError(
    `The checkpoint ${file} holds an unfinished run. Add --resume to continue it, or --overwrite to start afresh.`,
  );
}

function carry(job: Job, earlier: Checkpoint, { file, shard }: Keeping): Tracked[] {
  const source = `The checkpoint ${file}`;
  const foreign = foreignVersion(earlier);
  if (foreign) throw new InputError(`${source} ${foreign}.`);
  // A shard's range follows from its stop rule, so a shard cannot be tightened.
  const moved =
    shard || earlier.shard
      ? differences({ ...earlier.request, shard: earlier.shard }, { ...job.request, shard }, COSMETIC)
      : [];
  if (moved.length > 0) throw new InputError(`${source} is of another request: ${moved.join('; ')}.`);
  return carryOver(job, earlier, source);
}

function resumedProgress(job: Job, earlier: Checkpoint, keeping: Keeping): Tracked[] | undefined {
  try {
    return carry(job, earlier, keeping);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (keeping.overwrite) return undefined;
    const wayOut = 'Repeat its options, choose another --out, or add --overwrite to start afresh.';
    throw new InputError(`${error.message} ${wayOut}`, { option: 'resume' });
  }
}

/** What decides an engine's rounding. The CPU engine's number of threads does not. */
const arithmetic = ({ adapter }: EngineInfo): string => adapter.replace(/ on \d+ threads?/, '');

/** Saves in the background while a run goes on, one write at a time. A failed write is raised at the next call. */
function backgroundSaver(save: () => Promise<void>): { tick(): void; settle(): Promise<void> } {
  let due = 0;
  let pause = SAVE_SECONDS.first;
  let writing = Promise.resolve();
  let failure: unknown;
  return {
    tick() {
      if (failure) throw failure;
      if (clockSeconds() < due) return;
      due = Infinity;
      writing = save().then(
        () => {
          due = clockSeconds() + pause;
          pause = Math.min(2 * pause, SAVE_SECONDS.longest);
        },
        (error) => {
          failure = error;
        },
      );
    },
    settle: () => writing,
  };
}

/** Runs a job from `earlier`, which `readCheckpoint` gave, and keeps its progress however the run ends. */
export async function runCheckpointed<Result extends ResultHeader>(
  job: Job<Result>,
  earlier: Checkpoint | undefined,
  keeping: Keeping,
  { onProgress, onWarning, ...context }: Context & Watchers<Result>,
): Promise<Result> {
  const carried = earlier && resumedProgress(job, earlier, keeping);
  const progress = carried ?? startProgress(job);
  const earlierEngine = carried && earlier?.engine;
  let engine: EngineInfo | undefined;
  let advanced = job.tasks.length > 0 && progress.every(({ stoppedBy }) => stoppedBy);

  async function save(): Promise<void> {
    if (!advanced || !(engine ?? earlierEngine)) return;
    keeping.lock?.confirm();
    const { kind, request } = job;
    const body = { kind, request, shard: keeping.shard, engine: engine ?? earlierEngine, tasks: progress };
    await writeAtomic(
      keeping.file,
      `${JSON.stringify(seal({ format: CHECKPOINT_FORMAT, ...body }))}\n`,
    ).catch((cause) => {
      const kept = existsSync(keeping.file)
        ? ' The last good checkpoint is kept: continue with --resume.'
        : '';
      throw new Error(`${cause.message}${kept}`, { cause });
    });
  }

  const saver = backgroundSaver(save);
  let result: Result;
  try {
    result = await runJob(job, {
      signal: context.signal,
      progress,
      earlierEngine,
      async engine() {
        const opened = await context.engine();
        engine = opened.info;
        return opened;
      },
      onProgress(now) {
        advanced = true;
        saver.tick();
        onProgress?.(now);
      },
    });
  } catch (error) {
    await saver.settle();
    await save().catch(() => {}); // The first failure is the one to report.
    throw error;
  }
  await saver.settle();
  await save().catch((cause) => {
    throw new RunError(cause, result);
  });
  if (advanced && earlierEngine && arithmetic(earlierEngine) !== arithmetic(result.engine)) {
    const warning = `This run began on ${earlierEngine.adapter}. Adapters round differently, so a rerun may differ in a few counts.`;
    onWarning?.(warning);
    return { ...result, warnings: [...result.warnings, warning] };
  }
  return result;
}
