// Matrix literals: MATLAB's rows, NumPy's lists of lists, and LaTeX's environments.
import {
  accept,
  type Cursor,
  close,
  failUnexpected,
  isConstant,
  nested,
  peek,
  startsOperand,
  take,
} from './cursor.js';
import { parseExpression, parseSequence } from './expressions.js';
import { across, fail, failAmbiguous, type Span } from './mistakes.js';
import type { Node, Token } from './tree.js';

const ROW_ENDS = [';', '\n', '\\\\'];

function failMissing(token: Token): never {
  fail(token, 'An entry is missing here. Write 0 for silence.');
}

/** Spreadsheets fill empty rows, and the ends of short ones, with commas. */
function skipPadding(cursor: Cursor): boolean {
  let commas = 0;
  while (peek(cursor, commas).text === ',') commas++;
  const pads = commas > 0 && ['\n', ']'].includes(peek(cursor, commas).text);
  if (pads) cursor.index += commas;
  return pads;
}

/** The entries up to the end of a row, separated by commas or by spaces. Doubtful ones are added to `loose`. */
function parseRow(cursor: Cursor, isInner: boolean, loose: Node[]): Node[] {
  const entries = [parseSequence(cursor)];
  let afterComma: Token | undefined;
  let afterSpace: Token | undefined;
  for (;;) {
    const comma = skipPadding(cursor) || accept(cursor, ',', '&');
    while (comma && isInner && accept(cursor, '\n'));
    const next = peek(cursor);
    if (next.text === ',') failMissing(next);
    if (!startsOperand(cursor, next) && next.text !== '-' && next.text !== '+') return entries;
    if (comma) afterComma = next;
    else afterSpace = next;
    if (afterComma && afterSpace) {
      const what = 'A row with both commas and spaces between its entries';
      failAmbiguous(afterSpace, what, 'a comma between all entries,', 'a*b and a - b within one');
    }
    const [before, entry] = [entries[entries.length - 1], parseSequence(cursor)];
    if (!comma && startsOperand(cursor, next) && isConstant(cursor, before) && !isConstant(cursor, entry))
      loose.push(before);
    entries.push(entry);
  }
}

/** The one row of a bracketed list such as [a, b], or of a tuple. */
function listedRow(cursor: Cursor, node: Node): Node[] | undefined {
  const bracketed = cursor.text[node.at] === '[' || cursor.python;
  return node.kind === 'matrix' && node.rows.length === 1 && bracketed ? node.rows[0] : undefined;
}

/** A list of lists, such as [[a, b], [c, d]], is a list of rows. */
export function listNode(cursor: Cursor, rows: Node[][], span: Span): Node {
  const lists = rows.flat().map((node) => listedRow(cursor, node));
  if (lists.every((list) => list !== undefined)) {
    const loose = rows.flat().flatMap((row) => (row.kind === 'matrix' && row.loose) || []);
    return { kind: 'matrix', rows: lists, loose, ...span };
  }
  return { kind: 'matrix', rows, stacksRows: cursor.python, ...span };
}

/** The list that np.block, np.hstack or np.vstack is given, with its blocks where that function puts them. */
export function arrangeBlocks(spelling: string, list: Node): Node {
  if (list.kind !== 'matrix' || !/^(block|bmat|hstack|vstack)$/.test(spelling)) return list;
  const stacked = spelling === 'vstack' && list.stacksRows ? list.rows[0].map((block) => [block]) : list.rows;
  return { ...list, rows: spelling === 'hstack' ? [list.rows.flat()] : stacked, stacksRows: false };
}

export function parseBrackets(cursor: Cursor): Node {
  const isInner = cursor.layout.inMatrix === true;
  const open = take(cursor);
  const { python } = cursor;
  return nested(cursor, { spacesSeparate: !python, joinsLines: python, inMatrix: true }, (): Node => {
    const rows: Node[][] = [];
    const loose: Node[] = [];
    let semicolons = false;
    for (;;) {
      while (ROW_ENDS.includes(peek(cursor).text)) semicolons = take(cursor).text === ';' || semicolons;
      if (peek(cursor).text === ']' || peek(cursor).text === '') break;
      if (skipPadding(cursor)) continue;
      if (peek(cursor).text === ',') failMissing(peek(cursor));
      rows.push(parseRow(cursor, isInner, loose));
      if (![...ROW_ENDS, ']', ''].includes(peek(cursor).text))
        failUnexpected(cursor, 'another entry, ";" or "]"');
    }
    const span = across(open, close(cursor, open, ']'));
    if (rows.length === 0) fail(span, 'This matrix is empty. Write its rows as in [s1 s2; -s2* s1*].');
    return semicolons || loose.length > 0
      ? { kind: 'matrix', rows, loose, ...span }
      : listNode(cursor, rows, span);
  });
}

export function parseLatexMatrix(cursor: Cursor): Node {
  const open = take(cursor);
  const closer = open.text === '\\matrix' && accept(cursor, '{') ? '}' : '\\end';
  return nested(cursor, { spacesSeparate: false, joinsLines: true, inMatrix: true }, (): Node => {
    const parseCell = () => {
      const empty = ['&', '\\\\', closer].includes(peek(cursor).text);
      return empty ? failMissing(peek(cursor)) : parseExpression(cursor);
    };
    const rows: Node[][] = [];
    do {
      if (rows.length > 0 && peek(cursor).text === closer) break;
      const row = [parseCell()];
      while (accept(cursor, '&')) row.push(parseCell());
      rows.push(row);
    } while (accept(cursor, '\\\\'));
    return { kind: 'matrix', rows, ...across(open, close(cursor, open, closer)) };
  });
}
