// The page's set-up: its presets, its address and its shell commands.
import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readAddress, writeAddress } from '../../src/demo/model/address.js';
import { COMMAND_OPTIONS, commandLine } from '../../src/demo/model/command.js';
import { PRESETS } from '../../src/demo/model/presets.js';
import { fromRequest, METRICS, PAGE_LIMITS, searchSettings, toOptions } from '../../src/demo/model/setup.js';
import { simulateOptions } from '../../src/plans/simulate.js';
import { searchCommand } from '../../src/runs/search.js';
import { simulateCommand } from '../../src/runs/simulate.js';

const text = fc.oneof(
  fc.constantFrom('qpsk', '0:2:20', '[s1 s2; -s2* s1*]', "a+b&c=d#e%20'"),
  fc.string({ unit: 'grapheme', minLength: 1 }),
);
const settings = fc.dictionary(fc.constantFrom('code', 'mod', 'snr', 'label', 'maxBlocks'), text, {
  noNullPrototype: true,
});

describe('the address', () => {
  test('holds any set-up', () => {
    const curves = fc.array(settings, { minLength: 1, maxLength: PAGE_LIMITS.curves });
    const holds = fc.property(curves, fc.nat(), fc.constantFrom(...METRICS), (curves, at, metric) => {
      const setup = { curves, selected: at % curves.length, metric };
      expect(readAddress(new URL(writeAddress(setup), 'http://127.0.0.1/').hash)).toEqual(setup);
    });
    fc.assert(holds, { seed: 9, numRuns: 300 });
    for (const { setup } of PRESETS) expect(readAddress(writeAddress(setup))).toEqual(setup);
  });

  test('can be typed: a plain option is for all curves, and a plus stays a plus', () => {
    expect(readAddress('#snr=0:5:10&rx=2&1.code=[s1+s2]&2.code=abba&2.rx=1&metric=BER').curves).toEqual([
      { snr: '0:5:10', rx: '2', code: '[s1+s2]' },
      { snr: '0:5:10', rx: '1', code: 'abba' },
    ]);
  });

  test("is refused past the page's limits", () => {
    expect(() => readAddress('#999999999.code=abba')).toThrow(/999999999 curves, past the page's limit of 8/);
    expect(() => readAddress(`#code=${'s'.repeat(PAGE_LIMITS.addressLength)}`)).toThrow(/100,000 characters/);
  });
});

test.each(PRESETS)('the library accepts the preset "$title"', ({ setup }) => {
  const search = searchSettings(setup);
  for (const curve of setup.curves) expect(() => simulateCommand.check(toOptions(curve))).not.toThrow();
  if (search) expect(() => searchCommand.check(toOptions(search))).not.toThrow();
});

test.each([
  { code: 'dalton-2', mod: 'qpsk,qpsk,8psk,8psk', rotate: '0,pi/4,0,0.1', ebn0: '-2:2:4', theory: true },
  { code: 'alamouti', shortcut: false, users: 2, powers: '0,-3', rx: 2, label: 'a, b' },
  { code: 'alamouti', trellis: 'ungerboeck-4', doppler: 0.01 },
])('a saved result of $code becomes settings that ask for the same again', async (options) => {
  const context = { engine: () => Promise.reject(new Error('Preparing needs no engine.')) };
  const { request } = await simulateCommand.prepare(options, context);
  const settings = fromRequest(JSON.parse(JSON.stringify(request)));
  expect((await simulateCommand.prepare(toOptions(settings), context)).request).toEqual(request);
});

test("a command holds every option of simulate, but not a link's file or server", () => {
  expect(COMMAND_OPTIONS).toEqual(expect.arrayContaining(Object.keys(simulateOptions.shape)));
  expect(commandLine('simulate', { code: 'abba', out: 'notes.json', queue: 'x' })).toBe(
    'stbc simulate --code abba',
  );
});

test('a shell passes on every value of a copied command unchanged', () => {
  const label = `$(echo a) \`echo b\` "c" 'd' $HOME; *`;
  const code = "[s1 s2\n-s2' s1']";
  const line = commandLine('simulate', {
    code,
    label,
    maxBlocks: '1e6',
    theory: 'true',
    transpose: 'false',
    shortcut: 'false',
  });
  const words = execFileSync('sh', ['-c', `stbc() { printf '%s\\0' "$@"; }; ${line}`], { encoding: 'utf8' });
  const expected = [
    'simulate',
    '--code',
    code,
    '--no-shortcut',
    '--max-blocks',
    '1e6',
    '--theory',
    '--label',
    label,
    '',
  ];
  expect(words.split('\0')).toEqual(expected);
});
