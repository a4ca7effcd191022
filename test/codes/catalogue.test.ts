// Every construction, by the property that defines it, at every size.
import { describe, expect, test } from 'vitest';
import { codeword } from '../../src/analysis/scheme.js';
import { CATALOGUE, resolveCode } from '../../src/codes/catalogue.js';
import { type Code, encode, isLinear } from '../../src/codes/code.js';
import { parseCode } from '../../src/codes/parse.js';
import { type Complex, complex, energy, J, magnitude, ONE, ZERO } from '../../src/math/complex.js';
import { add, determinant, gram, identity, scale, subtract } from '../../src/math/matrix.js';
import { readScheme } from '../../src/plans/scheme.js';
import { expectMatrix, expectSameCode, probeSymbols } from './support.js';

const sizesOf = (name: string) => [...(CATALOGUE.find((entry) => entry.name === name)?.sizes ?? [])];
const upTo = (most: number) => Array.from({ length: most }, (_, i) => i + 1);

/** SᴴS = weight·Σ|s|²·I. */
function expectOrthogonal(code: Code, symbols: Complex[], weight = 1): void {
  const total = symbols.reduce((sum, symbol) => sum + energy(symbol), 0);
  expectMatrix(gram(encode(code, symbols)), scale(identity(code.antennas), weight * total), 1e-10);
}

/** Two symbols of a linear code interfere unless SᴴS adds over them, along both of their axes. */
function interfere(code: Code, first: number, second: number): boolean {
  const alone = (k: number, value: Complex) =>
    encode(
      code,
      upTo(code.symbols).map((at) => (at === k ? value : ZERO)),
    );
  return [ONE, J].some((x) =>
    [ONE, J].some((y) => {
      const [a, b] = [alone(first, x), alone(second, y)];
      return subtract(gram(add(a, b)), add(gram(a), gram(b)))
        .flat()
        .some((entry) => magnitude(entry) > 1e-9);
    }),
  );
}

const interferingPairs = (code: Code): string[] =>
  upTo(code.symbols)
    .flatMap((b) => upTo(b - 1).flatMap((a) => (interfere(code, a, b) ? `${a}${b}` : [])))
    .sort();

/** min |det Δ| of a square code, over all pairs of codewords. */
function minimumDeterminant(code: string, mod: string, rotate?: string): number {
  const { scheme } = readScheme({ code, mod, rotate });
  const size = scheme.constellations[0].points.length;
  const words = Array.from({ length: size ** scheme.code.symbols }, (_, n) =>
    codeword(
      scheme,
      scheme.constellations.map((_, k) => Math.floor(n / size ** k) % size),
    ),
  );
  const least = (word: Complex[][], n: number) =>
    Math.min(...words.slice(0, n).map((other) => magnitude(determinant(subtract(word, other)))));
  return Math.min(...words.map(least));
}

test('the families have the sizes that are promised', () => {
  expect(['real', 'half-rate', 'square', 'sharma'].map(sizesOf)).toEqual([16, 16, 16, 32].map(upTo));
});

describe("Tarokh's designs", () => {
  /** Tarokh et al. 1999, corollary 4.1.2: the least 2^(4c + d) with 8c + 2^d ≥ n. */
  const leastDelay = (n: number) =>
    Math.min(
      ...[0, 1, 2].flatMap((c) =>
        [0, 1, 2, 3].map((d) => (8 * c + 2 ** d >= n ? 2 ** (4 * c + d) : Infinity)),
      ),
    );

  test.each(sizesOf('real'))('real:%i is orthogonal at full rate and the least delay', (n) => {
    const code = resolveCode(`real:${n}`);
    expect(code).toMatchObject({ antennas: n, delay: leastDelay(n), symbols: leastDelay(n) });
    expectOrthogonal(
      code,
      probeSymbols(code.symbols).map(({ re }) => complex(re)),
    );
  });

  test.each(sizesOf('half-rate'))('half-rate:%i is orthogonal for complex symbols', (n) => {
    const code = resolveCode(`half-rate:${n}`);
    expect(code).toMatchObject({ antennas: n, delay: 2 * leastDelay(n), symbols: leastDelay(n) });
    expectOrthogonal(code, probeSymbols(code.symbols), 2);
  });

  test.each([
    ['real:2', '[x1 x2; -x2 x1]'],
    ['real:4', '[x1 x2 x3 x4; -x2 x1 -x4 x3; -x3 x4 x1 -x2; -x4 -x3 x2 x1]'],
    [
      'real:8',
      `[x1 x2 x3 x4 x5 x6 x7 x8; -x2 x1 x4 -x3 x6 -x5 -x8 x7; -x3 -x4 x1 x2 x7 x8 -x5 -x6
       -x4 x3 -x2 x1 x8 -x7 x6 -x5; -x5 -x6 -x7 -x8 x1 x2 x3 x4; -x6 x5 -x8 x7 -x2 x1 -x4 x3
       -x7 x8 x5 -x6 -x3 x4 x1 -x2; -x8 -x7 x6 x5 -x4 -x3 x2 x1]`,
    ],
    ['half-rate:3', 'G = [x1 x2 x3; -x2 x1 -x4; -x3 x4 x1; -x4 -x3 x2]\n[G; conj(G)]'],
  ])('%s is the printed matrix', (name, printed) => expectSameCode(resolveCode(name), parseCode(printed)));

  test.each([3, 4])('tarokh-h%i is orthogonal at rate 3/4', (n) => {
    const code = resolveCode(`tarokh-h${n}`);
    expect(code).toMatchObject({ antennas: n, delay: 4, symbols: 3 });
    expectOrthogonal(code, probeSymbols(3));
  });
});

test.each(sizesOf('square'))('square:%i is orthogonal at the rate bound', (n) => {
  const code = resolveCode(`square:${n}`);
  const doublings = Math.ceil(Math.log2(n));
  expect(code).toMatchObject({ antennas: n, delay: 2 ** doublings, symbols: doublings + 1 });
  expectOrthogonal(code, probeSymbols(code.symbols));
});

describe("Sharma's codes", () => {
  /** Sharma and Papadias 2004, table 1. */
  const FIRST_PARTITION = [1, 4, 6, 7, 10, 11, 13, 16, 18, 19, 21, 24, 25, 28, 30, 31];

  test.each(sizesOf('sharma'))('sharma:%i has full rate, and splits as table 1 says', (n) => {
    const code = resolveCode(`sharma:${n}`);
    const size = 2 ** Math.ceil(Math.log2(n));
    expect(code).toMatchObject({ antennas: n, delay: size, symbols: size });
    const symbols = probeSymbols(size);
    const half = (first: boolean) =>
      gram(
        encode(
          code,
          symbols.map((s, k) => (FIRST_PARTITION.includes(k + 1) === first ? s : ZERO)),
        ),
      );
    expectMatrix(gram(encode(code, symbols)), add(half(true), half(false)), 1e-10);
  });

  test('four antennas give jafarkhani, and two give alamouti', () => {
    expectSameCode(resolveCode('sharma:4'), resolveCode('jafarkhani'));
    expectSameCode(resolveCode('sharma:2'), resolveCode('alamouti'));
  });
});

test.each([
  ['alamouti', []],
  ['sttd-otd', []],
  ['ciod', []],
  ['dalton-2', ['12', '34']],
  ['abba', ['13', '24']],
  ['papadias', ['13', '24']],
  ['jafarkhani', ['14', '23']],
  ['jafarkhani-8', ['14', '25', '36']],
])('in %s the symbols that interfere are %j', (name, pairs) => {
  expect(interferingPairs(resolveCode(name))).toEqual(pairs);
});

test('dalton-1 is not linear, and has orthogonal columns for PSK', () => {
  const { scheme } = readScheme({ code: 'dalton-1', mod: '8psk', rotate: '0.1,0.5,1.2,2' });
  expect(isLinear(scheme.code)).toBe(false);
  const product = gram(codeword(scheme, [1, 4, 6, 3]));
  expectMatrix(
    product,
    product.map((row, r) => row.map((entry, c) => (r === c ? entry : ZERO))),
  );
});

test.each(sizesOf('lcp'))('lcp:%i is diagonal, and unitary in its symbols', (n) => {
  const symbols = probeSymbols(n);
  const matrix = encode(resolveCode(`lcp:${n}`), symbols);
  const total = (values: Complex[]) => values.reduce((sum, value) => sum + energy(value), 0);
  expect(total(matrix.map((row, t) => row[t]))).toBeCloseTo(total(symbols), 10);
  expect(total(matrix.flat())).toBeCloseTo(total(symbols), 10);
});

test('vblast:N sends N symbols at once', () => {
  for (const n of sizesOf('vblast'))
    expectMatrix(encode(resolveCode(`vblast:${n}`), probeSymbols(n)), [probeSymbols(n)]);
});

// The first three are published: 2/√5, 4/√7, and Dalton's optimum. For the rest, a determinant is a product of
// coordinates: (√2)⁴/16 for lcp:4 by its algebraic norm, and (2/√5)² for ciod's product distance.
test.each([
  ['golden', '4qam', undefined, 2 / Math.sqrt(5)],
  ['silver', '4qam', undefined, 4 / Math.sqrt(7)],
  ['dalton-1', 'qpsk', 'paper', 1.615098],
  ['lcp:4', '4qam', undefined, 1 / 4],
  ['ciod', '4qam', 'paper', 4 / 5],
  ['ciod', 'qpsk', 'paper', 4 / 5],
])('%s with %s, rotation %s, has the least determinant %f', (code, mod, rotate, least) => {
  expect(minimumDeterminant(code, mod, rotate)).toBeCloseTo(least, 5);
});

test('names are read in any letter case, with or without hyphens', () => {
  expect(
    ['Alamouti', ' DALTON2 ', 'half_rate: 4', 'tarokh−h3'].map((name) => resolveCode(name).name),
  ).toEqual(['alamouti', 'dalton-2', 'half-rate:4', 'tarokh-h3']);
});
