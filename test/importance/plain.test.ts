// Importance sampling against plain sampling, where both reach. bench/importance.mjs goes down to 1e-6.
import { describe, expect, test } from 'vitest';
import { simulateCommand } from '../../src/runs/simulate.js';
import { expectAgreement, useSimulate } from './support.js';

const { plain, weighted } = useSimulate();

test.each([
  { code: 'dalton-1', rotate: 'paper', snr: 17 },
  { code: 'dalton-1', rotate: '[0,1,2,3]pi/16', expurgate: true, snr: 17 },
  { code: 'dalton-2', rotate: 'paper', txCorr: 0.5, rician: 1, snr: 20 },
  { code: 'jafarkhani', mod: '8psk,qpsk,8psk,bpsk', snr: 21 },
  { code: 'golden', mod: '4qam', rx: 2, detector: 'sphere', snr: 18 },
  { code: 'alamouti', mod: '16qam', channel: 'awgn', snr: 18 },
  { code: 'abba', rotate: '0,0,pi/4,pi/4', detector: 'mmse', snr: 22 },
  { code: 'lcp:4', mod: '8psk', detector: 'mmse', snr: 35 },
  { code: 'golden', mod: '4qam', rx: 2, detector: 'mmse', rician: 2, txCorr: 0.3, rxCorr: 0.5, snr: 35 },
])('both engines agree with plain sampling: %j', async (options) => {
  const [expected] = await plain(options);
  const [gpu] = await weighted({ ...options, precision: 0.07 });
  const [cpu] = await weighted({ ...options, blocks: gpu.blocks }, 'cpu');
  for (const rate of ['ser', 'ber', 'bler']) {
    expectAgreement(gpu[rate], expected[rate]);
    // The engines draw the same blocks, and differ only at ties.
    expect(Math.abs(cpu[rate].value / gpu[rate].value - 1)).toBeLessThan(0.005);
  }
  expect(gpu.importance.saving).toBeGreaterThan(2);
});

test('where errors are common, every weight is 1', async () => {
  const [point] = await weighted({ code: 'alamouti', snr: -5, blocks: 5000 }, 'cpu');
  expect(point.bler.value).toBe(point.blockErrors / 5000);
  expect(point.importance.effectiveSamples).toBeCloseTo(point.blockErrors);
});

test('an estimate from too few effective samples is marked, and does not stop as converged', async () => {
  const options = { code: 'abba', snr: 40, maxBlocks: 150, precision: 1, errors: 1 };
  const [point] = await weighted(options, 'cpu');
  expect(point.blockErrors).toBeGreaterThan(10);
  expect(point).toMatchObject({ stoppedBy: 'max-blocks', importance: { trusted: false } });
});

describe('refusals', () => {
  test.each([
    [{ users: 2 }, /covers one user/],
    [{ pilots: 2, frame: 10 }, /needs known fading.*--pilots 2/],
    [{ csiError: 0.1 }, /needs known fading.*--csi-error 0.1/],
    [{ doppler: 0.01 }, /constant over a block/],
    [{ frame: 4 }, /each block by itself.*--frame 4/],
    [{ trellis: 'ungerboeck-4', frame: 65 }, /importance/],
    [{ snr: 130 }, /reaches 120 dB/],
    [{ code: 'golden', mod: '64qam', rx: 2 }, /error events .* past the limit/],
    [{ code: 'abba', detector: 'mmse', txCorr: 1 }, /not fully correlated/],
    [{ code: '[s1 s2 s3 s4; -s2* s1* -s4* s3*]', rx: 2, detector: 'zf' }, /curved surface/],
  ])('%j', (options, message) => {
    expect(() => simulateCommand.check({ code: 'alamouti', sampling: 'importance', ...options })).toThrow(
      message,
    );
  });
});
