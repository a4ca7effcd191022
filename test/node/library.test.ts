// The Node library: files in options, controls, shards, and a process that ends by itself.
import { mkdirSync, truncateSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { analyze, capacity, InputError, merge, resultSvg, search, simulate } from '../../dist/node/index.js';
import { inlineFiles } from '../../src/node/inputs.js';
import { overrideRequest } from '../../src/node/saved.js';
import { stopAfter, untimed } from '../runs/toy.js';
import { freshFolder } from '../support/folder.js';
import { startProgram } from '../support/stbc.js';

const ALAMOUTI = '[s1 s2; -s2* s1*]';

describe('file names in options', () => {
  test('become their text, in any encoding and in a list', async () => {
    const folder = freshFolder();
    folder.write('my code.txt', Buffer.from(`\ufeff${ALAMOUTI}`, 'utf16le'));
    folder.write('points', '1\n-1\n');
    folder.write('t.txt', 'a trellis');
    expect(
      await inlineFiles({ code: 'my code.txt', mod: 'qpsk, points', trellis: 't.txt' }, folder.path()),
    ).toEqual({
      code: ALAMOUTI,
      codeName: 'my code',
      mod: ['qpsk', '1\n-1\n'],
      trellis: 'a trellis\nname t',
    });
  });

  test('do not hide built-in names or inline text', async () => {
    const folder = freshFolder();
    mkdirSync(folder.path('golden'));
    for (const name of ['qpsk', 'tsc-4']) folder.write(name, 'stray output');
    for (const options of [
      { code: 'golden', mod: 'qpsk,qpsk', trellis: 'tsc-4' },
      { code: `${ALAMOUTI} # ${'long '.repeat(2000)}`, mod: '1,-1' },
    ]) {
      expect(await inlineFiles(options, folder.path())).toEqual(options);
    }
  });

  test('are refused when the file is huge, empty or binary', async () => {
    const folder = freshFolder();
    truncateSync(folder.write('huge.txt', ''), 2 ** 30);
    await expect(inlineFiles({ code: folder.path('huge.txt') })).rejects.toThrow('past the limit');
    await expect(inlineFiles({ code: folder.write('empty.txt', '\n') })).rejects.toThrow('empty file');
    const binary = folder.write('a.bin', Uint8Array.of(1, 0, 0, 0, 0, 7, 200, 3));
    await expect(inlineFiles({ mod: binary })).rejects.toThrow(/a\.bin: .*binary/);
  });
});

test.each([
  [{ code: 'alamouti', snrr: 3 }, 'Did you mean "snr"'],
  [{ code: 'alamouti', engine: 'cuda' }, 'auto, gpu, cpu'],
  [{ code: 'alamouti', onProgress: true }, 'must be a function'],
  [
    { code: 'alamouti', queue: 'redis://127.0.0.1:1', engine: 'cpu' },
    'Give --engine and --adapter to stbc worker',
  ],
  ['alamouti', 'must be an object'],
])('%j is an InputError', async (input, message) => {
  const error = await simulate(input as never).catch((caught) => caught);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
});

test.each([
  [{ code: 'abba', rotate: [0, 0, 1, 1], rx: 2 }, { code: 'alamouti' }, { rx: 2 }],
  [{ precision: 0.1, maxBlocks: 10, snr: [0] }, { errors: 5, ebn0: '3' }, { maxBlocks: 10 }],
  [{ bits: 2, mod: 'qpsk', rotations: {}, lastSnr: [20], target: 0.1 }, { bits: '4' }, { target: 0.1 }],
])('a saved %j with %j keeps only %j', (saved, given, kept) => {
  expect(overrideRequest(saved, given)).toEqual({ ...kept, ...given });
});

test('an abort before the first batch leaves the files of an earlier run alone', async () => {
  const folder = freshFolder();
  const job = { code: 'alamouti', snr: 0, blocks: 1e13, engine: 'cpu', out: folder.path('a.json') } as const;
  await simulate({ ...job, ...stopAfter(1) });
  const before = folder.list().map(folder.read);
  expect(await simulate({ ...job, resume: true, signal: AbortSignal.abort() })).toMatchObject({
    complete: false,
  });
  expect(folder.list().map(folder.read)).toEqual(before);
});

test('warnings come before the work, and an abort returns the result so far', async () => {
  const controller = new AbortController();
  const onWarning = vi.fn();
  const onProgress = vi.fn(() => controller.abort());
  const { signal } = controller;
  const result = await simulate({ code: 'alamouti', blocks: 1e13, errors: 1, signal, onWarning, onProgress });
  expect(onWarning).toHaveBeenCalledBefore(onProgress);
  expect(result).toMatchObject({ complete: false, points: [{ stoppedBy: 'interrupted' }] });
});

test.each(['cpu', 'gpu'])('a program ends by itself after a run on the %s', async (engine) => {
  const library = JSON.stringify(new URL('../../dist/node/index.js', import.meta.url));
  const script = freshFolder().write(
    'main.mjs',
    `import { simulate } from ${library};
     console.log((await simulate({ code: 'siso', snr: 0, blocks: 100, engine: '${engine}' })).points[0].blocks);`,
  );
  expect(await startProgram(process.execPath, [script]).ended).toMatchObject({ status: 0, stdout: '100\n' });
});

describe('shard files', () => {
  const job = { tx: 2, rx: 2, snr: [0, 10], blocks: 5e5 };

  test('of sums in float64 merge to every digit of the unbroken result', async () => {
    const folder = freshFolder();
    const files = [3, 1, 2].map((index) => folder.path(`${index}.json`));
    for (const index of [1, 2, 3])
      await capacity({ ...job, shard: `${index}/3`, out: folder.path(`${index}.json`) });
    const merged = await merge({ files, out: folder.path('all.json') });
    expect(untimed(merged)).toEqual(untimed(await capacity(job)));
    expect(JSON.parse(folder.read('all.json'))).toEqual(merged);

    await expect(merge({ files: [...files, folder.path('all.json')] })).rejects.toThrow('not a shard');
    folder.write('2.json', folder.read('2.json').replace('"chunks":', '"chunks":1'));
    await expect(merge({ files })).rejects.toThrow(/2\.json is damaged/);
  });

  test.each([
    ['a search with its peaks', search, { code: 'dalton-1', step: 'pi/64', top: 3 }],
    ['a weighted curve', simulate, { code: 'alamouti', snr: 30, sampling: 'importance', blocks: 2e5 }],
  ])('of %s merge to the unbroken result', async (_, run, options) => {
    const folder = freshFolder();
    const files = [1, 2].map((index) => folder.path(`${index}.json`));
    for (const [i, out] of files.entries()) await run({ ...options, shard: `${i + 1}/2`, out });
    expect(untimed(await merge({ files }))).toEqual(untimed(await run(options)));
  });

  test('are refused for a command with nothing to split', async () => {
    const out = freshFolder().path('a.json');
    await expect(analyze({ code: 'alamouti', shard: '1/2', out })).rejects.toThrow('no work to split');
  });
});

test('resultSvg takes one result by itself, as well as a list', async () => {
  const result = await analyze({ code: ALAMOUTI });
  expect(await resultSvg(result)).toContain('<svg');
  expect(await resultSvg(result)).toBe(await resultSvg([result]));
});
