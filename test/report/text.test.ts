// Tables and CSV files.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatCsv, sheetOf } from '../../src/report/csv.js';
import { formatCompact, formatEstimate, formatRateEstimate, formatSeconds } from '../../src/report/format.js';
import { formatTable } from '../../src/report/table.js';
import { resultCsv, resultText } from '../../src/report/views.js';
import { cleanPoint, samplePoint, sampleResult } from './samples.js';

const cellsOf = (line: string): string[] =>
  [...line.matchAll(/(?:^|,)(?:"((?:[^"]|"")*)"|([^,"]*))/g)].map(
    ([, quoted, bare]) => bare ?? quoted.replaceAll('""', '"'),
  );

test('numbers', () => {
  expect(formatRateEstimate({ value: 1e-15, low: 9.6e-16, high: 1.05e-15 })).toBe('1.00e-15 ±5.0%');
  expect(formatRateEstimate({ value: 1e-6, low: 2.5e-8, high: 5.6e-6 })).toBe('1.00e-6 [2.5e-8, 5.6e-6]');
  expect(formatEstimate({ value: -0.001, low: -0.1, high: 0.1 })).toBe('0.00 [-0.10, 0.10]');
  expect([0, 999, 999_900, 21_400_000].map(formatCompact)).toEqual(['0', '999', '1M', '21.4M']);
  expect([0.5, 59.99, 7260].map(formatSeconds)).toEqual(['0.50 s', '1 min 0 s', '2 h 1 min']);
});

test('a table aligns wide characters and drops empty columns', () => {
  const table = formatTable<string>(
    [
      { heading: 'Name', cell: (name) => name, align: 'left' },
      { heading: 'Never', cell: () => undefined },
      { heading: 'N', cell: (name) => String(name.length) },
    ],
    ['時空符号', 'abba'],
  );
  expect(table.split('\n')).toEqual(['Name      N', '--------  -', '時空符号  4', 'abba      4']);
});

describe('the table of a simulation', () => {
  test('shows both SNRs, counts, intervals, speed, the stop, the receiver and the engine', () => {
    const text = resultText(sampleResult('mine', [samplePoint(7), cleanPoint(40)]));
    expect(text).toMatch(/7\.00 +5,000,000,000 +1,601 +1,702 +1,503 +20M/);
    expect(text).toMatch(/7\.00 +4\.00 +1\.00e-2 ±5\.0% +5\.00e-3 ±5\.0% +1\.50e-2 ±5\.0% +precision/);
    expect(text).toMatch(/40\.00 +37\.00 +< 3\.69e-6 .* max-blocks/);
    expect(text).toContain('slicer: each symbol decodes alone');
    expect(text).toMatch(/llvmpipe.*software/);
  });

  test('adds users, importance sampling and theory where there are any', () => {
    const importance = { effectiveSamples: 812, largestShare: 0.25, saving: 3e9, trusted: false };
    const users = [samplePoint(17), samplePoint(27)];
    const point = { ...samplePoint(7), users, importance, theory: { exact: { ser: 0.01234 } } };
    const text = resultText(sampleResult('mine', [point]));
    expect(text).toMatch(/7\.00 +2 .* 1\.00e-6/);
    expect(text).toMatch(/812 +25\.00% +3\.0e\+9× +NO/);
    expect(text).toMatch(/Exact SER\n.*\n +7\.00 +1\.234e-2/);
    expect(resultText(sampleResult('mine'))).not.toMatch(/Theory|Importance|user/);
  });

  test('cannot send controls to the terminal, or forge a line', () => {
    const text = resultText(sampleResult('a\u001b[2J\u009b\u202eb\nEngine  fake'));
    expect(text.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
    expect(text.match(/^Engine/gm)).toHaveLength(1);
  });
});

describe('CSV', () => {
  test('keeps every digit, under the names of the JSON fields', () => {
    const point = { ...samplePoint(-1.5), theory: { unionBound: { ber: 1 / 3 } } };
    const [names, values] = resultCsv(sampleResult('a, "b"', [point]))
      .split('\n')
      .map(cellsOf);
    const row = Object.fromEntries(names.map((name, at) => [name, values[at]]));
    expect(row).toMatchObject({ snrDb: '-1.5', blocks: '5000000000', label: 'a, "b"' });
    expect([row.serLow, row.unionBoundBer].map(Number)).toEqual([point.ser.low, 1 / 3]);
  });

  test('leaves a cell empty where one row lacks a value', () => {
    expect(
      formatCsv(
        sheetOf([
          { a: 1, c: undefined },
          { a: 2, b: true },
        ]),
      ),
    ).toBe('a,b\n1,\n2,true\n');
  });

  test('text is one cell, and never a formula', () => {
    const text = fc.string({ unit: fc.constantFrom(...'=+-@,;"\t\r\n a1') });
    fc.assert(
      fc.property(text, (label) => {
        const lines = formatCsv({ columns: ['n', 'label'], rows: [[-1, label]] }).split('\n');
        const cells = cellsOf(lines[1]);
        expect([lines.length, cells.length, cells[0]]).toEqual([3, 2, '-1']);
        expect(cells[1]).not.toMatch(/^\s*[=+\-@]/);
        expect(cells[1].replace(/^'/, '')).toBe(label.replace(/\s/g, ' '));
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});
