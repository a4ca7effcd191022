// Text that is wrong, ambiguous or too large gets a message that names the cause and points at it.
import { describe, expect, test } from 'vitest';
import { resolveCode } from '../../src/codes/catalogue.js';
import { parseCode } from '../../src/codes/parse.js';
import { refusal } from './support.js';

const r = String.raw;

/** The text that an error's position covers. */
function pointedAt(text: string): { message: string; marked: string } {
  const { message, position = { line: 1, column: 1 } } = refusal(() => parseCode(text));
  const start = position.column - 1;
  return {
    message,
    marked: text.split('\n')[position.line - 1].slice(start, start + (position.length ?? 0)),
  };
}

test('a message shows the line with a caret under the mistake', () => {
  const { message, option, position } = refusal(() => parseCode('# mine\n[s1 s2\n -cnoj(s2) s1*]'));
  expect(message.split('\n')).toEqual([
    'Line 3: "cnoj" is not a symbol such as s1, a definition or a function. Did you mean conj?',
    '   -cnoj(s2) s1*]',
    '    ^^^^',
  ]);
  expect({ option, position }).toEqual({ option: 'code', position: { line: 3, column: 3, length: 4 } });
});

test.each([
  ['[s1*-s2]', '*'],
  ['x = s1* s2\n[x]', '*'],
  ['[s1**2 s2*]', '**'],
  ['a = j\n[a* s1]', '*'],
  ['[s1∗s2]', '∗'],
  ['[s1 -s2, s1; s2, s1]', '-'],
  ['[s1/2pi]', 'pi'],
  ['[e^jπ*s1]', 'jπ'],
  ['[2^2^3*s1]', '^'],
  [r`[\cos2\pi s1]`, r`\cos2\pi`],
  ['[I*s1]', 'I'],
  ['[s1 j s2; s2 j s1]', 'j'],
  ['[[s1 2 s2]\n [s2 0 s1]]', '2'],
  ['[x1 x2√2]', '√'],
  ['[e^j*pi*s1]', 'j*'],
  ['[s^1 s^2]', '1'],
  ['[s_1^{(2)} s_2]', '{(2)}'],
  ['[x_{1I} x_2]', 'x_{1I}'],
  [r`\begin{bmatrix} x_1 & x_1' \end{bmatrix}`, "'"],
  ['[s1 s2] + 1', '[s1 s2] + 1'],
  ['[s1 s2; s2 s1]^2', '[s1 s2; s2 s1]^2'],
  ['A = np.array([[s1, s2], [s2, s1]])\nA*A', 'A*A'],
  ['a = 3\n[a(2) s1]', 'a(2)'],
  ['[s1 0,5*s2; s2 0,5*s1]', '0'],
])('%j can be read two ways', (text, mark) => {
  const { message, marked } = pointedAt(text);
  expect(message).toContain('can be read two ways');
  expect(marked).toBe(mark);
});

test.each([
  ['[s1 s2; s1]', 'Row 2 has 1 entry, but row 1 has 2', 's1'],
  ['[s1 s2; s2 - s1]', '"a - b" is one', 's2 - s1'],
  ['[s1 s2; s4 s1]', 'has s4 but no s3', 's4'],
  ['np.array([[s[1], s[2]]])', 'no s[0]', 's[2]'],
  ['[s1 x2]', 'one letter for all symbols', 'x2'],
  ['alpha = 2\n[alpah*s1]', 'Did you mean alpha?', 'alpah'],
  ['[s1/sqr(2)]', 'Did you mean sqrt?', 'sqr(2)'],
  ['[1 0; 0 1]', 'no symbols', '[1 0; 0 1]'],
  ['[0*s1 s1-s1]', 'Every entry is zero', '[0*s1 s1-s1]'],
  ['[s1 s2-s2]', 's2 cancels out', 's2'],
  ['x = s2\n[s1]', 'never reaches the matrix', 's2'],
  ['[1/s1]', 'A divisor cannot hold a symbol', 's1'],
  ['[exp(s1)]', 'exp cannot hold a symbol', 'exp(s1)'],
  ['[abs(s1)]', 'abs cannot hold a symbol', 'abs(s1)'],
  ['[s1^0.5]', 'A power of a symbol', 's1^0.5'],
  ['[2^s1]', 'An exponent cannot hold a symbol', 's1'],
  ['[s1/(1-1)]', 'divides by zero', '(1-1)'],
  ['[s1*exp(1000)]', 'not a finite number', 'exp(1000)'],
  ['[s1*tan(pi/2)]', 'not a finite number', 'tan(pi/2)'],
  ['[1e999*s1]', 'too large', '1e999'],
  ['[1e-40*s1]', 'Scale the matrix', '[1e-40*s1]'],
  ['[s1 s2; -s2* s1*', 'never closed', '['],
  ['[s1 (s2]', 'Expected ")"', ']'],
  ['[s1,,s2]', 'entry is missing', ','],
  ['s1,s2\n,s2,s1', 'entry is missing', ','],
  ['[]', 'empty', '[]'],
  ['# nothing', 'no matrix', '#'],
  ['[s1; s2]\n[s2; s1]', 'Keep one matrix', '[s2; s1]'],
  ['[x(k) x(k+1)]', 'an index or a factor', 'x'],
  ['[s1(i) s2(i)]', 'an index or a factor', 's1'],
  ['[x(2*j-1) x(2*j)]', 'an index or a factor', 'x'],
  ['[s_k s_{k+1}]', 'subscript must be a number', 's_k'],
  ['[a b c; d e f]', 'a constant or the next symbol', 'e'],
  ['[a b; c r*d]', 'a symbol or a constant', 'r'],
  ['s = randn(2, 1)\n[s(1) s(2)]', 'Remove it', 'randn'],
  ['S = zeros(2);\nfor k = 1:2', 'Loops', 'for'],
  ['S = zeros(2);\nS(1, :) = [s1 s2 s3]', 'cannot fill a 1×2 part', 'S(1, :) = [s1 s2 s3]'],
  ['S = np.zeros((2, 2))\nS[2, 0] = s1', 'outside the 2×2 matrix', 'S[2, 0] = s1'],
  ['s1*hadamard(12)', 'power of two', 'hadamard(12)'],
  ['s1*(3:1)', 'range is empty', '(3:1)'],
  [r`\begin{vmatrix} s_1 \end{vmatrix}`, 'determinant', r`\begin{vmatrix}`],
  ['A = [s1 s2]\nB = [s2 s1]', 'two codes', 'A = [s1 s2]'],
  ['A = [s1; s2]\n[A s1]', 'same number of rows', 's1'],
  ['[s1 s2]*[s1 s2]', 'cannot multiply', '[s1 s2]*[s1 s2]'],
  ['param a = j\n[a*s1]', 'must be a real number', 'j'],
  ['param a = s1\n[a*s1]', 'cannot hold a symbol', 's1'],
  ['param a = 1 in 2:1\n[a*s1]', 'range is empty', '2:1'],
  ['param a\n[a*s1]', 'param a = 0.5', 'param'],
  ['param a = 1\na = 2\n[a*s1]', 'already a param', 'a = 2'],
  ['[x s1]\nx = y\ny = x', 'depend on themselves', expect.any(String)],
  [r`\begin{pmatrix} s_1 & \cdots \end{pmatrix}`, 'Write them out', r`\cdots`],
  [r`\begin{pmatrix} s_1 & \\ & s_2 \end{pmatrix}`, 'Write 0', r`\\`],
  ['[s1 constructor]', '"constructor" is not a symbol', 'constructor'],
  ['[s1 <b>]', 'not part of the matrix language', '<'],
  ['cnoj(s1) s2\ns2 s1', 'Did you mean conj?', 'cnoj'],
  ['[s1 s2] 2', 'before this number', '2'],
])('%j is refused: %s', (text, cause, mark) => {
  const { message, marked } = pointedAt(text);
  expect(message).toContain(cause);
  expect(marked).toEqual(mark);
});

describe('limits', () => {
  const symbols = (count: number, between: string) =>
    Array.from({ length: count }, (_, k) => `s${k + 1}`).join(between);
  const chain = (first: string, step: (earlier: string) => string, last = 'a60') =>
    [`a0${first}`, ...Array.from({ length: 60 }, (_, i) => `a${i + 1}${step(`a${i}`)}`), last].join('\n');
  test.each([
    ['size', `[s1${' '.repeat(1e6)}]`, 'bytes'],
    ['parentheses', `[${'('.repeat(1e5)}s1`, 'nesting'],
    ['brackets', '['.repeat(1e5), 'nesting'],
    ['functions', `[${'√'.repeat(1e5)}2*s1]`, 'nesting'],
    ['conjugates', `[s1${"'".repeat(1e5)}]`, 'nesting'],
    ['degree', '[s1^1e9]', 'degree'],
    ['squaring', chain(' = s1', (a) => ` = ${a}*${a}`), 'degree'],
    ['terms', `[(${symbols(100, '+')})^8]`, 'terms'],
    ['doubling calls', chain('(x) = x', (a) => `(x) = ${a}(x) + ${a}(x)`, '[a60(s1)]'), 'terms'],
    ['doubling blocks', chain(' = [s1]', (a) => ` = [${a} ${a}; ${a} ${a}]`), 'past the limit'],
    ['an identity', 's1*eye(1e9)', 'rows'],
    ['a Kronecker product', 's1*kron(ones(200), ones(200))', 'rows'],
    ['a matrix product', 's1*(ones(250)*ones(250))', 'terms'],
    ['symbols', '[s99999999999]', 'symbols'],
    ['antennas', `[${symbols(65, ' ')}]`, 'antennas'],
    ['rows', `[${'s1;'.repeat(257)}]`, 'rows'],
  ])('%s', (_, text, cause) => {
    const { message } = refusal(() => parseCode(text));
    expect(message).toContain(cause);
    expect(message.length).toBeLessThan(500);
  });

  test('a long sum is not nesting', () => {
    expect(parseCode(`[s1${' + s1'.repeat(9999)}]`).entries[0][0][0].coefficient.re).toBe(10_000);
  });
});

test.each([
  ['alamuoti', 'Did you mean alamouti?'],
  ['sharma8', 'Did you mean sharma:8?'],
  ['halfrat:3', 'Did you mean half-rate:3?'],
  ['dalton', 'Did you mean dalton-1?'],
  ['nothing', 'stbc codes'],
  ['sharma', '1 to 32'],
  ['sharma:33', '1 to 32'],
  ['lcp:3', '2, 4, 8, 16, 32'],
  ['golden:2', 'one size'],
  ['mine.txt', 'no file or catalogue code'],
  ['my codes/mine', 'no file or catalogue code'],
  [r`C:\codes\mine.m`, 'no file or catalogue code'],
])('the name %s is refused', (name, wayOut) => {
  expect(refusal(() => resolveCode(name)).message).toContain(wayOut);
});
