// The study files and the JSON Schema that ship with the package.
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import * as z from 'zod';
import { loadStudy } from '../../src/node/study.js';
import { withFigures } from '../../src/runs/study/figures.js';
import { studyJsonSchema } from './json-schema.js';

const ROOT = resolve(import.meta.dirname, '../..');
const SCHEMA = join(ROOT, 'studies/study.schema.json');
const FILES = ['studies', 'examples'].flatMap((folder) =>
  readdirSync(join(ROOT, folder))
    .filter((file) => file.endsWith('.yaml'))
    .map((file) => `${folder}/${file}`),
);
const numbered = (prefix: string, from: number, to: number): string[] =>
  Array.from({ length: to - from + 1 }, (_, i) => `figure-${prefix}${from + i}`);
const FIGURES: Record<string, string[]> = {
  'studies/dalton.yaml': [...numbered('', 2, 13), 'table-1', 'failing-pairs', 'search'],
  'studies/memarzadeh.yaml': [...numbered('4-', 1, 5), ...numbered('5-', 1, 4), ...numbered('6-', 2, 5)],
  'studies/murali.yaml': ['figure-1', 'code-8', 'cancellation'],
  'studies/sharma.yaml': [...numbered('', 1, 3), 'table-1', 'pairwise'],
  'studies/tarokh.yaml': ['real-designs', 'complex-designs', 'delays', 'diversity'],
};

const validator = () => z.fromJSONSchema(JSON.parse(readFileSync(SCHEMA, 'utf8')));

test('the JSON Schema is current (npx vitest run test/study/shipped -u writes it again)', async () => {
  await expect(`${JSON.stringify(await studyJsonSchema(), null, 2)}\n`).toMatchFileSnapshot(SCHEMA);
});

test('the JSON Schema refuses an unknown option, a foreign one and an unknown key', () => {
  const schema = validator();
  const accepts = (study: object) => schema.safeParse(study).success;
  expect(accepts({ runs: { a: { code: 'abba' } } })).toBe(true);
  expect(accepts({ runs: { a: { coed: 'abba' } } })).toBe(false);
  expect(accepts({ runs: { a: { command: 'analyze', code: 'abba', snr: 10 } } })).toBe(false);
  expect(accepts({ runs: { a: { code: 'abba' } }, figure: {} })).toBe(false);
});

test('there is a study for each paper', () => {
  expect(FILES.filter((file) => file.startsWith('studies/'))).toEqual(Object.keys(FIGURES));
});

describe.each(FILES)('%s', (file) => {
  test('fits the JSON Schema', () => {
    const data = parse(readFileSync(join(ROOT, file), 'utf8'), { merge: true });
    expect(validator().safeParse(data).error).toBeUndefined();
  });

  test('passes the checks, has its figures, and uses every run', async () => {
    const { study } = await loadStudy(join(ROOT, file), { quick: true });
    expect(study.figures.map(({ name }) => name)).toEqual(expect.arrayContaining(FIGURES[file] ?? []));
    const used = withFigures(study, study.figures).runs;
    expect(study.runs.filter((run) => !used.includes(run)).map(({ name }) => name)).toEqual([]);
  });
});
