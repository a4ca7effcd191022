// Resumed, tightened and sharded runs against the unbroken run.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { mergeShards, orderParts, type Part } from '../../src/runs/merge.js';
import { carryOver, type Earlier } from '../../src/runs/resume.js';
import { runJob, startProgress } from '../../src/runs/run.js';
import { readShard, shardJob } from '../../src/runs/shard.js';
import { CHUNK, on, stopAfter, toyEngine, toyJob, untimed } from './toy.js';

const unbroken = async (options: object) => untimed(await runJob(toyJob(options), on()));

async function earlierRun(options: object, batches = Infinity): Promise<Earlier> {
  const job = toyJob(options);
  const progress = startProgress(job);
  await runJob(job, { ...on(), ...stopAfter(batches), progress });
  return JSON.parse(JSON.stringify({ kind: job.kind, request: job.request, tasks: progress }));
}

describe('resuming', () => {
  const size = fc.integer({ min: 1, max: 5000 });
  const more = fc.oneof(fc.nat(3), fc.nat(5000));
  const tightenings = fc.oneof(
    fc.tuple(size, more).map(([blocks, extra]) => [{ blocks }, { blocks: blocks + extra }]),
    fc.tuple(size, more).map(([errors, extra]) => [{ errors }, { errors: errors + extra }]),
    fc.tuple(size, more, fc.constantFrom(0.2, 0.1, 0.03)).map(([maxBlocks, extra, precision]) => [
      { precision: 0.2, maxBlocks },
      { precision, maxBlocks: maxBlocks + extra },
    ]),
    fc
      .tuple(size, more)
      .map(([maxBlocks, extra]) => [{ precision: 0.1, maxBlocks }, { blocks: maxBlocks + extra }]),
  );

  test("from any moment, with the same or a tighter rule, ends in the unbroken run's result", async () => {
    const property = fc.asyncProperty(
      tightenings,
      fc.integer({ min: 1, max: 16 }),
      async ([was, is], batches) => {
        const job = toyJob(is);
        const progress = carryOver(job, await earlierRun(was, batches));
        const result = await runJob(job, { ...on(), progress, earlierEngine: toyEngine().info });
        expect(untimed(result)).toEqual(await unbroken(is));
      },
    );
    await fc.assert(property, { seed: 2, numRuns: 300 });
  });

  test('computes only what is missing, and a cut-short last chunk again', async () => {
    const job = toyJob({ snr: 0, blocks: 12 * CHUNK });
    const progress = carryOver(job, await earlierRun({ snr: 0, blocks: 10 * CHUNK + 5 }));
    const engine = toyEngine();
    await runJob(job, { ...on(engine), progress });
    expect(engine.batches).toMatchObject([{ first: 10, count: 2 }]);
  });

  test.each([
    [{ seed: 1 }, { seed: 2 }, 'another request: --seed is 1 there and 2 here'],
    [{}, { rician: 3 }, '--rician is not given there and 3 here'],
    [{}, { snr: 0 }, '--snr is [0,10] there and [0] here'],
    [{ precision: 0.05 }, { precision: 0.1 }, 'not loosened: --precision is 0.05 there and 0.1 here'],
    [{ errors: 100 }, { errors: 50 }, 'not loosened: --errors'],
    [{ blocks: 640 }, { precision: 0.01 }, 'not loosened: --precision is not given there'],
    [{ blocks: 640 }, { blocks: 639 }, 'holds more at 0 dB than is now asked for: --blocks is 640 there'],
  ])('refuses %j followed by %j', async (was, is, message) => {
    const earlier = await earlierRun(was);
    expect(() => carryOver(toyJob(is), earlier)).toThrow(message);
  });

  test('allows another label', async () => {
    const progress = carryOver(toyJob({ label: 'new' }), await earlierRun({}));
    expect(progress.map(({ stoppedBy }) => stoppedBy)).toEqual(['precision', 'precision']);
  });
});

describe('shards', () => {
  async function part(options: object, text: string, batches = Infinity): Promise<Part> {
    const result = await runJob(shardJob(toyJob(options), readShard(text)), {
      ...on(),
      ...stopAfter(batches),
    });
    return { name: `${text}.json`, result: JSON.parse(JSON.stringify(result)) };
  }
  const allParts = (options: object, count: number): Promise<Part[]> =>
    Promise.all(Array.from({ length: count }, (_, i) => part(options, `${count - i}/${count}`)));

  test("merge to the unbroken run's result under every stop rule", async () => {
    const rules = fc.oneof(
      fc.record({ blocks: fc.integer({ min: 1, max: 5000 }) }),
      fc.record({ precision: fc.constantFrom(0.2, 0.05), maxBlocks: fc.integer({ min: 1, max: 9000 }) }),
      fc.record({ errors: fc.integer({ min: 1, max: 500 }) }),
    );
    const property = fc.asyncProperty(rules, fc.integer({ min: 1, max: 9 }), async (rule, count) => {
      const merged = mergeShards(toyJob(rule), orderParts(await allParts(rule, count)));
      expect(untimed(merged)).toEqual(await unbroken(rule));
    });
    await fc.assert(property, { seed: 3, numRuns: 60 });
  });

  test('stay small however long they run, and still merge exactly', async () => {
    const options = { snr: 0, blocks: 100_000 * CHUNK };
    const parts = await allParts(options, 2);
    expect(parts[0].result.shard.tasks[0].state[0]).toBeLessThan(4096);
    expect(untimed(mergeShards(toyJob(options), orderParts(parts)))).toEqual(await unbroken(options));
  });

  test('are refused when missing, doubled, mismatched or unfinished', async () => {
    const options = { blocks: 5000 };
    const [fourth, third, second, first] = await allParts(options, 4);
    const rest = [second, third, fourth];
    expect(() => orderParts([first, third])).toThrow('Shards 2/4, 4/4 are missing');
    expect(() => orderParts([first, ...rest, first])).toThrow('overlap: both are shard 1/4');
    const reseeded = await part({ ...options, seed: 7 }, '1/4');
    expect(() => orderParts([...rest, reseeded])).toThrow('--seed is 1 there and 7 here');
    const half = await part(options, '1/2');
    expect(() => orderParts([...rest, half])).toThrow('there are 4 shards there and 2 here');
    const cut = await part(options, '1/4', 1);
    expect(() => orderParts([...rest, cut])).toThrow('is unfinished');
  });

  test.each(['0/4', '5/4', '1', '1/0', '-1/4', '1.5/4', 'a/b', '1/1000000'])(
    '--shard %s is refused',
    (text) => {
      expect(() => readShard(text)).toThrow('i from 1 to n');
    },
  );
});
