// Repairs between the lexer and the parser: subscripts, names run together, and rows without brackets.
import { isBuiltin, isBuiltinConstant } from './builtins.js';
import { fail } from './mistakes.js';
import type { Token } from './tree.js';

/** The name that a subscript belongs to, behind any superscript or brace: x^{*}_1, \bar{x}_1. */
function subscripted(tokens: Token[]): Token | undefined {
  let i = tokens.length - 1;
  if (tokens[i - 1]?.text === '^') i -= 2;
  else if (tokens[i - 2]?.text === '{' && tokens[i - 3]?.text === '^') i -= 4;
  while (tokens[i]?.text === '}') i--;
  return tokens[i]?.kind === 'name' ? tokens[i] : undefined;
}

/** x_1, x_{1} and x₁ all become the name x1. */
function joinSubscripts(tokens: Token[]): Token[] {
  const joined: Token[] = [];
  for (const token of tokens) {
    if (token.kind !== 'subscript') {
      joined.push(token);
      continue;
    }
    const name = subscripted(joined) ?? fail(token, 'This subscript belongs to no name. Write it as in x_1.');
    name.text += /^\d/.test(token.text) ? token.text : `_${token.text}`;
    if (name === joined.at(-1)) name.end = token.end;
  }
  return joined;
}

/** The names on the left of an equals sign: A, a and b in `A(a, b) = …`. */
function definedNames(tokens: Token[]): Set<string> {
  const names = new Set<string>();
  let pending: string[] = [];
  for (const { kind, text } of tokens) {
    if (kind === 'name') pending.push(text);
    if (text === '=') for (const name of pending) names.add(name);
    if (text === '=' || text === '\n' || text === ';' || text === '\\\\') pending = [];
  }
  return names;
}

const LONGEST_PRODUCT = 24;

/** Reads js1 as j·s1 and s1s2 as s1·s2. A word is split only into pieces that all have a meaning. */
function splitWord(word: string, defined: Set<string>, beforePower: boolean): string[] | undefined {
  if (/^e$/i.test(word) && !defined.has(word)) return beforePower ? [word] : undefined;
  if (defined.has(word) || isBuiltin(word) || /^[a-z]\d+$/i.test(word)) return [word];
  for (let length = word.length - 1; length > 0; length--) {
    const head = word.slice(0, length);
    if (/\d/.test(word[length]) || /^e$/i.test(head)) continue;
    if (!defined.has(head) && !isBuiltinConstant(head) && !/^[a-z]\d+$/i.test(head)) continue;
    const rest = splitWord(word.slice(length), defined, beforePower);
    return rest && [head, ...rest];
  }
  return undefined;
}

function splitProducts(tokens: Token[]): Token[] {
  const defined = definedNames(tokens);
  return tokens.flatMap((token, i) => {
    if (token.kind !== 'name' || token.text.length > LONGEST_PRODUCT) return token;
    const pieces = splitWord(token.text, defined, tokens[i + 1].text === '^');
    if (!pieces || pieces.length === 1) return token;
    return pieces.map((text, k) => ({ ...token, text, spaced: token.spaced && k === 0 }));
  });
}

/** Parentheses with a semicolon directly inside them are a matrix's: S = (a b; c d). */
function bracketParentheses(tokens: Token[]): Token[] {
  const open: { token: Token; hasRows: boolean }[] = [];
  for (const token of tokens) {
    if (token.text === '(' || token.text === '[') open.push({ token, hasRows: false });
    if (token.text === ';' && open.length > 0) open[open.length - 1].hasRows = true;
    const closed = token.text === ')' || token.text === ']' ? open.pop() : undefined;
    if (closed?.hasRows && closed.token.text + token.text === '()')
      [closed.token.text, token.text] = ['[', ']'];
  }
  return tokens;
}

const opensMatrix = (token: Token, before?: Token): boolean =>
  token.text === '\\begin' ||
  token.text === '\\matrix' ||
  (token.text === '[' && (token.spaced || before?.kind !== 'name'));

/** Whether the first token is a parenthesis that the last one closes. */
function isParenthesised(tokens: Token[]): boolean {
  let depth = 0;
  const closing = tokens.findIndex(({ text }) => {
    depth += Number(text === '(') - Number(text === ')');
    return depth === 0;
  });
  return tokens[0].text === '(' && closing === tokens.length - 1;
}

/** Puts brackets round rows that were pasted from a PDF or a spreadsheet without any. */
function bracketBareRows(tokens: Token[]): Token[] {
  if (tokens.some((token, i) => opensMatrix(token, tokens[i - 1]))) return tokens;
  const equals = tokens.findLastIndex(({ text }) => text === '=');
  const lineEnd = equals < 0 ? 0 : tokens.findIndex(({ text }, i) => i > equals && text === '\n');
  const first = tokens.findIndex(({ text }, i) => i >= lineEnd && text !== '\n');
  const last = tokens.findLastIndex(({ text }) => text !== '\n' && text !== '');
  if (lineEnd < 0 || first > last) return tokens;
  let rows = tokens.slice(first, last + 1);
  if (isParenthesised(rows)) rows = rows.slice(1, -1);
  // With a line for each row, semicolons within the lines are a spreadsheet's column separators.
  if (rows.some(({ text }) => text === '\n')) {
    rows = rows.map((token) => (token.text === ';' ? { ...token, text: ',' } : token));
  }
  const latex = rows.some(({ text }) => text === '&');
  const open: Token = { ...tokens[first], kind: 'sign', text: latex ? '\\begin' : '[' };
  const close: Token = { ...tokens[last], kind: 'sign', text: latex ? '\\end' : ']' };
  return [...tokens.slice(0, first), open, ...rows, close, ...tokens.slice(last + 1)];
}

export const repairWords = (tokens: Token[]): Token[] => splitProducts(joinSubscripts(tokens));
export const repairCode = (tokens: Token[]): Token[] =>
  bracketBareRows(bracketParentheses(repairWords(tokens)));
