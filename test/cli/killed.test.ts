// Runs that are killed without warning, again and again, end in the unbroken run's result.
import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { untimed } from '../runs/toy.js';
import { freshFolder } from '../support/folder.js';
import { startStbc, stbc, until } from '../support/stbc.js';

const KILLS = 20;

const JOBS = {
  simulation:
    'simulate --code dalton-2 --rotate 0,pi/4,0,pi/4 --snr 6:2:12 --precision 0.004 --max-blocks 1e7',
  search: 'search --code dalton-1 --step pi/64 --no-symmetry',
};

test.each(Object.entries(JOBS))('a %s that is killed 20 times', { timeout: 300_000 }, async (_, job) => {
  const folder = freshFolder();
  const cwd = folder.path();
  const command = `${job} --out a.json --resume --json`;
  const checkpoint = (): string =>
    existsSync(folder.path('a.json.checkpoint')) ? folder.read('a.json.checkpoint') : '';
  const moments = fc.sample(fc.noBias(fc.nat(100)), { seed: 8, numRuns: KILLS });

  // Half the kills fall while the run takes its lock and starts, and half while it counts and saves.
  for (const [kill, ms] of moments.entries()) {
    const before = checkpoint();
    const { child, ended } = startStbc(command, { cwd });
    const locked = (): boolean => {
      try {
        return folder.read('a.json.lock').includes(`"pid":${child.pid}`);
      } catch {
        return false;
      }
    };
    await until(() => child.exitCode !== null || (kill % 2 ? locked() : checkpoint() !== before));
    await sleep(ms / 2);
    child.kill('SIGKILL');
    expect(await ended).toMatchObject({ status: null });
  }
  expect(JSON.parse(checkpoint()).tasks[0].chunks).toBeGreaterThanOrEqual(KILLS / 2);

  const resumed = await stbc(command, { cwd });
  const unbroken = await stbc(`${job} --json`);
  expect(untimed(JSON.parse(resumed.stdout))).toEqual(untimed(JSON.parse(unbroken.stdout)));
  expect(folder.list()).toEqual(['a.json', 'a.json.checkpoint']);
});
