// `stbc search` and `stbc analyze` as a user runs them, with their plots.
import { expect, test } from 'vitest';
import type { SearchResult } from '../../src/plans/search.js';
import { freshFolder } from '../support/folder.js';
import { stbc } from '../support/stbc.js';

test("proves Dalton's class I rotation the best on the π/4096 grid", async () => {
  const folder = freshFolder();
  const command = 'search --code dalton-1 --mod qpsk --step pi/4096 --plot landscape.svg --engine gpu --json';
  const { status, stdout } = await stbc(command, { cwd: folder.path() });
  const result: SearchResult = JSON.parse(stdout);
  expect(status).toBe(0);
  expect(result).toMatchObject({ exhaustive: true, grid: { points: 8192 ** 4, searched: 2048 ** 2 } });
  expect(result.best.minDet).toBeCloseTo(1.615098, 6);
  expect(result.ties.map(({ rotate }) => rotate)).toContain('[0,0,32,19]pi/128');
  const steps = result.ties.map(({ rotation }) =>
    rotation.map((angle) => Math.round((angle * 4096) / Math.PI)),
  );
  expect(steps.join(' ')).toBe('0,0,608,1024 0,0,1024,608 0,0,1024,1440 0,0,1440,1024');
  expect(folder.read('landscape.svg')).toMatch(/φ3.*Minimum determinant/s);
});

test('prints failing pairs as symbols, and draws both constellations', async () => {
  const folder = freshFolder();
  const { stdout } = await stbc('analyze --code dalton-1 --plot points.svg', { cwd: folder.path() });
  expect(stdout).toMatch(/Minimum rank +2 of 4: not full diversity/);
  expect(stdout).toMatch(/^1, 1, 1, 1 +j, j, -j, -j +2$/m);
  expect(folder.read('points.svg')).toMatch(/Symbols 1–4.*Antennas 1, 2.*Antennas 3, 4/s);
});
