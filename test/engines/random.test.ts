// The generator's known answers and distributions, on both engines.
import { describe, expect, test } from 'vitest';
import { samplingRunner } from '../../src/engines/cpu/sampling.js';
import { samplingKernel } from '../../src/engines/gpu/sampling.js';
import { shaders } from '../../src/engines/gpu/shaders.generated.js';
import { createRandom, randomGaussian, randomWord, threefry } from '../../src/math/random.js';
import { planSampling } from '../../src/plans/sampling.js';
import { useDevice } from '../support/device.js';

const device = useDevice();
const ONES = 0xffffffff;

// Threefry4x32-20 from Random123's known answers, for a counter and key of all zeros and of all ones.
const KNOWN = [
  [0, [0x9c6ca96a, 0xe17eae66, 0xfc10ecd4, 0x5256a7d8]],
  [ONES, [0x2a881696, 0x57012287, 0xf6c7446e, 0xa16a6732]],
];

describe.each(KNOWN)('Threefry of %i', (word, answer) => {
  const words = [word, word, word, word];
  test('in TypeScript', () => expect(threefry(words, words)).toEqual(answer));
  test('in WGSL', async () => {
    const body = `let x = threefry(vec4u(${word}u), vec4u(${word}u)); for (var i = 0; i < 4; i++) { out[i] = x[i]; }`;
    expect([...(await device.evaluate(shaders.random, body, 4)).words]).toEqual(answer);
  });
});

// The start of the reference implementation's output from the state 1, 2, 3, 4.
const XOSHIRO = [11520, 0, 5927040, 70819200, 2031721883, 1637235492];

test('xoshiro128** gives its known answers in TypeScript and WGSL', async () => {
  const state = Int32Array.of(1, 2, 3, 4);
  expect(XOSHIRO.map(() => randomWord(state))).toEqual(XOSHIRO);
  const body = 'generator = vec4u(1, 2, 3, 4); for (var i = 0; i < 6; i++) { out[i] = random_word(); }';
  expect([...(await device.evaluate(shaders.random, body, 6)).words]).toEqual(XOSHIRO);
});

test('both engines draw the same Gaussians', async () => {
  const body = `generator = threefry(vec4u(), vec4u(7, 0, 0, 0));
    for (var i = 0; i < 20000; i++) { out[i] = bitcast<u32>(random_gaussian()[i % 2]); }`;
  const { floats } = await device.evaluate(shaders.random, body, 20000);
  const random = createRandom(7);
  const value = new Float64Array(2);
  const errors = floats.map((drawn, i) => {
    randomGaussian(random, value, 0);
    return Math.abs(drawn - value[i % 2]);
  });
  expect(Math.max(...errors)).toBeLessThan(1e-5);
});

test('the extreme words give the longest tail and the deepest fade, to full relative accuracy', async () => {
  const words = [0, 1, ONES - 2 ** 23, ONES - 1000, ONES];
  const body = words.map((word, i) => `out[${i}] = bitcast<u32>(exponential(${word}u));`).join('');
  const { floats } = await device.evaluate(shaders.random, body, words.length);
  for (const [i, word] of words.entries())
    expect(floats[i] / -Math.log((word + 0.5) / 2 ** 32)).toBeCloseTo(1, 3);
});

// Each statistic of z = x + jy, with its mean and variance under CN(0, 1).
const tail = (p) => [p, p * (1 - p)];
const STATISTICS = [
  ['x', (x) => x, 0, 0.5],
  ['y', (_, y) => y, 0, 0.5],
  ['x * x', (x) => x * x, 0.5, 0.5],
  ['y * y', (_, y) => y * y, 0.5, 0.5],
  ['x * y', (x, y) => x * y, 0, 0.25],
  ['x * x * x * x', (x) => x ** 4, 0.75, 6],
  ['f32(x > 2.12132034)', (x) => +(x > 2.12132034), ...tail(1.349898e-3)], // 3σ
  ['f32(y < -2.82842712)', (_, y) => +(y < -2.82842712), ...tail(3.167124e-5)], // 4σ
  ['f32(abs(x) > 3.53553391)', (x) => +(Math.abs(x) > 3.53553391), ...tail(5.733031e-7)], // 5σ
  ['f32(x * x + y * y < 1e-5)', (x, y) => +(x * x + y * y < 1e-5), ...tail(-Math.expm1(-1e-5))],
];

function expectGaussian(tallies) {
  const [samples, ...sums] = tallies.reduce((total, tally) => total.map((sum, i) => sum + tally[i]));
  for (const [i, [name, , mean, variance]] of STATISTICS.entries()) {
    expect(Math.abs(sums[i] / samples - mean), name).toBeLessThan(4 * Math.sqrt(variance / samples));
  }
}

const sampling = planSampling({ seed: 3, snrDb: 0, samples: 2 ** 27, cost: 1, runSamples: 16 });

test("the device's Gaussian has the right moments and tails", async () => {
  const sums = STATISTICS.map(([text], i) => `sums[${i}] += ${text};`).join('\n');
  const source = `fn sample() {\n  let z = random_gaussian(); let x = z.x; let y = z.y; ${sums}\n}`;
  const kernel = samplingKernel({ sampling, sums: STATISTICS.length, sampleWords: 2, modules: [{ source }] });
  expectGaussian(await device.run(kernel, { first: 0, count: 2048 }));
});

test("the CPU's Gaussian has the right moments and tails", () => {
  const z = new Float64Array(2);
  const run = samplingRunner(sampling, STATISTICS.length, (random, sums) => {
    randomGaussian(random, z, 0);
    for (let i = 0; i < sums.length; i++) sums[i] += STATISTICS[i][1](z[0], z[1]);
  });
  expectGaussian(Array.from({ length: 32 }, (_, chunk) => run(chunk)));
});

test('samples are numbered alike on both engines, past 2³² runs and in a short last chunk', async () => {
  for (const cost of [1, 2 ** 19]) {
    const { chunkSamples } = planSampling({ ...sampling, snrDb: 0, cost });
    const first = (2 ** 32 * 16) / chunkSamples - 1;
    const far = { ...sampling, chunkSamples, samples: (first + 2) * chunkSamples + 37 };
    const source = 'fn sample() {\n  sums[0] += f32(random_word() & 63u);\n}';
    const kernel = samplingKernel({ sampling: far, sums: 1, sampleWords: 1, modules: [{ source }] });
    const run = samplingRunner(far, 1, (random, sums) => {
      sums[0] += randomWord(random) & 63;
    });
    expect(await device.run(kernel, { first, count: 3 })).toEqual([0, 1, 2].map((i) => run(first + i)));
  }
});
