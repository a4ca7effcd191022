// Definitions, `param` lines, and which statement is the code.
import { accept, type Cursor, failUnexpected, isConstant, peek, skipLineBreaks, take } from './cursor.js';
import { parseExpression } from './expressions.js';
import { across, fail } from './mistakes.js';
import type { Node, Program, Statement, Token } from './tree.js';

const SEPARATORS = ['\n', ';', ',', '.', '\\\\'];
const LONGEST_HEAD = 300;

/** The tokens before the statement's equals sign, if it has one. */
function headOf({ tokens, index }: Cursor): Token[] | undefined {
  for (let i = index; i < Math.min(tokens.length, index + LONGEST_HEAD); i++) {
    const { text } = tokens[i];
    if (text === '=') return tokens.slice(index, i);
    if (['\n', ';', '[', '\\begin', '\\\\'].includes(text)) break;
  }
  return undefined;
}

/** The names in "(a, b)", if the tokens are just that. */
function inputNames(tokens: Token[]): string[] | undefined {
  const shape = tokens.map(({ kind, text }) => (kind === 'name' ? 'a' : text)).join('');
  return /^\(a(,a)*\)$/.test(shape)
    ? tokens.filter(({ kind }) => kind === 'name').map(({ text }) => text)
    : undefined;
}

/** Reads `A =`, `A(a, b) =` or `A = @(a, b)`. A paper's label, such as G_c^4 =, names nothing. */
function parseHead(cursor: Cursor): Pick<Statement, 'name' | 'inputs'> {
  const head = headOf(cursor);
  if (!head) return {};
  const [first, ...rest] = head;
  let inputs = inputNames(rest);
  const label = rest[0]?.text === '^' || first?.text === '{';
  if (!label && (first?.kind !== 'name' || (rest.length > 0 && !inputs))) {
    fail(
      first ? across(first, rest.at(-1) ?? first) : peek(cursor),
      'Only one name can stand before "=", as in x = s1 + s2.',
    );
  }
  cursor.index += head.length + 1;
  skipLineBreaks(cursor);
  if (accept(cursor, '@')) {
    const list = [take(cursor)];
    while (peek(cursor).kind === 'name' || peek(cursor).text === ',') list.push(take(cursor));
    inputs = inputNames([...list, take(cursor)]) ?? fail(list[0], 'Write the inputs as in @(a, b).');
  }
  return label ? {} : { name: first.text, inputs };
}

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

function parseStatement(cursor: Cursor, continuesParameters: boolean): Statement {
  const start = peek(cursor);
  const keyword = start.text.toLowerCase() === 'param' && take(cursor);
  const isParameter = Boolean(keyword) || (continuesParameters && headOf(cursor) !== undefined);
  const { name, inputs } = parseHead(cursor);
  if (isParameter && (!name || inputs)) fail(start, 'Write a param with its value, as in param a = 0.5.');
  cursor.uses = [];
  const value = parseValue(cursor, name, isParameter);
  const parameter = isParameter ? { range: parseRange(cursor) } : undefined;
  if (![...SEPARATORS, ''].includes(peek(cursor).text))
    failUnexpected(cursor, 'an operator or the end of the line');
  const constant = isConstant(cursor, value);
  if (name) cursor.defined.set(name, { constant, isFunction: inputs !== undefined });
  return { name, inputs, value, parameter, uses: cursor.uses, constant, ...across(start, value) };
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
    statements.push(parseStatement(cursor, listed && statements.at(-1)?.parameter !== undefined));
  }
  const at = findMatrix(statements);
  if (at < 0 || statements[at].parameter) {
    fail(peek(cursor), 'There is no matrix here. Write one, as in [s1 s2; -s2* s1*].');
  }
  refuseSecondCode(statements, statements[at]);
  return { above: statements.slice(0, at), matrix: statements[at], below: statements.slice(at + 1) };
}
