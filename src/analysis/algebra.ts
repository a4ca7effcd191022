// A scheme's matrix as polynomials in the coordinates that its constellations really use, rotation included.
import { InputError } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';
import * as C from '../math/complex.js';
import * as P from '../math/polynomial.js';
import { expectation, powerReducer } from './moments.js';
import { codeword, type Scheme } from './scheme.js';
import { placeUnits, type SymbolLayout, symbolLayout, type Unit, wordCount } from './units.js';

/** A non-zero entry of the matrix. */
interface Cell {
  row: number;
  column: number;
  value: P.Polynomial;
}

export interface Algebra {
  units: Unit[];
  symbols: number;
  rows: number;
  columns: number;
  cells: Cell[];
  /** Whether the matrix is linear in the units, as a non-linear code can be with a small constellation. */
  linear: boolean;
  /** The codewords that are never sent, as their units' packed indices. */
  removed: number[];
}

const algebras = new WeakMap<Scheme, Algebra>();

function layoutsOf({ constellations }: Scheme): SymbolLayout[] {
  const distinct = new Map([...new Set(constellations)].map((points) => [points, symbolLayout(points)]));
  return constellations.map((constellation) => distinct.get(constellation) as SymbolLayout);
}

/** Each symbol's real and imaginary part, after rotation, in terms of its own two variables. */
function rotatedParts(layouts: readonly SymbolLayout[], rotation: readonly number[]): P.Polynomial[] {
  return layouts.flatMap(({ directions }, k) => {
    const turned = directions.map((direction) => C.multiply(direction, C.phasor(rotation[k])));
    const symbol = P.sum(turned.map((direction, axis) => P.scale(P.variable(2 * k + axis), direction)));
    return [P.realPart(symbol), P.imaginaryPart(symbol)];
  });
}

/** The matrix as written, without power scaling. */
export function schemeAlgebra(scheme: Scheme): Algebra {
  const cached = algebras.get(scheme);
  if (cached) return cached;
  const { code, expurgated = [] } = scheme;
  const layouts = layoutsOf(scheme);
  const units = placeUnits(layouts);
  const parts = rotatedParts(layouts, scheme.rotation);
  const reduce = powerReducer(units);
  const expanded = code.entries.flat(2).reduce((total, term) => total + 2 ** term.variables.length, 0);
  checkLimit('products', expanded, 'Simplify the code.', { option: 'code' });
  const cells = code.entries
    .flatMap((entries, row) =>
      entries.map((entry, column) => ({ row, column, value: reduce(P.substitute(entry, parts)) })),
    )
    .filter(({ value }) => value.length > 0);
  const places = layouts.map((_, symbol) => units.find((unit) => unit.symbol === symbol)?.place ?? 0);
  const algebra: Algebra = {
    units,
    symbols: code.symbols,
    rows: code.delay,
    columns: code.antennas,
    cells,
    linear: cells.every(({ value }) => P.degree(value) <= 1),
    removed: expurgated.map((word) =>
      word.reduce((all, i, k) => all + layouts[k].packed[i] * 2 ** places[k], 0),
    ),
  };
  algebras.set(scheme, algebra);
  return algebra;
}

/** The factor g that gives E‖g·S‖² = T, over the codewords that are sent. */
export function powerScale(scheme: Scheme): number {
  const { units, cells, rows } = schemeAlgebra(scheme);
  const products = cells.reduce((total, { value }) => total + value.length ** 2, 0);
  checkLimit('products', products, 'Simplify the code.', { option: 'code' });
  const mean = expectation(units);
  let energy = cells.reduce((total, { value }) => total + mean(P.multiply(value, P.conjugate(value))), 0);
  if (scheme.expurgated?.length) {
    const all = scheme.constellations.reduce((count, { points }) => count * points.length, 1);
    const removed = scheme.expurgated.flatMap((word) => codeword(scheme, word).flat());
    energy =
      (all * energy - removed.reduce((total, entry) => total + C.energy(entry), 0)) /
      (all - scheme.expurgated.length);
  }
  if (energy > 0) return Math.sqrt(rows / energy);
  throw new InputError(
    `Every entry of ${scheme.code.name} is zero with this constellation and rotation, so it sends nothing. Give another --mod.`,
    { option: 'mod' },
  );
}

export function scaleAlgebra(algebra: Algebra, factor: number): Algebra {
  return {
    ...algebra,
    cells: algebra.cells.map((cell) => ({ ...cell, value: P.scale(cell.value, C.complex(factor)) })),
  };
}

/** Several users who send the same code at once are one code, with their matrices side by side. */
export function stackUsers(algebra: Algebra, users: number): Algebra {
  if (users === 1) return algebra;
  const { units, cells, symbols, columns } = algebra;
  const each = <Item>(make: (user: number) => Item[]): Item[] =>
    Array.from({ length: users }, (_, user) => make(user)).flat();
  const shift = (value: P.Polynomial, by: number): P.Polynomial =>
    value.map((term) => ({ ...term, variables: term.variables.map((variable) => variable + by) }));
  return {
    ...algebra,
    symbols: users * symbols,
    columns: users * columns,
    units: each((user) =>
      units.map((unit) => ({
        ...unit,
        symbol: unit.symbol + user * symbols,
        variable: unit.variable + 2 * user * symbols,
        place: unit.place + 32 * user * wordCount(units),
      })),
    ),
    cells: each((user) =>
      cells.map(({ row, column, value }) => ({
        row,
        column: column + user * columns,
        value: shift(value, 2 * user * symbols),
      })),
    ),
  };
}

/** A channel that changes at every use is a constant one for a code that gives each row its own antennas. */
export function expandTime(algebra: Algebra): Algebra {
  const { rows, columns, cells } = algebra;
  return {
    ...algebra,
    columns: rows * columns,
    cells: cells.map((cell) => ({ ...cell, column: cell.row * columns + cell.column })),
  };
}
