// Code → MathML, for pages and reports.
import type { Code } from './code.js';
import { writeFraction } from './writing/coefficients.js';
import { writeEntries } from './writing/entries.js';
import { element, MATHML } from './writing/notation.js';

/** One <math> element. It holds nothing of the code's text, so it is safe to put in a page as it is. */
export function codeMathml(code: Code): string {
  const { scale, entries } = writeEntries(MATHML, code);
  const rows = entries.map((row) =>
    element('mtr', ...row.map(({ text }) => element('mtd', element('mrow', text)))),
  );
  const matrix = MATHML.group(element('mtable', ...rows));
  return `<math display="block">${scale ? writeFraction(MATHML, scale) : ''}${matrix}</math>`;
}
