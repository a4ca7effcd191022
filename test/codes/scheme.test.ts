// Options → Scheme, and angles.
import { expect, test } from 'vitest';
import { formatAngle, parseAngles, readConstant } from '../../src/codes/angles.js';
import { resolveCode } from '../../src/codes/catalogue.js';
import type { SchemeOptions } from '../../src/plans/options.js';
import { readScheme } from '../../src/plans/scheme.js';
import { refusal } from './support.js';

const PI = Math.PI;
const closeTo = (values: number[]) => values.map((value) => expect.closeTo(value, 13));

test.each([
  '0,pi/4,-pi/2',
  '0, π/4, −π/2',
  '0 45deg -90°',
  '0, 45 deg, -90 degrees',
  '0;PI/4;-0.5pi',
  '[0,32,-64]pi/128',
  '[0, 1, -2] * pi/4',
  '(0,1,-2)π/4',
  'pi/4*[0 1 -2]',
  '[0 45 -90]deg',
  '0,\\frac{\\pi}{4},-atan(1)*2rad',
])('the angles %s', (text) => expect(parseAngles(text)).toEqual(closeTo([0, PI / 4, -PI / 2])));

test('angles are shown as fractions of π where they are one', () => {
  const shown = [0, PI, -PI / 4, (19 * PI) / 128, (607 * PI) / 4096, 0.52, Math.atan(2) / 2].map(formatAngle);
  expect(shown).toEqual(['0', 'pi', '-pi/4', '19*pi/128', '607*pi/4096', '0.52', '0.553574']);
});

test('a constant is one real number', () => {
  expect(['pi/4096', '1e-3', '1/sqrt(2)'].map((text) => readConstant(text))).toEqual(
    closeTo([PI / 4096, 1e-3, Math.SQRT1_2]),
  );
  for (const text of ['', 'j', '1,2', 's1', '1/0', '1e999']) {
    expect(refusal(() => readConstant(text, 'step')).message).toContain('--step');
  }
});

test.each<SchemeOptions>([
  { code: 'Dalton-1', rotate: 'paper' },
  { code: 'golden', mod: '16-QAM', transpose: true, rotate: [0, 'pi/4', '10deg', -0] },
  { code: 'lcp:4', mod: 'bpsk, 4pam,8PSK,qpsk', rotate: 'best' },
  {
    code: 'param a = 1\nparam b = 2\n[s1 a*s2 b*s1]',
    param: 'a=pi/8, b=-0.1',
    transpose: true,
    codeName: 'mine',
  },
  { code: '[x1 x2]', mod: ['1 0.1\n-3 0.7\n', 'qpsk'] },
  { code: 'siso', mod: '1,5;0\n-0,3;2', rotate: 0.3 },
])('resolving %j again changes nothing', (options) => {
  const { scheme, resolved } = readScheme(options);
  expect(Object.keys(resolved)).toEqual(['code', 'codeName', 'mod', 'rotate']);
  expect(readScheme(JSON.parse(JSON.stringify(resolved)))).toEqual({ scheme, resolved, wantsBest: false });
});

test('the defaults are QPSK and no rotation, and "best" is left to the caller', () => {
  expect(readScheme({ code: 'alamouti' }).resolved).toMatchObject({
    codeName: 'alamouti',
    mod: 'qpsk',
    rotate: [0, 0],
  });
  expect(readScheme({ code: 'alamouti', rotate: 'Best' })).toMatchObject({
    wantsBest: true,
    scheme: { rotation: [0, 0] },
  });
});

test.each([
  ['dalton-1', 'qpsk', [0, 0, PI / 4, (19 * PI) / 128]],
  ['dalton-1', 'bpsk', [0, 0, PI / 2, PI / 2]],
  ['dalton-2', 'qpsk', [0, PI / 4, 0, PI / 4]],
  ['dalton-2', '8psk', [0, PI / 8, 0, PI / 8]],
  ['dalton-2', '4pam', [0, PI / 2, 0, PI / 2]],
  ['dalton-2', '1, j, -1, -j', [0, PI / 4, 0, PI / 4]],
  ['jafarkhani', 'qpsk', [0, 0, 0.52, 0.52]],
  ['sharma:8', 'qpsk', [0, 0, 1, 1, 2, 2, 3, 3].map((i) => (i * PI) / 8)],
  ['sharma:6', 'qpsk', [0, 0, 1, 1, 2, 2, 3, 3].map((i) => (i * PI) / 8)],
  ['ciod', '16qam', Array(4).fill(Math.atan(2) / 2)],
])('the published rotation of %s with %s, by name or by text', (name, mod, angles) => {
  for (const code of [name, resolveCode(name).text]) {
    expect(readScheme({ code, mod, rotate: 'paper' }).scheme.rotation).toEqual(closeTo(angles));
  }
});

test.each<[SchemeOptions, string, string]>([
  [{}, 'code', '--code is missing'],
  [
    { code: 'dalton-2', rotate: '0,1,2' },
    'rotate',
    '--rotate has 3 angles, but dalton-2 has 4 symbols. Give one for each, as in --rotate 0,pi/4,0,pi/4',
  ],
  [{ code: 'alamouti', rotate: '0,pie' }, 'rotate', 'Did you mean pi?'],
  [{ code: 'alamouti', rotate: 'bset' }, 'rotate', 'Did you mean best?'],
  [{ code: 'alamouti', rotate: [0, Number.NaN] }, 'rotate', 'NaN'],
  [{ code: 'golden', rotate: 'paper' }, 'rotate', 'published without a rotation'],
  [{ code: '[s1 -s2]', codeName: 'dalton-2', rotate: 'paper' }, 'rotate', 'not a catalogue code'],
  [{ code: 'dalton-1', mod: '8psk', rotate: 'paper' }, 'rotate', 'BPSK and QPSK'],
  [{ code: 'ciod', mod: 'qpsk,qpsk,qpsk,bpsk', rotate: 'paper' }, 'rotate', 'one constellation'],
  [{ code: 'abba', mod: 'qpsk,bpsk' }, 'mod', '2 constellations, but abba has 4 symbols'],
  [{ code: 'abba', param: 'a=1' }, 'param', 'no param "a"'],
  [{ code: 'param a = 1\n[a*s1]', param: 'a' }, 'param', 'as in a=0.5'],
])('%j is refused', (options, option, cause) => {
  expect(refusal(() => readScheme(options))).toMatchObject({
    option,
    message: expect.stringContaining(cause),
  });
});
