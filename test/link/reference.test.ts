// Error rates against closed forms and other simulators, and the mistakes that simulators are known to make.
import { describe, expect, test } from 'vitest';
import reference from '../fixtures/reference-links.json' with { type: 'json' };
import { ENGINES } from '../support/engines.js';
import { expectRate, titleOf, useLinks } from './support.js';

const { simulate, point } = useLinks();

/** Blocks, in multiples of one over the rate. They are fewer where errors take longer to find. */
const EFFORT = { gpu: { common: 3000, rare: 300 }, cpu: { common: 250, rare: 80 } };

/** Uncoded BER in Rayleigh fading at an Eb/N0 of 0, 10 and 20 dB (github.com/aff3ct/error_rate_references). */
const AFF3CT = {
  '8psk': [1.82e-1, 3.66e-2, 4.14e-3],
  '16qam': [1.98e-1, 4.23e-2, 4.93e-3],
  '64qam': [2.47e-1, 7.68e-2, 1.06e-2],
};

describe.each(ENGINES)('%s engine', (engine) => {
  const blocksFor = (rate: number) => Math.ceil(EFFORT[engine][rate > 2e-3 ? 'common' : 'rare'] / rate);

  test.each(reference.cases.map((one) => [titleOf(one.options), one]))(
    '%s',
    async (_, { options, ser, ber }) => {
      const measured = await point({ ...options, blocks: blocksFor(ser.value) }, engine);
      expectRate(measured.ser, ser.value, ser.stdError);
      if (ber) expectRate(measured.ber, ber.value, ber.stdError);
    },
  );

  test.each([
    ['power is split between the antennas', { code: 'alamouti', mod: 'bpsk', snr: 10 }, 5.528e-3],
    ['power is not split between receivers', { code: 'alamouti', mod: 'bpsk', rx: 2, snr: 10 }, 1.134e-4],
    ['the noise has variance 1/SNR', { code: 'siso', mod: 'bpsk', channel: 'awgn', snr: 6 }, 2.388e-3],
    ['labels are Gray', { code: 'siso', mod: '16qam', channel: 'awgn', ebn0: 10 }, 1.754e-3],
    ['Rayleigh fading is complex', { code: 'siso', mod: 'bpsk', snr: 20 }, 2.481e-3],
  ])('%s', async (_, options, ber) => {
    expectRate((await point({ ...options, blocks: blocksFor(ber) }, engine)).ber, ber);
  });

  test.each(Object.entries(AFF3CT))("%s is on AFF3CT's curve", async (mod, published) => {
    const { points } = await simulate(
      { code: 'siso', mod, ebn0: [0, 10, 20], blocks: 2 * blocksFor(published[2]) },
      engine,
    );
    for (const [i, { ber }] of points.entries()) {
      expect(ber.high).toBeGreaterThan(0.97 * published[i]);
      expect(ber.low).toBeLessThan(1.03 * published[i]);
    }
  });

  test('Eb/N0 is the SNR over the bits of a channel use', async () => {
    const options = { code: 'tarokh-h4', mod: 'qpsk', blocks: 2000 };
    const byEnergy = await point({ ...options, ebn0: 5 }, engine);
    expect(byEnergy.ebn0Db).toBe(5);
    expect(byEnergy.snrDb).toBeCloseTo(6.761, 3);
    const bySnr = await point({ ...options, snr: byEnergy.snrDb }, engine);
    expect(bySnr.ebn0Db).toBeCloseTo(5, 9);
    expect(bySnr.bitErrors).toBe(byEnergy.bitErrors);
  });

  test.each([
    { code: 'alamouti', mod: '16qam' },
    { code: 'dalton-1', mod: 'qpsk' },
    { code: 'golden', mod: '16qam', rx: 2 },
  ])('$code has no errors at 100 dB, and guesses at −60 dB', async (options) => {
    const [clean, drowned] = (await simulate({ ...options, snr: [100, -60], blocks: 1000 }, engine)).points;
    expect(clean.bitErrors).toBe(0);
    expect(clean.ber.high).toBeGreaterThan(0);
    expectRate(drowned.ber, 0.5);
  });

  test('no errors give an upper bound, not a rate of zero', async () => {
    const { blockErrors, bler, ser } = await point(
      { code: 'siso', mod: 'bpsk', channel: 'awgn', snr: 20, blocks: 1e6 },
      engine,
    );
    expect(blockErrors).toBe(0);
    expect(bler.low).toBe(0);
    expect(bler.high * 1e6).toBeCloseTo(3.69, 2);
    expect(ser.high).toBe(bler.high);
  });

  test('Golden with 64-QAM, whose codebook would take a gigabyte, runs in little memory', async () => {
    const before = process.memoryUsage.rss();
    const result = await simulate({ code: 'golden', mod: '64qam', rx: 2, snr: 26, blocks: 1000 }, engine);
    expect(result.points[0].blockErrors).toBeGreaterThan(0);
    expect(process.memoryUsage.rss() - before).toBeLessThan(200e6);
  });
});
