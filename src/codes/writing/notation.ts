// How each output format spells the pieces of a formula.

export interface Notation {
  number(value: number): string;
  j: string;
  pi: string;
  plus: string;
  minus: string;
  /** Symbol k, from 0. `alone` says that nothing multiplies or raises it on its right. */
  symbol(k: number, conjugated: boolean, alone: boolean): string;
  call(name: 're' | 'im' | 'cos' | 'sqrt' | 'exp', input: string): string;
  power(base: string, exponent: number, isConjugate: boolean): string;
  group(inside: string): string;
  product(factors: string[]): string;
  /** `inline` asks for a slash, as in an exponent. */
  fraction(above: string, below: string[], inline: boolean): string;
}

export const TEXT: Notation = {
  number: String,
  j: 'j',
  pi: 'pi',
  plus: '+',
  minus: '-',
  symbol: (k, conjugated, alone) => (!conjugated ? `s${k + 1}` : alone ? `s${k + 1}*` : `conj(s${k + 1})`),
  call: (name, input) => `${name}(${input})`,
  power: (base, exponent) => `${base}^${exponent}`,
  group: (inside) => `(${inside})`,
  product: (factors) => factors.join('*'),
  fraction: (above, below) => `${above}/${below.length > 1 ? `(${below.join('*')})` : below[0]}`,
};

export const MATLAB: Notation = {
  ...TEXT,
  j: '1i',
  symbol: (k, conjugated) => TEXT.symbol(k, conjugated, false),
  call: (name, input) => `${name === 're' ? 'real' : name === 'im' ? 'imag' : name}(${input})`,
};

const LATEX_CALLS = {
  re: ['\\operatorname{Re}(', ')'],
  im: ['\\operatorname{Im}(', ')'],
  cos: ['\\cos(', ')'],
  sqrt: ['\\sqrt{', '}'],
  exp: ['e^{', '}'],
};

export const LATEX: Notation = {
  ...TEXT,
  number: (value) => String(value).replace(/e\+?(.+)/, ' \\cdot 10^{$1}'),
  pi: '\\pi',
  symbol: (k, conjugated) => `s_{${k + 1}}${conjugated ? '^{*}' : ''}`,
  call: (name, input) => LATEX_CALLS[name].join(input),
  power: (base, exponent, isConjugate) => `${isConjugate ? `(${base})` : base}^{${exponent}}`,
  product: (factors) => factors.join(' '),
  fraction: (above, below, inline) =>
    inline ? `${above}/${below[0]}` : `\\frac{${above}}{${below.join(' ')}}`,
};

export const element = (tag: string, ...inside: (string | number)[]): string =>
  `<${tag}>${inside.join('')}</${tag}>`;
const row = (...inside: string[]): string => element('mrow', ...inside);
const parenthesised = (inside: string): string => row(element('mo', '('), inside, element('mo', ')'));

/** Every piece is built here from numbers, so no text of a user's can reach the markup. */
export const MATHML: Notation = {
  number: (value) => element('mn', Number.isInteger(value) ? value : Number(value.toPrecision(4))),
  j: element('mi', 'j'),
  pi: element('mi', 'π'),
  plus: element('mo', '+'),
  minus: element('mo', '−'),
  symbol(k, conjugated) {
    const parts = [element('mi', 's'), element('mn', k + 1)];
    return conjugated ? element('msubsup', ...parts, element('mo', '∗')) : element('msub', ...parts);
  },
  call(name, input) {
    if (name === 'sqrt') return element('msqrt', input);
    if (name === 'exp') return element('msup', element('mi', 'e'), row(input));
    return row(element('mi', { re: 'Re', im: 'Im', cos: 'cos' }[name]), parenthesised(input));
  },
  power: (base, exponent, isConjugate) =>
    element('msup', isConjugate ? parenthesised(base) : base, element('mn', exponent)),
  group: parenthesised,
  product: (factors) => (factors.length > 1 ? row(...factors) : factors[0]),
  fraction: (above, below, inline) =>
    inline ? row(above, element('mo', '/'), ...below) : element('mfrac', row(above), row(...below)),
};
