// Aligned text for terminals and logs.
import { plainText } from './format.js';

export interface Column<Row> {
  heading: string;
  /** A column whose cells are all undefined is left out. */
  cell(row: Row): string | undefined;
  /** Right by default, as numbers are. */
  align?: 'left' | 'right';
}

const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\p{Emoji_Presentation}]/u;

/** How many terminal cells a text takes. */
function displayWidth(text: string): number {
  let width = 0;
  for (const character of text.replace(/[\p{Mn}\p{Cf}]/gu, '')) width += WIDE.test(character) ? 2 : 1;
  return width;
}

function pad(text: string, width: number, align: 'left' | 'right'): string {
  const space = ' '.repeat(width - displayWidth(text));
  return align === 'left' ? text + space : space + text;
}

/** A heading line, a rule and one line for each row, with no final line break. */
export function formatTable<Row>(columns: readonly Column<Row>[], rows: readonly Row[]): string {
  const printed = columns.flatMap(({ heading, cell, align = 'right' }) => {
    const cells = rows.map((row) => cell(row));
    if (rows.length > 0 && cells.every((text) => text === undefined)) return [];
    const [head, ...body] = [heading, ...cells].map((text) => plainText(text ?? ''));
    const width = body.reduce((most, text) => Math.max(most, displayWidth(text)), displayWidth(head));
    return [[head, '-'.repeat(width), ...body].map((text) => pad(text, width, align))];
  });
  const line = (at: number) => printed.map((column) => column[at]).join('  ');
  return Array.from({ length: rows.length + 2 }, (_, at) => line(at).trimEnd()).join('\n');
}

/** Lines of "Name  value", aligned. Those without a value are left out. */
export function formatFacts(facts: readonly (readonly [name: string, value: string | undefined])[]): string {
  const known = facts.filter(([, value]) => value !== undefined);
  const width = Math.max(...known.map(([name]) => displayWidth(name)));
  return known.map(([name, value]) => plainText(`${pad(name, width, 'left')}  ${value}`)).join('\n');
}

/** Joins the parts that are present with blank lines. */
export function paragraphs(...parts: (string | undefined | false)[]): string {
  return parts.filter(Boolean).join('\n\n');
}
