// Sums, products, powers and conjugates. This is where a star or a space gets its meaning.
import {
  accept,
  type Cursor,
  failUnexpected,
  isConstant,
  nested,
  peek,
  skipLineBreaks,
  startsOperand,
  take,
} from './cursor.js';
import { across, failAmbiguous, failPast, type Span } from './mistakes.js';
import { parseMember, parseOperand, parseSlices } from './operands.js';
import type { Node, ProductSign, Token } from './tree.js';

export const builtin = (name: string, inputs: Node[], span: Span): Node => ({
  kind: 'builtin',
  name,
  inputs,
  at: span.at,
  end: span.end,
});

const isSign = ({ text }: Token): boolean => text === '+' || text === '-';

/** A line that ends in an operator goes on, except in a matrix, where it ends a row. */
function takeOperator(cursor: Cursor): Token {
  const operator = take(cursor);
  if (!cursor.layout.inMatrix) skipLineBreaks(cursor);
  return operator;
}

/** MATLAB's rule: `[a -b]` has two entries, while `[a - b]` and `[a-b]` have one. */
const startsEntry = (cursor: Cursor): boolean =>
  cursor.layout.spacesSeparate && peek(cursor).spaced && !peek(cursor, 1).spaced;

export function parseExpression(cursor: Cursor): Node {
  const terms = [{ negated: false, node: parseProduct(cursor) }];
  while (isSign(peek(cursor)) && !startsEntry(cursor)) {
    terms.push({ negated: takeOperator(cursor).text === '-', node: parseProduct(cursor) });
  }
  const [first, last] = [terms[0].node, terms[terms.length - 1].node];
  return terms.length === 1 ? first : { kind: 'sum', terms, ...across(first, last) };
}

/** An expression, or MATLAB's row first:last or first:step:last. */
export function parseSequence(cursor: Cursor): Node {
  const parts = [parseExpression(cursor)];
  while (parts.length < 3 && accept(cursor, ':')) parts.push(parseExpression(cursor));
  return parts.length === 1 ? parts[0] : builtin('colon', parts, across(parts[0], parts[parts.length - 1]));
}

const PRODUCT_SIGNS = new Map<string, ProductSign>([
  ['*', '*'],
  ['·', '*'],
  ['@', '@'],
  ['.*', '.*'],
  ['/', '/'],
  ['./', '/'],
]);

const isUnit = ({ text }: Token): boolean => /^(deg|degrees|rad)$/i.test(text);

function impliesProduct(cursor: Cursor): boolean {
  const next = peek(cursor);
  return isUnit(next) || (startsOperand(cursor, next) && !(next.spaced && cursor.layout.spacesSeparate));
}

function parseImpliedFactor(cursor: Cursor, afterDivision: boolean): Node {
  const start = peek(cursor);
  const before = cursor.tokens[cursor.index - 1];
  const endsValue =
    [']', '\\end'].includes(before.text) || /\d$/.test(before.text) || (start.spaced && before.text === ')');
  if (start.kind === 'number' && endsValue) {
    failUnexpected(cursor, 'an operator or a separator before this number');
  }
  // A PDF loses the bar of a fraction, so x3√2 and 1√2 were most likely quotients.
  if (cursor.text[start.at] === '√' && /^([a-z]\d+|1|\*)$/i.test(before.text)) {
    failAmbiguous(start, 'A root with no operator before it', 'a/√2', 'a*√2');
  }
  const node = parsePostfix(cursor);
  // Nobody divides by a symbol or a matrix, so 1/2 s1 has one reading. Nor by a unit: 90/2 deg.
  if (afterDivision && !isUnit(start) && node.kind !== 'matrix' && isConstant(cursor, node)) {
    failAmbiguous(node, 'A product without * after a division', 'a/(b*c)', '(a/b)*c');
  }
  return node;
}

function parseProduct(cursor: Cursor): Node {
  const first = parseSigned(cursor, parseKronecker);
  const factors: { sign: ProductSign; node: Node }[] = [];
  for (;;) {
    const sign = PRODUCT_SIGNS.get(peek(cursor).text);
    if (sign) {
      const unsure = takeOperator(cursor).text === '*' && cursor.python;
      factors.push({ sign: unsure ? '*?' : sign, node: parseSigned(cursor, parseKronecker) });
    } else if (impliesProduct(cursor)) {
      factors.push({ sign: '*', node: parseImpliedFactor(cursor, factors.at(-1)?.sign === '/') });
    } else break;
  }
  const last = factors.at(-1);
  return last ? { kind: 'product', first, factors, ...across(first, last.node) } : first;
}

function parseKronecker(cursor: Cursor): Node {
  const left = parsePostfix(cursor);
  if (!accept(cursor, '⊗')) return left;
  const right = nested(cursor, cursor.layout, () => parseKronecker(cursor));
  return builtin('kron', [left, right], across(left, right));
}

function parseSigned(cursor: Cursor, parseRest: (cursor: Cursor) => Node): Node {
  const start = peek(cursor);
  let negated = false;
  while (isSign(peek(cursor))) negated = negated !== (take(cursor).text === '-');
  const node = parseRest(cursor);
  return negated ? { kind: 'sum', terms: [{ negated, node }], ...across(start, node) } : node;
}

/** Decides whether the star at the cursor, which touches `left`, conjugates it or multiplies it. */
function starConjugates(cursor: Cursor, left: Node): boolean {
  const [star, next] = [peek(cursor), peek(cursor, 1)];
  const { spacesSeparate, inMatrix } = cursor.layout;
  const doubt = () => failAmbiguous(star, 'This star', 'conj(a) for a conjugate', 'a*(b) for a product');
  if (cursor.python) return false;
  if (!startsOperand(cursor, next) && !isSign(next)) {
    return next.text !== '\n' || inMatrix === true || !isConstant(cursor, left);
  }
  if (isConstant(cursor, left)) {
    const named = left.kind === 'name' && cursor.defined.has(left.name);
    return named && next.spaced && (spacesSeparate || isSign(next)) ? doubt() : false;
  }
  if (isSign(next)) {
    return next.spaced || next.text === '+' || peek(cursor, 2).spaced || cursor.conjugatesByStar || doubt();
  }
  if (next.spaced) return spacesSeparate || doubt();
  return cursor.text[star.at] === '∗' && next.kind === 'name' && /\d$/.test(next.text) ? doubt() : false;
}

/** `s1**2` is Python's power, but `s1**s2` is a conjugate and a product. */
function splitDoubleStar(cursor: Cursor, left: Node): boolean {
  const [stars, next] = [peek(cursor), peek(cursor, 1)];
  if (cursor.python || stars.spaced || isConstant(cursor, left)) return false;
  if (next.kind !== 'number' && next.text !== '(') return true;
  return (
    cursor.conjugatesByStar && failAmbiguous(stars, '"**"', 'a^b for a power', 'conj(a)*b for a product')
  );
}

const SUPERSCRIPTS = new Map([
  ['*', 'conj'],
  ['H', 'ctranspose'],
  ["'", 'ctranspose'],
  ['T', 'transpose'],
  ['°', 'deg2rad'],
]);

/** Papers also number symbols above: s^1, or s_1^{(2)} for the second user's. */
function refuseLabel(cursor: Cursor, base: Node, exponent: Node): void {
  if (
    base.kind !== 'name' ||
    exponent.kind !== 'number' ||
    cursor.defined.has(base.name) ||
    isConstant(cursor, base)
  )
    return;
  const written = cursor.text.slice(exponent.at, exponent.end);
  if (written.startsWith('{(') || (base.name.length === 1 && exponent.value.re === 1)) {
    failAmbiguous(exponent, 'This superscript', "s_2 for a symbol's number", 's_1^2 for a power');
  }
}

function parseSuperscript(cursor: Cursor, base: Node): Node {
  const entrywise = take(cursor).text === '.^';
  const enclosed = ['{}', '()'].includes(peek(cursor).text + peek(cursor, 2).text);
  const mark = peek(cursor, Number(enclosed)).text;
  const operation = SUPERSCRIPTS.get(mark);
  if (operation && !(cursor.defined.get(mark)?.constant && isConstant(cursor, base))) {
    cursor.index += enclosed ? 3 : 1;
    return builtin(operation, [base], across(base, cursor.tokens[cursor.index - 1]));
  }
  const exponent = nested(cursor, cursor.layout, () => parseSigned(cursor, parseOperand));
  refuseLabel(cursor, base, exponent);
  const next = peek(cursor);
  const bare = !')}'.includes(cursor.tokens[cursor.index - 1].text);
  if (
    bare &&
    !next.spaced &&
    /^[ij]$/i.test(cursor.text[exponent.end - 1]) &&
    (next.text === '*' || impliesProduct(cursor))
  ) {
    failAmbiguous(across(exponent, next), 'This exponent', 'e^(j*a)', '(e^j)*a');
  }
  if (next.text === '^' && !SUPERSCRIPTS.has(peek(cursor, peek(cursor, 1).text === '{' ? 2 : 1).text)) {
    failAmbiguous(next, 'A power of a power', '(a^b)^c', 'a^(b^c)');
  }
  if (next.text === '**') failAmbiguous(next, 'A power of a power', '(a**b)**c', 'a**(b**c)');
  return { kind: 'power', base, exponent, entrywise: entrywise || cursor.python, ...across(base, exponent) };
}

/** A star before one of these has nothing to multiply, even if a PDF has put a space before it. */
const ENTRY_ENDS = [',', ';', ']', '&', '\\\\', '\\end'];

/** Applies the next postfix operator to `node`, if there is one. */
function applyPostfix(cursor: Cursor, node: Node): Node | undefined {
  const token = peek(cursor);
  const apply = (name: string) => builtin(name, [node], across(node, take(cursor)));
  switch (token.text) {
    case "'":
      return apply('ctranspose');
    case ".'":
      return apply('transpose');
    case '*':
      if (token.spaced) return ENTRY_ENDS.includes(peek(cursor, 1).text) ? apply('conj') : undefined;
      return starConjugates(cursor, node) ? apply('conj') : undefined;
    case '**':
      if (!splitDoubleStar(cursor, node)) return parseSuperscript(cursor, node);
      token.text = '·';
      return builtin('conj', [node], node);
    case '^':
    case '.^':
      return parseSuperscript(cursor, node);
    case '.':
      return parseMember(cursor, node);
    case '[':
      return cursor.python && !token.spaced ? parseSlices(cursor, node) : undefined;
    default:
      return undefined;
  }
}

function parsePostfix(cursor: Cursor): Node {
  let node = parseOperand(cursor);
  for (let applied = 1; ; applied++) {
    const next = applyPostfix(cursor, node);
    if (!next) return node;
    failPast(next, 'nesting', applied, 'Name the inner parts with definitions.');
    node = next;
  }
}
