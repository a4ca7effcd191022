// The same matrices in every spelling that people paste.
import { describe, expect, test } from 'vitest';
import { resolveCode } from '../../src/codes/catalogue.js';
import { parseCode } from '../../src/codes/parse.js';
import {
  add,
  type Complex,
  complex,
  conjugate,
  energy,
  J,
  multiply,
  ONE,
  phasor,
  scale,
  subtract,
  ZERO,
} from '../../src/math/complex.js';
import { expectEncodes, expectSameCode } from './support.js';

const r = String.raw;
const negate = (z: Complex) => scale(z, -1);
const alamouti = ([a, b]: Complex[]) => [
  [a, b],
  [negate(conjugate(b)), conjugate(a)],
];

describe("Alamouti's matrix", () => {
  test.each([
    '[s1 s2; -s2* s1*]',
    '[s1, s2; -s2*, s1*]',
    '[s1,s2;-s2*,s1*]',
    '[ s1 s2\n -s2* s1* ]',
    '[s1, s2,\n -s2*, s1*,\n]',
    '[S1 S2; -CONJ(S2) Conj(S1)]',
    '[x0 x1; -x1* x0*]',
    '[a b; -b* a*]',
    '[c_1 c_2; -c_2^* c_1^*]',
    's1 s2\n-s2* s1*',
    's1 s2; -s2* s1*',
    's1,s2\n,\n-s2*,s1*',
    's1;s2\n-s2*;s1*',
    '"s1","s2"\n"-s2*","s1*"',
    's1\ts2\n-s2*\ts1*',
    '(s1 s2; -s2* s1*)',
    'S = (s1 s2; -s2* s1*)',
    'S =\n s1 s2\n -s2* s1*',
    'Alamouti code\n\n[s1 s2; -s2* s1*]',
    "Alamouti's code [1], for Nt = 2\n=====\n[s1 s2; -s2* s1*]",
    'Table 1: the G2 code (1998)\ns1 s2\n-s2* s1*',
    '```matlab\n[s1 s2; -s2* s1*]\n```',
    '[s1 -s2*; s2 s1*]\nantennas as rows',
    // MATLAB
    "S = [x1 x2; -x2' x1'];",
    'S = [x(1), x(2); -conj(x(2)), conj(x(1))]; % Alamouti',
    'clear; clc; syms x1 x2 complex\nS = [x1, ... first\n x2; -conj(x2), ...\n conj(x1)];\ndisp(S)',
    '%{\nAny [text]\n%}\nS = [x1 x2\n -conj(x2) conj(x1)]',
    'function S = encode(x)\n x1 = x(2); x2 = x(1);\n S = [x2 x1; -conj(x1) conj(x2)];\nend',
    "s = sym('s', [1 2]);\nS = [s(1) -s(2)'; s(2) s(1)'].';",
    "[x1' -x2; x2' x1]'",
    '[complex(real(x1), imag(x1)) x2; -real(x2)+1i*imag(x2) real(x1)-1i*imag(x1)]',
    "A = @(a, b) [a b; -b' a'];\nS = A(x1, x2);",
    "S = 2*[x1 x2 x1; -x2' x1' 0];\nS = S(:, 1:2)./2;",
    "[[x1; -x2'] [x2; x1']]",
    "[[x1 x2]; [-x2' x1']]",
    "[x1 x2; x2' x1'] .* [1 1; -1 1]",
    ">> S = [s1 s2; -s2' s1']",
    'ans =\n \n[       s1,       s2]\n[-conj(s2), conj(s1)]\n',
    "x = sym('x', [1 2]); S = [x(1) x(2); -x(2)' x(1)'];",
    "S = zeros(2, 2);\nS(1, :) = [x(1) x(2)];\nS(2, :) = [-x(2)' x(1)'];",
    "S(:, 1) = [s1; -s2']; S(:, 2) = [s2 s1'];",
    "S(1, 1) = s1; S(2, 2) = s1'; S(1, 2) = s2; S(2, 1) = -s2';",
    "x(2) = -x(2);\nS = [x(1) -x(2); x(2)' x(1)'];",
    "A = @(x) [x(1) x(2); -x(2)' x(1)'];\nS = A([x(1) x(2)]);",
    "vertcat(horzcat(s1, s2), [-s2' s1'])",
    // NumPy and SymPy
    '>>> S = np.array([[s1, s2],\n...               [-s2.conj(), s1.conj()]])',
    'S = np.zeros((2, 2), dtype=complex)\nS[0] = [s[0], s[1]]\nS[1, 0] = -s[1].conj()\nS[1, 1:] = s[0].conj()',
    'def encode(x: np.ndarray) -> np.ndarray:\n    """\n    Args:\n        x: symbols [2]\n    """\n    b, a = x\n    c = np.conj\n    return np.array([[b, a], [-c(a), c(b)]])',
    'def block(a, b):\n    return np.array([[b, a], [-a.conj(), b.conj()]])\nS = block(s[1], s[0])',
    'block = lambda a, b: np.array([[a, b], [-b.conj(), a.conj()]])\nS = block(s1, s2)',
    's2, s1 = s[1], s[0]\nS = 2*np.array([[s1, s2], [-s2.conj(), s1.conj()]]).astype(complex)\nS /= 1 + 1',
    'torch.tensor([[s1, s2], [-torch.conj(s2), torch.conj(s1)]])',
    'v = np.array([s1, s2])\nS = np.array([v, np.array([[0, -1], [1, 0]]) @ v.conj() + np.zeros(2)])',
    'np.array([[s1, s2], [-np.conj(s2), np.conj(s1)]])',
    '[[s1, s2], [-s2.conjugate(), s1.conj()]]',
    '[[s1 s2]\n [-s2* s1*]]',
    'import numpy as np\nS = np.array([[s[0], s[1]],\n  [-s[1].conj(),\n   s[0].real -1j*s[0].imag]], dtype=complex)\nprint(S)',
    'def encode(s):\n    """Alamouti."""\n    return np.array([[s[0], -s[1].conj()], [s[1], s[0].conj()]]).T',
    's1, s2 = s\nS = np.array([[s1, s2], [-np.conj(s2), np.conj(s1)]])',
    "from sympy import *\nx1, x2 = symbols('x1 x2')\nMatrix([[x1, x2], [I**2*conjugate(x2), conjugate(x1)]])",
    'A = np.array([[s1, s2, s1], [-s2.conj(), s1.conj(), 0]])\nS = np.eye(2) @ A[:, :2]',
    'np.array(((s1, s2), (-s2.conj(), s1.conj())))',
    'np.vstack([np.hstack([s1, s2]), np.hstack([-s2.conj(), s1.conj()])])',
    'top = np.array([s1, s2])\nlow = [-s2.conj(), s1.conj()]\nS = np.array([top, low])',
    // LaTeX
    r`\begin{pmatrix} x_1 & x_2 \\ -x_2^* & x_1^* \end{pmatrix}`,
    r`$$\mathbf{S} = \begin{bmatrix} s_{1} & s_{2} \\ - s_{2}^{*} & s^{*}_{1} \\ \end{bmatrix}, \quad (2.5)$$`,
    r`\[ \mathcal{G}_c^2 = \left( \begin{array}{c|c} x_1 & x_2 \\[2pt] \hline -x^\ast_2 & x_1^{\ast} \end{array} \right). \tag{3} \]`,
    r`\begin{equation}\label{eq:a}${'\n'}X(x_1, x_2) =${'\n'}\left[\begin{matrix}x_1&x_2\\-\bar{x}_2&\overline{x_1}\end{matrix}\right]${'\n'}\end{equation}`,
    r`$\begin{pmatrix} \alpha_1 & \alpha_2 \\ -\bar\alpha_2 & \Re\{\alpha_1\} - j\Im(\alpha_1) \end{pmatrix}$`,
    r`\left[ \matrix{ z_1 & z_2 \cr -z_2^\star & {z_1}^* \cr } \right]`,
    r`\begin{pmatrix} \tilde{x}_1 & \tilde x_2 \\ e^{j\pi}\tilde{x}_2^* & \tilde{x}^*_1 \end{pmatrix}`,
    r`x_1 & x_2 \\ -x_2^* & x_1^*`,
    r`\begin{align} u &= x_1^* \\ S &= \begin{pmatrix} x_1 & x_2 \\ -x_2^* & u \end{pmatrix} \end{align}`,
    r`$$S = \begin{pmatrix} x_1 & x_2 \\ v & u \end{pmatrix}$$ where $v = -w$, $w = x_2^*$ and $u = x_1^*$.`,
    `S = \\frac12\n\\begin{pmatrix} 2x_1 & 2 x_2 \\\\ -2\\,x_2^* & 2\\cdot x_1^* \\end{pmatrix}`,
    r`{\displaystyle C_{2,1/1}={\begin{bmatrix}c_{1}&c_{2}\\-c_{2}^{*}&c_{1}^{*}\end{bmatrix}},}`,
    r`$$ {\bf G}_{2}={1\over 2}\left(\matrix{2x_{1} & {4x_{2}\over 2}\cr -2x_{2}^{\ast} & 2x_{1}^{\ast}}\right)\eqno{\hbox{(1)}}$$`,
    r`\begin{IEEEeqnarray}{rCl} X_{\text{A}} & = & \begin{bmatrix} s[0] & s[1] \\ -s^*[1] & \color{red}{s^{*}[0]} \end{bmatrix} \end{IEEEeqnarray}`,
    r`X(x_1, \ldots, x_2) \stackrel{\Delta}{=} \begin{bmatrix} x_1 & x_2 \\ -x_2^* & x_1^* \end{bmatrix}_{2 \times 2} \in \mathbb{C}^{2 \times 2}`,
    r`X = \begin{bmatrix} u \\ v \end{bmatrix} = \begin{bmatrix} x_1 & x_2 \\ -x_2^* & x_1^* \end{bmatrix}`,
    r`\begin{bmatrix} x_{1I} + jx_{1Q} & x_2 \\ -x_{2,I} + j x_2^Q & x_1^* \end{bmatrix}`,
    r`\begin{bmatrix} x_1^R + jx_1^{I} & x_2 \\ -\mathfrak{R}(x_2) + j\mathfrak{I}(x_2) & x_1^* \end{bmatrix}`,
    r`u = \begin{bmatrix} x_1 & x_2 \end{bmatrix} \quad X = \begin{bmatrix} u \\ G^*(-x_2, x_1) \end{bmatrix}, \text{ where } G(a, b) = \begin{bmatrix} a & b \end{bmatrix}`,
    r`\begin{bmatrix} x_1 & -jr x_2 \\ jq x_2^* & x_1^* \end{bmatrix}, r = q = j`,
    // PDFs
    '| s1   s2 |\n| -s2* s1* |',
    '[ s1 , s2 ; - s2 * , s1 * ]',
    '[s1 s2; −s2∗ s1∗]',
    '[𝑠₁\u2009𝑠₂; –𝑠₂∗\u00a0𝑠₁∗]',
    '⎡ s1 s2 ⎤\n⎣ −s∗2 s∗1 ⎦ (4)',
    '(\ns1 s2\n−s∗\n2 s∗\n1\n)',
    '[s1 s2; −s2’ s̄1]',
  ])('%s', (text) => expectEncodes(parseCode(text), 2, alamouti));
});

describe('one entry', () => {
  const times = multiply;
  const cases: [string[], (s: Complex[]) => Complex][] = [
    [
      ['s1*s2', 's1 * s2', 's1s2', 's1 *s2', 's1·s2', 's1.*s2', '(s1 s2)', '(s1)(s2)'],
      ([a, b]) => times(a, b),
    ],
    [['s1**s2', 's1^*s2', "s1'*s2", 's1* * s2', 's2*s1*'], ([a, b]) => times(conjugate(a), b)],
    [['s1 - s2', 's1-s2', 's1- s2', '(s1 -s2)', '-(s2 - s1)', '--s1 + -s2'], ([a, b]) => subtract(a, b)],
    [['s1* - s2*', 's1*-s2*', '(s1* -s2*)', '(s1 - s2)*'], ([a, b]) => conjugate(subtract(a, b))],
    [['s1*+s2', 's1* + s2'], ([a, b]) => add(conjugate(a), b)],
    [['s1^2 + s2', 's1**2 + s2', 's1² + s2', 's1.^2 + s2', 's^2_1 + s2'], ([a, b]) => add(times(a, a), b)],
    [['abs(s1)^2*s2', '|s1|^2*s2', 's1*conj(s1)*s2'], ([a, b]) => scale(b, energy(a))],
    [
      [
        's1 + js2',
        's1 + j*s2',
        's1+1i*s2',
        's1 + 1js2',
        's1 + s2*i',
        's1 - s2/j',
        's1 + sqrt(-1)*s2',
        's1 + j* s2',
      ],
      ([a, b]) => add(a, times(J, b)),
    ],
    [
      [
        's1 + exp(j*pi/4)*s2',
        's1 + e^(jπ/4)s2',
        r`s1 + e^{j\frac{\pi}{4}}s_2`,
        's1 + j^0.5*s2',
        r`s1 + e^{j2\pi/8}s2`,
        r`s1 + e^{j 2 \pi/8}s2`,
        's1 + (1+j)/√2*s2',
        's1 + exp(j*45°)*s2',
        r`s1 + \sqrt[4]{-1}s2`,
        's1 + (cos(pi/4) + j*sind(45))*s2',
      ],
      ([a, b]) => add(a, times(phasor(Math.PI / 4), b)),
    ],
    [
      [
        '(s1 + s2)/sqrt(2)',
        '1/sqrt(2)(s1 + s2)',
        '2^-0.5*(s1+s2)',
        r`\frac{s_1+s_2}{\sqrt2}`,
        '1/√2*(s1+s2)',
        '(s1+s2)/sqrt2',
        r`(s1+s2)\cos(\tan^{-1} 1)`,
      ],
      ([a, b]) => scale(add(a, b), Math.SQRT1_2),
    ],
    [
      ['s1 + 2*-s2', 's1 - 2s2', 's1 - 2e0*s2', 's1 - 2.*s2', 's1 - 2^2/2*s2', 's1 + -2^1*s2'],
      ([a, b]) => add(a, scale(b, -2)),
    ],
    [['re(s1*conj(s2)) + 1'], ([a, b]) => add(complex(a.re * b.re + a.im * b.im), ONE)],
  ];
  test.each(cases.flatMap(([texts, value]) => texts.map((text) => [text, value] as const)))(
    '%s',
    (text, value) => expectEncodes(parseCode(`[${text}]`), 2, (s) => [[value(s)]]),
  );
});

describe('blocks', () => {
  const blocks = 'A = [s1 s2; -s2* s1*]\nB = [s3 s4; -s4* s3*]\n';
  test.each([
    ['[A B; -conj(B) conj(A)]', '[s1 s2 s3 s4; -s2* s1* -s4* s3*; -s3* -s4* s1* s2*; s4 -s3 -s2 s1]'],
    ['[A B; -B* A*]', '[s1 s2 s3 s4; -s2* s1* -s4* s3*; -s3* -s4* s1* s2*; s4 -s3 -s2 s1]'],
    ['[A 0; 0 B]', '[s1 s2 0 0; -s2* s1* 0 0; 0 0 s3 s4; 0 0 -s4* s3*]'],
    ['blkdiag(A, B)', '[s1 s2 0 0; -s2* s1* 0 0; 0 0 s3 s4; 0 0 -s4* s3*]'],
    ["[A' B^H; A.' B^T]", '[s1* -s2 s3* -s4; s2* s1 s4* s3; s1 -s2* s3 -s4*; s2 s1* s4 s3*]'],
    ['[A; s1*eye(2) + B*[0 1; 1 0]]', '[s1 s2; -s2* s1*; s1+s4 s3; s3* s1-s4*]'],
    ['kron([1 0], A) + [0 j] ⊗ B', '[s1 s2 j*s3 j*s4; -s2* s1* -j*s4* j*s3*]'],
    ['repmat([A B], 2, 1)', '[s1 s2 s3 s4; -s2* s1* -s4* s3*; s1 s2 s3 s4; -s2* s1* -s4* s3*]'],
    ['X(3:4, 3:4) = B\nX(1:2, 1:2) = A', '[s1 s2 0 0; -s2* s1* 0 0; 0 0 s3 s4; 0 0 -s4* s3*]'],
    ['[A(1, :) B(1, :)]*diag(j.^(0:3))', '[s1 j*s2 -s3 -j*s4]'],
    ['[A(1, :) B(1, :)]*hadamard(4)', '[s1+s2+s3+s4 s1-s2+s3-s4 s1+s2-s3-s4 s1-s2-s3+s4]'],
    ['[A zeros(2) B]', '[s1 s2 0 0 s3 s4; -s2* s1* 0 0 -s4* s3*]'],
    ['[A(2, 1) B(1, :); s1 B(2, :)]', '[-s2* s3 s4; s1 -s4* s3*]'],
  ])('%s', (text, written) => expectSameCode(parseCode(blocks + text), parseCode(written)));

  test('np.block joins blocks as rows of a list', () => {
    const text =
      'A = np.array([[s[0], s[1]]])\nB = np.array([[s[2], s[3]]])\nS = np.block([[A, B], [B, -A]])';
    expectSameCode(parseCode(text), parseCode('[s1 s2 s3 s4; s3 s4 -s1 -s2]'));
  });

  test('a precoded vector can be indexed', () => {
    const code = parseCode('z = [1 1; 1 -1]*[s1; s2]\n[z(1) 0; 0 z(2)]');
    expectEncodes(code, 2, ([a, b]) => [
      [add(a, b), ZERO],
      [ZERO, subtract(a, b)],
    ]);
  });

  test('a symbol can be redefined from itself', () => {
    expectSameCode(parseCode('s2 = j*s2\n[s1 s2]'), parseCode('[s1 j*s2]'));
  });
});

test('a bar that is defined is a name, as in the golden code', () => {
  const printed = r`X = \frac{1}{\sqrt{5}} \begin{bmatrix} \alpha (a + b\theta) & \alpha (c + d\theta) \\
    i\bar{\alpha}(c + d\bar{\theta}) & \bar{\alpha}(a + b\bar\theta) \end{bmatrix}
    where $\theta = \frac{1+\sqrt{5}}{2}$, $\bar{\theta} = 1-\theta$, $\alpha = 1 + i - i\theta$
    and $\bar{\alpha} = 1 + i - i\bar{\theta}$.`;
  expectSameCode(parseCode(printed), resolveCode('golden'));
});

describe('parameters and transposition', () => {
  const text = 'param a = 0.5 in 0:1\nparam θ = pi/8, c = 2*a # follows a\n[s1 a*s2; c*exp(jθ)*s2 0; 0 s1]';

  test('values and ranges are reported', () => {
    const code = parseCode(text);
    expect(code.parameters).toEqual({ a: 0.5, theta: Math.PI / 8, c: 1 });
    expect(code.parameterRanges).toEqual({ a: { low: 0, high: 1 } });
  });

  test('given values replace the written ones, and are not remembered', () => {
    const code = parseCode(text, { parameters: { a: -3, theta: Math.PI / 2 } });
    expectSameCode(code, parseCode('[s1 -3*s2; -6j*s2 0; 0 s1]'));
    expect(parseCode(text).parameters.a).toBe(0.5);
  });

  test.each([text, 'param a = -(1)\r\ns1 a*s2\r\ns2 s1\r\ns1 0 % no brackets', 'param a = |2|^2\n[s1 a*s2]'])(
    'the text of %j holds its options',
    (given) => {
      const code = parseCode(given, { transpose: true, parameters: { a: -1 / 3e9 } });
      expect(parseCode(code.text)).toEqual(code);
      expect(parseCode(code.text, { transpose: true })).toEqual(code);
      expect(code.delay).toBe(2);
    },
  );
});
