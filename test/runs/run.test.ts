// The run loop: the same result for any batches, prompt aborts, and batches that grow to fill a device.
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import type { Job } from '../../src/runs/job.js';
import { type Progress, RunError, runJob } from '../../src/runs/run.js';
import { CHUNK, on, stopAfter, toyEngine, toyJob, toyTally, untimed } from './toy.js';

afterEach(() => vi.useRealTimers());

/** The blocks that each task counts when its chunks are folded one at a time. */
function blocksOneByOne({ tasks }: Job): number[] {
  return tasks.map((task) => {
    let state = [...task.start];
    for (let chunk = 0; chunk < task.chunks && !task.stop?.(state); chunk++) {
      state = task.fold(state, toyTally(task.plan, chunk));
    }
    return task.work(state);
  });
}

test('the result is the same for any batch size, depth and order of answers', async () => {
  const rules = fc.oneof(
    fc.record({ blocks: fc.integer({ min: 1, max: 20_000 }) }),
    fc.record({ precision: fc.constantFrom(0.3, 0.1, 0.04), maxBlocks: fc.integer({ min: 1, max: 20_000 }) }),
    fc.record({ errors: fc.integer({ min: 1, max: 2000 }) }),
  );
  const turns = fc.array(fc.nat(4), { minLength: 1 });
  const property = fc.asyncProperty(
    rules,
    fc.nat(6),
    fc.nat(8),
    turns,
    async (rule, extra, power, delays) => {
      const engine = toyEngine({ depth: 1 + extra, batchSeconds: 10 ** -power }, async (_, number) => {
        for (let turn = 0; turn < delays[number % delays.length]; turn++) await new Promise(setImmediate);
      });
      const result = await runJob(toyJob(rule), on(engine));
      expect(result.points.map(({ blocks }) => blocks)).toEqual(blocksOneByOne(toyJob(rule)));
      expect(untimed(result)).toEqual(untimed(await runJob(toyJob(rule), on())));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test('an abort does not wait for the batches in flight', async () => {
  const controller = new AbortController();
  const engine = toyEngine({}, (_, number) => {
    if (number === 4) setImmediate(() => controller.abort());
    return number > 2 ? new Promise(() => {}) : Promise.resolve();
  });
  const result = await runJob(toyJob({ blocks: 1e9 }), { ...on(engine), signal: controller.signal });
  expect(result.complete).toBe(false);
  expect(result.points).toMatchObject([{ blocks: 4 * CHUNK, stoppedBy: 'interrupted' }]);
});

test('a signal that is already aborted opens no engine', async () => {
  const engine = vi.fn();
  const result = await runJob(toyJob({}), { engine, signal: AbortSignal.abort() });
  expect(result).toMatchObject({ complete: false, points: [] });
  expect(engine).not.toHaveBeenCalled();
});

test('a failure part-way carries the result so far', async () => {
  const engine = toyEngine({}, async (_, number) => number === 3 && Promise.reject(new Error('Gone.')));
  const error = await runJob(toyJob({ blocks: 1e9 }), on(engine)).catch((caught) => caught);
  expect(error).toBeInstanceOf(RunError);
  expect(error).toMatchObject({
    message: 'Gone.',
    result: { complete: false, points: [{ blocks: 4 * CHUNK }] },
  });
});

test('an engine that loses a chunk fails the run', async () => {
  const engine = { ...toyEngine(), run: async () => [] };
  await expect(runJob(toyJob({}), on(engine))).rejects.toThrow('answered 2 chunks with 0 tallies');
});

test('progress rises to 1 in each task, and foresees the whole job only when its length is fixed', async () => {
  for (const rule of [{ blocks: 1e5 }, { precision: 0.02 }]) {
    const seen: Progress<unknown>[] = [];
    await runJob(toyJob(rule), { ...on(), onProgress: (progress) => seen.push(progress) });
    expect(seen.filter(({ share }) => share === 1).map(({ label }) => label)).toEqual(['0 dB', '10 dB']);
    expect(seen[1].secondsLeft).toBeGreaterThan(0);
    expect(seen[1].jobSecondsLeft !== undefined).toBe('blocks' in rule);
  }
});

test('little is computed past an early stop', async () => {
  const engine = toyEngine();
  const { points } = await runJob(toyJob({ snr: 0, precision: 0.005, maxBlocks: 1e12 }), on(engine));
  const computed = CHUNK * engine.batches.reduce((total, { count }) => total + count, 0);
  expect(computed / points[0].blocks).toBeLessThan(1.2);
});

test.each([
  { name: 'a wide device', width: 512, waveMs: 2, answerMs: 1 },
  { name: 'a wide device whose one wave outlasts the aim for a batch', width: 512, waveMs: 150, answerMs: 1 },
  { name: 'a device that takes 100 ms to answer', width: 16, waveMs: 1, answerMs: 100 },
])('batches grow to fill $name', async ({ width, waveMs, answerMs }) => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'performance'] });
  let freeAt = 0;
  const engine = toyEngine({ depth: 2, batchSeconds: 0.12 }, ({ count }) => {
    freeAt = Math.max(freeAt, performance.now()) + waveMs * Math.ceil(count / width);
    return new Promise((resolve) => setTimeout(resolve, freeAt + answerMs - performance.now()));
  });
  const marks: { ms: number; chunks: number }[] = [];
  const { signal, onProgress: count } = stopAfter(40);
  const onProgress = ({ work }: Progress<unknown>): void => {
    marks.push({ ms: performance.now(), chunks: work / CHUNK });
    count();
  };
  const running = runJob(toyJob({ snr: 0, blocks: 1e13 }), { ...on(engine), signal, onProgress });
  await vi.runAllTimersAsync();
  await running;
  const [from, to] = [marks[19], marks[39]];
  const used = (to.chunks - from.chunks) / (((to.ms - from.ms) / waveMs) * width);
  expect(used).toBeGreaterThan(waveMs > 100 ? 0.7 : 0.95);
  // Two in flight stay well inside the two seconds that Windows allows.
  expect(Math.max(...engine.batches.map(({ count }) => waveMs * Math.ceil(count / width)))).toBeLessThan(
    1000,
  );
});
