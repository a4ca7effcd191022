// Runs a job on an engine: sizes batches, folds tallies in chunk order, and applies the stop rules.
import type { Engine, Origin } from '../engines/engine.js';
import type { Tally } from '../plans/plan.js';
import { type EngineInfo, FORMAT, type ResultHeader } from '../plans/result.js';
import type { Context, Job, Task, TaskProgress } from './job.js';

export interface Progress<Result> {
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

export interface RunControls<Result> extends Context {
  /** Called after every batch. */
  onProgress?(progress: Progress<Result>): void;
}

const NO_ENGINE: EngineInfo = { name: 'cpu', adapter: 'float64' };
const seconds = (): number => performance.now() / 1000;

const shareDone = (task: Task, progress: TaskProgress): number =>
  progress.stoppedBy
    ? 1
    : Math.min(1, Math.max(progress.chunks / task.chunks, task.share?.(progress.state) ?? 0));

/** Runs the job to its end. An abort is no error: the result so far comes back, marked incomplete. */
export async function runJob<Result extends ResultHeader>(
  job: Job<Result>,
  controls: RunControls<Result>,
): Promise<Result> {
  const progress: TaskProgress[] = job.tasks.map((task) => ({
    chunks: 0,
    state: [...task.start],
    seconds: 0,
  }));
  const engine = job.tasks.length > 0 ? await controls.engine() : undefined;
  const result = (): Result =>
    job.result(progress, {
      format: FORMAT,
      engine: engine?.info ?? NO_ENGINE,
      complete: progress.every(({ stoppedBy }) => stoppedBy),
      seconds: progress.reduce((total, task) => total + task.seconds, 0),
    });
  for (const [index, task] of job.tasks.entries()) {
    if (!engine || controls.signal?.aborted) break;
    const origin = { kind: job.kind, request: job.request, task: index };
    await runTask(task, progress[index], engine, origin, controls.signal, () =>
      controls.onProgress?.({
        label: task.label,
        task: index,
        tasks: job.tasks.length,
        share: shareDone(task, progress[index]),
        work: task.work(progress[index].state),
        unit: job.unit,
        seconds: progress[index].seconds,
        result,
      }),
    );
  }
  return result();
}

async function runTask(
  task: Task,
  progress: TaskProgress,
  engine: Engine,
  origin: Origin,
  signal: AbortSignal | undefined,
  report: () => void,
): Promise<void> {
  const flights: { tallies: Promise<Tally[]>; sent: number }[] = [];
  let next = progress.chunks;
  let size = 2;
  let last = seconds();
  while (!progress.stoppedBy && !signal?.aborted) {
    // Chunks past the stop are wasted, so ask for little more than the task is expected to need.
    const share = shareDone(task, progress);
    const expected = Math.min(task.chunks, share > 0 ? Math.ceil((1.1 * progress.chunks) / share) : Infinity);
    while (flights.length < engine.depth && (next < expected || flights.length === 0)) {
      const count = Math.min(size, task.chunks - next, Math.max(2, expected - next));
      const tallies = engine.run(
        task.plan,
        { first: next, count, floor: task.floor?.(progress.state) },
        origin,
      );
      tallies.catch(() => {}); // A batch past the stop is never awaited.
      flights.push({ tallies, sent: seconds() });
      next += count;
    }
    const [flight] = flights.splice(0, 1);
    const tallies = await flight.tallies;
    const fitting = (tallies.length * engine.batchSeconds) / (seconds() - flight.sent);
    size = Math.max(2, Math.floor(Math.min(fitting, 8 * tallies.length)));
    for (const tally of tallies) {
      progress.state = task.fold(progress.state, tally);
      progress.chunks += 1;
      progress.stoppedBy =
        task.stop?.(progress.state) ?? (progress.chunks === task.chunks ? task.end : undefined);
      if (progress.stoppedBy) break;
    }
    progress.seconds += seconds() - last;
    last = seconds();
    report();
  }
}
