// `stbc broadcast` against closed forms and an independent simulation, on both engines.
import { describe, expect, test } from 'vitest';
import { resultChart, resultCsv } from '../../src/report/views.js';
import { broadcastCommand } from '../../src/runs/broadcast.js';
import { standardError } from '../link/support.js';
import { ENGINES, useEngines } from '../support/engines.js';
import { expectAgreement, gammaRate, refusal } from '../support/mean-rates.js';

const { run } = useEngines();

/** Sum rates and their standard errors, from a brute-force float64 NumPy simulation that shares nothing with the product. */
const REFERENCE = [
  [{ tx: 2, users: 2, snr: 10 }, 4.3068, 0.0031],
  [{ tx: 2, users: 2, snr: 10, csitError: 0.1 }, 3.662, 0.0027],
] as const;

describe.each(ENGINES)('on the %s engine', (engine) => {
  const points = async (options: object) => (await run(broadcastCommand, options, engine)).points;

  test.each(REFERENCE)('%o agrees with the reference', async (options, value, stdError) => {
    expectAgreement((await points(options))[0].sumRate, value, stdError);
  });

  test.each([
    [2, 2],
    [3, 1],
    [5, 3],
    [16, 16],
  ])('with %i antennas and %i users, each has the gain Gamma(Nt − J + 1)', async (tx, users) => {
    for (const { snrDb, sumRate, userRates, timeSharing } of await points({
      tx,
      users,
      snr: '0,100',
      blocks: 4000,
    })) {
      const power = 10 ** (snrDb / 10);
      const each = gammaRate(tx - users + 1, power / users);
      expect(userRates).toHaveLength(users);
      for (const rate of userRates) expectAgreement(rate, each);
      expectAgreement(sumRate, users * each);
      expectAgreement(timeSharing, gammaRate(tx, power));
    }
  });

  test('with noisy knowledge the rate levels off, while time sharing goes on rising', async () => {
    const [low, high, highest] = await points({ csitError: 0.1, snr: '10,60,100', blocks: 4e4 });
    expect(high.sumRate.low).toBeGreaterThan(low.sumRate.high);
    expectAgreement(highest.sumRate, high.sumRate.value, standardError(high.sumRate));
    expect(highest.timeSharing.value - high.timeSharing.value).toBeCloseTo(Math.log2(1e4), 1);
  });

  test('each point of the region has the rates of its power split', async () => {
    const [first, ...rest] = await points({
      region: true,
      split: '1,0.2,0.6',
      dividePower: true,
      blocks: 2e4,
    });
    expectAgreement(first.userRates[0], gammaRate(1, 5));
    expect(first.userRates[1]).toEqual({ value: 0, low: 0, high: 0 });
    for (const { split, userRates } of rest) {
      expectAgreement(userRates[0], gammaRate(1, 5 * split));
      expectAgreement(userRates[1], gammaRate(1, 5 * (1 - split)));
    }
  });
});

test('the engines agree draw by draw', async () => {
  const options = { tx: 4, users: 3, csitError: 0.05, snr: 20, blocks: 500 };
  const [[gpu], [cpu]] = await Promise.all(
    ENGINES.map(async (name) => (await run(broadcastCommand, options, name)).points),
  );
  expect(gpu.userRates.map(({ value }) => value)).toEqual(
    cpu.userRates.map(({ value }) => expect.closeTo(value, 3)),
  );
});

test.each([
  [{ snr: '0:5:10', csitError: '0,0.1' }, 'SNR (dB)', ['perfect CSIT', 'CSIT error 0.1'], 3],
  [
    { snr: 10, tx: 4, users: '2,4', csitError: '0:0.1:0.3' },
    'Variance of the CSIT error',
    ['2 users', '4 users'],
    4,
  ],
  [{ snr: 10, tx: '2:2:8', load: '0.5,1' }, 'Transmit antennas', ['load 0.5', 'load 1'], 4],
  [{ region: true, csitError: '0,0.1' }, 'Rate of user 1 (bit/s/Hz)', ['perfect CSIT', 'CSIT error 0.1'], 21],
])('%o is drawn along %s', async (options, axis, labels, length) => {
  const result = await run(broadcastCommand, { ...options, blocks: 50 }, 'cpu');
  const { x, series } = resultChart([result]);
  expect(x.label).toBe(axis);
  expect(series.map(({ label, points }) => [label, points.length])).toEqual(
    labels.map((label) => [label, length]),
  );
  expect(resultCsv(result).trim().split('\n')).toHaveLength(1 + 2 * length);
  expect((await broadcastCommand.prepare(result.request, undefined)).request).toEqual(result.request);
});

test('a sweep leaves out the systems with too few antennas, and says so', async () => {
  const { tasks, warnings } = await broadcastCommand.prepare({ tx: '2:4', users: '2,4', snr: 0 }, undefined);
  expect([tasks.length, warnings]).toEqual([4, [expect.stringMatching(/4 users.*--tx 2,3 is left out/)]]);
});

test.each([
  [{ tx: 2, users: 3 }, /needs at least 3 transmit antennas/],
  [{ tx: 17 }, /--tx.*16/],
  [{ tx: 3, load: 0.5 }, /no whole number of users/],
  [{ users: 2, load: 1 }, /Give one/],
  [{ tx: 4, users: 3, region: true }, /for two users/],
  [{ csitError: -1 }, /--csit-error/],
  [{ region: true, snr: '0:0.1:90' }, /Sweep fewer/],
])('%o is refused', (options, message) => {
  expect(() => broadcastCommand.check(options)).toThrow(refusal(message));
});
