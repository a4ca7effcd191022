// Whole lines that are not algebra: titles, and what surrounds a matrix in a MATLAB or Python program.
import { isBuiltin } from './builtins.js';

/** The line that does what `--transpose` does. */
export const ANTENNAS_AS_ROWS = 'antennas as rows';

const DIRECTIVE = /^antennas\s+as\s+rows\s*([#%].*)?$/i;
const PYTHON = /\b(j?np|numpy|torch|sp|sympy|cmath|math)\.[a-z]|^(import|from|def)\s/i;
const SCAFFOLDING = [
  /^(import|from|def|function)\s/i,
  /^(print|pprint|disp|display)\s*\(/i,
  /^(end|endfunction);?$/i,
  /^(```|[-=_]{3,}$)/,
];
/** MATLAB commands, which may share their line with a statement. */
const COMMANDS = /^(\s*(syms|clear|clearvars|clc|close|format)\b[\w \t]*(;|,|$|(?=[%#])))+/i;
const DECLARATION = /^[\w, \t]{1,999}=\s*(\w+\.)?(symbols?|sym|IndexedBase|MatrixSymbol)\s*\(\s*['"][^;]*/i;
const KEYWORDS = /^(param|return|where)$/i;

/** A title is prose: it has a word that the language does not know and that nothing is done with. */
function isTitle(line: string): boolean {
  const [head] = line.split(/[=[\\$]/, 1);
  const prose = [...head.matchAll(/(?<![\p{L}\d_.])\p{L}{3,}(?![\p{L}\d_(*]|\.\p{L})/gu)].map(
    ([word]) => word,
  );
  if (KEYWORDS.test(prose[0] ?? '') || prose.every(isBuiltin)) return false;
  return head === line || /^[^(]*\p{L}[:,]?\s+\S/u.test(head.slice(0, 200));
}

const blank = (part: string): string => part.replace(/[^\n]/g, ' ');

const DOCSTRING = /^[ \t]*r?("""|''')[\s\S]*?(\1|$(?![\s\S]))/gm;
const PROMPT = /^(>>>?|In \[\d+\]:|Out\[\d+\]:)/gm;
const CONTINUED_PROMPT = /^ *\.\.\.:?(?= )/gm;

function withoutPrompts(text: string): string {
  const bare = text.replace(PROMPT, blank);
  return bare === text ? text : bare.replace(CONTINUED_PROMPT, blank);
}

function statementAfter(lines: string[], i: number): string {
  let next = i + 1;
  while (next < lines.length && /^\s*(#|$)/.test(lines[next])) next++;
  return lines[next]?.trim() ?? '';
}

/** `def f(a, b):` above a lone `return` becomes `f(a, b)=`. */
function asDefinition(line: string, next: string): string {
  const [, keyword, name, inputs] = /^(def +)(\w+)(\([^()]*\)).*:/.exec(line.slice(0, 1000)) ?? [];
  if (!keyword || !next.startsWith('return')) return line;
  return `${blank(keyword)}${name}${inputs.replace(/:[^,)]*/g, blank)}=`.padEnd(line.length);
}

/** MATLAB prints a symbolic matrix with brackets round each row, and plain-text drawings have bars. */
const FENCED_ROW = /^(\[[^[\];]*\]|\|[^|]*\|)$/;

function joinFencedRows(lines: string[]): string[] {
  const filled = [...lines.keys()].filter((i) => lines[i].trim() !== '');
  const fenced = filled.map((i) => FENCED_ROW.test(lines[i].trim()));
  const joined = [...lines];
  filled.forEach((i, k) => {
    if (!fenced[k] || !(fenced[k - 1] || fenced[k + 1])) return;
    joined[i] = lines[i]
      .replace(/[[|]/, fenced[k - 1] ? ' ' : '[')
      .replace(/[\]|]/, fenced[k + 1] ? ' ' : ']');
  });
  return joined;
}

interface Lines {
  /** The text with those lines blanked, so that every position stays as it was. */
  algebra: string;
  python: boolean;
  antennasAsRows: boolean;
}

export function readLines(text: string): Lines {
  const lines = withoutPrompts(text.replace(DOCSTRING, blank)).split('\n');
  const found = { python: false, antennasAsRows: false };
  let inComment = false;
  let started = false;
  const kept = lines.map((line, i) => {
    const content = line.trim();
    if (content === '%{' || content === '%}') inComment = content === '%{';
    if (inComment || content === '' || /^(#|%|\/\/)/.test(content)) return blank(line);
    found.python ||= PYTHON.test(content.split(/[#%]/, 1)[0]);
    found.antennasAsRows ||= DIRECTIVE.test(content);
    const definition = line.startsWith('def ') ? asDefinition(line, statementAfter(lines, i)) : line;
    started ||= definition !== line;
    if (definition !== line) return definition;
    if (DIRECTIVE.test(content) || SCAFFOLDING.some((pattern) => pattern.test(content))) return blank(line);
    const rest = line.replace(COMMANDS, blank).replace(DECLARATION, blank);
    if (/^\s*(;\s*)?$/.test(rest)) return blank(line);
    if (!started && i < lines.length - 1 && isTitle(rest.split(/[#%]/, 1)[0].trim())) return blank(line);
    started = true;
    return rest;
  });
  return { algebra: joinFencedRows(kept).join('\n'), ...found };
}
