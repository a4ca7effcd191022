// Arithmetic on the language's one kind of value, a matrix of polynomials. A scalar is 1×1.
// Every operation checks the size of its result before building it.
import { LIMITS } from '../../base/limits.js';
import { counted, withCommas } from '../../base/text.js';
import * as C from '../../math/complex.js';
import * as P from '../../math/polynomial.js';
import { fail, failAmbiguous, failPast, type Span } from './mistakes.js';

export type Value = P.Polynomial[][];

/** Where an operation is written, and the work done so far on the whole text. */
export interface Site {
  span: Span;
  work: { stepsLeft: number };
}

/** Enough to build the largest code allowed, and little enough to refuse a runaway text at once. */
export const MOST_STEPS = 3 * LIMITS.terms.most;

export function spend({ span, work }: Site, steps: number): void {
  work.stepsLeft -= steps;
  if (work.stepsLeft >= 0) return;
  const limit = withCommas(LIMITS.terms.most);
  fail(span, `Multiplying this out runs past the limit of ${limit} ${LIMITS.terms.what}. Simplify the code.`);
}

export const scalar = (value: C.Complex): Value => [[P.constant(value)]];
export const isScalar = (value: Value): boolean => value.length === 1 && value[0].length === 1;
export const shape = (value: Value): string => `${value.length}×${value[0].length}`;
const isZero = (value: Value): boolean => isScalar(value) && value[0][0].length === 0;

export function build(
  site: Site,
  rows: number,
  columns: number,
  entry: (r: number, c: number) => P.Polynomial,
): Value {
  // Either side may turn out to be time, so both get the larger limit until the code is finished.
  failPast(site.span, 'delay', Math.max(rows, columns), 'Use a smaller matrix.');
  spend(site, rows * columns);
  return Array.from({ length: rows }, (_, r) => Array.from({ length: columns }, (_, c) => entry(r, c)));
}

export const mapEntries = (site: Site, value: Value, change: (entry: P.Polynomial) => P.Polynomial): Value =>
  build(site, value.length, value[0].length, (r, c) => {
    spend(site, value[r][c].length);
    return change(value[r][c]);
  });

export const transpose = (site: Site, value: Value): Value =>
  build(site, value[0].length, value.length, (r, c) => value[c][r]);

/** The value of a polynomial that must hold no symbols. `role` says what it is, as in "A divisor". */
export function constantOf(span: Span, entry: P.Polynomial, role: string): C.Complex {
  if (P.degree(entry) > 0) {
    fail(
      span,
      `${role} cannot hold a symbol: entries must be polynomials in the symbols and their conjugates.`,
    );
  }
  return entry[0]?.coefficient ?? C.ZERO;
}

export function realOf(span: Span, value: Value, role: string): number {
  if (!isScalar(value)) fail(span, `${role} must be one number, but is a ${shape(value)} matrix.`);
  const { re, im } = constantOf(span, value[0][0], role);
  return im === 0 ? re : fail(span, `${role} must be a real number, but has an imaginary part.`);
}

export function finite(span: Span, entry: P.Polynomial): P.Polynomial {
  if (entry.every(({ coefficient }) => Number.isFinite(coefficient.re + coefficient.im))) return entry;
  return fail(span, 'This is not a finite number. Check the constants in it.');
}

export function times(site: Site, p: P.Polynomial, q: P.Polynomial): P.Polynomial {
  if (p.length === 0 || q.length === 0) return [];
  failPast(site.span, 'degree', P.degree(p) + P.degree(q), 'Multiply fewer symbols together.');
  spend(site, p.length * q.length);
  return finite(site.span, P.multiply(p, q));
}

function total(site: Site, parts: P.Polynomial[]): P.Polynomial {
  spend(
    site,
    parts.reduce((terms, part) => terms + Math.max(1, part.length), 0),
  );
  return finite(site.span, P.sum(parts));
}

export function add(site: Site, values: Value[]): Value {
  const parts = values.filter((value) => !isZero(value));
  if (parts.length <= 1) return parts[0] ?? values[0];
  const odd = parts.find((part) => shape(part) !== shape(parts[0]));
  if (odd && (isScalar(odd) || isScalar(parts[0]))) {
    failAmbiguous(site.span, 'A matrix plus a scalar', 'A + a*eye(n)', 'A + a*ones(n)');
  }
  if (odd)
    fail(site.span, `A ${shape(parts[0])} and a ${shape(odd)} matrix cannot be added. Give them one size.`);
  const entry = (r: number, c: number) =>
    total(
      site,
      parts.map((part) => part[r][c]),
    );
  return build(site, parts[0].length, parts[0][0].length, entry);
}

export function multiplyEntries(site: Site, a: Value, b: Value): Value {
  if (isScalar(a) || isScalar(b)) return kronecker(site, a, b);
  if (shape(a) !== shape(b)) {
    fail(
      site.span,
      `A ${shape(a)} and a ${shape(b)} matrix cannot be multiplied entry by entry. Give them one size.`,
    );
  }
  return build(site, a.length, a[0].length, (r, c) => times(site, a[r][c], b[r][c]));
}

export function multiply(site: Site, a: Value, b: Value): Value {
  if (isScalar(a) || isScalar(b)) return kronecker(site, a, b);
  if (a[0].length !== b.length) {
    const cause = `A ${shape(a)} matrix cannot multiply a ${shape(b)} matrix`;
    fail(site.span, `${cause}. The first needs as many columns as the second has rows.`);
  }
  const entry = (r: number, c: number) =>
    total(
      site,
      a[r].map((left, k) => times(site, left, b[k][c])),
    );
  return build(site, a.length, b[0].length, entry);
}

/** NumPy's product, in which a flat list on the right is a column, and the result is flat again. */
export function matmul(site: Site, a: Value, b: Value): Value {
  const isFlat = b.length === 1 && b[0].length > 1 && b[0].length === a[0].length;
  return isFlat ? multiply(site, b, transpose(site, a)) : multiply(site, a, b);
}

export function kronecker(site: Site, a: Value, b: Value): Value {
  const [rows, columns] = [b.length, b[0].length];
  return build(site, a.length * rows, a[0].length * columns, (r, c) =>
    times(site, a[Math.floor(r / rows)][Math.floor(c / columns)], b[r % rows][c % columns]),
  );
}

export function divide(site: Site, a: Value, b: Value): Value {
  if (!isScalar(b)) fail(site.span, `A divisor must be one number, but this is a ${shape(b)} matrix.`);
  const divisor = constantOf(site.span, b[0][0], 'A divisor');
  if (isZero(b)) fail(site.span, 'This divides by zero. Check the constants in it.');
  const over = (value: C.Complex) =>
    divisor.im === 0 ? C.complex(value.re / divisor.re, value.im / divisor.re) : C.divide(value, divisor);
  return mapEntries(site, a, (entry) =>
    finite(site.span, P.collect(entry.map((term) => ({ ...term, coefficient: over(term.coefficient) })))),
  );
}

export interface Block {
  span: Span;
  value: Value;
}

/** A lone 0 among blocks takes the height of its row and the width of its column. */
function growZeros(site: Site, rows: Block[][]): Block[][] {
  const sized = (blocks: (Block | undefined)[]) =>
    blocks.find((block) => block && !isZero(block.value))?.value;
  if (rows.some((row) => row.length !== rows[0].length)) return rows;
  const widths = rows[0].map((_, c) => sized(rows.map((row) => row[c]))?.[0].length ?? 1);
  return rows.map((row) => {
    const height = sized(row)?.length ?? 1;
    return row.map(({ span, value }, c) => ({
      span,
      value: isZero(value) ? build(site, height, widths[c], () => []) : value,
    }));
  });
}

function joinRow(site: Site, blocks: Block[]): Value {
  const height = blocks[0].value.length;
  const odd = blocks.find(({ value }) => value.length !== height);
  if (odd) {
    const cause = `This block is ${shape(odd.value)}, but the first in its row is ${shape(blocks[0].value)}`;
    fail(odd.span, `${cause}. Blocks side by side need the same number of rows.`);
  }
  const width = blocks.reduce((columns, { value }) => columns + value[0].length, 0);
  if (width > LIMITS.delay.most) failPast(site.span, 'transmitAntennas', width, 'Use fewer columns.');
  spend(site, height * width);
  return blocks[0].value.map((_, r) => blocks.flatMap(({ value }) => value[r]));
}

/** Joins rows of scalars or blocks into one matrix. */
export function concatenate(site: Site, rows: Block[][]): Value {
  const joined: Value = [];
  growZeros(site, rows).forEach((blocks, r) => {
    joined.push(...joinRow(site, blocks));
    failPast(site.span, 'delay', joined.length, 'Use fewer rows.');
    const [width, wanted] = [joined[joined.length - 1].length, joined[0].length];
    if (width === wanted) return;
    const span = { at: blocks[0].span.at, end: blocks[blocks.length - 1].span.end };
    const cause = `Row ${r + 1} has ${counted(width, 'entry', 'entries')}, but row 1 has ${wanted}`;
    fail(span, `${cause}. Make the rows equally long; note that "a -b" is two entries and "a - b" is one.`);
  });
  return joined;
}
