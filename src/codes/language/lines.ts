// Whole lines that are not algebra: titles, and what surrounds a matrix in a MATLAB or Python program.
import { isBuiltin } from './builtins.js';

/** The line that does what `--transpose` does. */
export const ANTENNAS_AS_ROWS = 'antennas as rows';

const DIRECTIVE = /^antennas\s+as\s+rows\s*([#%].*)?$/i;
const PYTHON = /\b(np|numpy|sp|sympy|cmath|math)\.[a-z]|^(import|from|def)\s/i;
const SCAFFOLDING = [
  /^(import|from|def|function)\s/i,
  /^(print|pprint|disp|display)\s*\(/i,
  /^(end|endfunction);?$/i,
  /^[\w, ]{1,999}=\s*(\w+\.)?(symbols?|sym|IndexedBase)\s*\(\s*['"]/i,
  /^([a-z]_?\d+, ?)+[a-z]_?\d+ *= *[a-z]+$/i,
  /^(```|""".*"""$|[-=_]{3,}$)/,
];
/** MATLAB commands, which may share their line with a statement. */
const COMMANDS = /^(\s*(syms|clear|clearvars|clc|close|format)\b[\w \t]*(;|,|$|(?=[%#])))+/i;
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

export interface Lines {
  /** The text with those lines blanked, so that every position stays as it was. */
  algebra: string;
  python: boolean;
  antennasAsRows: boolean;
}

export function readLines(text: string): Lines {
  const lines = text.split('\n');
  const found = { python: false, antennasAsRows: false };
  const blank = (part: string) => ' '.repeat(part.length);
  let inComment = false;
  let started = false;
  const kept = lines.map((line, i) => {
    const content = line.trim();
    if (content === '%{' || content === '%}') inComment = content === '%{';
    if (inComment || content === '' || /^(#|%|\/\/)/.test(content)) return blank(line);
    found.python ||= PYTHON.test(content.split(/[#%]/, 1)[0]);
    found.antennasAsRows ||= DIRECTIVE.test(content);
    if (DIRECTIVE.test(content) || SCAFFOLDING.some((pattern) => pattern.test(content))) return blank(line);
    const rest = line.replace(COMMANDS, blank);
    if (rest.trim() === '') return rest;
    if (!started && i < lines.length - 1 && isTitle(rest.split(/[#%]/, 1)[0].trim())) return blank(line);
    started = true;
    return rest;
  });
  return { algebra: kept.join('\n'), ...found };
}
