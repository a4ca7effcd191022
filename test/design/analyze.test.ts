// `analyze` against the published figures, and against a loop over every pair.
import { describe, expect, test } from 'vitest';
import { groupDifferences } from '../../src/analysis/differences.js';
import { scanDirectly } from '../../src/analysis/distances.js';
import { findGroups } from '../../src/analysis/groups.js';
import { scanCommuting } from '../../src/analysis/scans/commuting.js';
import { scanTwoByTwo } from '../../src/analysis/scans/two-by-two.js';
import type { AnalyzeOptions, BlockAnalyzeResult } from '../../src/plans/analyze.js';
import { analyzeCommand } from '../../src/runs/analyze.js';
import { useEngines } from '../support/engines.js';
import { allPairs, codewordsOf, leastDet, meanPower, randomCode, rankOf, schemeOf } from './brute.js';

const { run } = useEngines();
const analyze = (options: AnalyzeOptions): Promise<BlockAnalyzeResult> => run(analyzeCommand, options);

describe("Dalton's class I with QPSK", () => {
  test.each([
    ['0', 384, 0, 0],
    ['[0,1,2,3]pi/16', 64, 0, 0],
    ['[0,1,3,5]pi/8', 0, 0.023177, 0.19509],
    ['[0,0,32,19]pi/128', 0, 1.615098, 0.563663],
  ])('at %s has %i failing pairs and minDet %f', async (rotate, failingPairs, minDet, diversityProduct) => {
    const result = await analyze({ code: 'dalton-1', rotate });
    expect(result).toMatchObject({
      failingPairs,
      rate: 1,
      linear: false,
      orthogonal: true,
      daltonClass: 'I',
    });
    expect(result.minDet).toBeCloseTo(minDet, 6);
    expect(result.diversityProduct).toBeCloseTo(diversityProduct, 6);
    expect(result.failingExamples).toHaveLength(failingPairs);
  });

  test('has minimum rank 2 unrotated, and is orthogonal only for symbols of equal energy', async () => {
    expect(await analyze({ code: 'dalton-1' })).toMatchObject({ minRank: 2, general: { orthogonal: false } });
  });

  test('is linear with BPSK at right angles', async () => {
    const result = await analyze({ code: 'dalton-1', mod: 'bpsk', rotate: '[0,0,1,1]pi/2' });
    expect(result).toMatchObject({ linear: true, orthogonal: true, daltonClass: null });
  });

  const sixteenths = { code: 'dalton-1', rotate: '[0,1,2,3]pi/16' };

  test("has each failing pair at [0,1,2,3]π/16 covered by the thesis's table I", async () => {
    const table = [
      '2114 2121 2143 2132 2211 2222 2244 2233 2413 2424 2442 2431 2312 2323 2341 2334',
      '4112 4123 4141 4134 4213 4224 4242 4231 4411 4422 4444 4433 4314 4321 4343 4332',
    ].join(' ');
    const isListed = (word: number[]) => table.includes(word.map((point) => point + 1).join(''));
    const { failingExamples } = await analyze(sixteenths);
    expect(failingExamples.filter(({ first, second }) => isListed(first) || isListed(second))).toHaveLength(
      64,
    );
  });

  test('is mended there by removing 32 codewords, as in that table', async () => {
    const { expurgation, minRank, failingPairs } = await analyze({ ...sixteenths, expurgate: true });
    expect({ minRank, failingPairs }).toEqual({ minRank: 4, failingPairs: 0 });
    expect(expurgation).toMatchObject({ codewords: 224, fewestPossible: 32, failingPairsBefore: 64 });
    expect(expurgation?.rate).toBeCloseTo(Math.log2(224) / 8, 12);
  });
});

describe("Dalton's class II", () => {
  test.each([
    [10, 0.416711],
    [20, 0.584825],
    [30, Math.SQRT1_2],
    [45, Math.SQRT1_2],
    [60, Math.SQRT1_2],
  ])('with QPSK at %i° has a diversity product of %f', async (degrees, expected) => {
    const result = await analyze({ code: 'dalton-2', rotate: `0,${degrees}deg,0,${degrees}deg` });
    expect(result.diversityProduct).toBeCloseTo(expected, 6);
    expect(result.daltonClass).toBe('II');
    expect(result.groups.join(' ')).toBe('1,2 3,4');
  });

  test('decodes symbol by symbol with PAM at right angles', async () => {
    const result = await analyze({ code: 'dalton-2', mod: '4pam', rotate: '[0,1,0,1]pi/2' });
    expect(result).toMatchObject({ groups: [[1], [2], [3], [4]], orthogonal: true, minRank: 4 });
  });
});

test.each<[AnalyzeOptions, 'minDet' | 'codingGain' | 'failingPairs', number, number]>([
  [{ code: 'golden', mod: '4qam' }, 'minDet', 0.894427, 6],
  [{ code: 'silver', mod: '4qam' }, 'minDet', 1.511858, 6],
  // The Golden code's determinant does not vanish: it is d²/√5 for any QAM of least distance d.
  [{ code: 'golden', mod: '16qam' }, 'minDet', 0.4 / Math.sqrt(5), 9],
  [{ code: 'jafarkhani', rotate: '0,0,0.52,0.52' }, 'codingGain', 0.497, 3],
  [{ code: 'abba' }, 'failingPairs', 1040, 9],
])('%o has %s %f', async (options, field, expected, digits) => {
  expect((await analyze(options))[field]).toBeCloseTo(expected, digits);
});

const SCHEMES: AnalyzeOptions[] = [
  { code: 'abba', mod: 'qpsk,bpsk,qpsk,bpsk' },
  { code: 'ciod', mod: 'bpsk,4qam,bpsk,4qam' },
  { code: 'sharma:3', mod: 'bpsk' },
  { code: 'tarokh-h3', mod: 'bpsk,qpsk,4pam' },
  { code: 'vblast:2' },
  { code: '[s1 0; 0 s2]', mod: '8psk,4pam' },
  ...[1, 2, 3, 4, 5, 6].map((seed) => ({
    code: randomCode(seed, {
      rows: 2 + (seed % 3),
      antennas: 2 + (seed % 2),
      symbols: 3,
      products: seed > 3 ? 0.3 : 0,
    }),
    mod: 'qpsk,bpsk,4pam',
    rotate: [0, (seed * Math.PI) / 4, 0],
  })),
];

test.each(SCHEMES)('agrees with a loop over every pair: $code', async (options) => {
  const scheme = schemeOf(options);
  const { antennas } = scheme.code;
  const pairs = allPairs(scheme);
  const result = await analyze(options);
  const minDet = pairs.reduce((least, { det }) => Math.min(least, det), Infinity);
  expect(Object.values(result.exact)).not.toContain(false);
  expect(result.minRank).toBe(pairs.reduce((least, { rank }) => Math.min(least, rank), antennas));
  expect(result.failingPairs).toBe(pairs.filter(({ rank }) => rank < antennas).length);
  expect(result.minDet).toBeCloseTo(minDet, 9);
  expect(result.codingGain).toBeCloseTo(minDet ** (2 / antennas) / meanPower(scheme), 9);
  let counted = result.failingPairs ?? 0;
  for (const line of result.spectrum) {
    counted += line.pairs;
    expect(pairs.filter(({ det }) => det <= line.det * (1 + 1e-7))).toHaveLength(counted);
  }
  for (const { first, second, rank } of result.failingExamples)
    expect(rankOf(scheme, first, second)).toBe(rank);
});

test.each([
  ['commuting', { code: 'sharma:8' }],
  ['commuting', { code: 'jafarkhani', mod: '16qam', rotate: '0,0,0.3,0.3' }],
  ['commuting', { code: 'lcp:4' }],
  ['2×2', { code: 'silver' }],
  ['2×2', { code: '[s1 s2; s3 s4]' }],
])('the quick scan for %s codes equals the direct one: %o', (kind, options) => {
  const scheme = schemeOf(options);
  const [group] = findGroups(scheme).groups.toSorted((a, b) => b.length - a.length);
  const symbols = kind === '2×2' ? [0, 1, 2, 3] : group;
  const differences = groupDifferences(scheme, symbols);
  const { minRank, failingPairs, lines } = scanDirectly(scheme, differences);
  expect(
    kind === '2×2' ? scanTwoByTwo(scheme, symbols) : scanCommuting(scheme, symbols, differences.count),
  ).toMatchObject({
    minRank,
    failingPairs,
    lines: lines.map(({ det, pairs }) => ({ det: expect.closeTo(det, 8), pairs })),
  });
});

test('decides rank relative to the scale of the matrix', async () => {
  for (const scale of [1e-6, 1e6]) {
    const at = (angle: number) => analyze({ code: `${scale}*[s1+s2 0; 0 s1-s2]`, rotate: [0, angle] });
    expect([(await at(1e-12)).minRank, (await at(1e-7)).minRank]).toEqual([1, 2]);
  }
});

test('gives each antenna its own peak-to-average power', async () => {
  const { peakToAverage } = await analyze({ code: '[s1 s2; s1 0]', mod: '16qam,qpsk' });
  expect(peakToAverage).toEqual([expect.closeTo(1.8, 9), expect.closeTo(2, 9)]);
});

test('marks what it only sampled, and still finds the rank 2 of an unrotated 32-antenna code', async () => {
  const result = await analyze({ code: 'sharma:32' });
  expect(result).toMatchObject({
    minRank: 2,
    minDet: 0,
    failingPairs: null,
    exact: { minRank: false, minDet: true },
  });
  expect(result.warnings.join()).toMatch(/sampled/);
  const [{ first, second }] = result.failingExamples;
  expect(rankOf(schemeOf({ code: 'sharma:32' }), first, second)).toBe(2);
});

describe('expurgation', () => {
  test('leaves codewords with full diversity, and removes none in vain', async () => {
    const options = { code: 'abba', mod: 'qpsk,bpsk,qpsk,bpsk' };
    const scheme = schemeOf(options);
    const { expurgation, minDet } = await analyze({ ...options, expurgate: true });
    const removed = expurgation?.removed ?? [];
    const kept = codewordsOf(scheme).filter((word) => !removed.some((other) => `${other}` === `${word}`));
    expect(minDet).toBeGreaterThan(0);
    expect(minDet).toBeCloseTo(leastDet(scheme, kept), 9);
    for (const word of removed) expect(kept.some((other) => rankOf(scheme, word, other) < 4)).toBe(true);
  });

  test.each([
    [{ code: 'vblast:2' }, /no pair reaches rank 2/],
    [{ code: 'golden', mod: '64qam' }, /smaller constellation/],
  ])('is refused for %o', async (options, message) => {
    await expect(analyze({ ...options, expurgate: true })).rejects.toThrow(message);
  });
});
