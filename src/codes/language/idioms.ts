// Idioms of papers and programs, rewritten as the plain tokens that mean the same.
import { functionName } from './builtins.js';
import { failAmbiguous } from './mistakes.js';
import type { Token } from './tree.js';

/** The tokens that an idiom takes up, and those that replace them. */
type Rewrite = { taken: number; tokens: Token[] } | undefined;
type Idiom = (tokens: Token[], i: number) => Rewrite;

function rewrite(tokens: Token[], idiom: Idiom): Token[] {
  const rewritten: Token[] = [];
  for (let i = 0; i < tokens.length; ) {
    const found = tokens[i].kind === 'name' ? idiom(tokens, i) : undefined;
    if (found) rewritten.push(...found.tokens);
    else rewritten.push(tokens[i]);
    i += found?.taken ?? 1;
  }
  return rewritten;
}

/** New tokens that stand where `place` stood. */
const standIn = (place: Token, ...texts: string[]): Token[] =>
  texts.map((text, k) => {
    const kind = /^\d/.test(text) ? 'number' : /^[a-z]/i.test(text) ? 'name' : 'sign';
    return { ...place, kind, text, spaced: place.spaced && k === 0 };
  });

/** Matches the tokens from `i` on, as one character each: "a" for a name, "1" for a number, "?" for a long sign. */
function match(pattern: RegExp, tokens: Token[], i: number, most: number): Token[] | undefined {
  let shape = '';
  for (const { kind, text } of tokens.slice(i, i + most)) {
    shape += kind === 'name' ? 'a' : kind === 'number' ? '1' : text.length > 1 ? '?' : text || '\n';
  }
  const found = pattern.exec(shape);
  return found ? tokens.slice(i, i + found[0].length) : undefined;
}

const namesIn = (tokens: Token[]): Token[] => tokens.filter(({ kind }) => kind === 'name');
const startsStatement = (tokens: Token[], i: number): boolean =>
  i === 0 || '\n;'.includes(tokens[i - 1].text);

/** s^*(2) is s(2)^*. */
const starBeforeIndex: Idiom = (tokens, i) => {
  const found = tokens[i + 1].text === '^' && match(/^a\^(\*|\{\*\})(\(1\)|\[1\])/, tokens, i, 8);
  if (!found || !/^[a-z]$/i.test(found[0].text)) return undefined;
  return { taken: found.length, tokens: [found[0], ...found.slice(-3), ...found.slice(1, -3)] };
};

/** `c = np.conj` is c(z) = conj(z). */
const functionAlias: Idiom = (tokens, i) => {
  const found = tokens[i + 1].text === '=' ? match(/^a=@?a(?=[\n;])/, tokens, i, 5) : undefined;
  const callee = found?.at(-1);
  if (!found || !callee || !functionName(callee.text)) return undefined;
  return {
    taken: found.length,
    tokens: [found[0], ...standIn(callee, ...`( z ) = ${callee.text} ( z )`.split(' '))],
  };
};

/** The most tokens in a list of a function's inputs or of unpacked symbols. */
const LONGEST_LIST = 200;

/** `lambda a, b:` is @(a, b). */
const lambda: Idiom = (tokens, i) => {
  const found = tokens[i].text === 'lambda' && match(/^aa(,a)*:/, tokens, i, LONGEST_LIST);
  if (!found) return undefined;
  const [keyword] = found;
  return {
    taken: found.length,
    tokens: [...standIn(keyword, '@', '('), ...found.slice(1, -1), ...standIn(keyword, ')')],
  };
};

/** `a, b = s` and `a, b = s[0], s[1]` are a = s[0]; b = s[1]. */
const unpacking: Idiom = (tokens, i) => {
  if (tokens[i + 1].text !== ',' || !startsStatement(tokens, i)) return undefined;
  const found = match(/^a(,a)+=(a|a\[1\](,a\[1\])+)(?=[\n;])/, tokens, i, LONGEST_LIST);
  if (!found) return undefined;
  const equals = found.findIndex(({ text }) => text === '=');
  const [targets, values] = [namesIn(found.slice(0, equals)), found.slice(equals + 1)];
  if (values.length > 1 && namesIn(values).length !== targets.length) return undefined;
  const value = (k: number) =>
    values.length > 1 ? values.slice(5 * k, 5 * k + 4) : standIn(values[0], values[0].text, '[', `${k}`, ']');
  const statements = targets.flatMap((name, k) => [name, found[equals], ...value(k), ...standIn(name, ';')]);
  return { taken: found.length, tokens: statements };
};

/** A bar that is defined, as the golden code's θ̄ = 1 − θ is, makes a new name and no conjugate. */
function nameDefinedBars(tokens: Token[]): Token[] {
  const barred = (i: number) => (tokens[i].text === 'conj' ? match(/^a(a|\{a\})/, tokens, i, 4) : undefined);
  const defined = new Set<string>();
  for (const i of tokens.keys()) {
    const found = barred(i);
    if (found && tokens[i + found.length].text === '=') defined.add(namesIn(found)[1].text);
  }
  if (defined.size === 0) return tokens;
  return rewrite(tokens, (_, i) => {
    const found = barred(i);
    const name = found && namesIn(found)[1].text;
    if (!found || !name || !defined.has(name)) return undefined;
    return {
      taken: found.length,
      tokens: standIn({ ...found[0], end: found[found.length - 1].end }, `${name}_bar`),
    };
  });
}

/** A part of a symbol as papers mark it: x_{1I}, x_{1,Q} or x_1^R, perhaps with j run into it. */
function markedPart(tokens: Token[], i: number) {
  const [, unit, symbol, below] = /^([ij]?)([a-z]\d+)(?:,? ?([RIQ]))?$/.exec(tokens[i].text) ?? [];
  if (!symbol) return undefined;
  const above = below || tokens[i + 1].text !== '^' ? undefined : match(/^a\^(a|\{a\})/, tokens, i, 5);
  const mark = below ?? (above && namesIn(above)[1].text);
  return /^[RIQ]$/.test(mark) ? { unit, symbol, mark, taken: above?.length ?? 1 } : undefined;
}

/** I is the in-phase part beside a Q, and the imaginary part beside an R. */
export function spellOutParts(tokens: Token[], defined: Set<string>): Token[] {
  const partAt = (i: number) => {
    const part =
      tokens[i].kind === 'name' && !defined.has(tokens[i].text) ? markedPart(tokens, i) : undefined;
    return part && !defined.has(part.mark) ? part : undefined;
  };
  const marks = new Set(tokens.map((_, i) => partAt(i)?.mark));
  if (marks.size === 1) return tokens;
  return rewrite(tokens, (_, i) => {
    const part = partAt(i);
    if (!part) return undefined;
    const { unit, symbol, mark, taken } = part;
    if (mark === 'I' && marks.has('R') === marks.has('Q')) {
      failAmbiguous(tokens[i], 'The mark I', `re(${symbol}) for in-phase`, `im(${symbol}) for imaginary`);
    }
    const isReal = mark === 'R' || (mark === 'I' && marks.has('Q'));
    return {
      taken,
      tokens: standIn(tokens[i], ...(unit ? [unit] : []), isReal ? 're' : 'im', '(', symbol, ')'),
    };
  });
}

export const rewriteIdioms = (tokens: Token[]): Token[] =>
  rewrite(
    nameDefinedBars(tokens),
    (all, i) => starBeforeIndex(all, i) ?? functionAlias(all, i) ?? lambda(all, i) ?? unpacking(all, i),
  );
