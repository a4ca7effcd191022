// What scripts and saved files rely on: the exports, the flags and the file formats. Nothing here may be
// removed or renamed. After adding a flag, update its list with `vitest -u`.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import * as browser from '../../dist/browser/index.js';
import { buildProgram } from '../../dist/cli/program.js';
import * as library from '../../dist/node/index.js';
import { runCommand } from '../../dist/node/run.js';
import { seal } from '../../dist/node/sealed.js';
import { COMMANDS } from '../../dist/runs/commands.js';
import { stopAfter } from '../runs/toy.js';
import { type Folder, freshFolder } from '../support/folder.js';

const fixturePath = (name: string): string => join(import.meta.dirname, '../fixtures/formats', name);
const fixture = (name: string): string => readFileSync(fixturePath(name), 'utf8');

const JOBS = ['simulate', 'analyze', 'search', 'compare', 'capacity', 'broadcast'];
const SHARED = [...JOBS, 'readResult', 'resultText', 'resultCsv', 'resultSvg', 'InputError', 'RunError'];

test('the exports', () => {
  expect(Object.keys(COMMANDS)).toEqual(JOBS);
  expect(Object.keys(browser).sort()).toEqual(SHARED.toSorted());
  expect(Object.keys(library).sort()).toEqual([...SHARED, 'merge', 'plot', 'reproduce', 'runStudy'].sort());
});

test.each(['node', 'browser'])('the types exported for %s', (entry) => {
  const declarations = (path: string): string =>
    readFileSync(new URL(`../../dist/${path}`, import.meta.url), 'utf8');
  const index = declarations(`${entry}/index.d.ts`);
  expect(index.match(/^export (type|interface) .*/gm)).toEqual(["export type * from '../report/types.js';"]);
  const names = [...declarations('report/types.d.ts').matchAll(/\{ (.*) \}/g)].flatMap(([, list]) =>
    list.split(', '),
  );
  const pairs = JOBS.flatMap((job) =>
    ['Options', 'Result'].map((end) => job[0].toUpperCase() + job.slice(1) + end),
  );
  expect(names.sort()).toEqual([...pairs, 'Estimate', 'PlotOptions', 'Progress', 'Result'].sort());
});

test('the commands and their flags', async () => {
  const lines = (await buildProgram()).commands.flatMap((command) => [
    `${command.name()} ${command.usage()}`,
    ...command.options.map(({ long, required }) => `  ${long}${required ? ' VALUE' : ''}`).sort(),
  ]);
  await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot(fixturePath('flags.txt'));
});

/** Each field's path and type, as in "points[].ser.low: number". */
function fields(value: unknown, path = ''): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => fields(item, `${path}[]`));
  if (typeof value !== 'object' || value === null) return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, item]) => fields(item, `${path}.${key}`));
}

/** A file that is written today has every field of the fixture of its name. */
function expectFormat(folder: Folder, name: string): void {
  const written = new Set(fields(JSON.parse(folder.read(name))));
  expect(fields(JSON.parse(fixture(name))).filter((field) => !written.has(field))).toEqual([]);
}

/** Counts are carried on only by the version that made them, so a fixture is signed again as this one. */
function copySealed(name: string, folder: Folder): string {
  const { checksum: _checksum, version: _version, ...body } = JSON.parse(fixture(name));
  return folder.write(name, JSON.stringify(seal(body)));
}

describe.each([
  'simulate',
  'simulate-importance',
  'simulate-trellis',
  'simulate-users',
  'analyze',
  'analyze-trellis',
  'search',
  'compare',
  'capacity',
  'broadcast',
])('a saved result of %s', (name) => {
  test('is read, and gives its CSV, a table and a figure', async () => {
    const saved = library.readResult(fixture(`${name}.json`));
    expect(library.resultCsv(saved)).toBe(fixture(`${name}.csv`));
    expect(library.resultText(saved)).not.toMatch(/undefined|NaN/);
    expect(await library.resultSvg([saved])).toContain('</svg>');
  });

  test('runs again, to a file with all its fields', async () => {
    const folder = freshFolder();
    const { kind, request } = JSON.parse(fixture(`${name}.json`));
    const again = await runCommand(kind, { ...request, engine: 'cpu', out: folder.path(`${name}.json`) });
    expect(again.request).toEqual(request);
    expectFormat(folder, `${name}.json`);
  });
});

describe('a long run', () => {
  const job = { code: 'alamouti', snr: [0, 10], blocks: 2e5, engine: 'cpu' } as const;
  const errors = ({ points }: library.SimulateResult) => points.map(({ symbolErrors }) => symbolErrors);

  test('is resumed from a saved checkpoint, and writes one with all its fields', async () => {
    const [old, fresh] = [freshFolder(), freshFolder()];
    copySealed('run.json.checkpoint', old);
    const counted: number[] = [];
    const onProgress = ({ work }) => void counted.push(work);
    const { points } = await library.simulate({
      ...job,
      out: old.path('run.json'),
      resume: true,
      onProgress,
    });
    expect(counted[0]).toBeGreaterThan(JSON.parse(fixture('run.json.checkpoint')).tasks[0].state[0]);
    expect(points.map(({ blocks }) => blocks)).toEqual([job.blocks, job.blocks]);
    await library.simulate({ ...job, out: fresh.path('run.json'), ...stopAfter(1) });
    expectFormat(fresh, 'run.json.checkpoint');
  });

  test('is merged from saved shards, and writes them with all their fields', async () => {
    const [old, fresh] = [freshFolder(), freshFolder()];
    const files = ['shard-1.json', 'shard-2.json'].map((name) => copySealed(name, old));
    expect(errors(await library.merge({ files }))).toEqual(errors(JSON.parse(fixture('simulate.json'))));
    await library.simulate({ ...job, shard: '1/2', out: fresh.path('shard-1.json') });
    expectFormat(fresh, 'shard-1.json');
  });
});
