// CSV files (RFC 4180) whose text cells stay text in a spreadsheet.
import type { Estimate } from '../plans/result.js';
import { plainText } from './format.js';
import type { Cell, Sheet } from './view.js';

function formatCell(cell: Cell): string {
  if (typeof cell !== 'string') return cell === undefined ? '' : String(cell);
  // A spreadsheet runs a cell that starts with one of these as a formula, unless an apostrophe comes first.
  const text = plainText(cell).replace(/^(?=\s*[=+\-@＝＋－＠])/, "'");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function formatCsv({ columns, rows }: Sheet): string {
  return [columns, ...rows].map((row) => `${row.map(formatCell).join(',')}\n`).join('');
}

/** An estimate as three cells: `ser`, `serLow` and `serHigh`. */
export function estimateCells(name: string, estimate: Estimate | undefined): Record<string, Cell> {
  return { [name]: estimate?.value, [`${name}Low`]: estimate?.low, [`${name}High`]: estimate?.high };
}

/** One row for each record. A column that no record fills is left out. */
export function sheetOf(records: readonly Record<string, Cell>[]): Sheet {
  const names = new Set(records.flatMap((record) => Object.keys(record)));
  const columns = [...names].filter((name) => records.some((record) => record[name] !== undefined));
  return { columns, rows: records.map((record) => columns.map((name) => record[name])) };
}
