// The command line as a script sees it: streams, exit status and files.
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { untimed } from '../runs/toy.js';
import { freshFolder } from '../support/folder.js';
import { STBC, startProgram, startStbc, stbc, until } from '../support/stbc.js';

const SMALL = 'simulate --code alamouti --snr 5 --blocks 1e3 --engine cpu';
const ENDLESS = 'simulate --code alamouti --snr 5 --blocks 1e13 --engine cpu';

test('--json prints one document and nothing else, and --out holds the same', async () => {
  const folder = freshFolder();
  const args = ['simulate', '--code', '[s1 s2; -s2* s1*]', '--snr', '-10:5:0', '--rotate', '-pi/4,0'];
  const more = '--blocks 1e3 --engine cpu --json --out a.json --plot a.svg'.split(' ');
  const { status, stdout, stderr } = await stbc([...args, ...more], { cwd: folder.path() });
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    format: 'stbc-lab/1',
    complete: true,
    request: { snr: [-10, -5, 0], rotate: [-Math.PI / 4, 0], blocks: 1000 },
  });
  expect(folder.read('a.json')).toBe(stdout);
  expect(folder.read('a.svg')).toMatch(/<\/svg>\s*$/);
  expect(folder.list()).toEqual(['a.json', 'a.json.checkpoint', 'a.svg']);
  expect(stderr).toMatch(/^-5 dB \(2\/3\): 1k blocks in /m);
  expect(stderr).not.toContain('\r');
});

test('a saved result runs again, with flags overriding it', async () => {
  const folder = freshFolder();
  const cwd = folder.path();
  folder.write('mine.txt', '[s1 s2; -s2* s1*]');
  await stbc(`${SMALL.replace('alamouti', 'mine.txt')} --out a.json`, { cwd });
  folder.write('mine.txt', '[s1]');
  const again = await stbc('simulate --from a.json --engine cpu --json --quiet', { cwd });
  expect(again.stderr).toBe('');
  expect(untimed(JSON.parse(again.stdout))).toEqual(untimed(JSON.parse(folder.read('a.json'))));
  await stbc('simulate --from a.json --ebn0 1,2 --errors 10 --engine cpu --out b.csv', { cwd });
  expect(folder.read('b.csv').trim().split('\n')).toEqual([
    expect.stringContaining('ebn0Db'),
    expect.stringContaining('errors'),
    expect.stringContaining('errors'),
  ]);
});

describe('bad input exits 2 before any work, with a message and no stack trace', () => {
  test.each([
    ['simulat', 'Did you mean simulate'],
    [`${ENDLESS} --precison 0.1`, 'Did you mean --precision'],
    ['simulate --code --mod qpsk', '--code needs a value'],
    ['simulate --code [s1 s2]', '"s2]" belongs to no flag. Quote'],
    ['simulate --code alamoutti --out a.json', 'Did you mean alamouti'],
    ['simulate --code [s1,s3]', 'has s3 but no s2'],
    ['simulate --code dalton-2 --rotate 0,1,0', 'has 3 angles, but dalton-2 has 4 symbols'],
    ['search --code dalton-1 --step pi/1e6', /past the limit.*--step/],
    [`${ENDLESS} --snr 20:2:0`, 'empty range'],
    [`${ENDLESS} --out missing/a.json`, 'the folder missing does not exist'],
    [`${ENDLESS} --out a.txt`, 'ends in .json or .csv'],
    [`${ENDLESS} --plot folder.svg`, 'it is a folder'],
    [`${ENDLESS} --resume`, '--resume needs the --out'],
    [`${ENDLESS} --shard 1/2`, '--shard writes one JSON file'],
    ['simulate --code ragged.txt --out a.json', /^error: ragged.txt: /],
    ['simulate --from ragged.txt', /^error: ragged.txt: .*not JSON/],
  ])('%s', async (args, message) => {
    const folder = freshFolder();
    mkdirSync(folder.path('folder.svg'));
    folder.write('ragged.txt', '[s1 s2\n s1]');
    const { status, stdout, stderr } = await stbc(args, { cwd: folder.path() });
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(folder.list()).toEqual(['folder.svg', 'ragged.txt']);
  });
});

test('--version and --help exit 0', async () => {
  const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
  expect(await stbc('--version')).toMatchObject({ status: 0, stdout: `${version}\n` });
  expect(await stbc('search --help')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/--no-symmetry.*Examples:/s),
  });
});

test('a reader that leaves early is no failure', async () => {
  const folder = freshFolder();
  const { child, ended } = startStbc(`${SMALL} --quiet --out a.json`, { cwd: folder.path() });
  child.stdout?.destroy();
  expect(await ended).toMatchObject({ status: 0, stderr: '' });
  expect(JSON.parse(folder.read('a.json')).complete).toBe(true);
});

test('Ctrl-C prints and saves what has been counted, and a second process cannot write meanwhile', async () => {
  const folder = freshFolder();
  const cwd = folder.path();
  const running = startStbc(`${ENDLESS} --out a.json --plot a.svg --json`, { cwd });
  await until(() => existsSync(folder.path('a.json.checkpoint')));
  const rival = await stbc(`${SMALL} --out a.json --overwrite`, { cwd });
  expect(rival).toMatchObject({ status: 2, stderr: expect.stringContaining(`process ${running.child.pid}`) });
  running.child.kill('SIGINT');
  const { status, stdout, stderr } = await running.ended;
  expect([status, folder.read('a.json')]).toEqual([130, stdout]);
  expect(stderr).toContain('--resume');
  const [point] = JSON.parse(stdout).points;
  expect(point.stoppedBy).toBe('interrupted');
  expect(JSON.parse(folder.read('a.json.checkpoint')).tasks[0].state[0]).toBe(point.blocks);
  expect(folder.list()).toEqual(['a.json', 'a.json.checkpoint', 'a.svg']);
});

test('an interrupted run leaves an earlier finished result alone', async () => {
  const folder = freshFolder();
  const cwd = folder.path();
  await stbc(`${SMALL} --out a.json`, { cwd });
  const [finished, checkpoint] = [folder.read('a.json'), folder.read('a.json.checkpoint')];
  const running = startStbc(`${ENDLESS} --out a.json --resume`, { cwd });
  await until(() => folder.read('a.json.checkpoint') !== checkpoint);
  running.child.kill('SIGTERM');
  expect(await running.ended).toMatchObject({
    status: 130,
    stderr: expect.stringContaining('a.partial.json'),
  });
  expect(folder.read('a.json')).toBe(finished);
  expect(JSON.parse(folder.read('a.partial.json')).complete).toBe(false);
});

test('a truncated checkpoint is reported and kept', async () => {
  const folder = freshFolder();
  const cwd = folder.path();
  await stbc(`${SMALL} --out a.json`, { cwd });
  const half = folder.read('a.json.checkpoint').slice(0, 200);
  folder.write('a.json.checkpoint', half);
  expect(await stbc(`${SMALL} --out a.json --resume`, { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/a.json.checkpoint is damaged: it is cut short.*--overwrite/),
  });
  expect(folder.read('a.json.checkpoint')).toBe(half);
});

test('a disk that takes no more fails the run, keeps the checkpoint and prints the result so far', async () => {
  const folder = freshFolder();
  const cwd = folder.path();
  const job = `simulate --code alamouti --snr 0:1:30 --engine cpu --out a.json --resume --json --blocks`;
  await stbc(`${job} 100`, { cwd });
  const before = [folder.read('a.json'), folder.read('a.json.checkpoint')];
  // Files are limited to one block, which holds the lock but not the checkpoint.
  const limited = [
    '-c',
    'ulimit -f 1 && exec "$@"',
    'sh',
    process.execPath,
    STBC,
    ...`${job} 1e13`.split(' '),
  ];
  const { status, stdout, stderr } = await startProgram('sh', limited, { cwd }).ended;
  expect(status).toBe(1);
  expect(stderr).toMatch(/^error: a.json.checkpoint cannot be written: .*last good checkpoint is kept/m);
  expect(JSON.parse(stdout).points[0].blocks).toBeGreaterThan(100);
  expect([folder.read('a.json'), folder.read('a.json.checkpoint')]).toEqual(before);
  expect(folder.list()).toEqual(['a.json', 'a.json.checkpoint']);
});
