// Writes a code's polynomials in s and s*, or in real and imaginary parts where that takes fewer terms.
import * as C from '../../math/complex.js';
import * as P from '../../math/polynomial.js';
import type { Code } from '../code.js';
import { exactReal, type Fraction, TOLERANCE, times, writeCoefficient, writeSum } from './coefficients.js';
import type { Notation } from './notation.js';

/** With `conjugates`, variables 2k and 2k + 1 are s and s*. Otherwise they are its real and imaginary parts. */
type Term = P.Term & { conjugates: boolean };

/** Re s = (s + s*)/2 and Im s = (s − s*)/2j. */
function inConjugates(variable: number): P.Polynomial {
  const [plain, starred] =
    variable % 2 ? [C.complex(0, -0.5), C.complex(0, 0.5)] : [C.complex(0.5), C.complex(0.5)];
  const first = variable - (variable % 2);
  return [
    { variables: [first], coefficient: plain },
    { variables: [first + 1], coefficient: starred },
  ];
}

/** Past this many terms, trying the other form costs more than it is likely to save. */
const MOST_TRIED = 20_000;

function shorterForm(part: P.Polynomial, replacements: P.Polynomial[]): Term[] {
  const other =
    part.length * 2 ** P.degree(part) <= MOST_TRIED ? P.substitute(part, replacements) : undefined;
  const conjugates = other !== undefined && other.length <= part.length;
  return (conjugates ? other : part).map((term) => ({ ...term, conjugates }));
}

/** Each set of symbols that are multiplied together takes the form that is shorter for it. */
function termsOf(entry: P.Polynomial, replacements: P.Polynomial[]): Term[] {
  const parts = new Map<string, P.Term[]>();
  for (const term of entry) {
    const symbols = term.variables.map((variable) => variable >> 1).join();
    parts.set(symbols, parts.get(symbols) ?? []);
    parts.get(symbols)?.push(term);
  }
  return [...parts.values()].flatMap((part) => shorterForm(part, replacements));
}

function writeFactors(notation: Notation, { variables, conjugates }: Term): string[] {
  return [...new Set(variables)].map((variable) => {
    const [k, second] = [variable >> 1, variable % 2 === 1];
    const exponent = variables.filter((other) => other === variable).length;
    const base = conjugates
      ? notation.symbol(k, second, variables.length === 1)
      : notation.call(second ? 'im' : 're', notation.symbol(k, false, true));
    return exponent === 1 ? base : notation.power(base, exponent, conjugates && second);
  });
}

/** The size that all coefficients share, which then stands outside the matrix; otherwise 1. */
function commonSize(terms: Term[]): number {
  const size = C.magnitude(terms[0].coefficient);
  return terms.every(({ coefficient }) => Math.abs(C.magnitude(coefficient) - size) <= TOLERANCE * size)
    ? size
    : 1;
}

interface WrittenMatrix {
  /** A factor of the whole matrix. */
  scale?: Fraction;
  entries: { text: string; isSum: boolean }[][];
}

export function writeEntries(notation: Notation, code: Pick<Code, 'entries' | 'symbols'>): WrittenMatrix {
  const replacements = Array.from({ length: 2 * code.symbols }, (_, variable) => inConjugates(variable));
  const terms = code.entries.map((row) => row.map((entry) => termsOf(entry, replacements)));
  const size = commonSize(terms.flat(2));
  const scale = Math.abs(size - 1) > TOLERANCE ? exactReal(notation, size) : undefined;
  const known = new Map<string, Fraction>();
  const writeTerm = (term: Term): Fraction => {
    const value = scale ? C.scale(term.coefficient, 1 / size) : term.coefficient;
    const key = `${value.re} ${value.im}`;
    const coefficient = known.get(key) ?? writeCoefficient(notation, value);
    known.set(key, coefficient);
    return times(coefficient, ...writeFactors(notation, term));
  };
  const write = (entry: Term[]) => ({
    text: writeSum(notation, entry.map(writeTerm)),
    isSum: entry.length > 1,
  });
  return { scale, entries: terms.map((row) => row.map(write)) };
}
