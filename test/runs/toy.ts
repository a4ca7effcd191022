// An error-rate job with made-up tallies, and engines for it whose timing a test controls.
import type { Batch, Engine } from '../../src/engines/engine.js';
import { parseOptions } from '../../src/plans/fields.js';
import type { Plan, Tally } from '../../src/plans/plan.js';
import { type Sampling, samplesInChunk } from '../../src/plans/sampling.js';
import { type SimulateResult, simulateOptions } from '../../src/plans/simulate.js';
import { errorRateJob } from '../../src/runs/error-rates.js';
import type { Command, Context, Job } from '../../src/runs/job.js';

/** Samples in a chunk of the toy job. */
export const CHUNK = 64;

export function toyJob(options: unknown): Job<SimulateResult> {
  return errorRateJob({
    request: parseOptions(simulateOptions, { snr: [0, 10], ...(options as object) }),
    label: 'toy',
    spectralEfficiency: 1,
    detector: { method: 'none', reason: 'none' },
    warnings: [],
    sample: { symbols: 1, bits: 1, blocks: 1, users: 1, framed: false },
    cost: 2 ** 20,
    watch: 'symbols',
    plan: (sampling) => ({ sampling }) as unknown as Plan,
  });
}

export const toyCommand: Command<SimulateResult> = {
  kind: 'simulate',
  summary: 'A toy',
  options: simulateOptions,
  check() {},
  prepare: async (options) => toyJob(options),
};

/** Errors that depend on the seed, the point, the chunk and its length. */
export function toyTally(plan: Plan, chunk: number): Tally {
  const { sampling } = plan as unknown as { sampling: Sampling };
  const samples = samplesInChunk(sampling, chunk);
  const uniform = Math.abs(Math.sin(sampling.seed + sampling.stream + 12.9898 * chunk) * 43758.5453) % 1;
  const errors = Math.floor((uniform * samples) / 4);
  return [samples, errors, errors, errors, errors, errors, errors, errors];
}

interface ToyEngine extends Engine {
  batches: Batch[];
}

/** `answer` delays or fails a batch. By default it comes on the next turn of the event loop. */
export function toyEngine(
  { depth = 2, batchSeconds = 1 } = {},
  answer: (batch: Batch, number: number) => Promise<unknown> = () => new Promise(setImmediate),
): ToyEngine {
  const batches: Batch[] = [];
  return {
    info: { name: 'cpu', adapter: 'toy' },
    depth,
    batchSeconds,
    batches,
    async run(plan, batch) {
      await answer(batch, batches.push(batch));
      return Array.from({ length: batch.count }, (_, i) => toyTally(plan, batch.first + i));
    },
    close: async () => {},
  };
}

export const on = (engine: Engine = toyEngine()): Context => ({ engine: async () => engine });

/** A result without its timings, which are all that may differ between two ways of running a job. */
export function untimed<Result>(result: Result): Result {
  return JSON.parse(JSON.stringify(result, (key, value) => (key === 'seconds' ? undefined : value)));
}

/** Controls that abort the run after a number of batches. */
export function stopAfter(batches: number): { signal: AbortSignal; onProgress(): void } {
  const controller = new AbortController();
  let seen = 0;
  return { signal: controller.signal, onProgress: () => void (++seen >= batches && controller.abort()) };
}
