// Definitions, `param` lines, and which statement is the code.
import { accept, type Cursor, failUnexpected, isConstant, peek, skipLineBreaks, take } from './cursor.js';
import { parseExpression } from './expressions.js';
import { type Head, headOf, parseHead } from './heads.js';
import { across, fail, failPast } from './mistakes.js';
import type { Node, Program, Statement } from './tree.js';

const SEPARATORS = ['\n', ';', ',', '.', '\\\\'];

function parseRange(cursor: Cursor): [Node, Node] | undefined {
  if (peek(cursor).text.toLowerCase() !== 'in') return undefined;
  take(cursor);
  const low = parseExpression(cursor);
  if (low.kind === 'matrix' && low.rows.flat().length === 2) return low.rows.flat() as [Node, Node];
  if (!accept(cursor, ':')) failUnexpected(cursor, 'a range such as 0:1');
  return [low, parseExpression(cursor)];
}

/** LaTeX often has a scale factor on one line and its matrix on the next. */
function matrixFollows(cursor: Cursor, name: string | undefined): boolean {
  const { tokens } = cursor;
  let next = cursor.index;
  while (tokens[next].text === '\n') next++;
  if (next === cursor.index || tokens[next + Number(tokens[next].text === '(')].text !== '\\begin')
    return false;
  return (cursor.lastMentions.get(name) ?? 0) < next;
}

function parseValue(cursor: Cursor, name: string | undefined, isParameter: boolean): Node {
  const first = parseExpression(cursor);
  if (isParameter || !isConstant(cursor, first) || !matrixFollows(cursor, name)) return first;
  skipLineBreaks(cursor);
  const node = parseExpression(cursor);
  return { kind: 'product', first, factors: [{ sign: '*', node }], ...across(first, node) };
}

const endsInMatrix = (node: Node): boolean =>
  (node.kind === 'product' ? node.factors[node.factors.length - 1].node : node).kind === 'matrix';

/** The right-hand side. In a paper's X = (blocks) = (written out), the last matrix counts. */
function parseRightSide(cursor: Cursor, { name, inputs = [], update }: Head, isParameter: boolean): Node {
  // The inputs of a function that is called later hide other names, and can be indexed.
  const isCalled = (cursor.lastMentions.get(name) ?? 0) >= cursor.index;
  const hidden = new Map(inputs.map((input) => [input, cursor.defined.get(input)]));
  if (isCalled) for (const input of inputs) cursor.defined.set(input, { constant: false, isFunction: false });
  let value: Node;
  do {
    skipLineBreaks(cursor);
    cursor.uses = [];
    value = parseValue(cursor, name, isParameter);
  } while (endsInMatrix(value) && accept(cursor, '='));
  for (const [input, definition] of hidden) {
    if (definition) cursor.defined.set(input, definition);
    else cursor.defined.delete(input);
  }
  return update ? update(value) : value;
}

/** The further names in a = b = c = 0.5. */
function parseChain(cursor: Cursor): string[] {
  const names: string[] = [];
  while (peek(cursor).kind === 'name' && peek(cursor, 1).text === '=') {
    failPast(peek(cursor), 'nesting', names.push(take(cursor).text), 'Define each name by itself.');
    take(cursor);
  }
  return names;
}

/** One statement, or one for each name of a chain. A matrix keeps only its first name. */
function parseStatement(cursor: Cursor, continuesParameters: boolean): Statement[] {
  const start = peek(cursor);
  const keyword = start.text.toLowerCase() === 'param' && take(cursor);
  const isParameter = Boolean(keyword) || (continuesParameters && headOf(cursor) !== undefined);
  const head = parseHead(cursor);
  const { name, inputs } = head;
  if (isParameter && (!name || inputs || head.update))
    fail(start, 'Write a param with its value, as in param a = 0.5.');
  const chained = isParameter || inputs || head.update ? [] : parseChain(cursor);
  const value = parseRightSide(cursor, head, isParameter);
  const parameter = isParameter ? { range: parseRange(cursor) } : undefined;
  if (![...SEPARATORS, ''].includes(peek(cursor).text))
    failUnexpected(cursor, 'an operator or the end of the line');
  const constant = isConstant(cursor, value);
  return [name, ...(value.kind === 'matrix' ? [] : chained)].map((name) => {
    if (name) cursor.defined.set(name, { constant, isFunction: inputs !== undefined });
    return { name, inputs, value, parameter, uses: cursor.uses, constant, ...across(start, value) };
  });
}

/** The code is the statement without a name, or else the last that no statement above it waits for. */
function findMatrix(statements: Statement[]): number {
  const [unnamed, another] = statements.filter(({ name }) => name === undefined);
  if (another) {
    const [stray, wayOut] =
      unnamed.value.kind === 'matrix' ? [another, 'Keep one matrix'] : [unnamed, 'Put # before a comment'];
    fail(stray, `This stands apart from the code's matrix. ${wayOut}, or give it a name, as in A = ...`);
  }
  if (unnamed) return statements.indexOf(unnamed);
  const defined = new Set<string | undefined>();
  const awaited = new Set<string | undefined>();
  let found = statements.length - 1;
  statements.forEach(({ name, uses, constant }, i) => {
    if (!constant && !awaited.has(name)) found = i;
    for (const use of uses) if (!defined.has(use.name) && use.name !== name) awaited.add(use.name);
    defined.add(name);
  });
  return found;
}

function refuseSecondCode(statements: Statement[], matrix: Statement): void {
  const used = new Set(statements.flatMap(({ uses }) => uses.map(({ name }) => name)));
  const unused = statements.find(
    (other) =>
      other !== matrix && other.value.kind === 'matrix' && !other.constant && !used.has(other.name ?? ''),
  );
  if (!unused) return;
  fail(unused, `The matrix ${unused.name} is never used, so the text holds two codes. Remove one of them.`);
}

export function parseProgram(cursor: Cursor): Program {
  const statements: Statement[] = [];
  for (;;) {
    const listed = peek(cursor).text === ',' && peek(cursor, 1).kind === 'name';
    while (accept(cursor, ...SEPARATORS));
    if (peek(cursor).text === '') break;
    statements.push(...parseStatement(cursor, listed && statements.at(-1)?.parameter !== undefined));
  }
  const at = findMatrix(statements);
  if (at < 0 || statements[at].parameter) {
    fail(peek(cursor), 'There is no matrix here. Write one, as in [s1 s2; -s2* s1*].');
  }
  refuseSecondCode(statements, statements[at]);
  return { above: statements.slice(0, at), matrix: statements[at], below: statements.slice(at + 1) };
}
