// Every command becomes a job: tasks whose chunks are folded, in order, into a result.
import type * as z from 'zod';
import type { Engine } from '../engines/engine.js';
import type { Plan, Tally } from '../plans/plan.js';
import type { ResultHeader, StopReason } from '../plans/result.js';

/** What has been counted so far. Finite numbers only, so that a checkpoint can hold it as JSON. */
export type State = number[];

export interface Task {
  /** What progress lines call it, such as "12 dB". */
  label: string;
  plan: Plan;
  /** The task ends after this many chunks at the latest, for the reason `end`. */
  chunks: number;
  end: StopReason;
  /** The last chunk is cut short, so a longer run of the same plan must compute it again. */
  partialLast?: boolean;
  start: State;
  /** Returns the state after one more chunk. It may change `state` in place. */
  fold(state: State, tally: Tally): State;
  /** One tally that folds as these two consecutive ones would. It keeps shard files small. */
  combine?(first: Tally, second: Tally): Tally;
  /** Whether to stop early. It is asked after every chunk, so it must be cheap. */
  stop?(state: State): StopReason | undefined;
  /** An estimate of the share done towards an early stop, from 0 to 1. */
  share?(state: State): number;
  /** A score that the task has confirmed, below which a search may prune. */
  floor?(state: State): number;
  /** The blocks or grid points in a state, for showing speed. */
  work(state: State): number;
}

export interface TaskProgress {
  /** How many chunks `state` holds. */
  chunks: number;
  state: State;
  seconds: number;
  /** Absent while the task is unfinished. */
  stoppedBy?: StopReason;
}

export type Header = Pick<ResultHeader, 'format' | 'engine' | 'complete' | 'seconds'>;

/** A job is a function of its resolved request alone: preparing that again gives the same tasks. */
export interface Job<Result extends ResultHeader = ResultHeader> {
  kind: Result['kind'];
  request: Result['request'];
  /** What `Task.work` counts. */
  unit: 'blocks' | 'grid points' | 'channels';
  /** Known before the run starts. The result repeats them. */
  warnings: string[];
  tasks: Task[];
  /** The result so far, from each task's progress. Tasks that have not begun have no chunks. */
  result(progress: readonly TaskProgress[], header: Header): Result;
}

export interface Context {
  /** Opens the engine on first use. Preparing needs it only for `--rotate best`. */
  engine(): Promise<Engine>;
  signal?: AbortSignal;
}

export interface Command<Result extends ResultHeader = ResultHeader> {
  kind: Result['kind'];
  summary: string;
  options: z.ZodObject;
  /** Throws the InputError that `prepare` would, without starting any long work. */
  check(options: unknown): void;
  prepare(options: unknown, context: Context): Promise<Job<Result>>;
}
