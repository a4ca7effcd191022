// `stbc capacity` against closed forms and an independent simulation, on both engines.
import { describe, expect, test } from 'vitest';
import { resultChart, resultCsv, resultText } from '../../src/report/views.js';
import { capacityCommand } from '../../src/runs/capacity.js';
import { ENGINES, useEngines } from '../support/engines.js';
import { expectAgreement, gammaBelow, gammaRate, rayleighCapacity, refusal } from '../support/mean-rates.js';

const { run } = useEngines();
const linear = (decibels: number): number => 10 ** (decibels / 10);

/** [value, standard error], from a brute-force float64 NumPy simulation that shares nothing with the product. */
const REFERENCE = [
  [{ tx: 4, rx: 1, snr: 20 }, { capacity: [6.474, 0.00076] }],
  [{ code: 'dalton-2', snr: 20 }, { capacity: [6.2843, 0.0013] }],
  [
    { tx: 2, rx: 2, snr: 10, rate: 4 },
    { capacity: [5.5504, 0.0013], outage: [0.11726, 0.00032] },
  ],
] as const;

describe.each(ENGINES)('on the %s engine', (engine) => {
  const points = async (options: object) => (await run(capacityCommand, options, engine)).points;

  test.each(REFERENCE)('%o agrees with the reference', async (options, expected) => {
    const [point] = await points(options);
    for (const [name, [value, stdError]] of Object.entries(expected))
      expectAgreement(point[name], value, stdError);
    expect(point.stoppedBy).toBe('precision');
  });

  test.each([
    [1, 1],
    [2, 3],
    [5, 3],
  ])('a %i×%i channel has its closed form from −100 to 100 dB', async (tx, rx) => {
    for (const { snrDb, capacity } of await points({ tx, rx, snr: '-100,0,100', blocks: 2e4 })) {
      expectAgreement(capacity, rayleighCapacity(tx, rx, linear(snrDb)));
    }
  });

  test('an orthogonal design of rate R carries R·log₂(1 + ρ‖H‖²/(R·Nt))', async () => {
    const [{ capacity, outage }] = await points({ code: 'tarokh-h3', rx: 2, snr: 6, rate: 2, blocks: 4e4 });
    const gain = linear(6) / (0.75 * 3);
    expectAgreement(capacity, 0.75 * gammaRate(6, gain));
    expectAgreement(outage, gammaBelow(6, (2 ** (2 / 0.75) - 1) / gain));
  });

  test("the Golden code loses none of the channel's capacity, with more symbols than a receiver can separate", async () => {
    for (const { snrDb, capacity } of await points({ code: 'golden', snr: '10,80', blocks: 2e4 })) {
      expectAgreement(capacity, rayleighCapacity(2, 1, linear(snrDb)));
    }
  });

  test('fully correlated antennas fade as one', async () => {
    const [{ capacity }] = await points({ tx: 3, rx: 2, rxCorr: 1, snr: 10, blocks: 2e4 });
    expectAgreement(capacity, gammaRate(3, 20 / 3));
  });

  test('without fading it is log₂(1 + Nr·ρ), and stops at once', async () => {
    const [{ capacity, stoppedBy }] = await points({ tx: 3, rx: 2, channel: 'awgn', snr: 10 });
    expect([capacity.value, stoppedBy]).toEqual([expect.closeTo(Math.log2(21), 4), 'precision']);
  });
});

test('the engines agree draw by draw, on a Rician and correlated channel', async () => {
  const options = { code: 'abba', rx: 2, rician: 2, txCorr: 0.6, snr: 10, rate: 3, blocks: 1000 };
  const [[gpu], [cpu]] = await Promise.all(
    ENGINES.map(async (name) => (await run(capacityCommand, options, name)).points),
  );
  expect(gpu.capacity.value).toBeCloseTo(cpu.capacity.value, 3);
  expect([gpu.blocks, gpu.outages]).toEqual([1000, cpu.outages]);
});

test('a channel too large for private memory has its closed form', async () => {
  const [{ capacity }] = (await run(capacityCommand, { tx: 17, rx: 18, snr: 10, blocks: 300 })).points;
  expectAgreement(capacity, rayleighCapacity(17, 18, 10));
});

test('the intervals cover the closed form about 95% of the time', async () => {
  let covered = 0;
  for (let seed = 0; seed < 200; seed++) {
    const [{ capacity }] = (await run(capacityCommand, { tx: 1, snr: 0, blocks: 300, seed }, 'cpu')).points;
    covered += Number(capacity.low <= gammaRate(1, 1) && gammaRate(1, 1) <= capacity.high);
  }
  // 190 are expected, with a standard deviation of 3.1.
  expect(covered).toBeGreaterThan(180);
  expect(covered).toBeLessThan(199);
});

test('an outage that is never seen has an upper bound in the table, the sheet and the chart', async () => {
  const result = await run(capacityCommand, { code: 'alamouti', snr: 60, rate: 1, maxBlocks: 1000 }, 'cpu');
  expect(resultText(result)).toMatch(/ 0 +< 3\.68e-3 +1,000 +max-blocks/);
  expect(resultCsv(result)).toMatch(/outages,outage,outageLow,outageHigh.*\n.*,0,0,0,0\.00368/);
  expect(resultChart([result]).series[0].points).toMatchObject([{ y: 0, high: expect.closeTo(3.68e-3, 5) }]);
  expect(resultChart([result], { metric: 'capacity' }).y.label).toBe('Capacity (bit/s/Hz)');
  expect((await capacityCommand.prepare(result.request, undefined)).request).toEqual(result.request);
});

test('past 100 dB a warning points to the CPU engine, which keeps a channel of rank 1 exact', async () => {
  const { warnings, points } = await run(
    capacityCommand,
    { tx: 4, rx: 4, channel: 'awgn', snr: 200, blocks: 64 },
    'cpu',
  );
  expect(warnings.join()).toMatch(/--engine cpu/);
  expect(points[0].capacity.value).toBeCloseTo(Math.log2(1 + 4e20), 6);
});

test.each([
  [{}, /Give --tx 4 for a channel/],
  [{ code: 'dalton-1' }, /not linear.*--tx 4/],
  [{ code: 'alamouti', tx: 3 }, /alamouti has 2 antennas/],
  [{ tx: 2, transpose: true }, /needs a code/],
  [{ tx: 2, errors: 10 }, /need a rate/],
  [{ tx: 2, blocks: 10, precision: 0.1 }, /Give one/],
  [{ tx: 2, rate: 0 }, /--rate/],
  [{ tx: 0 }, /--tx/],
])('%o is refused', (options, message) => {
  expect(() => capacityCommand.check(options)).toThrow(refusal(message));
});
