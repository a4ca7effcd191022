// How long and how often to measure. bench/run.mjs sets these from its flags.
import { availableParallelism } from 'node:os';

export const settings = {
  /** The length of one timed run. */
  seconds: 1.5,
  /** How many times each contender runs. */
  rounds: 3,
  /** The product's --adapter. */
  adapter: undefined,
  cores: availableParallelism(),
  ...JSON.parse(process.env.STBC_BENCH ?? '{}'),
};
