// Text that has been damaged at random gives a result or an InputError, from every parser.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { InputError } from '../../src/base/errors.js';
import { LIMITS } from '../../src/base/limits.js';
import { parseAngles } from '../../src/codes/angles.js';
import { resolveCode } from '../../src/codes/catalogue.js';
import { resolveConstellation } from '../../src/codes/constellations.js';
import { parseCode } from '../../src/codes/parse.js';
import { parseOptions } from '../../src/plans/fields.js';
import { decibelsField } from '../../src/plans/options.js';
import { example } from './support.js';

const PIECES =
  String.raw`s1 s2 x(1) s[0] a A I j e pi 0 2 1e308 .5 * ** ' .' ^ _ _1 - + / ( ) [ ] { } , ; : = @ | & . ... $ # % "
    \\ \frac \sqrt \bar \left( \right) \begin{pmatrix} \end{pmatrix} \matrix np. .conj() .T conj sqrt eye diag kron abs vstack
    param in where lambda def \over \quad >> colon __proto__ ∗ ² ₁ √ ⊗`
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

function fuzz<Value>(samples: string[], read: (text: string) => Value, check: (value: Value) => void): void {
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
  fc.assert(property, { seed: 1, numRuns: 2000 });
  expect(accepted).toBeGreaterThan(100);
}

test('codes', () => {
  const python =
    'A = np.array([[s[0], s[1]], [-s[1].conj(), s[0].conj()]])\nnp.block([[A, A[:, :1]], [A.T, 0]])';
  const samples = [
    ...['class-1.txt', 'jafarkhani.m', 'class-2.tex'].map(example),
    "X = zeros(2);\nX(1, :) = [x(1) x(2)].*j.^(0:1);\nX(2, 2) = x(1)';",
    'def f(a, b):\n  return [a, b]\nc = np.conj\np, q = s\nS = np.array([f(p, q), f(c(q), p)])\nS /= 2',
    String.raw`\pmatrix{x_{1I} + jx_2^Q & G^*(x_2) \cr s & {\bar t \over 2}}, s = t = 1, \bar t = 2, G(a) = a`,
    python,
    resolveCode('silver').text,
    'param a = 1 in 0:2\ns1 a*s2\n|a|^2 s1',
  ];
  fuzz(samples, resolveCode, (code) => {
    expect(code.entries.flat(2).every(({ coefficient: { re, im } }) => Number.isFinite(re + im))).toBe(true);
    const changed = parseCode(code.text, { transpose: true, parameters: code.parameters });
    expect(parseCode(changed.text)).toEqual(changed);
  });
});

test('constellations', () => {
  fuzz(
    [example('star-8.csv'), '[1.+0.j\n -1.+0.j]', '1+j;0\n-1,5-j;1', 'x = [1 j -1 -j];', '16-qam'],
    resolveConstellation,
    (constellation) => {
      expect(constellation.points.every(({ re, im }) => Number.isFinite(re + im))).toBe(true);
      expect(new Set(constellation.labels).size).toBe(2 ** constellation.bits);
      expect(resolveConstellation(constellation.text)).toEqual(constellation);
    },
  );
});

test('angles', () => {
  fuzz(['[0,0,32,19]pi/128', '0,pi/4,45deg'], parseAngles, (angles) =>
    expect(angles.every(Number.isFinite)).toBe(true),
  );
});

test('sweeps', () => {
  const schema = z.object({ snr: decibelsField });
  fuzz(
    ['0:2:20', '-10:0.5:30,35', '[0,5,10]', '20:-4:0'],
    (snr) => parseOptions(schema, { snr }).snr,
    (values) => {
      expect(values.length).toBeGreaterThan(0);
      expect(values.length).toBeLessThanOrEqual(LIMITS.points.most);
      expect(values.every((value) => Math.abs(value) <= 200)).toBe(true);
    },
  );
});
