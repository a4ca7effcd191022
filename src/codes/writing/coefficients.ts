// Recognises the exact constants behind floating-point coefficients: 1/√2, (1 + √5)/2, e^(jπ/8).
import { type Complex, magnitude } from '../../math/complex.js';
import type { Notation } from './notation.js';

/** A signed fraction of written factors. With no factors it is ±1. */
export interface Fraction {
  negative: boolean;
  above: string[];
  below: string[];
}

/** A few roundings' worth. Closer than this, a constant is taken to be the exact one. */
export const TOLERANCE = 1e-13;
const agrees = (a: number, b: number): boolean => Math.abs(a - b) <= TOLERANCE * Math.abs(a);

/** The lowest terms p/q of a positive number, with q up to `most`, if there are any. */
function ratio(value: number, most: number): [number, number] | undefined {
  for (let q = 1; q <= most && value < 1e4; q++) {
    const p = Math.round(value * q);
    if (agrees(value, p / q)) return [p, q];
  }
  return undefined;
}

export function writeFraction(notation: Notation, { above, below }: Fraction, inline = false): string {
  const top = notation.product(above.length > 0 ? above : [notation.number(1)]);
  return below.length > 0 ? notation.fraction(top, below, inline) : top;
}

export function writeSum(notation: Notation, terms: Fraction[], inline = false): string {
  const signed = terms.map((term, i) => {
    const sign = term.negative ? notation.minus : notation.plus;
    return (i > 0 ? ` ${sign} ` : term.negative ? sign : '') + writeFraction(notation, term, inline);
  });
  return signed.join('') || notation.number(0);
}

export const times = (fraction: Fraction, ...factors: string[]): Fraction => ({
  ...fraction,
  above: [...fraction.above, ...factors],
});

function rational(notation: Notation, p: number, q = 1): Fraction {
  const unlessOne = (value: number) => (value === 1 ? [] : [notation.number(value)]);
  return { negative: p < 0, above: unlessOne(Math.abs(p)), below: unlessOne(q) };
}

/** A sum as one factor, with the sign of its first term taken outside. */
function bracketed(notation: Notation, terms: Fraction[]): Fraction {
  const { negative } = terms[0];
  const inside = terms.map((term) => ({ ...term, negative: term.negative !== negative }));
  return { negative, above: [notation.group(writeSum(notation, inside))], below: [] };
}

/** n = outside²·inside, with no square left in `inside`. */
function splitSquare(n: number): [outside: number, inside: number] {
  let outside = Math.floor(Math.sqrt(n));
  while (n % outside ** 2 !== 0) outside--;
  return [outside, n / outside ** 2];
}

/** √(p/q), which covers the rationals too. */
function rootOfRatio(notation: Notation, size: number): Fraction | undefined {
  const plain = ratio(size, 64);
  if (plain) return rational(notation, ...plain);
  const squared = ratio(size * size, 512);
  if (!squared) return undefined;
  const [[p, rootP], [q, rootQ]] = squared.map(splitSquare);
  const root = (n: number) => (n === 1 ? [] : [notation.call('sqrt', notation.number(n))]);
  const { above, below } = rational(notation, p, q);
  return { negative: false, above: [...above, ...root(rootP)], below: [...below, ...root(rootQ)] };
}

/** (a + b√n)/q, as in the golden code. */
function surd(notation: Notation, size: number): Fraction | undefined {
  for (let q = 1; q <= 20; q++) {
    for (const n of [2, 3, 5]) {
      for (let b = -8; b <= 8; b++) {
        const a = Math.round(size * q - b * Math.sqrt(n));
        if (Math.abs(a) > 40 || !agrees(size, (a + b * Math.sqrt(n)) / q)) continue;
        const terms = [
          rational(notation, a),
          times(rational(notation, b), notation.call('sqrt', notation.number(n))),
        ];
        return {
          ...bracketed(notation, a < 0 ? terms.reverse() : terms),
          below: rational(notation, 1, q).below,
        };
      }
    }
  }
  return undefined;
}

const shortDecimal = (value: number): number | undefined => {
  const short = Number(value.toPrecision(6));
  return agrees(value, short) ? short : undefined;
};

/** An angle as pπ/q or as a short decimal, after the factors given. */
function writeAngle(notation: Notation, angle: number, ...factors: string[]): string | undefined {
  const [p, q] = ratio(Math.abs(angle) / Math.PI, 128) ?? [];
  if (p)
    return writeSum(
      notation,
      [times(rational(notation, Math.sign(angle) * p, q), ...factors, notation.pi)],
      true,
    );
  const short = shortDecimal(angle);
  return short ? writeSum(notation, [times(rational(notation, short), ...factors)]) : undefined;
}

function cosine(notation: Notation, size: number): Fraction | undefined {
  const angle = size < 0.9999 && size > 0.01 ? writeAngle(notation, Math.acos(size)) : undefined;
  return angle === undefined ? undefined : times(rational(notation, 1), notation.call('cos', angle));
}

/** A real number in closed form, if it has a short one. */
export function exactReal(notation: Notation, value: number): Fraction | undefined {
  const size = Math.abs(value);
  const short = shortDecimal(size);
  const decimal = short && !ratio(size, 16) ? rational(notation, short) : undefined;
  const found = decimal ?? rootOfRatio(notation, size) ?? surd(notation, size) ?? cosine(notation, size);
  return found && { ...found, negative: value < 0 };
}

const real = (notation: Notation, value: number): Fraction =>
  exactReal(notation, value) ?? rational(notation, value);

const scaled = (scale: Fraction, { negative, above }: Fraction): Fraction => ({
  ...times(scale, ...above),
  negative,
});

/** (a + bj) times a real constant, with small whole a and b. */
function gaussianMultiple(notation: Notation, { re, im }: Complex): Fraction | undefined {
  const [b, a] = ratio(Math.abs(im / re), 8) ?? [];
  const scale = a && b && b <= 8 && exactReal(notation, Math.abs(re) / a);
  if (!scale) return undefined;
  const parts = [
    rational(notation, Math.sign(re) * a),
    times(rational(notation, Math.sign(im) * b), notation.j),
  ];
  return scaled(scale, bracketed(notation, parts));
}

function polar(notation: Notation, value: Complex): Fraction | undefined {
  const scale = exactReal(notation, magnitude(value));
  if (!scale) return undefined;
  // A turn past ±π, or one followed by a minus sign, keeps its short form on the other side.
  for (const sign of [1, -1]) {
    const angle = writeAngle(notation, Math.atan2(sign * value.im, sign * value.re), notation.j);
    if (angle) return { ...times(scale, notation.call('exp', angle)), negative: sign < 0 };
  }
  return undefined;
}

/** A coefficient in closed form where it has one, and otherwise with all its digits. */
export function writeCoefficient(notation: Notation, value: Complex): Fraction {
  const negligible = TOLERANCE * magnitude(value);
  if (Math.abs(value.im) <= negligible) return real(notation, value.re);
  const imaginary = times(real(notation, value.im), notation.j);
  if (Math.abs(value.re) <= negligible) return imaginary;
  const onUnitCircle = agrees(1, magnitude(value)) ? polar(notation, value) : undefined;
  const exact = onUnitCircle ?? gaussianMultiple(notation, value) ?? polar(notation, value);
  return exact ?? bracketed(notation, [real(notation, value.re), imaginary]);
}
