// Files as people save them, and files that have been damaged at random.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { decodeText, nearest } from '../../src/base/text.js';
import { parseAngles } from '../../src/codes/angles.js';
import { resolveCode } from '../../src/codes/catalogue.js';
import { resolveConstellation } from '../../src/codes/constellations.js';
import { parseCode } from '../../src/codes/parse.js';
import { expectSameCode, refusal } from './support.js';

const example = (name: string) => readFileSync(new URL(`../../examples/${name}`, import.meta.url), 'utf8');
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
  test('points', () => expect(resolveConstellation(reopened(POINTS))).toEqual(resolveConstellation(POINTS)));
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

describe('fuzzing gives a result or an InputError', () => {
  const PIECES =
    String.raw`s1 s2 x(1) s[0] a A I j e pi 0 2 1e308 .5 * ** ' .' ^ _ _1 - + / ( ) [ ] { } , ; : = @ | & . ... $ # % "
    \\ \frac \sqrt \bar \left( \right) \begin{pmatrix} \end{pmatrix} \matrix np. .conj() .T conj sqrt eye diag kron abs vstack
    param in where __proto__ ∗ ² ₁ √ ⊗`
      .split(/\s+/)
      .concat(' ', ' ', '\n', '\t', '\0', '\ud800');
  const piece = fc.constantFrom(...PIECES);

  /** Samples with a few stretches replaced, and strings of the language's own pieces. */
  function damaged(samples: string[]): fc.Arbitrary<string> {
    const edit = fc.tuple(fc.nat(9999), fc.nat(3), fc.oneof(piece, fc.constant('')));
    const edited = fc
      .tuple(fc.constantFrom(...samples), fc.array(edit, { minLength: 1, maxLength: 3 }))
      .map(([sample, edits]) =>
        edits.reduce(
          (text, [at, cut, put]) =>
            text.slice(0, at % text.length) + put + text.slice((at % text.length) + cut),
          sample,
        ),
      );
    return fc.oneof(
      edited,
      edited,
      fc.array(piece, { maxLength: 10 }).map((pieces) => pieces.join('')),
    );
  }

  function fuzz<Value>(
    samples: string[],
    read: (text: string) => Value,
    check: (value: Value) => void,
  ): void {
    let accepted = 0;
    const property = fc.property(damaged(samples), (text) => {
      let value: Value;
      try {
        value = read(text);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return void expect(error.message).not.toMatch(/undefined|\[object/);
      }
      accepted++;
      check(value);
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
    expect(accepted).toBeGreaterThan(100);
  }

  test('codes', () => {
    const python =
      'A = np.array([[s[0], s[1]], [-s[1].conj(), s[0].conj()]])\nnp.block([[A, A[:, :1]], [A.T, 0]])';
    const samples = [
      ...Object.values(CODES),
      python,
      resolveCode('silver').text,
      'param a = 1 in 0:2\ns1 a*s2\n|a|^2 s1',
    ];
    fuzz(samples, resolveCode, (code) => {
      expect(code.entries.flat(2).every(({ coefficient: { re, im } }) => Number.isFinite(re + im))).toBe(
        true,
      );
      const changed = parseCode(code.text, { transpose: true, parameters: code.parameters });
      expect(parseCode(changed.text)).toEqual(changed);
    });
  });

  test('constellations', () => {
    fuzz([POINTS, '1+j;0\n-1,5-j;1', 'x = [1 j -1 -j];', '16-qam'], resolveConstellation, (constellation) => {
      expect(constellation.points.every(({ re, im }) => Number.isFinite(re + im))).toBe(true);
      expect(new Set(constellation.labels).size).toBe(2 ** constellation.bits);
      expect(resolveConstellation(constellation.text)).toEqual(constellation);
    });
  });

  test('angles', () => {
    fuzz(['[0,0,32,19]pi/128', '0,pi/4,45deg'], parseAngles, (angles) =>
      expect(angles.every(Number.isFinite)).toBe(true),
    );
  });
});
