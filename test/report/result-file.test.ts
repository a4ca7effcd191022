// A result file is read whole, and a damaged one is refused with its cause.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { svgDocument } from '../../src/node/svg.js';
import { readResult } from '../../src/report/result-file.js';
import { resultCsv, resultSvg, resultText } from '../../src/report/views.js';
import { COMMANDS, type Kind } from '../../src/runs/commands.js';

const saved = (kind: string): string =>
  readFileSync(new URL(`../fixtures/formats/${kind}.json`, import.meta.url), 'utf8');

async function show(text: string): Promise<string> {
  const result = readResult(text);
  return resultText(result) + resultCsv(result) + (await resultSvg([result], {}, await svgDocument()));
}

/** Copies of a value, each with one field missing. Of a list, only the first item is visited. */
function* damaged(value: unknown): Generator<[path: string, copy: unknown]> {
  if (Array.isArray(value)) {
    for (const [path, copy] of damaged(value[0])) yield [path, value.with(0, copy)];
  } else if (typeof value === 'object' && value !== null) {
    for (const [key, field] of Object.entries(value)) {
      yield [key, { ...value, [key]: undefined }];
      for (const [path, copy] of damaged(field)) yield [`${key}.${path}`, { ...value, [key]: copy }];
    }
  }
}

describe.each(Object.keys(COMMANDS) as Kind[])('a saved result of %s', (kind) => {
  test('is read whole and shown', async () => {
    const result = readResult(`\ufeff${saved(kind).replaceAll('\n', '\r\n')}`);
    expect(result).toEqual(JSON.parse(saved(kind)));
    expect(await show(saved(kind))).not.toMatch(/NaN|undefined|Infinity/);
  });

  test('with a field missing is shown or refused, and never crashes', async () => {
    const crashes: string[] = [];
    for (const [path, copy] of damaged(JSON.parse(saved(kind)))) {
      await show(JSON.stringify(copy)).catch((error) => error.name === 'InputError' || crashes.push(path));
    }
    expect(crashes).toEqual([]);
  });
});

test.each([
  ['', /empty/],
  [JSON.parse(saved('simulate')), /as a string/],
  ['snrDb,ser\n0,0.1', /not JSON/],
  [saved('simulate').slice(0, 300), /cut short/],
  ['[1]', /no "format"/],
  ['{"format": "stbc-lab/2"}', /version of stbc-lab that wrote it/],
  ['{"format": "stbc-lab/1", "kind": "constructor"}', /one of simulate/],
  [saved('capacity').replace(/"snrDb": ?[\d.]+/, '"snrDb": "10"'), /points\[0\]\.snrDb is "10"/],
])('file %# is refused', (text, message) => {
  expect(() => readResult(text)).toThrow(
    expect.objectContaining({ name: 'InputError', message: expect.stringMatching(message) }),
  );
});
