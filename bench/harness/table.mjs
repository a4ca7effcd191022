// Summaries of repeated measurements, and Markdown tables of them.

/** The median, and the spread: half the range, as a share of the median. */
export function summarize(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const median = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  return { median, spread: (sorted.at(-1) - sorted[0]) / 2 / median };
}

/** Three significant digits, with an SI prefix: 1.23 M. */
export function figure(value) {
  const prefixes = ['', ' k', ' M', ' G', ' T'];
  const rounded = Number(value.toPrecision(3));
  const power = Math.max(0, Math.min(prefixes.length - 1, Math.floor(Math.log10(rounded) / 3)));
  return `${(rounded / 1000 ** power).toPrecision(3)}${prefixes[power]}`;
}

export const withSpread = ({ median, spread }) => `${figure(median)} ±${Math.round(100 * spread)}%`;

/** The two cells of a time that should stay under a limit: the seconds, and the target. */
export function timeCells(seconds, limit) {
  const { median, spread } = summarize(seconds);
  return [`${median.toFixed(2)} ±${Math.round(100 * spread)}%`, `under ${limit}, ${verdict(median < limit)}`];
}

export const verdict = (met) => (met ? 'met' : 'MISSED');

export function printTable(title, header, rows) {
  const widths = header.map((_, column) =>
    Math.max(3, ...[header, ...rows].map((row) => String(row[column] ?? '').length)),
  );
  const line = (cells) => `| ${widths.map((width, i) => String(cells[i] ?? '').padEnd(width)).join(' | ')} |`;
  const rule = widths.map((width) => '-'.repeat(width));
  console.log(`\n### ${title}\n\n${[header, rule, ...rows].map(line).join('\n')}`);
}
