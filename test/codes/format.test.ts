// Printed codes read back the same, and are tidy.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CATALOGUE, resolveCode } from '../../src/codes/catalogue.js';
import { formatCode } from '../../src/codes/format.js';
import { codeMathml } from '../../src/codes/mathml.js';
import { parseCode } from '../../src/codes/parse.js';
import { expectSameCode } from './support.js';

const FORMATS = ['text', 'matlab', 'latex'] as const;
const NAMES = CATALOGUE.flatMap(({ name, sizes }) =>
  sizes ? [sizes[0], sizes[2], sizes.at(-1)].map((n) => `${name}:${n}`) : name,
);

test.each(NAMES)('%s reads back from every format, with no long decimals', (name) => {
  const code = resolveCode(name);
  for (const format of FORMATS) {
    const text = formatCode(code, format);
    expect(text).not.toMatch(/\.\d/);
    expectSameCode(parseCode(text), code);
  }
});

test('random codes, linear or not, read back from every format', () => {
  const coefficient = fc.oneof(
    fc.constantFrom(
      '1',
      '-1',
      'j',
      '-j',
      '1/3',
      'sqrt(3)/2',
      '(1-j)',
      'exp(0.52j)',
      'exp(-3j*pi/7)',
      'cos(pi/8)',
      'sin(0.3)',
      '(1+sqrt(5))/2',
      '3e-7',
      '250',
    ),
    fc
      .tuple(fc.integer({ min: -999, max: 999 }), fc.integer({ min: 1, max: 999 }))
      .map(([a, b]) => `(${a}/311 + ${b}j/977)`),
  );
  const factor = fc.constantFrom('s1', 's2', 'conj(s1)', 'conj(s2)', 're(s1)', 'im(s2)');
  const term = fc
    .tuple(coefficient, fc.array(factor, { maxLength: 3 }))
    .map(([c, factors]) => [c, ...factors].join('*'));
  const entry = fc.array(term, { maxLength: 3 }).map((terms) => terms.join(' + ') || '0');
  const property = fc.property(entry, entry, coefficient, (a, b, c) => {
    const code = parseCode(`${c}*[s1, ${a}; ${b}, s2]`);
    for (const format of FORMATS) expectSameCode(parseCode(formatCode(code, format)), code, 1e-7);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test.each([
  ['re(s1) - j*im(s1)', 's1*'],
  ['(s1 + s1*)/2 + s2', '(re(s1) + s2)'],
  ['0.7071067811865476*s1 + s2', '(s1/sqrt(2) + s2)'],
  ['(s1 + s2)/sqrt(8)', '(s1 + s2) ]/(2*sqrt(2))'],
  ['0.37*s1 + s2', '(0.37*s1 + s2)'],
  ['(sqrt(3) + j)/2*s1', 'exp(j*pi/6)*s1'],
  ['exp(0.52j)*s1', 'exp(0.52*j)*s1'],
  ['0.123456789*s1', '0.123456789*s1'],
])('%s is printed as %s', (entry, printed) => {
  expect(formatCode(parseCode(`[${entry}]`), 'text')).toContain(printed);
});

test('the three formats of alamouti', () => {
  expect(FORMATS.map((format) => formatCode(resolveCode('alamouti'), format))).toEqual([
    '[ s1   s2\n -s2*  s1* ]',
    'S = [ s1,        s2;\n     -conj(s2),  conj(s1) ];',
    '\\begin{pmatrix}\n  s_{1} & s_{2} \\\\\n  -s_{2}^{*} & s_{1}^{*}\n\\end{pmatrix}',
  ]);
});

test("MathML has a cell for each entry, and none of the user's text", () => {
  const mathml = codeMathml(parseCode('# <script>\n[x1 x2; -x2* x1*]/sqrt(2)', { name: '<script>' }));
  expect(mathml.match(/<mtd>/g)).toHaveLength(4);
  expect(mathml).toContain('<msqrt><mn>2</mn></msqrt>');
  expect(mathml).toContain('<mo>−</mo><msubsup><mi>s</mi><mn>2</mn><mo>∗</mo></msubsup>');
  expect(mathml).not.toContain('script');
});
