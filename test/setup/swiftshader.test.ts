// Every kind of kernel on a second driver, with another shader compiler and other vector widths. The CPU
// engine draws the same random numbers in float64, so only decisions at the edge of f32 may differ.
import { describe, expect, test } from 'vitest';
import { broadcast, capacity, search, simulate } from '../../dist/node/index.js';

const SWIFTSHADER = { engine: 'gpu', adapter: 'swiftshader' } as const;
const CLASS_2 = { code: 'dalton-2', rotate: '0,pi/4,0,pi/4' };

const LINKS = {
  slicer: { code: 'alamouti', mod: '16qam' },
  'group search': CLASS_2,
  'every block sent': { ...CLASS_2, shortcut: false },
  codebook: { code: 'dalton-1' },
  'table of candidates': { code: 'abba', mod: 'bpsk', expurgate: true, snr: 0 },
  joint: { code: 'alamouti', mod: 'bpsk', pilots: 1, frame: 3, detector: 'joint' },
  sphere: { code: 'golden', mod: '16qam', rx: 2, detector: 'sphere', snr: 14 },
  linear: { ...CLASS_2, detector: 'mmse' },
  'successive cancellation': { code: 'vblast:2', rx: 2, detector: 'sic' },
  users: { code: 'alamouti', users: 2, rx: 2, detector: 'cancel' },
  'correlated Rician fading': { code: 'alamouti', rx: 2, rician: 2, txCorr: 0.6, rxCorr: 0.3, snr: 2 },
  pilots: { code: 'alamouti', pilots: 2, frame: 10 },
  doppler: { code: 'alamouti', doppler: 0.02, frame: 10 },
  'importance sampling': { code: 'alamouti', sampling: 'importance', snr: 40 },
  'mixture of tilts': { code: 'vblast:2', rx: 2, detector: 'zf', sampling: 'importance', snr: 25 },
  'space-time trellis': { trellis: 'tsc-4', frame: 20 },
  'outer trellis': { trellis: 'ungerboeck-4', code: 'alamouti', frame: 20 },
} as const;

async function onBoth<Result>(
  command: (options: never) => Promise<Result>,
  options: object,
): Promise<Result[]> {
  const results = [];
  for (const engine of [SWIFTSHADER, { engine: 'cpu' }])
    results.push(await command({ ...options, ...engine } as never));
  expect(results[0]).toMatchObject({ engine: { adapter: expect.stringMatching(/swiftshader/i) } });
  return results;
}

// SwiftShader is a Vulkan driver, and Dawn uses Vulkan by default only on Linux.
describe.runIf(process.platform === 'linux')('on SwiftShader', () => {
  test.each(Object.entries(LINKS))('%s', async (_, options) => {
    const [gpu, cpu] = (await onBoth(simulate, { snr: 8, blocks: 4000, ...options })).map(
      ({ points }) => points[0],
    );
    expect(gpu.blocks).toBe(cpu.blocks);
    expect(cpu.blockErrors).toBeGreaterThan(50);
    expect(Math.abs(gpu.blockErrors - cpu.blockErrors)).toBeLessThanOrEqual(2);
    expect(gpu.ser.value / cpu.ser.value).toBeCloseTo(1, 1);
  });

  test('search', async () => {
    const [gpu, cpu] = await onBoth(search, { code: 'dalton-1', vary: '3,4', step: 'pi/128' });
    expect(gpu.best).toEqual(cpu.best);
    expect(gpu.best.minDet).toBeCloseTo(1.615098, 5); // Dalton (2002), [0,0,32,19]π/128.
  });

  test('capacity', async () => {
    const [gpu, cpu] = await onBoth(capacity, { tx: 2, rx: 2, snr: 10, rate: 4, blocks: 4000 });
    expect(gpu.points[0].capacity.value).toBeCloseTo(cpu.points[0].capacity.value, 3);
  });

  test('broadcast', async () => {
    const [gpu, cpu] = await onBoth(broadcast, { tx: 3, users: 2, snr: 10, csitError: 0.1, blocks: 4000 });
    expect(gpu.points[0].sumRate.value).toBeCloseTo(cpu.points[0].sumRate.value, 3);
  });
});
