// Files as people save them.
import { describe, expect, test } from 'vitest';
import { decodeText, nearest } from '../../src/base/text.js';
import { resolveCode } from '../../src/codes/catalogue.js';
import { resolveConstellations } from '../../src/codes/constellations.js';
import { example, expectSameCode, refusal } from './support.js';

const CODES = {
  'dalton-1': example('class-1.txt'),
  jafarkhani: example('jafarkhani.m'),
  'dalton-2': example('class-2.tex'),
};
const POINTS = example('star-8.csv');

const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const SAVED: Record<string, (text: string) => string | Uint8Array> = {
  'as it is': (text) => text,
  'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
  'with CR': (text) => text.replaceAll('\n', '\r'),
  'with a byte-order mark': (text) => `\ufeff${text}`,
  'in UTF-16': (text) => utf16(`\ufeff${text}`),
  'in big-endian UTF-16': (text) => utf16(`\ufeff${text}`).swap16(),
  'in UTF-16 without a mark': utf16,
  'in Windows-1252': (text) => Buffer.from(`Entwürfe\n${text.replaceAll('-', '\x96')}`, 'latin1'),
  'with tabs': (text) => text.replace(/ +/g, '\t'),
  'with blank lines and trailing spaces': (text) => `\n\n${text.replaceAll('\n', '  \n\n')}`,
  'under a title': (text) => `Results of 3 March, version 2\n\n${text}`,
  'under a title in Chinese': (text) => `空时码\n${text}`,
  'in capitals': (text) => text.toUpperCase(),
  'from a PDF': (text) => text.replaceAll('-', '−').replaceAll(' ', '\u00a0\u200b'),
};

describe.each(Object.entries(SAVED))('saved %s', (_, save) => {
  const reopened = (text: string) => decodeText(Buffer.from(save(text)));
  test.each(Object.entries(CODES))('%s', (name, text) =>
    expectSameCode(resolveCode(reopened(text)), resolveCode(name)),
  );
  test('points', () =>
    expect(resolveConstellations(reopened(POINTS))).toEqual(resolveConstellations(POINTS)));
});

test('a binary file is refused', () => {
  expect(refusal(() => decodeText(Buffer.from('PK\x03\x04\x14\0\0\0 a spreadsheet'))).message).toContain(
    'binary',
  );
});

test('the nearest word is within about one slip in three letters', () => {
  const guess = (word: string) => nearest(word, ['maxBlocks', 'seed', 'snr', 'rx']);
  expect(['max-blocks', 'maxblokcs', 'sead', 'sn', 'tx', 'frame'].map(guess)).toEqual([
    'maxBlocks',
    'maxBlocks',
    'seed',
    undefined,
    undefined,
    undefined,
  ]);
});
