// What every command takes under Node beside its own options. A description is the flag's help text.
import * as z from 'zod';
import { numberField } from '../plans/fields.js';
import { type EngineChoice, engineOptions, type Watchers } from '../runs/library.js';
import type { Outputs } from './outputs.js';

export const outputOptions = {
  out: z.string().optional().describe('Write the result to a .json or .csv file, and keep a checkpoint'),
  plot: z.string().optional().describe('Draw the result in an .svg file'),
};

export const placeOptions = {
  ...engineOptions,
  queue: z.string().optional().describe('Hand the work to the workers at this redis:// or rediss:// address'),
  queueWait: numberField({ above: 0 })
    .optional()
    .describe('Seconds to wait while there is no worker or no Redis (default: 20)'),
};

export const longRunOptions = {
  resume: z.boolean().optional().describe("Continue or tighten the run in --out's checkpoint"),
  overwrite: z.boolean().optional().describe('Start afresh, although the checkpoint is of an unfinished run'),
  shard: z.string().optional().describe('Do part i of n, as in 1/4, for stbc merge'),
};

/** Where the work is done. */
export interface Place extends EngineChoice {
  /** A `redis://` or `rediss://` address whose workers do the work. */
  queue?: string;
  /** Seconds to wait while there is no worker or no Redis. The default is 20. */
  queueWait?: number;
}

interface LongRun {
  /** Continue, or tighten, the run in the checkpoint of `out`. */
  resume?: boolean;
  /** Start afresh over an unfinished or damaged checkpoint. With `resume`: only if it cannot be continued. */
  overwrite?: boolean;
  /** Do part i of n, as in `'1/4'`, for `merge`. */
  shard?: string;
}

export type NodeControls<Result> = Place & Outputs & LongRun & Watchers<Result>;
