// Trellis files: their forms, the ways people save them, their mistakes, and damage at random.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { decodeText } from '../../src/base/text.js';
import { resolveTrellis } from '../../src/codes/trellis/parse.js';
import { simulateCommand } from '../../src/runs/simulate.js';
import { freshFolder } from '../support/folder.js';
import { stbc } from '../support/stbc.js';

const EXAMPLE = readFileSync(new URL('../../examples/two-state.trellis', import.meta.url), 'utf8');
const TEXTS = [
  EXAMPLE,
  'constellation 8psk\nparity 11 02 04',
  'constellation qpsk\ngenerator (0,2) (2,0)\ngenerator (0,1) (1,0) (2,2)',
  'constellation qpsk\nmtcm states 2 bits 3 multiplicity 2 block 1 expand dimension',
];
const table = (text: string) => resolveTrellis(text).branches;

test('the example holds the branches that it lists', () => {
  const sent = table(EXAMPLE).map((branches) =>
    branches.map(({ to, points }) => `${to}:${points}`).join(' '),
  );
  expect(sent).toEqual(['0:0 0:4 1:2 1:6', '0:1 0:5 1:3 1:7']);
});

test('a generator matrix gives the published labels of the 8-state space-time code', () => {
  const labels = table('tsc-8').map((branches) => branches.map(({ points }) => points.join('')).join(' '));
  expect(labels).toEqual([
    ...['00 01 02 03', '10 11 12 13', '20 21 22 23', '30 31 32 33'],
    ...['22 23 20 21', '32 33 30 31', '02 03 00 01', '12 13 10 11'],
  ]);
});

test.each([...TEXTS, 'greedy-2', 'TSC_4'])('the text in a result reads back: %#', (text) => {
  const trellis = resolveTrellis(text);
  expect(resolveTrellis(trellis.text)).toEqual(trellis);
});

test.each<[string, (text: string) => string | Uint8Array]>([
  ['with CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['with a byte-order mark', (text) => `\ufeff${text}`],
  ['in UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['with tabs', (text) => text.replace(/ +/g, '\t')],
  ['with blank lines', (text) => `\n\n${text.replaceAll('\n', '  \n\n')}`],
  ['under a title', (text) => `Table 2: the 8-state code, from Smith to us\n${text}`],
  ['under a title that opens with a keyword', (text) => `Generator of the second code\n${text}`],
  ['in capitals', (text) => text.toUpperCase()],
  ['from a PDF', (text) => text.replaceAll('-', '−').replaceAll(' ', '\u00a0\u200b')],
  ['in a Markdown fence', (text) => `\`\`\`text\n${text}\n\`\`\``],
])('a file saved %s is the same trellis', (_, save) => {
  for (const text of TEXTS) expect(table(decodeText(Buffer.from(save(text))))).toEqual(table(text));
});

test.each([
  'from,to,antenna 1,antenna 2\n0,0,0,0\n0,1,0,2\n1,0,2,1\n1,1,2,3',
  '"From";"To";"x1";"x2"\n0,0;0,0;0,0;0,0\n0,0;1,0;0,0;2,0\n1,0;0,0;2,0;1,0\n1,0;1,0;2,0;3,0',
  '0;0;0,0\n0;1;0,2\n1;0;2,1\n1;1;2,3',
  'to from points\n0 0 0 0\n1 0 0 2\n0 1 2 1\n1 1 2 3',
  'Current state, Input, Output, Next state\n1 1 2 3 1\n1 0 2 1 0\n0 1 0 2 1\n0 0 0 0 0',
])('a table is read by its heading and separators: %#', (text) => {
  expect(table(`qpsk\n${text}`)).toEqual(table('qpsk\n0 0 0 0\n0 1 0 2\n1 0 2 1\n1 1 2 3'));
});

describe('refuses', () => {
  test.each([
    ['qpsk\n0 0 0 | 1\n1 0 2 | 3', /^Line 3 .*state 1 is unreachable/],
    ['qpsk\n0 0 0\n0 1 1\n1 0 2', /^Line 4 .*uneven branching: 1 from state 1, but 2/],
    ['qpsk\n0 0 0 | 1 | 2', /^Line 2 .*3 branches/],
    ['qpsk\n0 0 0\n0 0 4', /^Line 3 .*point 4 is outside qpsk/],
    ['qpsk\n0 0 0\n0 1 1\n1 1 2 | 3', /^Line 4 .*from state 1 to state 0.*cannot terminate/],
    ['qpsk\n0 1 0 | 1\n1 0 2 | 3', /^Line 2 .*periodic.*cannot terminate/],
    ['qpsk\n0 0 0\n0 1 1', /^Line 3 .*no branch leaves state 1/],
    ['qpsk\n0 0 0\n0 0 1 2', /^Line 3 .*sends 2 points, but the one on line 2 sends 1/],
    ['qpsk\n0 0\n0 0 1', /^Line 2 .*A value is missing/],
    ['qpsk\n0 0 -1 | 1', /^Line 2 .*"-1" cannot be a point/],
    ['qpsk\nNaN 0 0\n0 0 1 | 2', /^Line 2 .*"nan" is neither/],
    ['qpsk\nfrom to x2 x1\n0 0 0 0 | 1 1', /^Line 2 .*out of order/],
    ['qpsk antennas 2\n0 0 0 | 1', /^Line 2 .*do not fill 2 antennas/],
    ['0 0 0\n0 0 1', /^Line 1 .*no constellation/],
    ['qpsk\n0 64 0', /65 trellis states is past the limit.*Line 2/],
    ['8psk\nparity 11 08', /^Line 2 .*"08" is not a parity check/],
    ['8psk\nparity 04 02 11', /^Line 2 .*must be odd/],
    ['8psk\nparty 11 02 04', /^Line 2 .*Did you mean "parity"/],
    ['8psk\nparity 5 2\n0 0 1', /^Line 3 .*Keep one form/],
    ['qpsk\ngenerator (0,2) (2)', /^Line 2 .*each of the 2 antennas/],
    ['qpsk\nmtcm states 4 bits 6', /^Line 2 .*needs "multiplicity"/],
    ['qpsk\nmtcm states 2 bits 6 multiplicity 4 block 2', /^Line 2 .*cannot all differ/],
    ['ungerbock-8', /Did you mean ungerboeck-8/],
    ['C:\\my codes\\outer.txt', /neither a built-in trellis nor a file/],
  ])('%j', (text, message) => {
    expect(() => resolveTrellis(text)).toThrow(InputError);
    expect(() => resolveTrellis(text)).toThrow(message);
  });

  const outer = { trellis: 'ungerboeck-8', code: 'alamouti' };
  test.each([
    [{ trellis: 'tsc-8', frame: 2 }, /--frame 2 leaves no data.*at least 3/],
    [{ trellis: 'greedy-2', frame: 130 }, /--frame 130 ends in the middle of a branch.*129 or 132/],
    [{ trellis: 'tsc-4', code: 'alamouti' }, /--code .*space-time trellis code/],
    [{ ...outer, code: 'abba' }, /abba is not orthogonal/],
    [{ ...outer, mod: 'qpsk' }, /made for 8psk/],
    [{ ...outer, rotate: 'best' }, /--rotate best/],
    [{ ...outer, detector: 'zf' }, /--detector zf/],
    [{ ...outer, sampling: 'importance' }, /--sampling importance/],
    [{ ...outer, users: 2 }, /--users/],
  ])('%j', (options, message) => {
    expect(() => simulateCommand.check?.(options)).toThrow(InputError);
    expect(() => simulateCommand.check?.(options)).toThrow(message);
  });
});

test('a damaged file gives a trellis that reads back, or a clean error', () => {
  const piece = fc.constantFrom(
    ...[
      '',
      '0',
      '1',
      '7',
      '64',
      '1e9',
      '-1',
      '0.5',
      ' ',
      '\n',
      '|',
      '(',
      ')',
      ',',
      ';',
      '#',
      '->',
      '\0',
      'é',
    ],
    ...['name', 'states', 'antennas', 'generator', 'parity', 'parallel', 'bpsk', '16qam', 'constructor'].map(
      (word) => ` ${word} `,
    ),
    ...['\nfrom input to\n', '\npoint to from\n'],
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), piece), { minLength: 1, maxLength: 4 });
  let read = 0;
  fc.assert(
    fc.property(fc.constantFrom(...TEXTS), edits, (original, changes) => {
      let text = original.replace(/#.*\n/g, '');
      for (const [place, cut, put] of changes) {
        const at = place % (text.length + 1);
        text = text.slice(0, at) + put + text.slice(at + cut);
      }
      let trellis: ReturnType<typeof resolveTrellis>;
      try {
        trellis = resolveTrellis(text);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).not.toMatch(/undefined|NaN|\[object/);
        return;
      }
      read += 1;
      expect(resolveTrellis(trellis.text)).toEqual(trellis);
    }),
    { seed: 5, numRuns: 4000 },
  );
  expect(read).toBeGreaterThan(100);
});

test('the command draws a file, with its name as text, and exits with 2 on a mistake', async () => {
  const folder = freshFolder();
  const good = folder.write('good.txt', `name <b>&\n${EXAMPLE}`);
  const drawn = await stbc(['analyze', '--trellis', good, '--json', '--plot', folder.path('trellis.svg')]);
  expect(JSON.parse(drawn.stdout).freeDistanceSquared).toBeCloseTo(4 - Math.SQRT2, 9);
  expect(folder.read('trellis.svg')).toContain('&lt;b&gt;&amp;');
  expect(folder.read('trellis.svg')).toMatch(/0\|4.*2\|6/);
  const refused = await stbc(['simulate', '--trellis', folder.write('bad.txt', 'qpsk\n0 0 0 | 9')]);
  expect(refused.status).toBe(2);
  expect(refused.stderr).toMatch(/bad\.txt: Line 2/);
});

test('stbc codes lists the built-in trellises', async () => {
  expect((await stbc('codes')).stdout).toMatch(/^ungerboeck-8 .*^tsc-8 .*^greedy-2 /ms);
});
