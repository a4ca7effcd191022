// Splits a trellis text into statements: a keyword with its values, or a row of a branch table.
import { InputError, type Position } from '../../base/errors.js';
import { checkLimit } from '../../base/limits.js';
import { nearest, normalizeText, quote, readNumber } from '../../base/text.js';
import { type Column, readHeading } from './heading.js';

export const MTCM_KEYWORDS = ['states', 'bits', 'multiplicity', 'block', 'parallel', 'expand'] as const;
const KEYWORDS = [
  'name',
  'constellation',
  'antennas',
  'parity',
  'generator',
  'mtcm',
  ...MTCM_KEYWORDS,
] as const;
type Keyword = (typeof KEYWORDS)[number];

export interface Token extends Position {
  text: string;
}

export interface Statement {
  keyword: Keyword | 'row';
  at: Token;
  /** Numbers and words, and the marks `)` and `|`, which end a tap and a parallel branch. */
  values: Token[];
  /** A row's columns, where the table has a heading. */
  columns?: Column[];
}

/** A mistake at a place in the text. */
export function mistake({ line, column, length }: Position, message: string): InputError {
  return new InputError(`Line ${line} of the trellis: ${message}`, {
    option: 'trellis',
    position: { line, column, length },
  });
}

export const placeOf = ({ line, column, length }: Position) => ({
  option: 'trellis',
  position: { line, column, length },
});

export function wholeNumber(token: Token, what: string): number {
  const value = readNumber(token.text);
  if (value !== undefined && Number.isSafeInteger(value) && value >= 0) return Math.abs(value);
  throw mistake(token, `${quote(token.text)} cannot be ${what}. Give a whole number, 0 or more.`);
}

const isKeyword = (text: string): text is Keyword => (KEYWORDS as readonly string[]).includes(text);
const isNumber = ({ text }: Token): boolean => readNumber(text) !== undefined;
const isConstellation = ({ text }: Token): boolean => /^(\d+|b|q)-?(psk|qam|pam)$/.test(text);
const isMark = ({ text }: Token): boolean => text === ')' || text === '|';
const isKnown = (token: Token): boolean =>
  isNumber(token) ||
  isMark(token) ||
  isKeyword(token.text) ||
  isConstellation(token) ||
  ['size', 'dimension'].includes(token.text);

/** A spreadsheet's row such as 0,00;1,00;2,00. Anywhere else a comma parts two values. */
function hasDecimalCommas(content: string): boolean {
  const cells = content.split(/[;\t]/).filter((cell) => cell.trim() !== '');
  return cells.length > 2 && cells.every((cell) => /^"?\d+,0+"?$/.test(cell.trim()));
}

/** Commas, semicolons, colons, arrows, quotes, brackets and equals signs only part the values. */
function tokenize(content: string, line: number): Token[] {
  const dotted = hasDecimalCommas(content) ? content.replaceAll(',', '.') : content;
  const plain = dotted.toLowerCase().replace(/-{1,8}>|[→,;:="'([\]]/g, (mark) => ' '.repeat(mark.length));
  return Array.from(plain.matchAll(/[)|]|[^\s)|]+/g), ({ 0: text, index }) => ({
    text,
    line,
    column: index + 1,
    length: text.length,
  }));
}

/** Whether a line above the data is prose, rather than a statement or a row with a slip in it. */
function isTitle(tokens: readonly Token[], first: boolean): boolean {
  const unknown = tokens.filter((token) => !isKnown(token));
  if (unknown.length === 0 || (isNumber(tokens[0]) && unknown.length < tokens.length / 2)) return false;
  if (tokens.length > 2 && tokens.slice(1).every((token) => isNumber(token) || isMark(token))) return false;
  if (isKeyword(tokens[0].text)) return first && unknown.length > 1;
  const misspelt = unknown.length === 1 && tokens.length > 1 && nearest(unknown[0].text, KEYWORDS);
  return !misspelt;
}

function splitLine(tokens: readonly Token[]): Statement[] {
  const statements: Statement[] = [];
  for (const token of tokens) {
    const last = statements.at(-1);
    const awaited = last?.values.length === 0 && ['constellation', 'expand'].includes(last.keyword);
    if (last && awaited) last.values.push(token);
    else if (token.text === 'name')
      throw mistake(token, '"name" takes a whole line. Start a new one for it.');
    else if (isKeyword(token.text)) statements.push({ keyword: token.text, at: token, values: [] });
    else if (isConstellation(token))
      statements.push({ keyword: 'constellation', at: token, values: [token] });
    else if (!isKnown(token)) {
      const guess = nearest(token.text, KEYWORDS);
      const wayOut = guess ? `Did you mean "${guess}"?` : 'If it is a comment, put # before it.';
      throw mistake(token, `${quote(token.text)} is neither a number nor a keyword. ${wayOut}`);
    } else if (last) last.values.push(token);
    else statements.push({ keyword: 'row', at: token, values: [token] });
  }
  return statements;
}

export function readStatements(text: string): Statement[] {
  checkLimit('textBytes', text.length, 'Give a smaller trellis.', { option: 'trellis' });
  const statements: Statement[] = [];
  let inData = false;
  let columns: Column[] | undefined;
  for (const [index, whole] of normalizeText(text).split('\n').entries()) {
    const content = whole.replace(/(#|%|\/\/|```).*/, '');
    const tokens = tokenize(content, index + 1);
    const [at] = tokens;
    if (!at) continue;
    const heading = inData
      ? undefined
      : readHeading(tokens.flatMap((token) => (isMark(token) ? [] : token.text)));
    if (heading) {
      if (!heading.pointsInOrder) {
        throw mistake(
          at,
          'the columns of points are apart or out of order. Put them together, the first one first.',
        );
      }
      columns = heading.columns;
    } else if (at.text === 'name') {
      const name = content
        .slice(at.column + 3)
        .replace(/["\s]+/g, ' ')
        .match(/[^ ,;:=](.*[^ ,;])?/)?.[0];
      if (name) statements.push({ keyword: 'name', at, values: [{ ...at, text: name }] });
    } else if (inData || !isTitle(tokens, statements.length === 0)) {
      for (const statement of splitLine(tokens)) {
        inData ||= ['row', 'parity', 'generator', 'mtcm'].includes(statement.keyword);
        statement.columns = columns;
        statements.push(statement);
      }
    }
  }
  return statements;
}
