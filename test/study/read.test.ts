// Reading a study: sweeps and defaults, the line of each mistake, files as people save them, and fuzz.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { loadStudy } from '../../src/node/study.js';
import { readStudy } from '../../src/runs/study/read.js';
import { freshFolder } from '../support/folder.js';

const STUDY = `title: Sample
defaults:
  mod: bpsk
  maxBlocks: 1e4
runs:
  curve:
    code: alamouti
    snr: -4:4:4
    sweep:
      rx: [1, 2]
  facts:
    command: analyze
    code: "[s1 s2; -s2* s1*]"
figures:
  plot:
    show: curve
    y: ber
    claims:
      - says: Two are better
        gap: [curve-2, curve-1]
        level: 0.05
        above: -1
`;

const optionsOf = async (text: string, quick = false) =>
  Object.fromEntries((await readStudy(text, { quick })).runs.map(({ name, options }) => [name, options]));

describe('runs', () => {
  test('take the defaults that their command knows', async () => {
    expect(await optionsOf(STUDY)).toEqual({
      'curve-1': { code: 'alamouti', mod: 'bpsk', maxBlocks: 1e4, snr: '-4:4:4', rx: 1 },
      'curve-2': { code: 'alamouti', mod: 'bpsk', maxBlocks: 1e4, snr: '-4:4:4', rx: 2 },
      facts: { code: '[s1 s2; -s2* s1*]', mod: 'bpsk' },
    });
  });

  test('sweep every combination, ranges and placeholders included', async () => {
    const runs = await optionsOf('runs:\n  a: { code: "square:{n}", sweep: { n: "3:4", rician: [0, 0.5] } }');
    expect(runs).toEqual({
      'a-3-0': { code: 'square:3', rician: 0 },
      'a-3-0_5': { code: 'square:3', rician: 0.5 },
      'a-4-0': { code: 'square:4', rician: 0 },
      'a-4-0_5': { code: 'square:4', rician: 0.5 },
    });
  });

  test('take a matrix or a placeholder without quotes', async () => {
    const runs = await optionsOf('defaults: { code: [s1 s1] }\nruns: { a: { rx: {n}, sweep: { n: [2] } } }');
    expect(runs).toEqual({ 'a-2': { code: '[s1 s1]', rx: '2' } });
  });

  test('layer defaults, quick options and their own, and drop a null', async () => {
    const text = `defaults: { code: siso, seed: 1, rx: 3, simulate: { seed: 2 } }
quick: { seed: 3 }
runs: { a: { rx: null }, b: { seed: 4 }, c: { seed: 4, quick: { seed: 5 } } }`;
    const seeds = async (quick: boolean) =>
      Object.values(await optionsOf(text, quick)).map(({ seed }) => seed);
    expect(await seeds(false)).toEqual([2, 4, 4]);
    expect(await seeds(true)).toEqual([3, 4, 5]);
    expect((await optionsOf(text)).a).toEqual({ code: 'siso', seed: 2 });
  });

  test('are cut to those that one figure needs', async () => {
    const { runs } = await readStudy(STUDY, { figure: 'plot' });
    expect(runs.map(({ name }) => name)).toEqual(['curve-1', 'curve-2']);
    await expect(readStudy(STUDY, { figure: '7' })).rejects.toThrow('has no figure "7". It has plot');
  });
});

test.each([
  ['title:', 'titel:', 1, 'Did you mean "title"'],
  ['mod: bpsk', 'mod: 7psk', 3, '7psk'],
  ['maxBlocks', 'maxBlock', 4, 'Did you mean "maxBlocks"'],
  ['code: alamouti', 'code: alamuti', 7, 'alamouti'],
  ['-4:4:4', '4:4:-4', 8, 'empty range'],
  ['    snr: -4:4:4', '    code: siso', 8, 'given twice'],
  ['    snr', '\tsnr', 8, 'indented with a tab'],
  ['[1, 2]', '[1,\n        0]', 11, '"curve-0", --rx must be at least 1'],
  ['[1, 2]', '[1, 1]', 9, 'two runs are called "curve-1"'],
  ['[1, 2]', '[]', 10, 'no values'],
  ['[1, 2]', '"1:40"\n      seed: "1:40"', 11, '1600 runs in a study is past the limit'],
  ['command: analyze', 'command: analyse', 12, 'Choose one of simulate'],
  ['command: analyze', 'command: analyze\n    snr: 3', 13, '"snr" is not an option of analyze'],
  ['-s2* s1*]', '-s2*]', 13, 'row'],
  ['show: curve', 'show: curv', 16, 'Did you mean "curve"'],
  ['show: curve', 'show: *curve', 16, 'names no anchor'],
  ['y: ber', 'y: berr', 17, 'no field "berr". Did you mean "ber"'],
  ['y: ber', 'y: ber\n    x: snrr', 18, 'no field "snrr"'],
  ['curve-1]', 'facts/ber]', 20, 'a result of analyze has no field "ber"'],
  ['        level: 0.05\n', '', 19, 'gap needs a level'],
  ['above: -1', 'above: much', 22, 'must be a number'],
  ['above: -1', 'above: 2\n        below: 1', 19, 'nothing is above 2 and below 1'],
  ['above: -1', 'verdict: holds', 22, '"verdict" does not belong'],
])('%j changed to %j is a mistake at line %i', async (right, wrong, line, words) => {
  // Without the claim's runs, a changed sweep would be the lesser mistake.
  const text = right === '[1, 2]' ? STUDY.slice(0, STUDY.indexOf('figures')) : STUDY;
  const error = await readStudy(text.replace(right, wrong), { file: 's.yaml' }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(`s.yaml, line ${line}: `);
  expect(error.message).toContain(words);
});

describe('a file gives the same study', () => {
  const read = async (content: string | Uint8Array) => {
    const { runs, figures } = (await loadStudy(freshFolder().write('s.yaml', content), {})).study;
    return { runs, figures };
  };
  const utf16 = Buffer.from(`\ufeff${STUDY}`, 'utf16le');

  test.each<[string, string | Uint8Array]>([
    ['CRLF', STUDY.replaceAll('\n', '\r\n')],
    ['CR', STUDY.replaceAll('\n', '\r')],
    ['a byte-order mark', `\ufeff${STUDY}`],
    ['UTF-16', utf16],
    ['big-endian UTF-16', Buffer.from(utf16).swap16()],
    ['tabs', STUDY.replace(/^( {2})+/gm, (indent) => '\t'.repeat(indent.length / 2))],
    ['blank lines and trailing spaces', STUDY.replaceAll('\n', '  \n\n')],
    ['a title above the data', `Runs for chapter 3\n\n${STUDY}`],
    ['a title that holds a colon', `Chapter 3: the runs\n\n${STUDY}`],
    ['a Markdown fence', `\`\`\`yaml\n${STUDY}\`\`\`\n`],
    ['a blank title', STUDY.replace('Sample', '')],
    ['keys in capitals', STUDY.replace(/\b[a-z]+:(?=\s)/gi, (key) => key.toUpperCase())],
    ['a flag as a key', STUDY.replace('maxBlocks', 'max-blocks')],
    [
      "a PDF's minus signs and spaces",
      STUDY.replace(/-(?=[\ds])(?<=\s-)/g, '\u2212').replaceAll(': ', ':\u00a0'),
    ],
    ['a matrix without quotes', STUDY.replaceAll('"', '')],
  ])('with %s', async (_, content) => {
    expect(await read(content)).toEqual(await read(STUDY));
  });
});

describe('limits', () => {
  test('stop aliases that multiply', async () => {
    const levels = Array.from({ length: 12 }, (_, i) => `a${i + 1}: &a${i + 1} [${`*a${i}, `.repeat(9)}]`);
    await expect(readStudy(['a0: &a0 1', ...levels].join('\n'))).rejects.toThrow('expands to over');
  });

  test.each([100, 100_000])('stop %i levels of nesting', async (depth) => {
    await expect(readStudy(`runs: ${'['.repeat(depth)}${']'.repeat(depth)}`)).rejects.toThrow(InputError);
  });

  test('stop an alias inside its own anchor', async () => {
    await expect(readStudy('runs: &a { b: *a }')).rejects.toThrow('levels of nesting');
  });
});

test('every mangled study is read, or refused with its line', async () => {
  const pieces = [
    ...'[]{}:,-*&!|>"\'#%@\t\n 0/',
    ': ',
    '\n  ',
    '<<: ',
    'null',
    '1e999',
    '.nan',
    '__proto__',
    '{rx}',
  ];
  const words = [
    'sweep: ',
    'quick: ',
    'least: ',
    'ratio: ',
    'equals: ',
    'guides: ',
    'columns: ',
    '!!binary ',
  ];
  const edit = fc.tuple(fc.nat(STUDY.length), fc.nat(12), fc.constantFrom('', ...pieces, ...words));
  await fc.assert(
    fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
      const text = edits.reduce(
        (all, [at, cut, piece]) => all.slice(0, at) + piece + all.slice(at + cut),
        STUDY,
      );
      await readStudy(text).catch((error) => {
        expect(error).toBeInstanceOf(InputError);
        expect(error.message).toMatch(/^the study, line \d+: /);
      });
    }),
    { seed: 11, numRuns: 1500 },
  );
});
