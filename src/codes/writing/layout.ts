// Lays written entries out as a plain-text matrix.

/** Rows with their columns aligned, leaving room for minus signs. `separator` follows all entries but a row's last. */
export function alignRows(rows: string[][], separator = ''): string[] {
  const signed = rows.map((row) => row.map((entry) => (entry.startsWith('-') ? entry : ` ${entry}`)));
  const widths = signed[0].map((_, c) => Math.max(...signed.map((row) => row[c].length)) + separator.length);
  const pad = (entry: string, c: number) =>
    c < widths.length - 1 ? (entry + separator).padEnd(widths[c]) : entry;
  return signed.map((row) => row.map(pad).join(' '));
}

export const matrixText = (rows: string[][], separator = ''): string =>
  `[${alignRows(rows, separator).join('\n ')} ]`;
