// Reads the heading of a table of branches, which may add an input column or change the order.

const COLUMNS = {
  to: /^((to|next)[ _-]?state|to|next)\b/,
  from: /^((from|current|present)[ _-]?state|from|state)\b/,
  input: /^input([ _-]?bits?)?\b/,
  points: /^((point|output|symbol|antenna|tx|label|signal)s?([ _]?\d+)?|[a-z]\d+)\b/,
};

export type Column = keyof typeof COLUMNS;

interface Heading {
  /** Neighbouring columns of points count as one. */
  columns: Column[];
  /** Whether the columns of points stand together, and in the order of their numbers. */
  pointsInOrder: boolean;
}

/** Undefined for any other line. Words that are not known may follow once both states are named. */
export function readHeading(words: readonly string[]): Heading | undefined {
  const columns: Column[] = [];
  const numbers: number[] = [];
  const count = (column: Column) => columns.filter((other) => other === column).length;
  for (let at = 0; at < words.length; ) {
    const ahead = words.slice(at, at + 2).join(' ');
    const column = (Object.keys(COLUMNS) as Column[]).find((kind) => COLUMNS[kind].test(ahead));
    const name = (column && ahead.match(COLUMNS[column])?.[0]) ?? words[at];
    at += name.split(' ').length;
    if (!column && !(count('from') && count('to'))) return undefined;
    if (column === 'points' && /\d$/.test(name)) numbers.push(Number(name.replace(/\D/g, '')));
    if (column && column !== 'points' && count(column) > 0) return undefined;
    if (column && column !== columns.at(-1)) columns.push(column);
    if (count('points') > 2) break;
  }
  if (!count('from') || !count('to')) return undefined;
  if (!count('points')) columns.push('points');
  const rising = numbers.every((number, i) => i === 0 || number > numbers[i - 1]);
  return { columns, pointsInOrder: rising && count('points') === 1 };
}
