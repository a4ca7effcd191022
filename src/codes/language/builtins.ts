// The constants and functions that the language knows, in any letter case.
import { counted } from '../../base/text.js';
import * as C from '../../math/complex.js';
import { countOnes } from '../../math/integers.js';
import * as P from '../../math/polynomial.js';
import { fail } from './mistakes.js';
import * as V from './values.js';

const DEGREE = Math.PI / 180;

const CONSTANTS = new Map([
  ['j', C.J],
  ['i', C.J],
  ['pi', C.complex(Math.PI)],
  ['e', C.complex(Math.E)],
  ['deg', C.complex(DEGREE)],
  ['degrees', C.complex(DEGREE)],
  ['rad', C.ONE],
]);

/** Capital I and E are left to the user: an identity matrix, an energy. */
export const builtinConstant = (name: string): C.Complex | undefined =>
  name === 'I' || name === 'E' ? undefined : CONSTANTS.get(name.toLowerCase());

/** cos(π/2) is 6e-17 in floating point, which would add a term to every entry that it touches. */
function turn(angle: number): C.Complex {
  const snap = (part: number) => (Math.abs(part) < 1e-15 * Math.min(Math.abs(angle), 1e3) ? 0 : part);
  return C.complex(snap(Math.cos(angle)), snap(Math.sin(angle)));
}

export const exponential = (z: C.Complex): C.Complex => C.scale(turn(z.im), Math.exp(z.re));
export const logarithm = (z: C.Complex): C.Complex =>
  C.complex(Math.log(C.magnitude(z)), Math.atan2(z.im + 0, z.re));

const squareRoot = (z: C.Complex): C.Complex =>
  C.scale(turn(Math.atan2(z.im + 0, z.re) / 2), Math.sqrt(C.magnitude(z)));

interface Builtin {
  inputs: [least: number, most: number];
  apply(site: V.Site, inputs: V.Value[], name: string): V.Value;
}

const unary = (apply: (site: V.Site, value: V.Value, name: string) => V.Value): Builtin => ({
  inputs: [1, 1],
  apply: (site, [value], name) => apply(site, value, name),
});

const binary = (apply: (site: V.Site, a: V.Value, b: V.Value) => V.Value): Builtin => ({
  inputs: [2, 2],
  apply: (site, [a, b]) => apply(site, a, b),
});

const entrywise = (change: (entry: P.Polynomial) => P.Polynomial): Builtin =>
  unary((site, value) => V.mapEntries(site, value, change));

const ofConstant = (compute: (z: C.Complex) => C.Complex): Builtin =>
  unary((site, value, name) =>
    V.mapEntries(site, value, (entry) =>
      V.finite(site.span, P.constant(compute(V.constantOf(site.span, entry, `The input of ${name}`)))),
    ),
  );

const ofReal = (compute: (x: number) => number): Builtin =>
  unary((site, value, name) =>
    V.mapEntries(site, value, (entry) =>
      V.finite(
        site.span,
        P.constant(C.complex(compute(V.realOf(site.span, [[entry]], `The input of ${name}`)))),
      ),
    ),
  );

/** A matrix given by its size: zeros(2), zeros(2, 3) or NumPy's zeros((2, 3)). */
const filled = (isOne: (row: number, column: number) => boolean): Builtin => ({
  inputs: [1, 2],
  apply(site, inputs, name) {
    const sizes = inputs.flat(2).map((entry) => V.realOf(site.span, [[entry]], `The size of ${name}`));
    if (sizes.length > 2 || sizes.some((size) => !Number.isInteger(size) || size < 1)) {
      fail(site.span, `${name} takes one or two positive whole numbers, as in ${name}(2).`);
    }
    const one = P.constant(C.ONE);
    return V.build(site, sizes[0], sizes[1] ?? sizes[0], (r, c) => (isOne(r, c) ? one : []));
  },
});

function blockDiagonal(site: V.Site, blocks: V.Value[]): V.Value {
  return blocks.reduce((upper, lower) => {
    const [rows, columns] = [upper.length, upper[0].length];
    return V.build(site, rows + lower.length, columns + lower[0].length, (r, c) =>
      r < rows ? (upper[r][c] ?? []) : (lower[r - rows][c - columns] ?? []),
    );
  });
}

/** MATLAB's first:step:last, which includes its end, or NumPy's arange(first, end, step), which does not. */
const sequence = (isClosed: boolean): Builtin => ({
  inputs: [isClosed ? 2 : 1, 3],
  apply(site, inputs) {
    const given = inputs.map((value) => V.realOf(site.span, value, 'A part of a range'));
    if (given.length === 1) given.unshift(0);
    const [first, end, step = 1] = isClosed && given.length === 3 ? [given[0], given[2], given[1]] : given;
    const steps = (end - first) / step;
    const count = isClosed ? Math.floor(steps + 1e-9) + 1 : Math.ceil(steps - 1e-9);
    if (step === 0 || count < 1) fail(site.span, 'This range is empty. Check its ends and its step.');
    return V.build(site, 1, count, (_, k) => P.constant(C.complex(first + k * step)));
  },
});

/** Sylvester's construction. */
function hadamard(site: V.Site, value: V.Value): V.Value {
  const size = V.realOf(site.span, value, 'The size of hadamard');
  if (!Number.isInteger(size) || !Number.isInteger(Math.log2(size)))
    fail(site.span, 'hadamard takes a power of two, as in hadamard(4).');

  return V.build(site, size, size, (r, c) => P.constant(C.complex((-1) ** countOnes(r & c))));
}

const joining = (arrange: (blocks: V.Block[]) => V.Block[][]): Builtin => ({
  inputs: [1, Infinity],
  apply: (site, values) => V.concatenate(site, arrange(values.map((value) => ({ span: site.span, value })))),
});

const repeated: Builtin = {
  inputs: [2, 3],
  apply: (site, [block, ...counts], name) =>
    V.kronecker(site, FUNCTIONS.ones.apply(site, counts, name), block),
};

function diagonal(site: V.Site, inputs: V.Value[]): V.Value {
  if (inputs.length > 1) {
    if (V.isScalar(inputs[0]) || !V.isScalar(inputs[1])) return blockDiagonal(site, inputs);
    fail(site.span, 'diag cannot shift its diagonal. Write the matrix out, or use blkdiag for blocks.');
  }
  const [vector] = inputs;
  if (vector.length > 1 && vector[0].length > 1) {
    fail(site.span, `diag takes a row or a column, but this is a ${V.shape(vector)} matrix.`);
  }
  const entries = vector.flat();
  return V.build(site, entries.length, entries.length, (r, c) => (r === c ? entries[r] : []));
}

const FUNCTIONS: Record<string, Builtin> = {
  conj: entrywise(P.conjugate),
  re: entrywise(P.realPart),
  im: entrywise(P.imaginaryPart),
  transpose: unary(V.transpose),
  ctranspose: unary((site, value) => V.mapEntries(site, V.transpose(site, value), P.conjugate)),
  array: unary((_, value) => value),
  sqrt: ofConstant(squareRoot),
  exp: ofConstant(exponential),
  log: ofConstant(logarithm),
  abs: ofConstant((z) => C.complex(C.magnitude(z))),
  cos: ofReal((x) => turn(x).re),
  sin: ofReal((x) => turn(x).im),
  tan: ofReal((x) => turn(x).im / turn(x).re),
  cosd: ofReal((x) => turn(x * DEGREE).re),
  sind: ofReal((x) => turn(x * DEGREE).im),
  acos: ofReal(Math.acos),
  asin: ofReal(Math.asin),
  atan: ofReal(Math.atan),
  deg2rad: ofReal((x) => x * DEGREE),
  complex: binary((site, a, b) => V.add(site, [a, V.multiply(site, V.scalar(C.J), b)])),
  kron: binary(V.kronecker),
  matmul: binary(V.matmul),
  eye: filled((row, column) => row === column),
  zeros: filled(() => false),
  ones: filled(() => true),
  colon: sequence(true),
  arange: sequence(false),
  hadamard: unary(hadamard),
  repmat: repeated,
  horzcat: joining((blocks) => [blocks]),
  vertcat: joining((blocks) => blocks.map((block) => [block])),
  diag: { inputs: [1, Infinity], apply: diagonal },
  blkdiag: { inputs: [1, Infinity], apply: blockDiagonal },
};

const ALIASES: Record<string, string> = {
  conjugate: 'conj',
  real: 're',
  imag: 'im',
  matrix: 'array',
  tensor: 'array',
  asarray: 'array',
  block: 'array',
  bmat: 'array',
  hstack: 'array',
  vstack: 'array',
  ln: 'log',
  arccos: 'acos',
  arcsin: 'asin',
  arctan: 'atan',
  radians: 'deg2rad',
  dot: 'matmul',
  identity: 'eye',
  block_diag: 'blkdiag',
};

export const FUNCTION_NAMES = [...Object.keys(FUNCTIONS), ...Object.keys(ALIASES)];
export const BUILTIN_NAMES = [...FUNCTION_NAMES, ...CONSTANTS.keys()];

/** The function that a word names, if any. */
export function functionName(word: string): string | undefined {
  const name = word.toLowerCase();
  if (Object.hasOwn(ALIASES, name)) return ALIASES[name];
  return Object.hasOwn(FUNCTIONS, name) ? name : undefined;
}

export const isBuiltinConstant = (word: string): boolean => builtinConstant(word) !== undefined;
export const isBuiltin = (word: string): boolean =>
  isBuiltinConstant(word) || functionName(word) !== undefined;

export function applyBuiltin(site: V.Site, name: string, inputs: V.Value[]): V.Value {
  const [least, most] = FUNCTIONS[name].inputs;
  if (inputs.length < least || inputs.length > most) {
    const wanted = least === most ? counted(least, 'input') : `${least} or ${most} inputs`;
    fail(site.span, `${name} takes ${wanted}, but has ${inputs.length}. Decimals are written with a point.`);
  }
  return FUNCTIONS[name].apply(site, inputs, name);
}
