// Cuts a table of numbers into rows and cells, whatever its separator, decimal mark, title and header.
import { InputError } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';
import { readNumber } from '../base/text.js';
import type { Complex } from '../math/complex.js';
import { isBuiltin } from './language/builtins.js';
import { readConstantMatrix } from './language/constants.js';

export interface Row {
  /** The line's number in the text, from 1. */
  line: number;
  text: string;
  cells: string[];
}

type Line = Omit<Row, 'cells'>;

export function refuseRow({ line, text }: Line, message: string): never {
  const shown = text.slice(0, 100).replace(/\p{Cc}/gu, ' ');
  const position = { line, column: 1, length: text.length };
  throw new InputError(`Line ${line} of the constellation: ${message}\n  ${shown}`, {
    option: 'mod',
    position,
  });
}

const HEADER = /\b(re|real|im|imag|label|bits|i)[ ,;\t]+(im|imag|re|real|q|i)\b/i;
/** NumPy's savetxt writes its header as a comment. */
const COMMENTED_HEADER = new RegExp(`^\\s*[#%](?= *${HEADER.source})`, 'i');
/** A spreadsheet's #DIV/0! is a cell. */
const COMMENT = /#(?!DIV\/0!|N\/A|VALUE!|REF!|NUM!|NAME\?)|%|\/\//;

/** The lines that hold something, without their comments. */
function contentLines(text: string): Line[] {
  return text.split('\n').flatMap((whole, i) => {
    const content = whole.replace(COMMENTED_HEADER, '').split(COMMENT, 1)[0].trim();
    return /^[\s,;"]*$|^```|^sep=.$|^Columns? \d+( through \d+)?$/i.test(content)
      ? []
      : [{ line: i + 1, text: content }];
  });
}

/** A MATLAB or NumPy array as the table that it stands for. */
function arrayRows(matrix: Complex[][]): Row[] {
  return matrix.map((values, r) => {
    const cells = values.map(({ re, im }) => (im === 0 ? `${re}` : `${re}${im < 0 ? '' : '+'}${im}j`));
    return { line: r + 1, text: cells.join(' '), cells };
  });
}

/** A title or a header has a word that is no part of a number, or has no digits or j at all. */
function isProse({ text }: Line): boolean {
  const words = text.replace(/\de[+-]?\d|\b0b/gi, '0').match(/\p{L}+/gu) ?? [];
  const isHeading = (word: string) => !isBuiltin(word) || (!/[\d(]/.test(text) && word.length > 1);
  return words.some(isHeading) || /^[-=_*|+:,;\s]+$/.test(text);
}

/** A row with a note or a damaged cell is no title: it has two numbers in a row's places, or is mostly numbers. */
function resemblesRow({ text }: Line, last: Line): boolean {
  const words = (line: string) => line.split(/[\s,;|"]+/, 16).filter(Boolean);
  const numeric = words(text).map((word) => readNumber(word) !== undefined);
  const count = numeric.filter(Boolean).length;
  const numericCells = text.split(/[,;|\t]/, 16).filter((cell) => readNumber(cell) !== undefined);
  return (
    (numeric[0] && numeric[1]) ||
    numericCells.length > 1 ||
    (2 * count >= numeric.length && count > 0 && numeric.length === words(last.text).length)
  );
}

/** Splits at a separator, except within quotes or parentheses. */
function splitCells(text: string, separator: RegExp): string[] {
  const cells = [''];
  let depth = 0;
  let quoted = false;
  for (const character of text) {
    depth += Number(character === '(') - Number(character === ')');
    if (character === '"') quoted = !quoted;
    else if (depth === 0 && !quoted && separator.test(character)) cells.push('');
    else cells[cells.length - 1] += character;
  }
  const trimmed = cells.map((cell) => cell.trim());
  return separator.test(' ') ? trimmed.filter(Boolean) : trimmed.slice(0, trimmed.findLastIndex(Boolean) + 1);
}

const DECIMAL_COMMA = /^[+-]?\d+,\d+$/;

function chooseSeparator(data: Line[], header: Line | undefined): RegExp {
  const texts = data.map(({ text }) => text.replace(/[;,]$/, ''));
  const some = (pattern: RegExp) => texts.some((text) => pattern.test(text));
  if (some(/;/)) return /;/;
  if (some(/\|/)) return /\|/;
  if (some(/\t/) && !some(/,\s/)) return /\s/;
  if (!some(/,/)) return /\s/;
  const spaced = (text: string) =>
    /\s/.test(text) && text.split(/\s+/).every((cell) => /^[^,]*(\d,\d[^,]*){0,2}$/.test(cell));
  if (texts.every(spaced)) return /\s/;
  if (
    texts.length > 1 &&
    texts.every((text) => DECIMAL_COMMA.test(text)) &&
    some(/,0*[1-9]/) &&
    !header?.text.includes(',')
  ) {
    refuseRow(
      data[0],
      'The comma may separate two columns or mark decimals. Add the header "re,im", or use decimal points.',
    );
  }
  return /,/;
}

/** MATLAB prints a complex number with spaces in it: 0.7 - 0.7i. */
const joinComplex = (text: string): string =>
  text.replace(/(?<=[\d)]) ?([+-]) +(?=[\d.,]{0,30}(e[+-]?\d+)?\*?[ij])/gi, '$1');

/** A set in braces, or NumPy's print of a complex vector, which wraps and pads its entries, as bare numbers. */
function withoutEnclosure(text: string): string {
  const whole = text.trim();
  if (/^\{[^{}]*\}$/.test(whole)) return text.replace(/[{}]/g, ' ');
  if (!/^\[[-+\d.ej\s]*\]$/.test(whole)) return text;
  const bare = text.replace(/[[\]]/g, ' ').replace(/(?<=[\d.]) +(?=[-+])/g, '');
  const isVector = bare
    .trim()
    .split(/\s+/)
    .every((cell) => /^-?[\d.]+(e[-+]\d+)?[-+][\d.]+(e[-+]\d+)?j$/.test(cell));
  return isVector ? bare : text;
}

/** The rows of numbers, and the cells of the line above them if there is one. */
export function readRows(given: string): { header?: string[]; rows: Row[] } {
  const text = withoutEnclosure(given);
  const matrix = readConstantMatrix(text, 'mod');
  if (matrix) return { rows: arrayRows(matrix) };
  const lines = contentLines(text);
  const start = lines.findIndex((line) => !isProse(line) || resemblesRow(line, lines[lines.length - 1]));
  if (start < 0) {
    throw new InputError('The constellation has no points. Give one on each line, as in "0.707 -0.707".', {
      option: 'mod',
    });
  }
  const data = lines.slice(start);
  checkLimit('constellationSize', data.length, 'Use a smaller constellation.', { option: 'mod' });
  // A row of units may stand between the header and the numbers.
  const worded = lines.slice(0, start).filter(({ text }) => /\p{L}/u.test(text));
  const above = worded.slice(-2).findLast(({ text }) => text.search(HEADER) === 0) ?? worded.at(-1);
  const separator = chooseSeparator(data, above);
  const cellsOf = (line: string) =>
    splitCells(
      joinComplex(line)
        .replace(/^\||[;,|]$/g, '')
        .replace(/^\(([^()]*,[^()]*)\)/, '$1'),
      separator,
    );
  const rows = data.map((line) => ({
    ...line,
    cells: cellsOf(line.text).map((cell) => cell.replace(/(\d),(\d)/g, '$1.$2')),
  }));
  return { header: above && cellsOf(above.text), rows };
}
