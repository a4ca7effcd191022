// Intervals, stop rules and counting: what makes a measured rate trustworthy and repeatable.
import { describe, expect, test } from 'vitest';
import { runJob } from '../../src/runs/run.js';
import { combinedBpsk } from '../support/closed-forms.js';
import { ENGINES } from '../support/engines.js';
import { expectPlainDecisions } from './decisions.js';
import { expectRate, prepare, useLinks } from './support.js';

const { open, simulate, point } = useLinks();
const ALAMOUTI = { code: 'alamouti', mod: 'qpsk' };

const added = (tallies) => tallies.reduce((total, tally) => total.map((value, i) => value + tally[i]));
const halfWidth = ({ value, low, high }) => (high - low) / 2 / value;
const counts = ({ blocks, symbolErrors, bitErrors, blockErrors }) => [
  blocks,
  symbolErrors,
  bitErrors,
  blockErrors,
];

describe.each(ENGINES)('%s engine', (engine) => {
  // Within a frame errors come in bursts, so intervals that took bits to be independent would cover about half.
  test.each([
    ['blocks', { blocks: 1000 }],
    ['frames', { blocks: 4000, frame: 20 }],
  ])('intervals over %s cover the closed form about 95 times in 100', async (_, options) => {
    const [seeds, ber, ser] = [200, combinedBpsk(10 / 4, 2), 0.0323762];
    const job = await prepare({ ...ALAMOUTI, snr: 10, ...options });
    const [task] = job.tasks;
    const covered = { ber: 0, ser: 0 };
    for (let seed = 1; seed <= seeds; seed++) {
      const tasks = [{ ...task, plan: { ...task.plan, sampling: { ...task.plan.sampling, seed } } }];
      const [measured] = (await runJob({ ...job, tasks }, { engine: () => open(engine) })).points;
      covered.ber += Number(measured.ber.low <= ber && ber <= measured.ber.high);
      covered.ser += Number(measured.ser.low <= ser && ser <= measured.ser.high);
    }
    for (const count of Object.values(covered)) {
      expect(count / seeds).toBeGreaterThan(0.95 - 3 * Math.sqrt((0.95 * 0.05) / seeds));
      expect(count).toBeLessThan(seeds);
    }
  });

  test.each([
    ['blocks', {}],
    ['frames', { frame: 3, pilots: 1 }],
  ])('counts of %s are the same for any dispatch and chunk size', async (_, options) => {
    const device = await open(engine);
    const [{ plan }] = (await prepare({ ...ALAMOUTI, snr: 5, blocks: 1, ...options })).tasks;
    const cut = (chunkSamples: number) => ({
      ...plan,
      sampling: { ...plan.sampling, samples: 3001, chunkSamples },
    });
    const whole = await device.run(cut(256), { first: 0, count: 12 });
    const batches = [
      { first: 7, count: 5 },
      { first: 1, count: 6 },
      { first: 0, count: 1 },
    ];
    const parts = await Promise.all(batches.map((batch) => device.run(cut(256), batch)));
    expect(parts.reverse().flat()).toEqual(whole);
    expect(await device.run(cut(4096), { first: 0, count: 1 })).toEqual([added(whole)]);
    expect(added(whole)[0]).toBe(3001);
  });

  test('a point depends on the seed, and not on the rest of the sweep', async () => {
    const options = { ...ALAMOUTI, blocks: 5000 };
    const alone = counts(await point({ ...options, snr: 4 }, engine));
    expect(counts((await simulate({ ...options, snr: [8, 4] }, engine)).points[1])).toEqual(alone);
    expect(counts(await point({ ...options, snr: 4, seed: 2 }, engine))).not.toEqual(alone);
    expect(counts(await point({ ...options, snr: 4, seed: 2 ** 32 + 1 }, engine))).not.toEqual(alone);
  });

  test('--blocks runs exactly that many, or whole frames', async () => {
    expect(await point({ ...ALAMOUTI, snr: 0, blocks: 70_001 }, engine)).toMatchObject({
      blocks: 70_001,
      stoppedBy: 'blocks',
    });
    const { points, warnings } = await simulate(
      { ...ALAMOUTI, snr: 0, blocks: 101, frame: 20, errors: 1 },
      engine,
    );
    expect(points[0]).toMatchObject({ blocks: 120, frames: 6, stoppedBy: 'blocks' });
    expect(warnings.join()).toMatch(/other stop rules are not used.*whole frames/);
  });

  test('--precision, 0.05 by default, stops soon after the SER is that precise', async () => {
    for (const [options, wanted] of [
      [{ snr: 20 }, 0.07],
      [{ snr: 17, precision: undefined }, 0.05],
    ]) {
      const { ser, stoppedBy } = await point({ ...ALAMOUTI, precision: wanted, ...options }, engine);
      expect(stoppedBy).toBe('precision');
      expect(halfWidth(ser)).toBeLessThanOrEqual(wanted);
      expect(halfWidth(ser)).toBeGreaterThan(0.8 * wanted);
    }
  });

  test('--errors stops soon after that many block errors, unless --precision is met first', async () => {
    const { blockErrors, stoppedBy } = await point({ ...ALAMOUTI, snr: 20, errors: 300 }, engine);
    expect(stoppedBy).toBe('errors');
    expect(blockErrors).toBeGreaterThanOrEqual(300);
    expect(blockErrors).toBeLessThan(450);
    expect((await point({ ...ALAMOUTI, snr: 20, errors: 300, precision: 0.5 }, engine)).stoppedBy).toBe(
      'precision',
    );
  });

  test('a point without errors runs on to --max-blocks, and is marked', async () => {
    const options = { code: 'siso', mod: 'bpsk', channel: 'awgn', snr: 20, precision: 1, maxBlocks: 300_001 };
    expect(await point(options, engine)).toMatchObject({
      blocks: 300_001,
      blockErrors: 0,
      stoppedBy: 'max-blocks',
    });
  });
});

test('a default sweep states its cap', async () => {
  const { request } = await prepare(ALAMOUTI);
  expect(request).toMatchObject({ precision: 0.05, maxBlocks: 1e8 });
});

test('blocks on both sides of the 2³⁶th, where the low word of a run wraps, draw their own numbers', () =>
  expectPlainDecisions(open, { ...ALAMOUTI, snr: 0 }, { first: 2 ** 30 - 1 }));

test('a block that outruns the node budget is finished exactly', async () => {
  const [{ plan }] = (
    await prepare({ code: 'vblast:2', mod: '16qam', detector: 'sphere', snr: 20, blocks: 500 })
  ).tasks;
  const starved = { ...plan, receiver: { ...plan.receiver, nodeBudget: 5 } };
  const batch = { first: 0, count: 1 };
  expect(await (await open('gpu')).run(starved, batch)).toEqual(await (await open('cpu')).run(plan, batch));
});

// Tallies are folded by the same code for every engine, and the CPU engine would need minutes.
test('counts pass 2³² exactly, and memory is flat from 1e7 to 1e9 blocks', async () => {
  const options = { code: 'siso', mod: '1024qam', channel: 'awgn', snr: -200 };
  await point({ ...options, blocks: 1e7 });
  const before = process.memoryUsage.rss();
  const { blocks, bitErrors, ber, ser } = await point({ ...options, blocks: 1e9 });
  expect(process.memoryUsage.rss() - before).toBeLessThan(50e6);
  expect(blocks).toBe(1e9);
  expect(bitErrors).toBeGreaterThan(2 ** 32);
  expectRate(ber, 0.5);
  expectRate(ser, 1023 / 1024);
}, 600_000);
