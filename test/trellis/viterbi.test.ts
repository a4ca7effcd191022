// The Viterbi decoders against brute force, and error rates against reference values and closed forms.
import { describe, expect, test } from 'vitest';
import { mergeBranches, tailOf } from '../../src/codes/trellis/trellis.js';
import type { TrellisPlan } from '../../src/plans/trellis.js';
import { readTrellisScheme, type TrellisOptions } from '../../src/plans/trellis-scheme.js';
import { simulateCommand } from '../../src/runs/simulate.js';
import { combinedBpsk } from '../support/closed-forms.js';
import { ENGINES, useEngines } from '../support/engines.js';
import { bruteForce } from './brute-force.js';
import { randomTable, type Sizes, tableText } from './support.js';

const { open, run } = useEngines();
const FRAMES = 96;

interface Case extends Sizes {
  /** Symbols in an inner block, or the antennas of a space-time code. */
  symbols: number;
  options: TrellisOptions & Record<string, unknown>;
  /** Branches that the receiver takes as one. */
  merged?: number;
}

async function expectMl(sizes: Case, seed: number, engines: readonly string[]): Promise<void> {
  const { symbols, width, bits, points, merged = 1 } = sizes;
  const table = randomTable(sizes, seed);
  const decoded = mergeBranches(table, merged);
  let steps = merged * tailOf(decoded).length + Math.floor(6 / bits) + Number(bits > 3);
  while ((steps * width) % symbols !== 0) steps += 1;
  const blocks = (steps * width) / symbols;
  const options = {
    trellis: `${points}psk ${sizes.options.code ? '' : `antennas ${symbols}`}\n${tableText(table)}`,
    frame: blocks + Number(sizes.options.pilots ?? 0),
    blocks: FRAMES * blocks,
    snr: -2,
    seed,
    ...sizes.options,
  };
  const job = await simulateCommand.prepare(options, { engine: () => open('cpu') });
  const expected = bruteForce(readTrellisScheme(options).scheme, decoded, job.tasks[0].plan as TrellisPlan);
  expect(expected.frameErrors).toBeGreaterThan(0);
  for (const engine of engines) {
    expect((await run(simulateCommand, options, engine)).points[0], engine).toMatchObject(expected);
  }
}

describe('Viterbi makes the errors of brute-force ML', () => {
  const small = { states: 5, bits: 2, width: 1, points: 8 };
  test.each<[string, Case]>([
    ['over Alamouti', { ...small, symbols: 2, options: { code: 'alamouti', rx: 2, csiError: 0.1 } }],
    [
      'where branches straddle blocks',
      { ...small, width: 2, symbols: 3, options: { code: 'square:3', coherence: 1 } },
    ],
    [
      'with one state',
      { states: 1, bits: 3, width: 2, points: 4, symbols: 1, options: { code: 'siso', rician: 1 } },
    ],
    [
      'for a space-time code with pilots',
      { ...small, width: 4, points: 4, symbols: 2, options: { pilots: 2, txCorr: 0.5 } },
    ],
    [
      'under Doppler, by whole blocks',
      {
        states: 3,
        bits: 1,
        width: 1,
        points: 4,
        symbols: 2,
        merged: 2,
        options: { code: 'alamouti', doppler: 0.1 },
      },
    ],
    [
      'with 64 states, from tables',
      { states: 64, bits: 4, width: 4, points: 4, symbols: 2, options: { code: 'alamouti' } },
    ],
  ])('%s, on both engines', (_, sizes) => expectMl(sizes, 1, ENGINES));

  test('for many more trellises on the CPU', async () => {
    for (let seed = 2; seed < 26; seed++) {
      const sizes = { states: 1 + (seed % 11), bits: 1 + (seed % 3), width: 2, points: seed % 2 ? 4 : 8 };
      const options = { code: seed % 4 < 2 ? 'alamouti' : undefined, coherence: 1 + (seed % 2) };
      await expectMl({ ...sizes, symbols: 2, options }, seed, ['cpu']);
    }
  });
});

test('the engines agree on 64 states and 2,000 steps', async () => {
  const options = {
    trellis: '8psk parity 103 030 066',
    code: 'alamouti',
    frame: 1000,
    coherence: 4,
    snr: 9,
    blocks: 8000,
  };
  const [gpu, cpu] = [await run(simulateCommand, options, 'gpu'), await run(simulateCommand, options, 'cpu')];
  const { frameErrors, symbolErrors, bitErrors, blockErrors } = cpu.points[0];
  expect(bitErrors).toBeGreaterThan(100);
  expect(gpu.points[0]).toMatchObject({ frames: 8, frameErrors, symbolErrors, bitErrors, blockErrors });
});

// From an independent NumPy simulation. Tails can be chosen in several ways, which is worth 2%.
test.each([
  { trellis: 'tsc-4', code: undefined, frame: 130, fer: 0.06985, stdError: 0.00081 },
  { trellis: 'ungerboeck-4', code: 'alamouti', frame: 65, fer: 0.02689, stdError: 0.00051 },
])('$trellis has the reference FER at 16 dB', async ({ fer, stdError, ...options }) => {
  const frames = 100_000;
  const [point] = (await run(simulateCommand, { ...options, snr: 16, blocks: frames * options.frame }))
    .points;
  const deviation = Math.sqrt(stdError ** 2 + (fer * (1 - fer)) / frames);
  expect(Math.abs(point.fer.value - fer)).toBeLessThan(4 * deviation + 0.02 * fer);
});

test("a trellis that codes nothing has Alamouti's BER", async () => {
  const options = {
    trellis: 'bpsk\n0 0 0 | 1',
    code: 'alamouti',
    frame: 10,
    coherence: 1,
    snr: 5,
    blocks: 1e5,
  };
  const ber = combinedBpsk(10 ** 0.5 / 2, 2);
  const [point] = (await run(simulateCommand, options, 'cpu')).points;
  // At worst a block's two bits fail together.
  expect(Math.abs(point.ber.value - ber)).toBeLessThan(4 * Math.sqrt(ber / 1e5));
});

test('power is scaled for the points that are sent, not for the constellation', async () => {
  // The outer points of 4-PAM are BPSK, once scaled.
  const options = { trellis: '4pam\n0 0 0 | 3', frame: 10, coherence: 1, snr: 5, blocks: 1e5 };
  const ber = combinedBpsk(10 ** 0.5, 1);
  const [point] = (await run(simulateCommand, options, 'cpu')).points;
  expect(Math.abs(point.ber.value - ber)).toBeLessThan(4 * Math.sqrt(ber / 1e5));
});

test('--theory is the outage probability at the rate, and the tail is no part of Eb/N0', async () => {
  const options = { trellis: 'tsc-4', snr: 15, blocks: 130, theory: true };
  const [point] = (await run(simulateCommand, options, 'cpu')).points;
  const x = (2 * (2 ** 2 - 1)) / 10 ** 1.5;
  expect(point.theory.outage).toBeCloseTo(1 - Math.exp(-x) * (1 + x), 6);
  expect(point.ebn0Db).toBeCloseTo(15 - 10 * Math.log10(2), 9);
});

test('a result runs again from its request', async () => {
  const first = await run(simulateCommand, { trellis: 'greedy-2', snr: 3, blocks: 13_200 }, 'cpu');
  const again = await run(simulateCommand, first.request, 'cpu');
  expect(first.points[0].bitErrors).toBeGreaterThan(0);
  expect(again.points[0].bitErrors).toBe(first.points[0].bitErrors);
  expect(again.label).toBe('greedy-2');
});

test.each([
  // The antennas send opposite points, which cancel.
  ['bpsk\nantennas 2\n0 0 0 1 | 1 0', 'awgn', true],
  ['bpsk\nantennas 2\n0 0 0 1 | 1 0', 'rayleigh', false],
  // The two paths sound alike at both of their branches.
  ['bpsk\nantennas 2\n0 0 0 1\n0 1 1 0\n1 0 1 0\n1 1 0 0', 'awgn', true],
  // Paths sound alike where they part, but never where they meet.
  ['bpsk\nantennas 2\n0 0 0 1\n0 1 1 0\n1 0 1 1\n1 1 0 0', 'awgn', false],
  ['tsc-8', 'awgn', false],
  ['ungerboeck-4', 'awgn', false],
])('%j on %s warns of coinciding codewords just if errors remain', async (trellis, channel, coincide) => {
  const options = { trellis, channel, frame: 10, snr: 120, blocks: 2000 };
  const { warnings, points } = await run(simulateCommand, options, 'cpu');
  expect(/coincide/.test(warnings.join())).toBe(coincide);
  expect(points[0].bitErrors > 0).toBe(coincide);
});
