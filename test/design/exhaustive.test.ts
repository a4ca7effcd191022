// A search equals a plain float64 loop over every point and pair, whatever it prunes and wherever it runs.
import { describe, expect, test } from 'vitest';
import { createScorer, LOWEST_FLOOR } from '../../src/analysis/search/scorer.js';
import { finish } from '../../src/base/steps.js';
import type { Engine } from '../../src/engines/engine.js';
import { createRandom, randomWord } from '../../src/math/random.js';
import { readGrid } from '../../src/plans/search/grid.js';
import { type SearchOptions, type SearchResult, searchOptions } from '../../src/plans/search.js';
import { runJob } from '../../src/runs/run.js';
import { searchCommand } from '../../src/runs/search.js';
import { ENGINES, useEngines } from '../support/engines.js';
import { allWords, leastDet, meanPower, randomCode, schemeOf, unionBound } from './brute.js';

const { open, run } = useEngines();
const search = (options: SearchOptions, engine?: string): Promise<SearchResult> =>
  run(searchCommand, options, engine);
const near = (value: number) => expect.closeTo(value, 8);

/** Each case turns its last symbols through `steps` angles. */
const CASES = [
  {
    code: randomCode(1, { rows: 2, antennas: 2, symbols: 3 }),
    mod: 'bpsk,qpsk,bpsk',
    vary: [1, 2, 3],
    steps: 8,
  },
  { code: randomCode(2, { rows: 3, antennas: 2, symbols: 2 }), mod: 'qpsk,bpsk', vary: [1, 2], steps: 30 },
  {
    code: randomCode(3, { rows: 3, antennas: 3, symbols: 3, products: 0.4 }),
    mod: 'bpsk',
    vary: [2, 3],
    steps: 24,
  },
  {
    code: randomCode(4, { rows: 2, antennas: 2, symbols: 2, products: 0.6 }),
    mod: '4pam,bpsk',
    vary: [1, 2],
    steps: 21,
  },
  { code: 'dalton-1', mod: 'bpsk', vary: [2, 3, 4], steps: 6 },
  { code: 'jafarkhani', mod: 'bpsk', vary: [3, 4], steps: 12 },
];

describe.each(CASES)('$code with $mod', ({ code, mod, vary, steps }) => {
  const step = (2 * Math.PI) / steps;
  const scheme = schemeOf({ code, mod });
  const points = allWords(vary.map(() => steps)).map((point) => {
    const rotation = scheme.rotation.map((_, k) => (point[vary.indexOf(k + 1)] ?? 0) * step);
    return { rotation, minDet: leastDet({ ...scheme, rotation }) };
  });
  const most = Math.max(...points.map(({ minDet }) => minDet));
  const ties = points
    .filter(({ minDet }) => minDet > most * (1 - 1e-10))
    .map(({ rotation }) => rotation.map(near));

  test.each(ENGINES)('has the same best point and ties on %s', async (engine) => {
    expect(most).toBeGreaterThan(0);
    const result = await search({ code, mod, vary, step, symmetry: false, map: 0 }, engine);
    expect(result).toMatchObject({ exhaustive: true, pointsEvaluated: points.length, tieCount: ties.length });
    expect(result.best).toMatchObject({ minDet: near(most), rotation: ties[0] });
    expect(result.ties.map(({ rotation }) => rotation)).toEqual(ties.slice(0, 64));
  });

  test.each(ENGINES)('finds as good a point with symmetries on %s', async (engine) => {
    const result = await search({ code, mod, vary, step, map: 0 }, engine);
    expect(result.best.minDet).toBeCloseTo(most, 8);
    expect(result.grid.points).toBe(points.length);
    expect(result.pointsEvaluated).toBe(result.grid.searched);
    for (const { rotation } of result.ties) expect(ties).toContainEqual(rotation);
  });
});

describe('a grid fine enough for whole boxes to be pruned', () => {
  // This code has four kinds of pair, and a closed form for the determinant of each.
  const options = {
    code: '[s1+s2 0; 0 s1+0.6*conj(s2)]',
    mod: 'bpsk',
    step: 'pi/256',
    symmetry: false,
    map: 0,
  };
  const values = allWords([512, 512]).map((point) => {
    const [a, b] = point.map((index) => (index * Math.PI) / 256);
    const pair = (sign: number) =>
      4 * Math.sqrt((2 + 2 * sign * Math.cos(a - b)) * (1.36 + 1.2 * sign * Math.cos(a + b)));
    return Math.min(4, 2.4, pair(1), pair(-1));
  });
  const ties = values.filter((value) => value > 2.4 * (1 - 1e-10)).length;

  /** Cuts every batch into dispatches of at most `size` chunks. */
  const inPieces = (engine: Engine, size: number): Engine => ({
    ...engine,
    async run(plan, batch) {
      const firsts = Array.from({ length: Math.ceil(batch.count / size) }, (_, i) => i * size);
      const pieces = firsts.map((at) =>
        engine.run(plan, { ...batch, first: batch.first + at, count: Math.min(size, batch.count - at) }),
      );
      return (await Promise.all(pieces)).flat();
    },
  });

  test.each(ENGINES)('counts every tie on %s', async (engine) => {
    expect(await search(options, engine)).toMatchObject({ best: { minDet: near(2.4) }, tieCount: ties });
  });

  test('gives one result on both engines for any dispatch size', async () => {
    const classOne = { code: 'dalton-1', step: 'pi/512', top: 5, snr: 15, map: 0 };
    const job = await searchCommand.prepare(classOne, { engine: () => open('cpu') });
    const results = [];
    for (const [name, size] of [
      ['cpu', 5],
      ['gpu', 1],
      ['gpu', 7],
      ['gpu', 1e4],
    ] as const) {
      const context = { engine: async () => inPieces(await open(name), size) };
      const { engine, seconds, ...rest } = await runJob(job, context);
      results.push(rest);
    }
    expect(results[0].peaks).toHaveLength(5);
    for (const result of results) expect(result).toEqual(results[0]);
  });
});

test.each([1, 2, 3, 4, 5, 6])(
  'no box is ruled out at the level of one of its own points (code %i)',
  (seed) => {
    const code = randomCode(seed, { rows: 3, antennas: 2 + (seed % 2), symbols: 3, products: seed / 10 });
    const { space } = finish(
      readGrid(searchOptions.parse({ code, mod: 'bpsk', step: 'pi/512', symmetry: false })),
    ).parts[0];
    const scorer = createScorer(space, {});
    const random = createRandom(seed);
    let excluded = 0;
    for (let trial = 0; trial < 500; trial++) {
      const low = space.axes.map(() => randomWord(random) % 1024);
      const high = low.map((index) => index + (randomWord(random) % 2 ** (trial % 6)));
      const level = scorer.level(
        low.map((index, k) => (randomWord(random) % 2 ? index : high[k])),
        LOWEST_FLOOR,
      );
      expect(scorer.excludes(low, high, level)).toBe(false);
      excluded += Number(scorer.excludes(low, high, level + 1e9));
    }
    expect(excluded).toBeGreaterThan(100);
  },
);

describe.each(ENGINES)('on %s', (engine) => {
  test('the union bound has the least value of a loop over every point and pair', async () => {
    const options = { code: randomCode(7, { rows: 2, antennas: 2, symbols: 2 }), mod: 'qpsk,bpsk' };
    const scheme = schemeOf(options);
    const bounds = allWords([40]).map(([i]) =>
      unionBound({ ...scheme, rotation: [0, (i * Math.PI) / 20] }, 12, 2),
    );
    const goal = { objective: 'union-bound', snr: 12, rx: 2 } as const;
    const { best, landscapes } = await search(
      { ...options, ...goal, vary: 2, step: 'pi/20', symmetry: false },
      engine,
    );
    expect((best.unionBound ?? 0) / Math.min(...bounds)).toBeCloseTo(1, 5);
    expect(landscapes[0].values.map((value, i) => value / bounds[i])).toEqual(
      bounds.map(() => expect.closeTo(1, 5)),
    );
  });

  test('constants and an angle together have the best coding gain of a loop', async () => {
    const options = { code: 'param a = 1\n[s1+a*s2 0; 0 a*s1-s2]', mod: '4pam,bpsk' };
    const gains = allWords([8, 9]).map(([i, k]) => {
      const scheme = schemeOf({ ...options, param: { a: 0.2 + k / 10 }, rotate: [0, (i * Math.PI) / 32] });
      return leastDet(scheme) / meanPower(scheme);
    });
    const grid = { vary: '2,a=0.2:0.1:1', step: 'pi/32', range: '0:7*pi/32' };
    const { best, landscapes } = await search({ ...options, ...grid, objective: 'coding-gain' }, engine);
    expect(best.codingGain).toBeCloseTo(Math.max(...gains), 8);
    expect(best.parameters?.a).toBeCloseTo(0.2 + (gains.indexOf(Math.max(...gains)) % 9) / 10, 12);
    expect(landscapes[0].values).toEqual(gains.map((gain) => expect.closeTo(gain, 7)));
  });

  test('a heat map holds true values, far below the best too', async () => {
    const scheme = schemeOf({ code: 'dalton-1' });
    const [{ axes, values }] = (await search({ code: 'dalton-1', step: 'pi/64' }, engine)).landscapes;
    expect(axes.map(({ count }) => count)).toEqual([32, 32]);
    const rotation = [0, 0, (3 * Math.PI) / 64, (7 * Math.PI) / 64];
    expect(values[3 * 32 + 7]).toBeCloseTo(leastDet({ ...scheme, rotation }), 8);
    expect(values[5 * 32 + 5]).toBe(0);
  });
});
