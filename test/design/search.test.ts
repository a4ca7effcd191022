// What `search` and `--rotate best` find for published codes, and how they report, stop and refuse.
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { finish } from '../../src/base/steps.js';
import { parseAngles } from '../../src/codes/angles.js';
import * as C from '../../src/math/complex.js';
import { readGrid } from '../../src/plans/search/grid.js';
import { type SearchOptions, type SearchResult, searchOptions } from '../../src/plans/search.js';
import { resultText } from '../../src/report/views.js';
import { analyzeCommand } from '../../src/runs/analyze.js';
import { runJob } from '../../src/runs/run.js';
import { searchCommand } from '../../src/runs/search.js';
import { simulateCommand } from '../../src/runs/simulate.js';
import { useEngines } from '../support/engines.js';
import { schemeOf, unionBound } from './brute.js';

const { open, run } = useEngines();
const search = (options: SearchOptions): Promise<SearchResult> =>
  run(searchCommand, { map: 0, ...options }, 'cpu');
const degrees = (radians: number): number => (radians * 180) / Math.PI;

test.each(['4qam', '16qam'])("CIOD's best angle with %s is ½·arctan 2", async (mod) => {
  const { best, gridBest } = await search({
    code: 'ciod',
    mod,
    vary: '1=2=3=4',
    step: 'pi/256',
    refine: true,
  });
  expect(best.rotation).toEqual(Array(4).fill(expect.closeTo(Math.atan(2) / 2, 7)));
  expect(best.minDet).toBeGreaterThan(gridBest?.minDet ?? Infinity);
  expect(parseAngles(best.rotate)).toEqual(best.rotation.map((angle) => expect.closeTo(angle, 9)));
});

describe("class II's plateau from 30° to 60°", () => {
  const options = { code: 'dalton-2', vary: '2=4', step: '1deg' };

  test('is reported, and its first point is the best', async () => {
    const { best, plateaus, tieCount } = await search(options);
    expect(tieCount).toBe(31);
    expect(best.rotate).toBe('[0,1,0,1]pi/6');
    expect(plateaus.map(({ from, to }) => [from, to].map((end) => Math.round(degrees(end))))).toEqual([
      [30, 60],
    ]);
  });

  test('is broken by the union bound of its two groups', async () => {
    const { best } = await search({ ...options, step: '5deg', snr: 20 });
    // Each group is this code by itself, at the same power.
    const group = schemeOf({ code: '[s1+s2 0 0 0; 0 s1+s2 0 0; 0 0 s1-s2 0; 0 0 0 s1-s2]' });
    const at = (angle: number) => 2 * unionBound({ ...group, rotation: [0, angle] }, 20 - 10 * Math.log10(2));
    const bounds = [30, 35, 40, 45].map((angle) => at((angle * Math.PI) / 180));
    expect((best.unionBound ?? 0) / Math.min(...bounds)).toBeCloseTo(1, 5);
    expect(degrees(best.rotation[1])).toBeCloseTo(30 + 5 * bounds.indexOf(Math.min(...bounds)), 9);
  });
});

describe('symmetries', () => {
  test.each<[SearchOptions, number, string[]]>([
    [{ code: 'dalton-1', step: 'pi/16' }, 8 * 8, ['phase', 'phase', 'period']],
    [{ code: 'jafarkhani', mod: '8psk', step: 'pi/16' }, 4 + 4, ['groups', 'phase', 'phase', 'period']],
    // A quarter turn is 2.5 steps, so only the half turn maps this grid onto itself.
    [{ code: 'dalton-2', vary: '2=4', step: 'pi/5' }, 5, ['period']],
    [{ code: 'dalton-2', vary: '2=4', step: 0.1 }, 63, []],
    [{ code: 'dalton-2', vary: '2=4', step: 'pi/16', range: '0:pi' }, 17, []],
    [{ code: 'alamouti' }, 1, ['groups', 'phase', 'phase']],
  ])('leave %o with %i points', async (options, searched, kinds) => {
    const { grid } = await search(options);
    expect(grid.searched).toBe(searched);
    expect(grid.symmetries.map(({ kind }) => kind)).toEqual(kinds);
  });
});

test('--top lists the peaks of a loop over the grid, best first', async () => {
  const options = { code: '[s1+s2 0; 0 s1-s2]', mod: '8psk,4pam' };
  const [count, step] = [2 ** 14 + 1, Math.PI / 2 ** 15];
  // Here det Δ = d₁² − d₂², for the differences d of the two symbols.
  const [firsts, seconds] = schemeOf(options).constellations.map(({ points }) =>
    points.flatMap((a, i) => points.slice(0, i).map((b) => C.multiply(C.subtract(a, b), C.subtract(a, b)))),
  );
  const alone = Math.min(...[...firsts, ...seconds].map(C.magnitude));
  const values = Array.from({ length: count }, (_, i) => {
    let least = alone ** 2;
    for (const second of seconds.map((square) => C.multiply(square, C.phasor(2 * i * step)))) {
      for (const { re, im } of firsts) least = Math.min(least, (re - second.re) ** 2 + (im - second.im) ** 2);
    }
    return Math.sqrt(least);
  });
  const isPeak = (value: number, i: number) => {
    for (let apart = 1; apart <= count / 32; apart++)
      if (values[i - apart] > value - 1e-10 || values[i + apart] > value + 1e-10) return false;
    return true;
  };
  const expected = values.filter(isPeak).sort((a, b) => b - a);
  const { peaks } = await search({ ...options, vary: 2, step, range: '0:pi/2', top: 20 });
  expect(expected.length).toBeGreaterThan(1);
  expect(peaks.map(({ minDet }) => minDet)).toEqual(expected.map((value) => expect.closeTo(value, 9)));
});

test('the default step is coarse where most of the grid ties, since no tie can be pruned', () => {
  const { request } = finish(readGrid(searchOptions.parse({ code: 'real:4', mod: '4pam', snr: 20 })));
  expect(request.step).toBeGreaterThan(Math.PI / 32);
});

test('climbs depend on their seed alone, and are marked as not exhaustive', async () => {
  const options = { code: 'dalton-1', step: 'pi/128', starts: 12, seed: 5 };
  const [onCpu, onGpu] = [await search(options), await run(searchCommand, { ...options, map: 0 })];
  expect(onCpu).toMatchObject({
    exhaustive: false,
    complete: true,
    best: { minDet: expect.closeTo(1.615098, 6) },
  });
  expect([onGpu.best, onGpu.pointsEvaluated]).toEqual([onCpu.best, onCpu.pointsEvaluated]);
  expect(resultText(onCpu)).toContain('NOT exhaustive');
});

test('an interrupted search gives its best so far, marked as incomplete', async () => {
  const stop = new AbortController();
  const context = { engine: () => open('cpu'), signal: stop.signal };
  const options = { code: 'dalton-1', vary: '2,3,4', step: 'pi/1024', symmetry: false };
  const job = await searchCommand.prepare(options, context);
  const result = await runJob(job, { ...context, onProgress: () => stop.abort() });
  expect(result).toMatchObject({ complete: false, exhaustive: false });
  expect(result.best.minDet).toBeGreaterThan(1);
  expect(resultText(result)).toContain('INCOMPLETE');
});

test('says so when no rotation gives full diversity', async () => {
  const result = await search({ code: 'vblast:2' });
  expect(result).toMatchObject({ best: { minDet: 0 }, exhaustive: true });
  expect(result.warnings.join()).toMatch(/none gives full diversity/);
});

test('refuses a grid that is too large with its size and a step that it accepts', () => {
  const options = { code: 'dalton-1', symmetry: false };
  const check = (step: string) => () => searchCommand.check({ ...options, step });
  expect(check('pi/4096')).toThrow(/4\.5e\+15 points.*--step pi\/64 would do.*--starts/);
  expect(check('pi/64')).not.toThrow();
});

test.each<[SearchOptions, RegExp]>([
  [{ vary: 5 }, /symbols 1 to 4/],
  [{ vary: '2,2=4' }, /names 2 twice/],
  [{ vary: 'a=0:1' }, /no param of abba/],
  [{ step: 0 }, /must be above 0/],
  [{ step: 'fine' }, /cannot be read at "fine"/],
  [{ range: 'pi:0' }, /from:to/],
  [{ vary: '3,4', range: '0:1,0:1,0:1' }, /3 ranges, but 2 angles vary/],
  [{ rotate: 'best' }, /is what search finds/],
])('refuses %o', (options, message) => {
  const check = () => searchCommand.check({ code: 'abba', ...options });
  expect(check).toThrow(InputError);
  expect(check).toThrow(message);
});

test('notices an abort while it sorts millions of pairs', async () => {
  const options = { code: 'dalton-1', mod: '8psk' };
  const aborting = () => ({ engine: () => open('cpu'), signal: AbortSignal.timeout(1) });
  await expect(searchCommand.prepare(options, aborting())).rejects.toMatchObject({ name: 'TimeoutError' });
  const { request, warnings } = await simulateCommand.prepare({ ...options, rotate: 'best' }, aborting());
  expect(request.rotate).toEqual([0, 0, 0, 0]);
  expect(warnings.join()).toMatch(/was interrupted/);
});

describe('before a simulation', () => {
  const link = { code: 'dalton-2', snr: 12, blocks: 2000 };

  test('--rotate best takes a point inside the plateau, and records it', async () => {
    const found = await run(simulateCommand, { ...link, rotate: 'best' }, 'cpu');
    const { rotate } = found.request;
    expect(degrees(rotate[1])).toBeGreaterThan(31);
    expect((await run(analyzeCommand, { code: link.code, rotate })).diversityProduct).toBeCloseTo(
      Math.SQRT1_2,
      9,
    );
    expect((await run(simulateCommand, found.request, 'cpu')).points[0].bitErrors).toBe(
      found.points[0].bitErrors,
    );
  });

  test('--expurgate keeps codewords that coincide from being sent', async () => {
    const clash = { code: '[s1+s2]', mod: 'bpsk', snr: 90, blocks: 2000 };
    const errors = async (expurgate: boolean) =>
      (await run(simulateCommand, { ...clash, expurgate }, 'cpu')).points[0].blockErrors;
    expect(await errors(false)).toBeGreaterThan(300);
    expect(await errors(true)).toBe(0);
  });
});
