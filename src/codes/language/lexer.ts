// Cuts text into tokens. Plain, MATLAB, NumPy, LaTeX and Unicode spellings all become the same tokens.
import { quote } from '../../base/text.js';
import { fail, failAmbiguous, failPast } from './mistakes.js';
import { LAYOUT, NAME_SPELLINGS, SIGN_SPELLINGS } from './spellings.js';
import type { Token } from './tree.js';

interface Lexer {
  tokens: Token[];
  /** The span of the match in hand. */
  at: number;
  end: number;
  spaced: boolean;
  /** Between LaTeX's math delimiters, where a line break is only a space. */
  inMath: boolean;
  /** How many LaTeX matrices, and how many square brackets, are open. */
  environments: number;
  brackets: number;
}

type Rule = [pattern: RegExp, act: (lexer: Lexer, match: RegExpExecArray) => void];

const failPrime = (lexer: Lexer): never =>
  failAmbiguous(lexer, 'A prime in LaTeX', 'x^* for a conjugate', 'another name for another quantity');

function emit(lexer: Lexer, kind: Token['kind'], text: string): void {
  lexer.tokens.push({ kind, text, at: lexer.at, end: lexer.end, spaced: lexer.spaced });
  lexer.spaced = text === '\n';
  failPast(lexer, 'tokens', lexer.tokens.length, 'Use definitions and blocks to shorten it.');
}

function emitSign(lexer: Lexer, text: string): void {
  if (text === "'" && lexer.environments > 0) failPrime(lexer);
  if (text === '[' || text === ']') lexer.brackets += text === '[' ? 1 : -1;
  emit(lexer, 'sign', text);
}

function skip(lexer: Lexer): void {
  lexer.spaced = true;
}

const isInMatrix = ({ brackets, environments }: Lexer): boolean => brackets + environments !== 0;

function emitPower(lexer: Lexer, kind: Token['kind'], exponent: string): void {
  emit(lexer, 'sign', '^');
  emit(lexer, kind, exponent);
}

function delimitMath(lexer: Lexer, inMath: boolean): void {
  if (lexer.environments > 0) return;
  lexer.inMath = inMath;
  emit(lexer, 'sign', '\n');
}

function delimitMatrix(lexer: Lexer, opens: boolean): void {
  lexer.environments += opens ? 1 : -1;
  emit(lexer, 'sign', opens ? '\\begin' : '\\end');
}

function emitSpelling(lexer: Lexer, [written]: RegExpExecArray): void {
  const spelling = NAME_SPELLINGS.has(written) ? written : written.toLowerCase();
  const name = NAME_SPELLINGS.get(spelling);
  const sign = SIGN_SPELLINGS.get(spelling);
  if (name) emit(lexer, 'name', name);
  else if (sign) emit(lexer, 'sign', sign);
  else if (LAYOUT.has(spelling)) lexer.spaced ||= !/^\\(math|b[fm]|bold)/.test(spelling);
  else if (/^(…|⋯|⋮|⋱|\\[lcvd]?dots)$/.test(spelling))
    fail(lexer, 'Dots cannot stand for entries. Write them out.');
  else
    fail(
      lexer,
      `${quote(written)} is not part of the matrix language. Remove it, or put # before a comment.`,
    );
}

/** "(4)" at the end of a line is the paper's equation number if it follows a finished matrix. */
function skipEquationNumber(lexer: Lexer): void {
  const last = lexer.tokens.at(-1)?.text ?? '';
  const finished = [']', ')', '\\end', ',', '.', '\n'].includes(last);
  if (lexer.spaced && finished && !isInMatrix(lexer)) return;
  lexer.end = lexer.at + 1;
  emit(lexer, 'sign', '(');
}

const LATEX_RULES: Rule[] = [
  [/\\\\(\[[\d.-]+\s*[a-z]{2}\])?/y, (lexer) => emit(lexer, 'sign', '\\\\')],
  [
    /\\begin\s*\{(array|tabular)\}\s*(\[\w\])?\s*\{([^{}]|\{[^{}]*\}){0,400}\}/iy,
    (lexer) => delimitMatrix(lexer, true),
  ],
  [/\\begin\s*\{[pb]?(small)?matrix(\}|\*\}(\[\w\])?)/iy, (lexer) => delimitMatrix(lexer, true)],
  [/\\end\s*\{([pb]?(small)?matrix\*?|array|tabular)\}/iy, (lexer) => delimitMatrix(lexer, false)],
  [
    /\\(begin|end)\s*\{((sub)?equations?|align(ed|at)?|(IEEE)?eqnarray|gather(ed)?|(display)?math|split|multline)\*?\}(\{[rcl\d]+\})?/iy,
    (lexer, [, side]) => delimitMath(lexer, side.toLowerCase() === 'begin'),
  ],
  [
    /\\begin\s*\{vmatrix\}/iy,
    (lexer) => fail(lexer, 'vmatrix is a determinant or a norm. Write bmatrix or pmatrix for a matrix.'),
  ],
  [/\\(stackrel|overset)\s*\{([^{}]|\{[^{}]*\}){0,40}\}\s*\{\s*=\s*\}/y, (lexer) => emit(lexer, 'sign', '=')],
  // An equation's number, and the set that a matrix is said to lie in.
  [/\\eqno[^$\n]*|\\in\s*\{?\\(mathbb|mathcal|mathbf|Bbb)\s*\{?\s*[CR]\}*\s*\^\s*\{[^{}]*\}/y, skip],
  [
    /\\q?quad(?=\s*[\w\\][^=&\n]{0,40}=)/y,
    (lexer) => (isInMatrix(lexer) ? skip(lexer) : emit(lexer, 'sign', '\n')),
  ],
  [/\\mathfrak\s*\{\s*([RI])\s*\}/y, (lexer, [, part]) => emit(lexer, 'name', part === 'R' ? 're' : 'im')],
  [/\\(sin|cos|tan)\s*\^\s*\{\s*-\s*1\s*\}/y, (lexer, [, name]) => emit(lexer, 'name', `a${name}`)],
  [/\\prime/y, failPrime],
  [/\\[[(]/y, (lexer) => delimitMath(lexer, true)],
  [/\\[\])]/y, (lexer) => delimitMath(lexer, false)],
  [/\\left\s*(\(|\[|\\\{)/iy, (lexer) => emit(lexer, 'sign', '(')],
  [/\\right\s*(\)|\]|\\\})/iy, (lexer) => emit(lexer, 'sign', ')')],
  [/\\(left|right)(?![a-z])\.?|\\(label|tag|[hv]?phantom|hspace|(text)?color)\*?\{[^{}]*\}|\\(?=\s)/iy, skip],
  [/\\(?:text|mbox)\s*\{[\s,]*(where|with|and)\s*\}/y, (lexer) => emit(lexer, 'sign', '\n')],
  [
    /\\(?:wide)?(tilde|hat)\s*(?:\{\s*([a-z])\s*\}|([a-z]))/iy,
    (lexer, [, accent, a, b]) => emit(lexer, 'name', `${a ?? b}_${accent}`),
  ],
  [
    /\\(?:math[a-z]{2,4}|text[a-z]{0,2}|operatorname|boldsymbol|bm)\s*\{\s*([a-z]+)\s*\}/iy,
    (lexer, [, word]) => emit(lexer, 'name', word),
  ],
  [/\\([a-z]+|[^a-z]?)/iy, emitSpelling],
];

const RULES: Rule[] = [
  [/[ \t~]+|(#|%|\/\/).*|\.\.\.[a-zA-Z \t]*([%#].*)?\n/y, skip],
  // The pieces of a PDF's tall brackets, with any equation number after them.
  [/[⎡-⎦⎛-⎠\uf8eb-\uf8fb]([ ,.]*\(\d[\d.]*\)(?= *$))?/muy, skip],
  [/"|(j?np|numpy|torch|sp|sympy|cmath|math)\.(?=[a-z])|return\b/iy, () => {}],
  [/,\s*dtype\s*=\s*[\w.'"]+|\.astype\([\w.'"]*complex\w*['"]?\)/y, () => {}],
  // The inputs in X(x_1, \ldots, x_4) = say nothing that the matrix does not.
  [
    /\([^()\n]{1,40}(\\[lc]?dots|…|\.\.\.)[^()\n]{1,40}\)(?=[\s&]*(=|:=|≜|\\(triangleq|stackrel|overset)))/y,
    skip,
  ],
  [
    /(for|while|if|switch)\b(?!\s*=)/y,
    (lexer) => fail(lexer, 'Loops and conditions are not part of the matrix language. Write out one block.'),
  ],
  [/\n/y, (lexer) => (lexer.inMath && lexer.brackets === 0 ? skip(lexer) : emit(lexer, 'sign', '\n'))],
  [/\(\d+(\.\d+)*[a-z]?\)(?=[ \t]*($|\n|\$|\\\]))/y, skipEquationNumber],
  [/&\s*=(\s*&)?/y, (lexer) => emit(lexer, 'sign', '=')],
  [/\*\*|\.[*/^']|[-+*/^'=,;()[\]{}|&@]|:(?!=)/y, (lexer, [sign]) => emitSign(lexer, sign)],
  [
    /(\d+(\.(?![*/^']|\.\.)\d*)?|\.\d+)(e[+-]?\d+)?([ij](?![a-z\d_]))?/iy,
    (lexer, [digits]) => emit(lexer, 'number', digits),
  ],
  [/j(?=\d)/y, (lexer) => emit(lexer, 'name', 'j')],
  [/(where|with|and)\b/iy, (lexer) => emit(lexer, 'sign', '\n')],
  // A PDF gives the star or bar of a conjugate before the subscript: s∗2.
  [
    /(?!j)([a-z])(?:∗|\u0304|\u0305)\s?(\d+)(?![.\d])/iy,
    (lexer, [, letter, index]) => {
      emit(lexer, 'name', letter + index);
      emitPower(lexer, 'sign', '*');
    },
  ],
  [/[a-z][a-z\d]*(_[a-z][a-z\d]*)*/iy, (lexer, [word]) => emit(lexer, 'name', word)],
  [
    /_\s*(?:\{(?:[^{}]|\{[^{}]*\}){1,60}\}|\d+|[a-z]|\\[a-z]+(?:\{[^{}]*\})?)/iy,
    (lexer, [written]) => emit(lexer, 'subscript', written.replace(/\\(math|text)\w*|\\rm|[_{}\\\s]/g, '')),
  ],
  [/[₀-₉]+/y, (lexer, [digits]) => emit(lexer, 'subscript', digits.normalize('NFKC'))],
  [/[⁰¹²³⁴-⁹]+/y, (lexer, [digits]) => emitPower(lexer, 'number', digits.normalize('NFKC'))],
  [/[ᴴᵀ]/y, (lexer, [letter]) => emitPower(lexer, 'name', letter.normalize('NFKC'))],
  [/[\u0304\u0305]/y, (lexer) => emitPower(lexer, 'sign', '*')],
  [/\$\$?/y, (lexer) => delimitMath(lexer, !lexer.inMath)],
  [
    /\.\.\./y,
    (lexer) => fail(lexer, '"..." continues a line, so it must be last on its line. Write every entry out.'),
  ],
  [/\./y, (lexer) => emit(lexer, 'sign', '.')],
  [/:=|./suy, emitSpelling],
];

/** The tokens of a text, ending with an empty one. */
export function tokenize(text: string): Token[] {
  const lexer: Lexer = {
    tokens: [],
    at: 0,
    end: 0,
    spaced: false,
    inMath: false,
    environments: 0,
    brackets: 0,
  };
  while (lexer.at < text.length) {
    for (const [pattern, act] of text[lexer.at] === '\\' ? LATEX_RULES : RULES) {
      pattern.lastIndex = lexer.at;
      const match = pattern.exec(text);
      if (!match) continue;
      lexer.end = pattern.lastIndex;
      act(lexer, match);
      break;
    }
    lexer.at = lexer.end;
  }
  lexer.at = lexer.end = text.trimEnd().length;
  emit(lexer, 'sign', '');
  return lexer.tokens;
}
