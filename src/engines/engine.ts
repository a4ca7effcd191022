// The one interface of the WebGPU, CPU and queue engines.
import type { Plan, Tally } from '../plans/plan.js';
import type { EngineInfo } from '../plans/result.js';

/** Consecutive chunks of a plan. */
export interface Batch {
  first: number;
  count: number;
  /** A search may drop candidates below this confirmed score. It changes speed, never the result. */
  floor?: number;
}

/** Which task of which job a plan is: enough for another machine to make the same plan. */
export interface Origin {
  kind: string;
  request: object;
  task: number;
}

export interface Engine {
  readonly info: EngineInfo;
  /** How many batches to keep in flight. */
  readonly depth: number;
  /** How long a batch should take from call to answer, with `depth` of them in flight. */
  readonly batchSeconds: number;
  /** Returns one tally for each chunk of the batch, in order. */
  run(plan: Plan, batch: Batch, origin?: Origin): Promise<Tally[]>;
  /** Frees the device or the workers. Batches in flight are abandoned. */
  close(): Promise<void>;
}

/** Computes one chunk in float64. */
export type ChunkRunner = (chunk: number, floor?: number) => Tally;
