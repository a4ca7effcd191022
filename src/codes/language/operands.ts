// What operators act on: numbers, names, calls, indexed symbols, fractions and brackets.
import { nearest, quote } from '../../base/text.js';
import { complex } from '../../math/complex.js';
import { FUNCTION_NAMES, functionName } from './builtins.js';
import { accept, type Cursor, close, failUnexpected, nested, peek, startsOperand, take } from './cursor.js';
import { builtin, parseExpression, parseSequence } from './expressions.js';
import { arrangeBlocks, listNode, parseBrackets, parseLatexMatrix } from './matrices.js';
import { across, fail, failAmbiguous, type Span } from './mistakes.js';
import { failIndexed } from './symbols.js';
import type { Name, Node, Slice, Token } from './tree.js';

const ENCLOSED = { spacesSeparate: false, joinsLines: true };
const CLOSERS: Record<string, string> = { '(': ')', '{': '}', '[': ']' };
const isWhole = ({ kind, text }: Token): boolean => kind === 'number' && /^\d+$/.test(text);

function numberNode(token: Token): Node {
  const size = Number.parseFloat(token.text);
  if (!Number.isFinite(size)) fail(token, 'This number is too large to compute with.');
  const value = /[ij]$/i.test(token.text) ? complex(0, size) : complex(size);
  return { kind: 'number', value, ...across(token, token) };
}

export function nameNode(cursor: Cursor, name: string, { at, end }: Span, touching?: string): Name {
  const node: Name = { kind: 'name', name, at, end, touching };
  cursor.uses.push(node);
  return node;
}

const fraction = (first: Node, node: Node): Node => ({
  kind: 'product',
  first,
  factors: [{ sign: '/', node }],
  ...across(first, node),
});

/** Expressions between brackets, separated by commas. */
function parseList(cursor: Cursor): { items: Node[]; span: Span } {
  const open = take(cursor);
  return nested(cursor, ENCLOSED, () => {
    const items = [parseSequence(cursor)];
    if (accept(cursor, '\\over')) items[0] = fraction(items[0], parseExpression(cursor));
    while (accept(cursor, ',') && peek(cursor).text !== ')') items.push(parseExpression(cursor));
    return { items, span: across(open, close(cursor, open, CLOSERS[open.text])) };
  });
}

/** Parentheses round one expression, or round several, which are a row, as in Python's tuples. */
function parseGroup(cursor: Cursor): Node {
  const { items, span } = parseList(cursor);
  if (items.length === 1) return { ...items[0], ...span };
  if (!cursor.python)
    fail(span, 'Parentheses hold one expression. Use [ ] for a matrix and a point for decimals.');
  return listNode(cursor, [items], span);
}

/** An argument of \frac, which is one digit where it has no braces: \frac12. */
function parseLatexArgument(cursor: Cursor): Node {
  const token = peek(cursor);
  if (!isWhole(token) || token.text.length === 1)
    return nested(cursor, cursor.layout, () => parseOperand(cursor));
  const digit = numberNode({ ...token, text: token.text[0], end: token.at + 1 });
  Object.assign(token, { text: token.text.slice(1), at: token.at + 1 });
  return digit;
}

function parseFraction(cursor: Cursor): Node {
  const start = take(cursor);
  const first = parseLatexArgument(cursor);
  return { ...fraction(first, parseLatexArgument(cursor)), at: start.at };
}

function parseBars(cursor: Cursor): Node {
  const open = take(cursor);
  return nested(cursor, { ...ENCLOSED, inBars: true }, () => {
    const inside = parseExpression(cursor);
    return builtin('abs', [inside], across(open, close(cursor, open, '|')));
  });
}

/** A function's inputs, in brackets or, as in √2 and \cos\theta, without. */
function parseBuiltinCall(cursor: Cursor, token: Token, name: string): Node {
  const next = peek(cursor);
  if (next.text === '(' || next.text === '{') {
    const { items, span } = parseList(cursor);
    const inputs = items.map((item) => arrangeBlocks(token.text.toLowerCase(), item));
    // NumPy's zeros(3) is a row, where MATLAB's and SymPy's is a square.
    const isRow =
      /^(zeros|ones)$/.test(name) && /(np|numpy)\.$/.test(cursor.text.slice(0, token.at).slice(-6));
    if (isRow && inputs.length === 1 && inputs[0].kind !== 'matrix')
      inputs.unshift(numberNode({ ...token, text: '1' }));
    return builtin(name, inputs, across(token, span));
  }
  if (!startsOperand(cursor, next)) failUnexpected(cursor, `"(" after ${token.text}`);
  const input = nested(cursor, cursor.layout, () => parseOperand(cursor));
  if (name === 'sqrt' && next.text === '[' && peek(cursor).text === '{') {
    const base = parseGroup(cursor);
    const exponent = fraction(numberNode({ ...next, text: '1' }), input);
    return { kind: 'power', base, exponent, entrywise: true, ...across(token, base) };
  }
  const after = peek(cursor);
  const goesOn = after.text === '/' || (after.kind === 'name' && !after.spaced && !/\d$/.test(after.text));
  if (goesOn && /^(a?(cos|sin|tan)|exp|log)$/.test(name) && !functionName(after.text)) {
    failAmbiguous(across(token, after), `${name} without parentheses`, `${name}(a*b)`, `${name}(a)*b`);
  }
  return builtin(name, [input], across(token, input));
}

/** One index or range: MATLAB's 2, 1:3 and :, or Python's, which count from 0 and leave out the end. */
function parseSlice(cursor: Cursor, first: 0 | 1): Slice {
  const bound = () => (isWhole(peek(cursor)) ? Number(take(cursor).text) : undefined);
  const start = bound();
  const from = start === undefined ? undefined : start - first;
  if (accept(cursor, ':')) return { from, to: bound() };
  return from === undefined ? failUnexpected(cursor, 'a whole number or ":"') : { from, to: from + 1 };
}

export function parseSlices(cursor: Cursor, matrix: Node): Node & { kind: 'slice' } {
  const open = take(cursor);
  const first = open.text === '(' ? 1 : 0;
  const slices = [parseSlice(cursor, first)];
  if (accept(cursor, ',')) slices.push(parseSlice(cursor, first));
  return { kind: 'slice', matrix, slices, ...across(matrix, close(cursor, open, CLOSERS[open.text])) };
}

/** Whether the brackets at the cursor can only be an index: (2), (1, 2), (:, 1:3). */
function isIndex(cursor: Cursor): boolean {
  const [open, first, second] = [0, 1, 2].map((ahead) => peek(cursor, ahead));
  if (open.spaced || (open.text !== '(' && open.text !== '[')) return false;
  return first.text === ':' || (isWhole(first) && [':', ',', CLOSERS[open.text]].includes(second.text));
}

/** x(i) and x[j + 1] come from a loop, though they would pass for products with the imaginary unit. */
function isLoopIndex(cursor: Cursor): boolean {
  const inside = [1, 2, 3, 4, 5, 6].map((ahead) => peek(cursor, ahead).text).join(' ');
  return /^(\d+ \* )?[ij] ([-+] \d+ )?[)\],]/.test(inside);
}

function parseUndefinedName(cursor: Cursor, token: Token): Node {
  const known = functionName(token.text);
  if (known) return parseBuiltinCall(cursor, token, known);
  if (/^I\d+$/.test(token.text))
    return builtin('eye', [numberNode({ ...token, text: token.text.slice(1) })], token);
  if (token.text === 'I' && cursor.python) return nameNode(cursor, 'j', token);
  const next = peek(cursor);
  if (next.spaced || (next.text !== '(' && next.text !== '[') || /^(i|j|pi)$/i.test(token.text)) {
    return nameNode(cursor, token.text, token, next.spaced ? undefined : next.text);
  }
  if (isLoopIndex(cursor)) failIndexed(token, token.text);
  if (!isIndex(cursor)) return nameNode(cursor, token.text, token, next.text);
  if (!')]'.includes(peek(cursor, 2).text)) failIndexed(token, token.text);
  const index = [take(cursor), take(cursor), take(cursor)];
  return nameNode(cursor, token.text + index.map(({ text }) => text).join(''), across(token, index[2]));
}

/** A call of the text's own function, perhaps conjugated as in G^*(a, b). */
function parseCall(cursor: Cursor, callee: Name): Node {
  const ahead = [0, 1, 2, 3, 4].map((k) => peek(cursor, k).text).join('');
  const [, star] = /^(\^\*|\^\{\*\}|)\(/.exec(ahead) ?? [];
  if (star === undefined) return callee;
  cursor.index += star.length;
  const { items, span } = parseList(cursor);
  const call: Node = { kind: 'call', callee, inputs: items, ...across(callee, span) };
  return star ? builtin('conj', [call], call) : call;
}

function parseName(cursor: Cursor): Node {
  const token = take(cursor);
  const definition = cursor.defined.get(token.text);
  const isFunction = definition?.isFunction ?? (cursor.functions.get(token.text) ?? 0) >= cursor.index;
  if (!definition && !isFunction) return parseUndefinedName(cursor, token);
  const name = nameNode(cursor, token.text, token);
  if (isFunction) return parseCall(cursor, name);
  return isIndex(cursor) ? parseSlices(cursor, name) : name;
}

const MEMBERS = new Map([
  ['T', 'transpose'],
  ['H', 'ctranspose'],
]);

/** NumPy's .real, .T, .conj() and .dot(B). A point that no name follows is the end of a sentence. */
export function parseMember(cursor: Cursor, owner: Node): Node | undefined {
  const member = peek(cursor, 1);
  if (member.kind !== 'name' || member.spaced) return undefined;
  const name = MEMBERS.get(member.text.toUpperCase()) ?? functionName(member.text);
  if (!name) {
    const guess = nearest(member.text, FUNCTION_NAMES) ?? 'conj';
    fail(member, `${quote(member.text)} is not a known method. Did you mean .${guess}()?`);
  }
  cursor.index += 2;
  if (peek(cursor).text !== '(' || peek(cursor).spaced) return builtin(name, [owner], across(owner, member));
  if (peek(cursor, 1).text === ')')
    return builtin(name, [owner], across(owner, [take(cursor), take(cursor)][1]));
  const { items, span } = parseList(cursor);
  return builtin(name, [owner, ...items], across(owner, span));
}

export function parseOperand(cursor: Cursor): Node {
  const token = peek(cursor);
  if (token.kind === 'number') return numberNode(take(cursor));
  if (token.kind === 'name') return parseName(cursor);
  switch (token.text) {
    case '(':
    case '{':
      return parseGroup(cursor);
    case '[':
      return parseBrackets(cursor);
    case '\\begin':
    case '\\matrix':
      return parseLatexMatrix(cursor);
    case '\\frac':
      return parseFraction(cursor);
    case '|':
      return parseBars(cursor);
    default:
      return failUnexpected(cursor, 'a symbol, a number or a bracket');
  }
}
