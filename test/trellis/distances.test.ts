// Distances against published values and against every pair of short paths, and the MTCM design.
import { describe, expect, test } from 'vitest';
import { resolveConstellation } from '../../src/codes/constellations.js';
import { expandInDimension, expandInSize } from '../../src/codes/trellis/expansion.js';
import { pairLetters } from '../../src/codes/trellis/pairing.js';
import { partition } from '../../src/codes/trellis/partition.js';
import type { BranchTable } from '../../src/codes/trellis/trellis.js';
import * as C from '../../src/math/complex.js';
import { analyzeTrellis } from '../../src/runs/analyze.js';
import { analyze, randomTable, tableText } from './support.js';

const QPSK = resolveConstellation('qpsk').points;

test.each([
  ['ungerboeck-4', 4],
  ['ungerboeck-8', 4.586],
  ['ungerboeck-16', 5.172],
])('%s has d²free %d', (trellis, distance) => {
  const analysis = analyze({ trellis, code: 'alamouti' });
  expect(analysis.freeDistanceSquared).toBeCloseTo(distance, 3);
  expect(analysis).toMatchObject({ bitsPerChannelUse: 2, catastrophic: false, diversity: { slow: 2 } });
});

test.each([
  ['tsc-4', 4],
  ['tsc-8', 12],
  ['tsc-16', 12],
])('%s has rank 2 and determinant %d', (trellis, minGramDeterminant) => {
  expect(analyze({ trellis })).toMatchObject({ bitsPerChannelUse: 2, minRank: 2, minGramDeterminant });
});

test('a space-time code that repeats one antenna has rank 1', () => {
  expect(analyze({ trellis: 'qpsk generator (2,2) (1,1)' })).toMatchObject({
    minRank: 1,
    minGramDeterminant: 0,
  });
});

describe('the rates and diversities of Memarzadeh (2001)', () => {
  test.each([
    ['4.3', 'mtcm-alamouti-4', 'alamouti', 4, 1.5, 2, 4],
    ['4.3', 'mtcm-siso-8', 'siso', 8, 1.5, 1, 4],
    ['4.4', 'mtcm-alamouti-2', 'alamouti', 2, 1, 2, 4],
    ['4.4', 'greedy-2', undefined, 2, 1, 2, 3],
    ['5.4', 'mtcm-square-4', 'tarokh-h3', 4, 1, 3, 6],
    ['5.4', 'mtcm-square-4', 'square:4', 4, 1, 4, 8],
  ])('figure %s: %s over %s', (_, trellis, code, states, bitsPerChannelUse, slow, fast) => {
    const { analysis, warnings } = analyzeTrellis({ trellis, code });
    expect(analysis).toMatchObject({ trellis: { states }, bitsPerChannelUse, diversity: { slow, fast } });
    expect(warnings).toEqual([]);
  });
});

describe('the MTCM design', () => {
  test.each([
    [8, 3],
    [16, 7],
  ])('partitions %d-PSK as Divsalar and Simon do, with n = %d', (size, n) => {
    const [[subset]] = partition(expandInSize(size), 2, 1, size);
    expect(subset).toEqual(Array.from({ length: size }, (_, j) => [j, (n * j) % size]));
  });

  test("pairs 16-PSK with two QPSK points for a subset's product distance of 8, where digits give 4", () => {
    const { distances } = expandInDimension(QPSK, 2);
    const families = partition(expandInSize(16), 2, 1, 16);
    const [[subset]] = families;
    const product = (blocks: readonly number[]) => {
      const apart = (a: number, b: number) => distances[16 * blocks[a] + blocks[b]];
      return Math.min(
        ...subset.flatMap((a, i) => subset.slice(0, i).map((b) => apart(a[0], b[0]) * apart(a[1], b[1]))),
      );
    };
    expect(product([...subset.keys()])).toBe(4);
    expect(product(pairLetters(families, distances, 16))).toBeGreaterThanOrEqual(8);
  });

  test.each([
    ['qpsk mtcm states 4 bits 6 multiplicity 4 block 2 expand dimension', 'alamouti', 1.5, 4],
    ['bpsk mtcm states 2 bits 2 multiplicity 6 block 2', 'alamouti', 1 / 3, 6],
    ['8psk mtcm states 2 bits 4 multiplicity 2', 'siso', 2, 2],
    ['qpsk mtcm states 8 bits 5 multiplicity 4 block 2 parallel 16', 'alamouti', 1.25, 4],
  ])('runs with other sizes: %s', (trellis, code, bitsPerChannelUse, fast) => {
    const analysis = analyze({ trellis, code });
    expect(analysis).toMatchObject({ catastrophic: false, diversity: { fast } });
    expect(analysis.bitsPerChannelUse).toBeCloseTo(bitsPerChannelUse, 12);
  });

  test('warns when it runs over another size of block', () => {
    expect(analyzeTrellis({ trellis: 'mtcm-alamouti-2' }).warnings.join()).toMatch(
      /2 symbols, but siso has 1/,
    );
  });
});

/** The differences between every two paths that part and first meet again within `depth` branches. */
function errorEvents(table: BranchTable, depth: number): C.Complex[][][] {
  const events: C.Complex[][][] = [];
  const extend = (a: number, b: number, sofar: C.Complex[][]): void => {
    for (const [i, first] of table[a].entries()) {
      for (const second of a === b ? table[b].slice(0, i) : table[b]) {
        const event = [
          ...sofar,
          first.points.map((point, k) => C.subtract(QPSK[point], QPSK[second.points[k]])),
        ];
        if (first.to === second.to) events.push(event);
        else if (event.length < depth) extend(first.to, second.to, event);
      }
    }
  };
  for (const state of table.keys()) extend(state, state, []);
  return events;
}

test.each([1, 2, 3, 4, 5, 6, 7, 8])(
  'random trellis %d has the distances of its worst pair of paths',
  (seed) => {
    const table = randomTable({ states: 2 + (seed % 3), bits: 1, width: 2, points: 4 }, seed);
    const events = errorEvents(table, 7).map((event) => {
      const blocks = event.map(([x, y]) => C.energy(x) + C.energy(y)).filter((distance) => distance > 1e-9);
      const column = (k: number) => event.reduce((sum, row) => sum + C.energy(row[k]), 0);
      const cross = event.map(([x, y]) => C.multiply(C.conjugate(x), y)).reduce(C.add);
      return { blocks, free: column(0) + column(1), det: column(0) * column(1) - C.energy(cross) };
    });
    const least = (values: number[]) => values.reduce((a, b) => Math.min(a, b));
    const hamming = least(events.map(({ blocks }) => blocks.length));
    const shortest = events.filter(({ blocks }) => blocks.length === hamming);

    const outer = analyze({ trellis: `qpsk\n${tableText(table)}`, code: 'alamouti' });
    expect(outer.freeDistanceSquared).toBeCloseTo(least(events.map(({ free }) => free)), 9);
    expect(outer).toMatchObject({ minHammingDistance: hamming, diversity: { fast: 2 * hamming } });
    expect(outer.minProductDistance).toBeCloseTo(
      least(shortest.map(({ blocks }) => blocks.reduce((a, b) => a * b))),
      9,
    );

    const spaceTime = analyze({ trellis: `qpsk antennas 2\n${tableText(table)}` });
    expect(spaceTime.minGramDeterminant).toBeCloseTo(least(events.map(({ det }) => det)), 9);
    expect(spaceTime.diversity.fast).toBe(hamming);
  },
);

test('warns of a catastrophic code', () => {
  // 1 + D and 1 + D² share a factor, and 1 + D + D² and 1 + D² do not.
  const warnings = (taps: string) => analyzeTrellis({ trellis: `bpsk generator ${taps}` }).warnings.join();
  expect(warnings('(1,1) (1,0) (0,1)')).toMatch(/catastrophic/);
  expect(warnings('(1,1) (1,0) (1,1)')).toBe('');
});

test('warns of inputs that send the same points', () => {
  expect(analyzeTrellis({ trellis: 'bpsk\n0 0 1 | 1' }).warnings.join()).toMatch(/without any noise/);
});
