// Expressions without symbols, for options and tables: pi/4, (1+j)/sqrt(2), [0 1 3]*pi/8.
import { checkLimit } from '../../base/limits.js';
import { normalizeText } from '../../base/text.js';
import type { Complex } from '../../math/complex.js';
import { failUnexpected, openCursor, peek } from './cursor.js';
import { define, evaluate, openScope } from './evaluate.js';
import { parseExpression } from './expressions.js';
import { tokenize } from './lexer.js';
import { readLines } from './lines.js';
import { pointingAt } from './mistakes.js';
import { parseProgram } from './statements.js';
import type { Token } from './tree.js';
import { constantOf, MOST_STEPS } from './values.js';
import { repairWords } from './words.js';

/** The matrix of a MATLAB or NumPy text without symbols, or nothing if the text has no brackets of numbers. */
export function readConstantMatrix(text: string, option: string): Complex[][] | undefined {
  const { algebra, python } = readLines(text);
  if (!/\[\s*([-+\d.([]|[ij]\b|\w{3,5}[.(])|\(\d+:|arange\(/.test(algebra.replace(/[#%].*/g, '')))
    return undefined;
  return pointingAt(text, option, () => {
    const { above, matrix } = parseProgram(openCursor(text, repairWords(tokenize(algebra)), python));
    const scope = openScope();
    for (const statement of above) scope.names.set(statement.name ?? '', define(scope, statement));
    return evaluate(scope, matrix.value).map((row) =>
      row.map((entry) => constantOf(matrix, entry, 'A number')),
    );
  });
}

/** The numbers in a list or a matrix, with or without its brackets, row by row. */
export function readConstants(given: string, option?: string): Complex[] {
  checkLimit('textBytes', given.length, 'Give a shorter text.', { option });
  const text = normalizeText(given);
  return pointingAt(text, option, () => {
    const tokens = repairWords(tokenize(text));
    const end = tokens[tokens.length - 1];
    const open: Token = { ...end, text: '[', at: 0, end: 0 };
    const cursor = openCursor(text, [open, ...tokens.slice(0, -1), { ...end, text: ']' }, end]);
    const node = parseExpression(cursor);
    if (peek(cursor).text !== '') failUnexpected(cursor, 'the end of the list');
    // A table has thousands of these, so each gets only the work that its length can need.
    const scope = openScope(undefined, Math.min(MOST_STEPS, 100 * text.length));
    const entries = evaluate(scope, node).flat();
    return entries.map((entry) => constantOf(node, entry, 'A number'));
  });
}
