// Runs a job on an engine: folds tallies in chunk order, applies the stop rules and reports progress.
import type { Engine } from '../engines/engine.js';
import type { Tally } from '../plans/plan.js';
import { type EngineInfo, FORMAT, type ResultHeader } from '../plans/result.js';
import { clockSeconds, freshPace, runBatches, unlessAborted } from './batches.js';
import type { Context, Job, State, Task, TaskProgress } from './job.js';

/** Estimates, from a task's second batch on. */
interface TimeLeft {
  /** The time that this task still needs. */
  secondsLeft?: number;
  /** The time that the whole job does, unless a later task has an early stop. */
  jobSecondsLeft?: number;
}

export interface Progress<Result> extends TimeLeft {
  /** The task in hand, such as "12 dB", and its place among all tasks, from 0. */
  label: string;
  task: number;
  tasks: number;
  /** An estimate of the share of this task that is done. */
  share: number;
  /** The job's units done in this task, and the seconds they took. */
  work: number;
  unit: Job['unit'];
  seconds: number;
  /** Builds the result so far. */
  result(): Result;
}

/** A task's progress, with all that a later run needs to carry it on. */
export interface Tracked extends TaskProgress {
  /** Set when `state` ends in a cut-short chunk: the state before that chunk. */
  whole?: State;
}

interface RunControls<Result> extends Context {
  /** Called after every batch. */
  onProgress?(progress: Progress<Result>): void;
  /** Where each task stands, from `startProgress` or `carryOver`. The run updates it in place. */
  progress?: Tracked[];
  /** The engine that the result names when nothing is left to compute. */
  earlierEngine?: EngineInfo;
}

/** A run that failed part-way. `result` holds what had been counted. */
export class RunError<Result = unknown> extends Error {
  override readonly name = 'RunError';
  readonly result: Result;

  constructor(cause: unknown, result: Result) {
    super(cause instanceof Error ? cause.message : String(cause), { cause });
    this.result = result;
  }
}

const NO_ENGINE: EngineInfo = { name: 'cpu', adapter: 'float64' };

export const startProgress = (job: Pick<Job, 'tasks'>): Tracked[] =>
  job.tasks.map((task) => ({
    chunks: 0,
    state: [...task.start],
    seconds: 0,
    stoppedBy: task.chunks === 0 ? task.end : undefined,
  }));

/** Why the task ends after `chunks` chunks, if it does. */
export const stopReason = (task: Task, state: State, chunks: number): TaskProgress['stoppedBy'] =>
  task.stop?.(state) ?? (chunks === task.chunks ? task.end : undefined);

export function resultOf<Result extends ResultHeader>(
  job: Job<Result>,
  progress: readonly TaskProgress[],
  engine: EngineInfo,
): Result {
  return job.result(progress, {
    format: FORMAT,
    engine: { ...engine },
    complete: progress.every(({ stoppedBy }) => stoppedBy),
    seconds: progress.reduce((total, task) => total + task.seconds, 0),
  });
}

const shareDone = (task: Task, progress: TaskProgress): number =>
  progress.stoppedBy
    ? 1
    : Math.min(1, Math.max(progress.chunks / task.chunks, task.share?.(progress.state) || 0));

type Timing = Pick<TaskProgress, 'chunks' | 'seconds'>;

/** `since` is where the task stood after this run's first batch, which includes compiling. */
function timeLeft(job: Job, progress: Tracked[], index: number, since: Timing): TimeLeft {
  const now = progress[index];
  if (now.chunks === since.chunks) return {};
  const chunkSeconds = (now.seconds - since.seconds) / (now.chunks - since.chunks);
  const secondsLeft = chunkSeconds * (now.chunks / shareDone(job.tasks[index], now) - now.chunks);
  const later = [...job.tasks.keys()].filter((i) => i > index && !progress[i].stoppedBy);
  if (later.some((i) => job.tasks[i].end === 'max-blocks')) return { secondsLeft };
  const laterChunks = later.reduce((total, i) => total + job.tasks[i].chunks - progress[i].chunks, 0);
  return { secondsLeft, jobSecondsLeft: secondsLeft + chunkSeconds * laterChunks };
}

function foldBatch(task: Task, progress: Tracked, tallies: Tally[]): void {
  for (const tally of tallies) {
    if (task.partialLast && progress.chunks === task.chunks - 1) progress.whole = [...progress.state];
    progress.state = task.fold(progress.state, tally);
    progress.chunks += 1;
    progress.stoppedBy = stopReason(task, progress.state, progress.chunks);
    if (progress.stoppedBy) return;
  }
}

/** A task of a shard starts at chunk `first` of its plan. */
export type OffsetTask = Task & { first?: number };

/** Runs the job to its end. An abort is no error: the result so far comes back, marked incomplete. */
export async function runJob<Result extends ResultHeader>(
  job: Job<Result>,
  controls: RunControls<Result>,
): Promise<Result> {
  const { signal, progress = startProgress(job) } = controls;
  const unfinished = [...job.tasks.keys()].filter((index) => !progress[index].stoppedBy);
  const wanted = unfinished.length > 0 && !signal?.aborted;
  const engine = wanted ? await unlessAborted(controls.engine(), signal) : undefined;
  const result = (): Result => resultOf(job, progress, engine?.info ?? controls.earlierEngine ?? NO_ENGINE);

  async function runTask(on: Engine, index: number): Promise<void> {
    const task: OffsetTask = job.tasks[index];
    const done = progress[index];
    const offset = task.first ?? 0;
    const demand = {
      plan: task.plan,
      origin: { kind: job.kind, request: job.request, task: index },
      first: offset + done.chunks,
      end: offset + task.chunks,
      // Chunks past the stop are wasted, so ask for little more than the task is expected to need.
      expectedEnd: () => offset + (Math.ceil((1.1 * done.chunks) / shareDone(task, done)) || Infinity),
      floor: () => task.floor?.(done.state),
    };
    let last = clockSeconds();
    let since: Timing | undefined;
    for await (const tallies of runBatches(on, demand, freshPace(), signal)) {
      foldBatch(task, done, tallies);
      const now = clockSeconds();
      done.seconds += now - last;
      last = now;
      since ??= { ...done };
      controls.onProgress?.({
        label: task.label,
        task: index,
        tasks: job.tasks.length,
        share: shareDone(task, done),
        work: task.work(done.state),
        unit: job.unit,
        seconds: done.seconds,
        ...timeLeft(job, progress, index, since),
        result,
      });
      if (done.stoppedBy) return;
    }
  }

  try {
    if (engine) for (const index of unfinished) await runTask(engine, index);
  } catch (cause) {
    throw progress.some(({ chunks }) => chunks > 0) ? new RunError(cause, result()) : cause;
  }
  return result();
}
