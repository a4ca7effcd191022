// Text in the matrix language → Code. docs/matrix-language.md describes the language.
import { InputError } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';
import { nearest, normalizeText, quote } from '../base/text.js';
import { complex, magnitude } from '../math/complex.js';
import { type Code, isLinear } from './code.js';
import { openCursor } from './language/cursor.js';
import { define, evaluate, openScope, type Scope } from './language/evaluate.js';
import { tokenize } from './language/lexer.js';
import { ANTENNAS_AS_ROWS, readLines } from './language/lines.js';
import { across, fail, failPast, pointingAt, type Span } from './language/mistakes.js';
import { parseProgram } from './language/statements.js';
import { findSymbols, type Symbols } from './language/symbols.js';
import type { Program, Statement } from './language/tree.js';
import { realOf, scalar, transpose, type Value } from './language/values.js';
import { repairCode } from './language/words.js';

export interface ParseOptions {
  /** The code's label. The default is "custom". */
  name?: string;
  /** Read the matrix with antennas as rows. */
  transpose?: boolean;
  /** Values for `param` constants, in place of those in the text. */
  parameters?: Record<string, number>;
}

interface Syntax {
  text: string;
  program: Program;
  symbols: Symbols;
  declared: Statement[];
  antennasAsRows: boolean;
}

/** A search reads one text thousands of times, with other parameters. */
let latest: { given: string; syntax: Syntax } | undefined;

function declaredParameters({ above, below }: Program): Statement[] {
  const statements = [...above, ...below];
  const last = new Map(statements.map((statement) => [statement.name, statement]));
  const declared = statements.filter(({ parameter }) => parameter);
  for (const statement of declared) {
    const again = last.get(statement.name) ?? statement;
    if (again !== statement) fail(again, `${statement.name} is already a param. Use another name here.`);
  }
  return declared;
}

function readSyntax(given: string): Syntax {
  if (latest?.given === given) return latest.syntax;
  checkLimit('textBytes', given.length, 'Use definitions and blocks to shorten the code.', {
    option: 'code',
  });
  const text = normalizeText(given).trimEnd();
  const syntax = pointingAt(text, 'code', () => {
    const { algebra, python, antennasAsRows } = readLines(text);
    const program = parseProgram(openCursor(text, repairCode(tokenize(algebra)), python));
    return {
      text,
      program,
      symbols: findSymbols(program),
      declared: declaredParameters(program),
      antennasAsRows,
    };
  });
  latest = { given, syntax };
  return syntax;
}

function checkParameters({ declared }: Syntax, values: Map<string, number>): void {
  const names = declared.flatMap(({ name }) => name ?? []);
  for (const [name, value] of values) {
    if (!names.includes(name)) {
      const guess = nearest(name, names);
      const wayOut =
        names.length > 0 ? `It has ${names.join(', ')}.` : 'Declare one in its text, as in param a = 0.5';
      const message = `The code has no param ${quote(name)}. ${guess ? `Did you mean ${guess}?` : wayOut}`;
      throw new InputError(message, { option: 'param' });
    }
    if (!Number.isFinite(value)) {
      throw new InputError(`The param ${name} is ${value}. Give a finite number.`, { option: 'param' });
    }
  }
}

/** Runs the definitions, and returns the values and ranges of the `param` constants among them. */
function runDefinitions(scope: Scope, { program, declared }: Syntax, values: Map<string, number>) {
  const bind = (statement: Statement) => {
    const value = values.get(statement.name ?? '');
    return statement.parameter && value !== undefined ? scalar(complex(value)) : define(scope, statement);
  };
  for (const statement of program.below) scope.names.set(statement.name ?? '', () => bind(statement));
  for (const statement of program.above) scope.names.set(statement.name ?? '', bind(statement));

  const parameters: Code['parameters'] = {};
  const parameterRanges: NonNullable<Code['parameterRanges']> = {};
  for (const { name = '', value, parameter } of declared) {
    parameters[name] = realOf(
      value,
      evaluate(scope, { kind: 'name', name, ...across(value, value) }),
      'A param',
    );
    if (!parameter?.range) continue;
    const [low, high] = parameter.range.map((end) => realOf(end, evaluate(scope, end), "A range's end"));
    if (low >= high)
      fail(across(...parameter.range), 'This range is empty. Write it as low:high, as in 0:1.');
    parameterRanges[name] = { low, high };
  }
  return Object.keys(parameterRanges).length > 0 ? { parameters, parameterRanges } : { parameters };
}

/** Coefficients beyond this, or all below its inverse, would overflow in energies and determinants. */
const LARGEST_COEFFICIENT = 1e12;

function checkEntries(entries: Value, span: Span, { firstUses, stray }: Symbols): void {
  if (stray && !isLinear({ entries })) {
    fail(
      stray,
      `${stray.name} may be a symbol or a constant. Define it, or number the symbols, as in s1 and s2.`,
    );
  }
  failPast(
    span,
    'transmitAntennas',
    entries[0].length,
    'Use fewer columns, or --transpose if they are time.',
  );
  const count = entries.flat().reduce((terms, entry) => terms + entry.length, 0);
  failPast(span, 'terms', count, 'Simplify the code.');
  if (count === 0)
    fail(span, 'Every entry is zero, so the code sends nothing. Check its signs and constants.');
  const sent = new Set<number>();
  let largest = 0;
  for (const { variables, coefficient } of entries.flat(2)) {
    for (const variable of variables) sent.add(variable >> 1);
    largest = Math.max(largest, magnitude(coefficient));
  }
  const lost = firstUses.find((_, k) => !sent.has(k));
  if (lost) {
    fail(
      lost,
      `${lost.name} cancels out or never reaches the matrix, so it cannot be decoded. Send it or remove it.`,
    );
  }
  if (largest > LARGEST_COEFFICIENT || largest < 1 / LARGEST_COEFFICIENT) {
    fail(
      span,
      `The largest coefficient is ${largest.toExponential(1)}. Scale the matrix to bring it nearer to 1.`,
    );
  }
}

/** The text with the options written into it. */
function textWithOptions(syntax: Syntax, values: Map<string, number>, transposed: boolean): string {
  const text = syntax.declared.reduceRight((edited, { name = '', value: { at, end } }) => {
    return values.has(name) ? edited.slice(0, at) + values.get(name) + edited.slice(end) : edited;
  }, syntax.text);
  return transposed && !syntax.antennasAsRows ? `${text}\n${ANTENNAS_AS_ROWS}` : text;
}

/** Reads a code from plain, MATLAB, NumPy or LaTeX text. Mistakes throw an InputError that points at them. */
export function parseCode(text: string, options: ParseOptions = {}): Code {
  const syntax = readSyntax(text);
  const values = new Map(Object.entries(options.parameters ?? {}));
  checkParameters(syntax, values);
  return pointingAt(syntax.text, 'code', () => {
    const scope = openScope(syntax.symbols.indices);
    const parameters = runDefinitions(scope, syntax, values);
    const span = syntax.program.matrix.value;
    const written = evaluate(scope, span);
    const transposed = options.transpose === true || syntax.antennasAsRows;
    const entries = transposed ? transpose({ span, work: scope.work }, written) : written;
    checkEntries(entries, span, syntax.symbols);
    return {
      name: options.name ?? 'custom',
      text: textWithOptions(syntax, values, transposed),
      delay: entries.length,
      antennas: entries[0].length,
      symbols: syntax.symbols.firstUses.length,
      entries,
      ...parameters,
    };
  });
}
