// Reads a table of constellation points, with optional labels, as people and spreadsheets save it.
import { attempt, InputError } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';
import { counted, quote, readNumber } from '../base/text.js';
import { type Complex, complex, magnitude, phasor, scale } from '../math/complex.js';
import { readConstants } from './language/constants.js';
import { type Row, readRows, refuseRow } from './table-rows.js';

const HEADINGS = {
  re: /^(re|real|i|x|inphase)(part)?$/,
  im: /^(im|imag|imaginary|q|y|quadrature)(part)?$/,
  point: /^(points?|values?|complex|z)$/,
  radius: /^(r|radius|magnitude|amplitude|abs)$/,
  degrees: /^((angle|phase)(in)?)?deg(rees)?$/,
  radians: /^((angle|phase)(in)?)?rad(ians)?$/,
  label: /^(labels?|bits?|bitlabel|binary|gray|code|mapping)$/,
  index: /^(index|idx|k|n|no|number|id|symbol|)$/,
};
type Role = keyof typeof HEADINGS;
/** The column that holds each thing. */
type Columns = Partial<Record<Role, number>>;

function readCell(row: Row, column: number): Complex {
  const cell = row.cells[column];
  const plain = readNumber(cell);
  if (plain !== undefined && Number.isFinite(plain)) return complex(plain + 0);
  const values = attempt(() => readConstants(cell));
  if (Array.isArray(values) && values.length === 1) return values[0];
  return refuseRow(row, `${quote(cell)} is not a number. Write it as in -0.707, 1/sqrt(2) or 1+3j.`);
}

function readReal(row: Row, column: number): number {
  const { re, im } = readCell(row, column);
  if (im === 0) return re;
  return refuseRow(
    row,
    `${quote(row.cells[column])} is complex. Give each point as one complex number or two real ones.`,
  );
}

/** A label's digits, without 0b, a spreadsheet's apostrophe, or the decimals of a column of floats. */
function labelText({ cells }: Row, column: number): string {
  const text = cells[column].replace(/^0b|^'|:$/gi, '');
  return text.includes('.') ? String(readNumber(text) ?? text) : text;
}

const isBinary = (cells: string[]): boolean => cells.every((cell) => /^[01]+$/.test(cell));

/** A column's labels, if it numbers the rows once each: in binary, or in decimal from 0 or from 1. */
function labelsIn(rows: Row[], column: number): number[] | undefined {
  const cells = rows.map((row) => labelText(row, column));
  if (!cells.every((cell) => /^\d+$/.test(cell))) return undefined;
  const values = cells.map((cell) => Number.parseInt(cell, isBinary(cells) ? 2 : 10));
  const first = values.includes(0) ? 0 : 1;
  const labels = values.map((value) => value - first);
  return new Set(labels).size === rows.length && labels.every((label) => label < rows.length)
    ? labels
    : undefined;
}

function columnsFromHeader(header: string[] | undefined, width: number): Columns | undefined {
  if (header?.length !== width) return undefined;
  const columns: Columns = {};
  for (const [column, heading] of header.entries()) {
    const bare = heading.toLowerCase().replace(/[^a-z]/g, '');
    const role = (Object.keys(HEADINGS) as Role[]).find((name) => HEADINGS[name].test(bare));
    if (role) columns[role] ??= column;
  }
  const { re, im, point, radius, degrees, radians } = columns;
  const complete = Object.keys(columns).length === width || (re !== undefined && im !== undefined);
  if (radius !== undefined && (degrees ?? radians) === undefined && width > 1) {
    const message =
      'The table gives amplitudes, but no angles with a unit. Head their column "degrees" or "radians".';
    throw new InputError(message, { option: 'mod' });
  }
  return complete && (re ?? point ?? radius) !== undefined ? columns : undefined;
}

const IMAGINARY = /(?<![a-z])[ij](?![a-z])/i;

/** One line of numbers is a list of points, and so are lines that hold nothing but complex numbers. */
const isList = (rows: Row[]): boolean =>
  rows.length === 1 ||
  (rows.every(({ cells }) => cells.every((cell) => IMAGINARY.test(cell))) && rows[0].cells.length > 1);

function guessColumns(rows: Row[]): Columns {
  const width = rows[0].cells.length;
  const some = (column: number, pattern: RegExp) => rows.some(({ cells }) => pattern.test(cells[column]));
  const holdsLabels = (column: number) => labelsIn(rows, column) !== undefined;
  const isComplex = (column: number) => some(column, IMAGINARY);
  const wayOut = 'Add a header line that names the columns, such as "re im label".';
  if (width === 1) return { point: 0 };
  if (width === 2) {
    for (const [point, label] of [
      [0, 1],
      [1, 0],
    ]) {
      if (isComplex(point) || (holdsLabels(label) && some(label, /^0[01]/))) return { point, label };
    }
    if (rows.length > 2 && (holdsLabels(0) || holdsLabels(1))) {
      refuseRow(rows[0], `One of the two columns may hold labels or coordinates. ${wayOut}`);
    }
    return { re: 0, im: 1 };
  }
  if (width > 3)
    refuseRow(
      rows[0],
      `There are ${width} columns, where a point and its label need three at most. ${wayOut}`,
    );
  if (holdsLabels(0) && holdsLabels(2))
    refuseRow(rows[0], `The first or the last column may hold the labels. ${wayOut}`);
  return holdsLabels(0) ? { label: 0, re: 1, im: 2 } : { re: 0, im: 1, label: 2 };
}

function readPoint(row: Row, { re, im, point, radius, degrees, radians }: Columns): Complex {
  const real = (column?: number) => (column === undefined ? 0 : readReal(row, column));
  if (re !== undefined) return complex(real(re), real(im));
  if (point !== undefined) return readCell(row, point);
  return scale(phasor(real(radians) + (real(degrees) * Math.PI) / 180), real(radius));
}

function checkPoints(rows: Row[], points: Complex[]): void {
  const largest = Math.max(...points.map(magnitude));
  if (largest > 1e100 || (largest > 0 && largest < 1e-100)) {
    refuseRow(rows[0], `The points reach ${largest.toExponential(1)}. Scale them to be nearer to 1.`);
  }
  const seen = new Map<string, Row>();
  points.forEach(({ re, im }, k) => {
    const key = [re, im].map((part) => Math.round((part / (largest || 1)) * 1e9)).join();
    const twin = seen.get(key);
    if (twin) refuseRow(rows[k], `This point is also on line ${twin.line}. Give each point once.`);
    seen.set(key, rows[k]);
  });
}

function readLabels(rows: Row[], column: number): number[] {
  const labels = labelsIn(rows, column);
  if (labels) return labels;
  const texts = rows.map((row) => labelText(row, column));
  const radix = isBinary(texts) ? 2 : 10;
  const values = texts.map((text) => (/^\d+$/.test(text) ? Number.parseInt(text, radix) : Infinity));
  const bad = values.findIndex((value, k) => value >= rows.length || values.indexOf(value) < k);
  const row = rows[bad];
  const wayOut = `Use each of 0 to ${rows.length - 1} once, in decimal or in binary.`;
  return refuseRow(row, `The label ${quote(row.cells[column])} is repeated or out of range. ${wayOut}`);
}

/** The points of a table, unscaled, and its labels if it has any. */
export function readPointTable(text: string): { points: Complex[]; labels?: number[] } {
  const table = readRows(text);
  const cellCount = table.rows.reduce((count, { cells }) => count + cells.length, 0);
  const listed = isList(table.rows) && !columnsFromHeader(table.header, table.rows[0].cells.length);
  checkLimit('constellationSize', listed ? cellCount : table.rows.length, 'Use a smaller constellation.', {
    option: 'mod',
  });
  const rows = listed
    ? table.rows.flatMap((row) => row.cells.map((cell) => ({ ...row, cells: [cell] })))
    : table.rows;
  const width = rows[0].cells.length;
  const ragged = rows.find(({ cells }) => cells.length !== width);
  if (ragged) {
    refuseRow(
      ragged,
      `This row has ${counted(ragged.cells.length, 'value')}, but the first has ${width}. Give every point the same columns.`,
    );
  }
  const columns = columnsFromHeader(table.header, width) ?? guessColumns(rows);
  const points = rows.map((row) => readPoint(row, columns));
  checkPoints(rows, points);
  const wholeBits = Number.isInteger(Math.log2(rows.length));
  return {
    points,
    labels: columns.label !== undefined && wholeBits ? readLabels(rows, columns.label) : undefined,
  };
}
