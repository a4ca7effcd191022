// Splits a job among processes that never talk to each other. merge.ts joins their parts again.
//
// A task of fixed length is cut into consecutive ranges of chunks, and a shard keeps its tallies so that the
// merge folds them in the unbroken run's order. Where a task stops depends on all its earlier chunks, so a
// task with an early stop goes whole to one shard.
import { InputError, refuseOption } from '../base/errors.js';
import type { Tally } from '../plans/plan.js';
import type { ResultHeader } from '../plans/result.js';
import type { Job, State, Task, TaskProgress } from './job.js';
import type { OffsetTask } from './run.js';

/** Part `index` of `count`, from 1. */
interface Shard {
  index: number;
  count: number;
}

/** What a shard's result holds beside its own counts. */
interface ShardRecord extends Shard {
  finished: boolean;
  tasks: TaskProgress[];
}

export type ShardResult<Result extends ResultHeader = ResultHeader> = Result & { shard: ShardRecord };

const MOST_SHARDS = 100_000;
/** Past this many, neighbouring tallies are combined: counts stay exact, and sums change by float64 rounding. */
const MOST_TALLIES = 4096;

export const shardName = ({ index, count }: Shard): string => `${index}/${count}`;

export function readShard(text: string): Shard {
  const [index, count] = (/^\s*(\d+)\s*\/\s*(\d+)\s*$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count && count <= MOST_SHARDS) return { index, count };
  refuseOption(
    'shard',
    `is "${text}". Give i/n with i from 1 to n and n up to ${MOST_SHARDS}, as in --shard 1/4`,
  );
}

export const goesWhole = (task: Task): boolean => task.end === 'max-blocks';

// A log is a list of tallies laid flat as a State: their number, then each one's length and values.
function append(log: State, tally: Tally): State {
  log[0] += 1;
  log.push(tally.length);
  for (const value of tally) log.push(value);
  return log;
}

function talliesIn(log: State): Tally[] {
  const tallies: Tally[] = [];
  for (let at = 1; at < log.length; at += 1 + log[at]) tallies.push(log.slice(at + 1, at + 1 + log[at]));
  return tallies;
}

function halve(log: State, combine: (first: Tally, second: Tally) => Tally): State {
  const tallies = talliesIn(log);
  const halved = [0];
  for (let i = 0; i < tallies.length; i += 2) append(halved, combine(tallies[i], tallies[i + 1]));
  return halved;
}

export const replay = (task: Task, log: State, from: State = [...task.start]): State =>
  talliesIn(log).reduce((state, tally) => task.fold(state, tally), from);

/** One shard's range of a task. Its state is the log of its tallies. */
function rangeTask(task: Task, { index, count }: Shard): OffsetTask {
  const boundary = (part: number): number => Number((BigInt(task.chunks) * BigInt(part)) / BigInt(count));
  const folded = new WeakMap<State, State>();
  const own = (log: State): State => folded.get(log) ?? replay(task, log);
  return {
    label: task.label,
    plan: task.plan,
    first: boundary(index - 1),
    chunks: boundary(index) - boundary(index - 1),
    end: task.end,
    start: [0],
    fold(log, tally) {
      const state = own(log);
      append(log, tally);
      const next = log[0] === MOST_TALLIES && task.combine ? halve(log, task.combine) : log;
      folded.set(next, task.fold(state, tally));
      return next;
    },
    floor: task.floor && ((log) => task.floor?.(own(log)) ?? 0),
    work: (log) => task.work(own(log)),
  };
}

/** The shard's part of a job. Its result shows the shard's own counts, and is never `complete`. */
export function shardJob<Result extends ResultHeader>(
  job: Job<Result>,
  shard: Shard,
): Job<ShardResult<Result>> {
  if (job.tasks.length === 0) {
    throw new InputError(`${job.kind} has no work to split. Leave out --shard`, { option: 'shard' });
  }
  const part = (task: Task, i: number): Task => {
    if (!goesWhole(task)) return rangeTask(task, shard);
    return i % shard.count === shard.index - 1 ? task : { ...task, chunks: 0 };
  };
  const own = (done: TaskProgress, i: number): TaskProgress => {
    const task = job.tasks[i];
    return goesWhole(task) ? done : { ...done, state: replay(task, done.state) };
  };
  return {
    ...job,
    tasks: job.tasks.map(part),
    result: (progress, header) => ({
      ...job.result(
        progress.map(own).map((done) => (done.chunks > 0 ? done : { ...done, stoppedBy: undefined })),
        { ...header, complete: false },
      ),
      shard: {
        ...shard,
        finished: header.complete,
        tasks: progress.map(({ chunks, state, seconds }) => ({ chunks, state, seconds })),
      },
    }),
  };
}

/** Says so where some shards of this job will have nothing to do. */
export function idleShardsWarning(job: Job, { count }: Shard): string | undefined {
  if (count <= job.tasks.length || !job.tasks.every(goesWhole)) return undefined;
  return (
    `A point that stops at a precision or an error count goes whole to one shard, so only ${job.tasks.length} ` +
    `of ${count} shards have work. Give --blocks to split each point among them all.`
  );
}
