// Checkpoints on disk: when they are written, and that nothing in them is lost to a mistake or a fault.
import { spawnSync } from 'node:child_process';
import { lstatSync, symlinkSync, utimesSync } from 'node:fs';
import { hostname } from 'node:os';
import { afterEach, describe, expect, test, vi } from 'vitest';
import type { Keeping } from '../../src/node/checkpoint.js';
import { writeAtomic } from '../../src/node/files.js';
import { lockOutput } from '../../src/node/lock.js';
import { runKept } from '../../src/node/run.js';
import { seal } from '../../src/node/sealed.js';
import type { Context } from '../../src/runs/job.js';
import { RunError } from '../../src/runs/run.js';
import { on, stopAfter, toyCommand, toyEngine, untimed } from '../runs/toy.js';
import { freshFolder } from '../support/folder.js';

const disk = vi.hoisted(() => ({ writesLeft: Infinity }));

// A full disk takes the first half of a file, and then refuses.
vi.mock('node:fs/promises', async (original) => {
  const real = await original<typeof import('node:fs/promises')>();
  const open: typeof real.open = async (...given) => {
    const file = await real.open(...given);
    if (disk.writesLeft-- > 0) return file;
    file.writeFile = async (text) => {
      await file.write(String(text).slice(0, String(text).length / 2));
      throw Object.assign(new Error('ENOSPC'), { code: 'ENOSPC' });
    };
    return file;
  };
  return { ...real, open };
});

afterEach(() => {
  disk.writesLeft = Infinity;
  vi.useRealTimers();
});

const OPTIONS = { blocks: 200_000 };
const run = (keeping?: Keeping, controls: object = {}, options: object = OPTIONS) =>
  runKept(toyCommand, options, keeping, { ...on(), ...controls });

/** An engine on a fake clock, whose every batch takes 0.9 s of it and a moment of real time. */
function slowEngine(): Context {
  vi.useFakeTimers({ toFake: ['performance'] });
  return on(
    toyEngine({ depth: 1, batchSeconds: 0.1 }, async () => {
      await new Promise((resolve) => setTimeout(resolve, 1));
      vi.advanceTimersByTime(900);
    }),
  );
}

async function unfinished() {
  const folder = freshFolder();
  const file = folder.path('run.checkpoint');
  await run({ file }, stopAfter(3));
  return { folder, file, text: folder.read('run.checkpoint') };
}

describe('a checkpoint', () => {
  test('is not overwritten without a word, and is resumed to the unbroken result', async () => {
    const { folder, file, text } = await unfinished();
    await expect(run({ file })).rejects.toThrow(/unfinished run.*--resume.*--overwrite/);
    await expect(run({ file, resume: true }, {}, { ...OPTIONS, seed: 5 })).rejects.toThrow(
      '--seed is 1 there',
    );
    await expect(run({ file, resume: true, shard: '1/2' })).rejects.toThrow('--shard is not given there');
    expect(folder.read('run.checkpoint')).toBe(text);
    expect(untimed(await run({ file, resume: true }))).toEqual(untimed(await run()));
  });

  test('of a finished run gives its result with no engine, and may be overwritten', async () => {
    const file = freshFolder().path('run.checkpoint');
    const first = await run({ file });
    const engine = vi.fn();
    expect(await run({ file, resume: true }, { engine })).toEqual(first);
    expect(engine).not.toHaveBeenCalled();
    expect((await run({ file }, {}, { blocks: 10 })).points[0].blocks).toBe(10);
  });

  test('of another request gives way to resume with overwrite', async () => {
    const { file } = await unfinished();
    const other = { ...OPTIONS, seed: 5 };
    const result = await run({ file, resume: true, overwrite: true }, {}, other);
    expect(untimed(result)).toEqual(untimed(await run(undefined, {}, other)));
  });

  test.each([
    ['truncated', (text: string) => text.slice(0, text.length / 2), 'cut short'],
    ['empty', () => '', 'cut short'],
    ['changed in one digit', (text: string) => text.replace('"chunks":', '"chunks":1'), 'checksum is wrong'],
    ['something else', () => 'null', 'no checksum'],
    ['sealed but unknown', () => JSON.stringify(seal({ format: 'other' })), 'layout is unknown'],
  ])('that is %s is reported and kept', async (_, damage, cause) => {
    const { folder, file, text } = await unfinished();
    folder.write('run.checkpoint', damage(text));
    for (const resume of [true, false]) await expect(run({ file, resume })).rejects.toThrow(cause);
    expect(folder.read('run.checkpoint')).toBe(damage(text));
    const onWarning = vi.fn();
    expect((await run({ file, overwrite: true }, { onWarning })).complete).toBe(true);
    expect(onWarning).toHaveBeenCalledWith(expect.stringContaining('run.checkpoint.damaged'));
    expect(folder.read('run.checkpoint.damaged')).toBe(damage(text));
  });

  test('that was begun on another adapter is resumed with a warning', async () => {
    const { file } = await unfinished();
    const other = on({ ...toyEngine(), info: { name: 'gpu', adapter: 'other' } });
    expect((await run({ file, resume: true }, other)).warnings).toEqual([
      expect.stringContaining('began on toy'),
    ]);
  });

  test('survives a full disk, which ends the run with the result so far', async () => {
    const folder = freshFolder();
    const file = folder.path('run.checkpoint');
    disk.writesLeft = 2;
    const error = await run({ file }, slowEngine(), { blocks: 1e13 }).catch((caught) => caught);
    expect(error).toBeInstanceOf(RunError);
    expect(error.message).toMatch(/the disk is full.*last good checkpoint is kept/);
    expect(folder.list()).toEqual(['run.checkpoint']);
    const [kept] = JSON.parse(folder.read('run.checkpoint')).tasks;
    expect(kept.seconds).toBeGreaterThan(2);
    expect(error.result.points[0].blocks).toBeGreaterThan(kept.state[0]);

    disk.writesLeft = Infinity;
    const longer = { blocks: kept.state[0] + 1000 };
    expect(untimed(await run({ file, resume: true }, {}, longer))).toEqual(
      untimed(await run(undefined, {}, longer)),
    );
  });

  test('is saved when the engine fails', async () => {
    const file = freshFolder().path('run.checkpoint');
    const failing = toyEngine({}, async (_, number) => number === 5 && Promise.reject(new Error('Lost.')));
    await expect(run({ file }, on(failing))).rejects.toThrow('Lost.');
    const engine = toyEngine();
    await run({ file, resume: true }, on(engine));
    expect(engine.batches[0].first).toBe(failing.batches[4].first);
  });
});

describe('an output', () => {
  test('is replaced only by a complete file, through a link', async () => {
    const folder = freshFolder();
    symlinkSync(folder.write('real.json', 'old'), folder.path('link.json'));
    disk.writesLeft = 0;
    await expect(writeAtomic(folder.path('link.json'), 'new text')).rejects.toThrow('the disk is full');
    expect([folder.read('real.json'), folder.list()]).toEqual(['old', ['link.json', 'real.json']]);
    disk.writesLeft = Infinity;
    await writeAtomic(folder.path('link.json'), 'new text');
    expect([folder.read('real.json'), lstatSync(folder.path('link.json')).isSymbolicLink()]).toEqual([
      'new text',
      true,
    ]);
  });

  test('has one writer at a time', async () => {
    const folder = freshFolder();
    const lock = await lockOutput(folder.path('a.json'));
    await expect(lockOutput(folder.path('a.json'))).rejects.toThrow(
      `being written by process ${process.pid}`,
    );
    lock.release();
    expect(folder.list()).toEqual([]);
  });

  test('is taken over from a dead process, whose drafts go too', async () => {
    const folder = freshFolder();
    const { pid } = spawnSync(process.execPath, ['--version']);
    folder.write('a.json.lock', JSON.stringify({ host: hostname(), pid }));
    folder.write(`a.json.checkpoint.${pid}.tmp`, '{');
    (await lockOutput(folder.path('a.json'))).release();
    expect(folder.list()).toEqual([]);
  });

  test('is taken over from another machine only after a minute of silence', async () => {
    const folder = freshFolder();
    const theirs = JSON.stringify({ host: 'elsewhere', pid: 1 });
    const file = folder.write('a.json.lock', theirs);
    await expect(lockOutput(folder.path('a.json'))).rejects.toThrow('process 1 on elsewhere');
    utimesSync(file, new Date(Date.now() - 61_000), new Date(Date.now() - 61_000));
    const lock = await lockOutput(folder.path('a.json'));
    folder.write('a.json.lock', theirs);
    expect(() => lock.confirm()).toThrow('has taken over');
    lock.release();
    expect(folder.read('a.json.lock')).toBe(theirs);
  });
});
