// The parser's place in the tokens, and what it has learnt on the way.
import { quote } from '../../base/text.js';
import { isBuiltinConstant } from './builtins.js';
import { fail, failPast } from './mistakes.js';
import { children, type Name, type Node, type Token } from './tree.js';

/** What white space means at the cursor. */
interface Layout {
  /** A space separates entries, as in MATLAB's brackets. Otherwise it may imply a product. */
  spacesSeparate: boolean;
  /** A line break is only a space. */
  joinsLines: boolean;
  /** Between the bars of |x|, a bar closes. */
  inBars?: boolean;
  inMatrix?: boolean;
}

export interface Cursor {
  text: string;
  tokens: Token[];
  index: number;
  depth: number;
  layout: Layout;
  python: boolean;
  /** Whether the text has a star that can only be a conjugate, which settles the doubtful ones. */
  conjugatesByStar: boolean;
  /** The names defined so far. */
  defined: Map<string, { constant: boolean; isFunction: boolean }>;
  /** The index of each name's last token. */
  lastMentions: Map<string | undefined, number>;
  /** Where each function is defined, which may be below its use. */
  functions: Map<string, number>;
  /** The names met in the statement in hand. */
  uses: Name[];
}

function isPlainConjugate(token: Token, i: number, tokens: Token[]): boolean {
  if (token.text !== '*' || token.spaced || tokens[i - 1]?.kind !== 'name') return false;
  return tokens[i + 1].spaced || ['', '\n', ']', ')', ';', ',', '/', '+', '&'].includes(tokens[i + 1].text);
}

function findFunctions(tokens: Token[]): Map<string, number> {
  const functions = new Map<string, number>();
  tokens.forEach(({ text }, i) => {
    if (text !== ')' || tokens[i + 1].text !== '=') return;
    let k = i - 1;
    while (tokens[k]?.kind === 'name' && tokens[k - 1]?.text === ',') k -= 2;
    if (tokens[k]?.kind === 'name' && tokens[k - 1]?.text === '(' && k > 1)
      functions.set(tokens[k - 2].text, k - 2);
  });
  return functions;
}

export function openCursor(text: string, tokens: Token[], python = false): Cursor {
  const layout = { spacesSeparate: false, joinsLines: false };
  const conjugatesByStar = !python && tokens.some(isPlainConjugate);
  const lastMentions = new Map<string | undefined, number>();
  for (const [i, token] of tokens.entries()) if (token.kind === 'name') lastMentions.set(token.text, i);
  return {
    text,
    tokens,
    lastMentions,
    functions: findFunctions(tokens),
    index: 0,
    depth: 0,
    layout,
    python,
    conjugatesByStar,
    defined: new Map(),
    uses: [],
  };
}

export function skipLineBreaks(cursor: Cursor): void {
  while (cursor.tokens[cursor.index].text === '\n') cursor.index++;
}

/** The next token, or the one `ahead` places after it. */
export function peek(cursor: Cursor, ahead = 0): Token {
  if (cursor.layout.joinsLines) skipLineBreaks(cursor);
  return cursor.tokens[Math.min(cursor.index + ahead, cursor.tokens.length - 1)];
}

export function take(cursor: Cursor): Token {
  const token = peek(cursor);
  if (token.text !== '') cursor.index++;
  return token;
}

/** Takes the next token if it is one of `texts`. */
export const accept = (cursor: Cursor, ...texts: string[]): Token | undefined =>
  texts.includes(peek(cursor).text) ? take(cursor) : undefined;

export function failUnexpected(cursor: Cursor, wanted: string): never {
  const token = peek(cursor);
  const ending = token.text === '' ? 'the end of the text' : 'the end of the line';
  const found = token.text.trim() === '' ? ending : quote(cursor.text.slice(token.at, token.end));
  fail(token, `Expected ${wanted}, but found ${found}.`);
}

/** Takes the token that closes `open`. */
export function close(cursor: Cursor, open: Token, closer: string): Token {
  if (peek(cursor).text === '') fail(open, `This is never closed. Add the missing ${closer}`);
  return accept(cursor, closer) ?? failUnexpected(cursor, `"${closer}"`);
}

/** Reads something one level of nesting down, under another layout. */
export function nested<Value>(cursor: Cursor, layout: Layout, read: () => Value): Value {
  const outer = cursor.layout;
  failPast(peek(cursor), 'nesting', ++cursor.depth, 'Name the inner parts with definitions.');
  cursor.layout = layout;
  const value = read();
  cursor.layout = outer;
  cursor.depth--;
  return value;
}

export function startsOperand(cursor: Cursor, { kind, text }: Token): boolean {
  if (kind !== 'sign') return text.toLowerCase() !== 'in';
  return (
    ['(', '[', '{', '\\begin', '\\matrix', '\\frac'].includes(text) || (text === '|' && !cursor.layout.inBars)
  );
}

/** Whether a node is known to hold no symbols. */
export function isConstant(cursor: Cursor, node: Node): boolean {
  if (node.kind === 'name') return cursor.defined.get(node.name)?.constant ?? isBuiltinConstant(node.name);
  return children(node).every((child) => isConstant(cursor, child));
}
