// What stands before a statement's equals sign: a name, a function with its inputs, or a part of a matrix.
import { accept, type Cursor, peek, skipLineBreaks, take } from './cursor.js';
import { across, fail } from './mistakes.js';
import { nameNode, parseSlices } from './operands.js';
import type { Node, Statement, Token } from './tree.js';

const LONGEST_HEAD = 300;

/** The tokens before the statement's equals sign, if it has one. */
export function headOf({ tokens, index }: Cursor): Token[] | undefined {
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

export interface Head extends Pick<Statement, 'name' | 'inputs'> {
  /** Where the statement changes what the name held, makes its new value from the right-hand side. */
  update?(value: Node): Node;
}

/** Whether the statement starts as `A(2, :) =` or `A[0, 1] =` does. */
function setsPart({ tokens, index }: Cursor): boolean {
  if (tokens[index].kind !== 'name' || !['(', '['].includes(tokens[index + 1].text)) return false;
  const rest = tokens.slice(index + 1, index + 11).map(({ text }) => text);
  return /^(\([\d:,]+\)|\[[\d:,]+\])=/.test(rest.join(''));
}

function parsePartHead(cursor: Cursor): Head {
  const token = take(cursor);
  const isDefined = cursor.defined.has(token.text);
  const [open, start] = [peek(cursor), cursor.index];
  const target = parseSlices(cursor, { kind: 'name', name: token.text, ...across(token, token) });
  const index = cursor.tokens.slice(start, cursor.index).map(({ text }) => text);
  take(cursor);
  // x(2) = j*x(2) redefines one symbol.
  if (!isDefined && index.length === 3 && index[1] !== ':') return { name: token.text + index.join('') };
  const update = (part: Node): Node => ({
    kind: 'replace',
    matrix: isDefined ? nameNode(cursor, token.text, token) : undefined,
    slices: target.slices,
    part,
    grows: open.text === '(',
    ...across(token, part),
  });
  return { name: token.text, update };
}

/** Python's `S /= 2` and `S *= 2`. */
function scalingHead(cursor: Cursor, [token, operator]: Token[]): Head {
  cursor.index += 3;
  const sign = operator.text === '/' ? '/' : '*?';
  const update = (node: Node): Node => {
    const first = nameNode(cursor, token.text, token);
    return { kind: 'product', first, factors: [{ sign, node }], ...across(token, node) };
  };
  return { name: token.text, update };
}

/** Reads `A =`, `A(a, b) =` or `A = @(a, b)`. A paper's label, such as G_c^4 =, names nothing. */
export function parseHead(cursor: Cursor): Head {
  if (setsPart(cursor)) return parsePartHead(cursor);
  const head = headOf(cursor);
  if (!head) return {};
  const [first, ...rest] = head;
  const scales = rest.length === 1 && '*/'.includes(rest[0].text) && cursor.python;
  if (scales && first.kind === 'name') return scalingHead(cursor, head);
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
