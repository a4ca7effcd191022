// The product as a contender: through its library for throughput, and as a command for whole runs.
import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import * as library from '../../dist/node/index.js';
import { settings } from './settings.mjs';

export { library };

/** Compiling ends with the first batch, and batches take about this long to grow to their full size. */
const WARM_UP_SECONDS = 0.3;
const ENDLESS_BLOCKS = 1e12;
const STBC = fileURLToPath(new URL('../../dist/cli/stbc.js', import.meta.url));
const PEAK_MEMORY = new URL('./peak-memory.mjs', import.meta.url).href;

/** Simulates one SNR point for a time, and counts its block errors, or frame errors where it has frames. */
export function product(options, name = 'stbc-lab') {
  const engine = options.engine ?? 'gpu';
  const adapter = engine === 'gpu' ? settings.adapter : undefined;
  async function run(seconds, seed) {
    const stop = new AbortController();
    let compiled;
    let from;
    let to;
    const onProgress = (progress) => {
      if (!progress.work || stop.signal.aborted) return;
      to = { work: progress.work, seconds: performance.now() / 1000 };
      compiled ??= to.seconds;
      if (to.seconds - compiled >= WARM_UP_SECONDS) from ??= to;
      if (from && to.seconds - from.seconds >= seconds) stop.abort();
    };
    const controls = { engine, adapter, signal: stop.signal, onProgress };
    const [point] = (await library.simulate({ blocks: ENDLESS_BLOCKS, seed, ...options, ...controls }))
      .points;
    return {
      rate: (to.work - from.work) / (to.seconds - from.seconds),
      trials: point.frames ?? point.blocks,
      errors: point.frameErrors ?? point.blockErrors,
    };
  }
  return { name, run };
}

/** Options of one word each, as a command line. */
export const flags = (options) =>
  Object.entries(options).flatMap(([name, value]) => [`--${name}`, String(value)]);

/** Runs `stbc ARGS --json`: its result, the seconds from start to exit, and its peak resident memory. */
export async function runStbc(args, env = {}) {
  const adapter = settings.adapter && !args.includes('cpu') ? ['--adapter', settings.adapter] : [];
  const command = ['--import', PEAK_MEMORY, STBC, ...args, ...adapter, '--json'];
  const start = performance.now();
  const { stdout, stderr } = await promisify(execFile)(process.execPath, command, {
    maxBuffer: 2 ** 28,
    env: { ...process.env, ...env },
  });
  return {
    seconds: (performance.now() - start) / 1000,
    result: JSON.parse(stdout),
    megabytes: Number(/peak memory: (\d+)/.exec(stderr)[1]) / 1024,
  };
}

/** A command, once for each round. Mesa's cache of kernels is off, so that every run is a code's first. */
export async function coldRuns(command) {
  const runs = [];
  while (runs.length < settings.rounds)
    runs.push(await runStbc(command.split(' '), { MESA_SHADER_CACHE_DISABLE: 'true' }));
  return runs;
}
