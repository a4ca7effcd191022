// Importance sampling against exact error rates and bounds, far below the reach of plain sampling.
import { describe, expect, test } from 'vitest';
import { largestTermBound, unionBound } from '../../src/analysis/pairwise.js';
import { readScheme } from '../../src/plans/scheme.js';
import { weightedEstimates } from '../../src/runs/error-estimates.js';
import { simulateCommand } from '../../src/runs/simulate.js';
import { combinedBpsk } from '../support/closed-forms.js';
import { ENGINES } from '../support/engines.js';
import { expectAgreement, meanTail, useSimulate } from './support.js';

const { open, weighted } = useSimulate();
const linear = (db) => 10 ** (db / 10);

describe.each(ENGINES)('on the %s engine', (engine) => {
  // Each QPSK bit is BPSK at half the symbol's SNR, which is ρ/(Nt·rate) on each branch.
  test.each([
    { code: 'siso', rx: 1, branches: 1, share: 1, snr: [17, 77, 147] },
    { code: 'alamouti', rx: 1, branches: 2, share: 1 / 2, snr: [11, 30, 50, 79] },
    { code: 'tarokh-h4', rx: 2, branches: 8, share: 1 / 3, snr: [4, 12, 20, 28] },
  ])('$code matches its closed form from 1e-2 to 1e-15', async ({ code, rx, branches, share, snr }) => {
    const points = await weighted({ code, rx, snr }, engine);
    for (const { snrDb, ber } of points) {
      expectAgreement(ber, combinedBpsk((share * linear(snrDb)) / 2, branches));
    }
    expect(points[0].ber.value).toBeGreaterThan(8e-3);
    expect(points.at(-1).ber.value).toBeLessThan(1.2e-15);
  });

  // The first two are closed forms. ABBA's is where a Gram metric in f32 alone is 28% too high.
  test.each([
    { code: 'half-rate:4', mod: '16qam', snr: 38, ser: 4.04754e-11 },
    { code: 'sttd-otd', mod: 'qpsk', snr: 60, ser: 5.7732e-12 },
    { code: 'abba', mod: 'qpsk', snr: 75, ser: 1.47e-15 },
  ])('$code at $snr dB has an SER of $ser', async ({ ser, ...options }) => {
    const [point] = await weighted(options, engine);
    expect(point.ser.low).toBeLessThan(ser);
    expect(point.ser.high).toBeGreaterThan(ser);
    expect(point).toMatchObject({ stoppedBy: 'precision', importance: { trusted: true } });
    expect(point.importance.saving).toBeGreaterThan(1e-3 / ser);
  });

  test('Rician fading with correlation at both ends matches its transform', async () => {
    const [rician, txCorr, rxCorr] = [2, 0.7, -0.4];
    const points = await weighted(
      { code: 'alamouti', mod: 'bpsk', rx: 2, rician, txCorr, rxCorr, snr: [10, 35] },
      engine,
    );
    for (const { snrDb, ber } of points) {
      // The modes of two antennas are their sum and difference. The line of sight is all in the sum of sums.
      const modes = [1, -1].flatMap((tx) =>
        [1, -1].map((rx) => ((1 + tx * txCorr) * (1 + rx * rxCorr)) / (1 + rician)),
      );
      const transform = (s) => {
        const t = (s * linear(snrDb)) / 2;
        const sight = Math.exp((-t * 4 * rician) / (1 + rician) / (1 + t * modes[0]));
        return modes.reduce((product, mode) => product / (1 + t * mode), sight);
      };
      expectAgreement(ber, meanTail(transform));
    }
  });

  test('zero forcing of V-BLAST has the diversity of the spare antennas', async () => {
    const points = await weighted(
      { code: 'vblast:2', rx: 3, detector: 'zf', snr: [20, 65], precision: 0.1 },
      engine,
    );
    for (const { snrDb, ber } of points) expectAgreement(ber, combinedBpsk(linear(snrDb) / 4, 2));
  });

  test('zero forcing of ABBA sees the harmonic mean of two Alamouti channels', async () => {
    // The harmonic mean of two Gamma(2) gains is 2·t·b·(1 − b), with t ~ Gamma(4) and b ~ Beta(2, 2).
    const exact = (snrDb) => {
      let sum = 0;
      for (let logit = -30; logit < 30; logit += 0.05) {
        const spread = 1 / (2 + 2 * Math.cosh(logit));
        sum += 0.05 * 6 * spread ** 2 * combinedBpsk((linear(snrDb) * spread) / 2, 4);
      }
      return sum;
    };
    const points = await weighted({ code: 'abba', detector: 'zf', snr: [15, 65] }, engine);
    for (const { snrDb, ber } of points) expectAgreement(ber, exact(snrDb));
  });
});

test.each([
  { code: 'abba', rx: 1, snr: [57, 62] },
  { code: 'dalton-1', rx: 1, snr: [55, 60] },
  { code: 'abba', rx: 2, snr: [30, 35] },
])('unrotated $code with $rx rx lies between its bounds, with the slope of rank 2', async (options) => {
  const [before, last] = await weighted({ ...options, precision: 0.03 });
  const { scheme } = readScheme({ code: options.code });
  const fading = { rx: options.rx };
  expect(last.bler.value).toBeLessThan(2e-12);
  expect(last.bler.value).toBeGreaterThan(largestTermBound(scheme, fading, [last.snrDb])[0]);
  expect(last.bler.value).toBeLessThan(unionBound(scheme, fading, [last.snrDb])[0].bler);
  // Two rates known to 3% fix a slope over 5 dB to a standard error of 0.02.
  expect(Math.abs(2 * Math.log10(before.bler.value / last.bler.value) - 2 * options.rx)).toBeLessThan(0.08);
});

test.each([
  { code: 'alamouti', mod: 'bpsk', snr: 60, blocks: 1500, branchSnr: 5e5 },
  { code: 'vblast:2', rx: 3, detector: 'zf', snr: 30, blocks: 2048, branchSnr: 250 },
])(
  'over 300 seeds, the intervals of $code cover the truth at least 92% of the time',
  async ({ branchSnr, ...options }) => {
    const [{ plan }] = (await simulateCommand.prepare({ ...options, sampling: 'importance' }, {})).tasks;
    const engine = await open('gpu');
    const truth = combinedBpsk(branchSnr, 2);
    const shape = { blocks: 1, symbols: 2, bits: options.mod ? 2 : 4, users: 1, framed: false };
    let covered = 0;
    for (let seed = 1; seed <= 300; seed++) {
      const [tally] = await engine.run(
        { ...plan, sampling: { ...plan.sampling, seed } },
        { first: 0, count: 1 },
      );
      const { ber } = weightedEstimates(tally, shape);
      covered += Number(ber.low <= truth && truth <= ber.high);
    }
    expect(covered / 300).toBeGreaterThanOrEqual(0.92);
    expect(covered / 300).toBeLessThan(0.99);
  },
);
