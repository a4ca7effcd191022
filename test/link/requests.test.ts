// Which links are refused and why, which draw a warning, and that all the others run.
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { runnerFor } from '../../src/engines/cpu/runners.js';
import { simulateCommand } from '../../src/runs/simulate.js';
import { prepare, titleOf } from './support.js';

const EXPURGATED = { code: 'dalton-1', rotate: '[0,1,2,3]pi/16', expurgate: true };
const JOINT = { detector: 'joint', frame: 3, pilots: 1 };

test.each(
  [
    ...['sphere', 'zf', 'mmse', 'cancel', 'cancel-mmse', 'sic'].map((detector) => [
      { code: 'dalton-1', detector },
      /linear over the reals.*Use --detector ml/,
    ]),
    [{ code: 'vblast:3', detector: 'zf', rx: 2 }, /needs 3 receive antennas.*--rx is 2/],
    [{ code: 'abba', detector: 'zf', channel: 'awgn' }, /cannot separate.*any number of receive antennas/],
    [{ code: 'vblast:2', detector: 'zf', rx: 2, txCorr: 1 }, /cannot separate/],
    [{ code: 'vblast:2', detector: 'zf', rx: 2, rxCorr: 1 }, /cannot separate/],
    [{ users: 3, rx: 2, detector: 'cancel' }, /needs 3 receive antennas to separate 3 users/],
    [{ code: 'golden', users: 2, rx: 3, detector: 'sic' }, /needs 4 receive antennas/],
    [{ code: 'half-rate:4', users: 4, detector: 'cancel-mmse' }, /needs 2 receive antennas/],
    [{ users: 2, rx: 2, detector: 'cancel', channel: 'awgn' }, /cannot separate 2 users/],
    [{ users: 2, powers: [0, 1, 2] }, /--powers has 3 values, but --users is 2/],
    [{ code: 'golden', mod: '64qam', detector: 'exhaustive' }, /16,777,216 hypotheses.*Use --detector ml/],
    [{ code: 'dalton-1', mod: '64qam' }, /hypotheses.*smaller constellation/],
    [{ ...JOINT, frame: 7 }, /16,777,216 hypotheses.*Shorten --frame/],
    [{ detector: 'joint', channel: 'awgn' }, /cannot take --channel awgn/],
    [{ ...JOINT, rician: 1 }, /cannot take --rician/],
    [{ ...JOINT, txCorr: 0.5 }, /cannot take --tx-corr/],
    [{ ...JOINT, rxCorr: 0.5 }, /cannot take --rx-corr/],
    [{ ...JOINT, doppler: 0.01 }, /cannot take --doppler/],
    [{ ...JOINT, users: 2, pilots: 2 }, /cannot take --users/],
    [{ detector: 'joint', frame: 2, coherence: 1 }, /cannot take --coherence/],
    [{ detector: 'joint', csiError: 0.1 }, /cannot take --csi-error/],
    [{ channel: 'awgn', rician: 2 }, /--rician describes fading/],
    [{ channel: 'awgn', doppler: 0.1 }, /--doppler describes fading/],
    [{ frame: 2, coherence: 3 }, /longer than the frame/],
    [{ pilots: 1 }, /needs a frame/],
    [{ pilots: 2, frame: 2 }, /leaves no data/],
    [{ pilots: 1, frame: 4, coherence: 2 }, /redraws it within the frame/],
    [{ pilots: 1, frame: 4, csiError: 0.1 }, /Choose one/],
    [{ pilots: 1, frame: 4, users: 2 }, /too few to tell 4 antennas apart. Use at least 2/],
    [{ code: '[im(s1)]', mod: 'bpsk' }, /zero with this constellation/],
    [{ snr: [0, Number.NaN] }, /--snr cannot be \[0,NaN\]/],
    [{ blocks: 10n }, /--blocks cannot be 10n/],
    [{ snr: 1, ebn0: 1 }, /Choose one/],
    [{ code: 'vblast:8', mod: '256qam', frame: 10_000 }, /bits in a frame.*Shorten --frame/],
  ].map(([options, reason]) => [titleOf(options), { code: 'alamouti', ...options }, reason]),
)('refuses %s', (_, options, reason) => {
  expect(() => simulateCommand.check(options)).toThrow(InputError);
  expect(() => simulateCommand.check(options)).toThrow(reason);
});

test('an expurgated code takes only one user, and only detectors that enumerate', async () => {
  await expect(prepare({ ...EXPURGATED, users: 2 })).rejects.toThrow(/cannot be used with --users/);
  await expect(prepare({ ...EXPURGATED, ...JOINT })).rejects.toThrow(/codewords that --expurgate removed/);
});

test.each(
  [
    [{ code: 'abba' }, true],
    [{ code: 'vblast:2', mod: '8psk' }, true],
    [{ code: 'jafarkhani' }, false],
    [{ code: 'alamouti', users: 2 }, true],
    [{ code: 'siso', mod: '4pam', users: 2, powers: [0, -20 * Math.log10(2)] }, true],
    [{ code: 'siso', mod: '4pam', users: 2, powers: [0, -20] }, false],
    [{ code: 'alamouti', mod: '64qam' }, false],
    [{ code: 'abba', rotate: '0,0,pi/4,pi/4' }, false],
    [{ code: 'abba', channel: 'rayleigh' }, false],
  ].map(([options, warns]) => [titleOf(options), warns, options]),
)('codewords coincide on AWGN with %s: %s', async (_, warns, options) => {
  const { warnings } = await prepare({ channel: 'awgn', ...options });
  expect(warnings.some((warning) => warning.includes('coincide'))).toBe(warns);
});

test('joint detection without pilots warns of the phase ambiguity', async () => {
  expect((await prepare({ code: 'alamouti', detector: 'joint' })).warnings.join()).toMatch(/phase/);
  expect((await prepare({ code: 'alamouti', ...JOINT })).warnings).toEqual([]);
});

describe('every code, detector and channel', () => {
  const codes = [
    'siso',
    'alamouti',
    'vblast:2',
    'dalton-1',
    'dalton-2',
    'sttd-otd',
    'abba',
    'jafarkhani',
    'papadias',
    'jafarkhani-8',
    'real:3',
    'half-rate:3',
    'tarokh-h3',
    'tarokh-h4',
    'square:2',
    'sharma:3',
    'lcp:2',
    'golden',
    'silver',
    'ciod',
  ];
  const detectors = ['ml', 'exhaustive', 'sphere', 'zf', 'mmse', 'joint', 'cancel', 'cancel-mmse', 'sic'];
  const channels = [
    { rx: 2 },
    { channel: 'awgn' },
    { rician: 2, txCorr: 0.5, rxCorr: -0.3, rx: 2 },
    { frame: 3, coherence: 2, csiError: 1e-12 },
    { frame: 3, pilots: 2 },
    { doppler: 0.05, rx: 2 },
    { users: 2, rx: 4, powers: [0, -3] },
  ];

  /** Whether the link ran. It must be refused before any work, or decode a noiseless block without error. */
  async function runs(options): Promise<boolean> {
    const job = await prepare({ ...options, mod: 'bpsk', snr: 100, blocks: 2 }).catch((error) => {
      expect(error, titleOf(options)).toBeInstanceOf(InputError);
      expect(error.message).toMatch(/--\w+.*\. [A-Z]/);
    });
    if (!job) return false;
    const [{ plan }] = job.tasks;
    const tally = runnerFor(plan)(0);
    expect(tally.every(Number.isFinite), titleOf(options)).toBe(true);
    if (job.warnings.length === 0) expect(tally[1], titleOf(options)).toBe(0);
    return true;
  }

  test.each(codes)('%s runs or is refused with a reason', async (code) => {
    for (const channel of channels) {
      for (const detector of detectors) {
        const ran = await runs({ code, detector, ...channel });
        if (detector === 'ml') expect(ran, titleOf(channel)).toBe(true);
      }
    }
  });
});
