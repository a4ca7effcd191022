// Code → text, MATLAB or LaTeX, multiplied out and with exact constants. `parseCode` reads all three back.
import { degree } from '../math/polynomial.js';
import type { Code } from './code.js';
import { type Fraction, writeFraction } from './writing/coefficients.js';
import { writeEntries } from './writing/entries.js';
import { alignRows, matrixText } from './writing/layout.js';
import { LATEX, MATLAB, type Notation, TEXT } from './writing/notation.js';

type CodeFormat = 'text' | 'matlab' | 'latex';

/** A factor written after the matrix, where it leaves the rows aligned. */
function trailing(notation: Notation, scale: Fraction | undefined): string {
  if (!scale) return '';
  return scale.above.length === 0
    ? notation.fraction('', scale.below, true)
    : ` * ${writeFraction(notation, scale)}`;
}

function plainText(code: Code): string {
  const { scale, entries } = writeEntries(TEXT, code);
  const rows = entries.map((row) => row.map(({ text, isSum }) => (isSum ? `(${text})` : text)));
  // Only a comma says that a constant is an entry, and no factor of the next one.
  const hasConstant = code.entries.flat().some((entry) => entry.length > 0 && degree(entry) === 0);
  return matrixText(rows, hasConstant ? ',' : '') + trailing(TEXT, scale);
}

function matlabText(code: Code): string {
  const { scale, entries } = writeEntries(MATLAB, code);
  const rows = alignRows(
    entries.map((row) => row.map(({ text }) => text)),
    ',',
  );
  return `S = [${rows.join(';\n     ')} ]${trailing(MATLAB, scale)};`;
}

/** amsmath's pmatrix takes no more columns than this. */
const PMATRIX_COLUMNS = 10;

function latexText(code: Code): string {
  const { scale, entries } = writeEntries(LATEX, code);
  const [open, close] =
    code.antennas > PMATRIX_COLUMNS
      ? [`\\left( \\begin{array}{${'c'.repeat(code.antennas)}}`, '\\end{array} \\right)']
      : ['\\begin{pmatrix}', '\\end{pmatrix}'];
  const rows = entries.map((row) => `  ${row.map(({ text }) => text).join(' & ')}`);
  return `${scale ? `${writeFraction(LATEX, scale)} ` : ''}${open}\n${rows.join(' \\\\\n')}\n${close}`;
}

const WRITERS: Record<CodeFormat, (code: Code) => string> = {
  text: plainText,
  matlab: matlabText,
  latex: latexText,
};

/** The matrix alone, with `param` constants at their present values. */
export const formatCode = (code: Code, format: CodeFormat = 'text'): string => WRITERS[format](code);
