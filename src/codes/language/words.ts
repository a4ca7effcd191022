// Repairs between the lexer and the parser: subscripts, names run together, and rows without brackets.
import { isBuiltin, isBuiltinConstant } from './builtins.js';
import { rewriteIdioms, spellOutParts } from './idioms.js';
import { fail } from './mistakes.js';
import { failUnknown } from './symbols.js';
import type { Token } from './tree.js';

/** The name that a subscript belongs to, behind any superscript or brace: x^{*}_1, \bar{x}_1. */
function subscripted(tokens: Token[]): Token | undefined {
  let i = tokens.length - 1;
  if (tokens[i - 1]?.text === '^') i -= 2;
  else if (tokens[i - 2]?.text === '{' && tokens[i - 3]?.text === '^') i -= 4;
  while (tokens[i]?.text === '}') i--;
  return tokens[i]?.kind === 'name' ? tokens[i] : undefined;
}

/** Whether a subscript only states the size of a matrix, or of a zero block. */
const isSize = ({ text }: Token, before: Token[]): boolean =>
  /^\w+(times|×)\w+$/.test(text) || before.slice(-3).findLast((token) => token.text !== '}')?.text === '0';

/** x_1, x_{1} and x₁ all become the name x1. */
function joinSubscripts(tokens: Token[]): Token[] {
  const joined: Token[] = [];
  for (const token of tokens) {
    if (token.kind !== 'subscript') {
      joined.push(token);
      continue;
    }
    const name = subscripted(joined);
    if (!name && isSize(token, joined)) continue;
    if (!name) fail(token, 'This subscript belongs to no name. Write it as in x_1.');
    name.text += /^\d/.test(token.text) ? token.text : `_${token.text}`;
    if (name === joined.at(-1)) name.end = token.end;
  }
  return joined;
}

/** The names on the left of an equals sign: A, a and b in `A(a, b) = …`, and the inputs in `@(a, b)`. */
function definedNames(tokens: Token[]): Set<string> {
  const names = new Set<string>();
  let pending: string[] = [];
  let depth = 0;
  let inInputs = false;
  tokens.forEach(({ kind, text }, i) => {
    depth += Number(text === '(') - Number(text === ')');
    inInputs = text !== ')' && (inInputs || (text === '@' && tokens[i - 1]?.text === '='));
    if (kind === 'name' && inInputs) names.add(text);
    else if (kind === 'name') pending.push(text);
    if (text === '=' && depth === 0) for (const name of pending) names.add(name);
    if (['=', '\n', ';', '\\\\'].includes(text) || (text === ',' && depth === 0)) pending = [];
  });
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

function splitProducts(tokens: Token[], defined: Set<string>): Token[] {
  return tokens.flatMap((token, i) => {
    if (token.kind !== 'name' || token.text.length > LONGEST_PRODUCT) return token;
    const [, radicand] = /^sqrt(\d+)$/i.exec(token.text) ?? [];
    if (radicand && !defined.has(token.text)) {
      return [
        { ...token, text: 'sqrt' },
        { ...token, kind: 'number', text: radicand, spaced: false },
      ];
    }
    const [next, inside] = [tokens[i + 1], tokens[i + 2]];
    const pieces = splitWord(token.text, defined, next.text === '^');
    const isCall = next.text === '(' && !next.spaced && inside.kind !== 'number' && token.text.length > 2;
    if (!pieces && isCall && token.text !== 'param')
      failUnknown({ ...token, name: token.text, touching: '(' }, defined);
    if (!pieces || pieces.length === 1) return token;
    return pieces.map((text, k) => ({ ...token, text, spaced: token.spaced && k === 0 }));
  });
}

/** Wikipedia's LaTeX is in one pair of braces, with the sentence's punctuation inside them. */
function withoutOuterBraces(tokens: Token[]): Token[] {
  const first = tokens.findIndex(({ text }) => text !== '\n');
  const last = tokens.findLastIndex(({ text }) => text !== '\n' && text !== '');
  const enclosed = isEnclosed(tokens.slice(first, last + 1), '{', '}');
  return enclosed ? tokens.filter((_, i) => i !== first && i !== last) : tokens;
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

/** Whether the first token is a bracket that the last one closes. */
function isEnclosed(tokens: Token[], open: string, close: string): boolean {
  let depth = 0;
  const closing = tokens.findIndex(({ text }) => {
    depth += Number(text === open) - Number(text === close);
    return depth === 0;
  });
  return tokens[0]?.text === open && closing === tokens.length - 1;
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
  if (isEnclosed(rows, '(', ')')) rows = rows.slice(1, -1);
  // With a line for each row, semicolons within the lines are a spreadsheet's column separators.
  if (rows.some(({ text }) => text === '\n')) {
    rows = rows.map((token) => (token.text === ';' ? { ...token, text: ',' } : token));
  }
  const latex = rows.some(({ text }) => text === '&');
  const open: Token = { ...tokens[first], kind: 'sign', text: latex ? '\\begin' : '[' };
  const close: Token = { ...tokens[last], kind: 'sign', text: latex ? '\\end' : ']' };
  return [...tokens.slice(0, first), open, ...rows, close, ...tokens.slice(last + 1)];
}

export function repairWords(tokens: Token[]): Token[] {
  const plain = rewriteIdioms(joinSubscripts(tokens));
  const defined = definedNames(plain);
  return splitProducts(spellOutParts(plain, defined), defined);
}

export const repairCode = (tokens: Token[]): Token[] =>
  bracketBareRows(bracketParentheses(repairWords(withoutOuterBraces(tokens))));
