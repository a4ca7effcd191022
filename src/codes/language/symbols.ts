// Finds a code's symbols among the names that it never defines, and numbers them.
import { nearest, quote } from '../../base/text.js';
import { BUILTIN_NAMES, isBuiltinConstant } from './builtins.js';
import { fail, failAmbiguous, failPast, type Span } from './mistakes.js';
import type { Name, Program } from './tree.js';

export interface Symbols {
  /** Each spelling's symbol, counted from 0. */
  indices: Map<string, number>;
  /** Where each symbol is first written. */
  firstUses: Name[];
  /** A lettered symbol that stands apart in the alphabet, and may be a constant that was never defined. */
  stray?: Name;
}

const NUMBERED = /^([a-z]+(?:_[a-z]+)?)[([]?(\d+)[)\]]?$/i;

export function failUnknown(use: Omit<Name, 'kind'>, defined: Iterable<string>): never {
  if (/^[a-z]_\d*\*?[ijklmnt]([-+]\d+)?$/.test(use.name)) {
    fail(use, `A symbol's subscript must be a number. Write ${use.name[0]}_1, ${use.name[0]}_2 and so on.`);
  }
  if (use.name === 'I') failAmbiguous(use, 'I', 'j for the imaginary unit', 'eye(2) for an identity matrix');
  const guess = nearest(use.name, [...defined, ...BUILTIN_NAMES]);
  const remedy =
    use.touching === '(' ? 'Remove it, or write out what it gives.' : 'Define it first, as in a = 0.5.';
  const wayOut = guess && guess !== use.name ? `Did you mean ${guess}?` : remedy;
  fail(use, `${quote(use.name)} is not a symbol such as s1, a definition or a function. ${wayOut}`);
}

export function failIndexed(span: Span, name: string): never {
  if (/^\D{3}/.test(name)) failUnknown({ at: span.at, end: span.end, name, touching: '(' }, []);
  const wayOut = 'Give each symbol one whole number, as in x(1) and x(2), or write * before the bracket.';
  fail(span, `What follows ${quote(name)} may be an index or a factor. ${wayOut}`);
}

/** The first use of each name that has no definition where it is used. */
function freeNames({ above, matrix, below }: Program): { free: Name[]; defined: Set<string> } {
  const defined = new Set(below.flatMap(({ name }) => name ?? []));
  const free = new Map<string, Name>();
  for (const statement of [...above, matrix, ...below]) {
    const inputs = statement === matrix ? [] : (statement.inputs ?? []);
    for (const use of statement.uses) {
      const known = defined.has(use.name) || inputs.includes(use.name) || isBuiltinConstant(use.name);
      if (known) continue;
      if ((use.touching === '(' || use.touching === '[') && /^[a-z]$/.test(use.name))
        failIndexed(use, use.name);
      if (!free.has(use.name)) free.set(use.name, use);
    }
    if (statement.name && statement !== matrix) defined.add(statement.name);
  }
  return { free: [...free.values()], defined };
}

/** Symbols written as a, b, c, … are taken in the alphabet's order. */
function letteredSymbols(free: Name[], defined: Set<string>, program: Program): Symbols {
  const stranger = free.find(({ name }) => !/^[a-z]$/.test(name));
  if (stranger) failUnknown(stranger, defined);
  const firstUses = free.toSorted((a, b) => (a.name < b.name ? -1 : 1));
  const indices = new Map(firstUses.map(({ name }, k) => [name, k]));
  const uses = [...program.above, program.matrix, ...program.below].flatMap((statement) => statement.uses);
  for (const use of uses) {
    const isPower = ['^', '.^', '**'].includes(use.touching ?? '');
    const continues =
      (use.name === 'e' && !isPower && indices.has('d')) || (use.name === 'i' && indices.has('h'));
    if (continues && !defined.has(use.name)) {
      fail(use, `${use.name} may be a constant or the next symbol. Number the symbols, as in s1 and s2.`);
    }
  }
  const codes = firstUses.map(({ name }) => name.charCodeAt(0));
  return { indices, firstUses, stray: firstUses.find((_, k) => codes[k] > codes[0] + k) };
}

function numberedSymbols(free: Name[], defined: Set<string>): Symbols {
  const written = free.map((use) => {
    const [, letter, digits] = NUMBERED.exec(use.name) ?? failUnknown(use, defined);
    return { use, letter: letter.toLowerCase(), number: Number(digits) };
  });
  const shortest = written.reduce((best, next) => (next.letter.length < best.letter.length ? next : best));
  const other = written.find(({ letter }) => letter !== shortest.letter)?.use;
  if (other?.name.includes('(')) failUnknown({ ...other, name: other.name.split('(')[0] }, defined);
  if (other) {
    const names = `${quote(other.name)} is not defined, and the symbols are written like ${shortest.use.name}`;
    fail(other, `${names}. Define it, or use one letter for all symbols.`);
  }
  const first = written.some(({ use, number }) => number === 0 || use.name.includes('[')) ? 0 : 1;
  const firstUses: Name[] = [];
  for (const { use, number } of written) {
    failPast(use, 'symbols', number - first + 1, 'Number the symbols from 1, without gaps.');
    firstUses[number - first] ??= use;
  }
  const gap = firstUses.findIndex((use) => !use);
  if (gap >= 0) {
    const last = firstUses[firstUses.length - 1];
    const missing = last.name.replace(/\d+/, String(gap + first));
    fail(last, `The code has ${last.name} but no ${missing}. Number the symbols without gaps.`);
  }
  return { indices: new Map(written.map(({ use, number }) => [use.name, number - first])), firstUses };
}

export function findSymbols(program: Program): Symbols {
  const { free, defined } = freeNames(program);
  if (free.length === 0) fail(program.matrix, 'The matrix has no symbols. Write them as s1, s2 and so on.');
  return free.some(({ name }) => NUMBERED.test(name))
    ? numberedSymbols(free, defined)
    : letteredSymbols(free, defined, program);
}
