// Drawing the matched filter's output directly, against really sending each block.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectRate, prepare, standardError, titleOf, useLinks } from './support.js';

const { point } = useLinks();
const drawsDirectly = async (options) =>
  (await prepare(options)).tasks[0].plan.receiver.shortcut !== undefined;

async function expectSameLaw(options, engine) {
  expect(await drawsDirectly(options)).toBe(true);
  const drawn = await point({ ...options, blocks: 6e4 }, engine);
  const sent = await point({ ...options, blocks: 6e4, shortcut: false }, engine);
  for (const rate of ['ser', 'ber', 'bler'])
    expectRate(drawn[rate], sent[rate].value, standardError(sent[rate]));
  return drawn;
}

test.each(
  [
    { code: 'siso', mod: '8psk', rx: 11, snr: -3 },
    { code: 'tarokh-h3', mod: '16qam', rx: 2, snr: 9 },
    { code: 'dalton-2', rotate: 'paper', snr: 10 },
    { code: 'dalton-2', rotate: 'paper', detector: 'mmse', snr: 12 },
    { code: 'lcp:4', detector: 'zf', snr: 15 },
    { code: 'ciod', mod: '32qam', rotate: '0.5,0.5,0.5,0.5', snr: 18 },
    { code: 'sharma:8', rotate: 'paper', snr: 8 },
  ].map((options) => [titleOf(options), options]),
)('%s has the same error rates either way', async (_, options) => {
  const gpu = await expectSameLaw(options, 'gpu');
  const cpu = await point({ ...options, blocks: 6e4 }, 'cpu');
  // The engines draw the same blocks, and may differ only at a tie.
  expect(Math.abs(gpu.blockErrors - cpu.blockErrors)).toBeLessThanOrEqual(2);
});

test('so have random codes whose antennas are mixed and unequal', async () => {
  const angle = fc.integer({ min: 1, max: 60 }).map((tenths) => tenths / 10);
  const property = fc.asyncProperty(angle, angle, angle, async (a, b, c) => {
    const mixer = `[cos(${a}), sin(${a})*exp(j*${b}); -sin(${a}), cos(${a})*exp(j*${b})]`;
    const code = `[s1 + 0.6*exp(j*${c})*conj(s2), 0; 0, 2*s2 - 0.3*s1] * ${mixer}`;
    await expectSameLaw({ code, rx: 2, snr: 8 }, 'cpu');
  });
  await fc.assert(property, { seed: 1, numRuns: 5 });
});

test.each([
  { code: 'golden', rx: 2 },
  { code: 'dalton-1' },
  { code: '[s1 + 1, s2; -s2*, s1*]' },
  { code: 'alamouti', txCorr: 0.5 },
  { code: 'alamouti', rician: 1 },
  { code: 'alamouti', csiError: 0.1 },
  { code: 'alamouti', frame: 2 },
  { code: 'alamouti', shortcut: false },
])('%j is really sent', async (options) => {
  expect(await drawsDirectly(options)).toBe(false);
});
