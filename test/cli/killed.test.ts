// Runs that are killed without warning, again and again, end in the unbroken run's result.
import { rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { untimed } from '../runs/toy.js';
import { freshFolder } from '../support/folder.js';
import { startStbc, stbc, until } from '../support/stbc.js';

const KILLS = 20;
const MOMENTS_MS = fc.sample(fc.noBias(fc.nat(60)), { seed: 8, numRuns: KILLS });

const JOBS = {
  simulation: 'simulate --code dalton-2 --rotate 0,pi/4,0,pi/4 --snr 4:5:14 --precision 0.006',
  search: 'search --code dalton-1 --step pi/512',
};

test.each(Object.entries(JOBS))('a %s that is killed 20 times', { timeout: 600_000 }, async (_, job) => {
  const folder = freshFolder();
  const cwd = folder.path();
  const command = `${job} --out a.json --resume --json`;
  const peek = (name: string): string => {
    try {
      return folder.read(name);
    } catch {
      return '';
    }
  };
  const unbroken = untimed(JSON.parse((await stbc(`${job} --json`)).stdout));
  // The checkpoints that kills have left part-way. There must be enough of them too.
  const unfinished = new Set<string>();

  for (let kills = 0, starts = 0; kills < KILLS || unfinished.size < KILLS / 2; starts++) {
    const before = peek('a.json.checkpoint');
    const { child, ended } = startStbc(command, { cwd });
    // Half the kills fall while the run takes its lock and starts, and the rest while it counts and saves.
    const due = (): boolean =>
      starts % 2 ? peek('a.json.checkpoint') !== before : peek('a.json.lock').includes(`"pid":${child.pid},`);
    await until(() => child.exitCode !== null || due());
    await sleep(MOMENTS_MS[starts % KILLS]);
    child.kill('SIGKILL');
    const { status, stderr } = await ended;
    expect([null, 0], stderr).toContain(status);
    if (status === null) kills++;
    const saved = peek('a.json.checkpoint');
    if (saved && JSON.parse(saved).tasks.some(({ stoppedBy }) => !stoppedBy)) unfinished.add(saved);
    if (peek('a.json')) {
      // A fast machine can finish between two kills. It then starts again.
      expect(untimed(JSON.parse(peek('a.json')))).toEqual(unbroken);
      for (const name of ['a.json', 'a.json.checkpoint']) rmSync(folder.path(name));
    }
  }

  expect(untimed(JSON.parse((await stbc(command, { cwd })).stdout))).toEqual(unbroken);
  expect(folder.list()).toEqual(['a.json', 'a.json.checkpoint']);
});
