// Reads and writes a trellis as a table of branches: from, to, and the points sent.
import { checkLimit } from '../../base/limits.js';
import { counted } from '../../base/text.js';
import type { Constellation } from '../constellation.js';
import type { Column } from './heading.js';
import { mistake, placeOf, type Statement, type Token, wholeNumber } from './statements.js';
import { type Branch, type BranchTable, pointsPerBranch } from './trellis.js';

/** A table with the place where each state is defined, for messages. */
export interface PlacedTable {
  branches: BranchTable;
  placeOfState(state: number): Token;
}

interface Row extends Branch {
  from: number;
  input?: number;
  at: Token;
}

/** The runs of values between the given marks. */
export function splitAt(values: readonly Token[], mark: '|' | ')'): Token[][] {
  const runs: Token[][] = [[]];
  for (const token of values) {
    if (token.text === mark) runs.push([]);
    else if (token.text !== '|' && token.text !== ')') runs[runs.length - 1].push(token);
  }
  return runs.filter((run) => run.length > 0);
}

export function readPoint(token: Token, { name, points }: Constellation): number {
  const point = wholeNumber(token, 'a point');
  if (point < points.length) return point;
  throw mistake(
    token,
    `point ${token.text} is outside ${name}, whose points are 0 to ${points.length - 1}. Write each point's number apart from the next.`,
  );
}

function readState(token: Token): number {
  const state = wholeNumber(token, 'a state');
  checkLimit('trellisStates', state + 1, `Line ${token.line} names state ${state}.`, placeOf(token));
  return state;
}

function readRow(
  { at, values, columns = ['from', 'to', 'points'] }: Statement,
  constellation: Constellation,
): Row[] {
  const [first = [], ...parallel] = splitAt(values, '|');
  const runs = [first, ...parallel];
  const before = columns.indexOf('points');
  const after = columns.length - 1 - before;
  const last = runs[runs.length - 1];
  const cells = [...first.splice(0, before), at, ...last.splice(Math.max(0, last.length - after))];
  if (runs.some((run) => run.length === 0)) {
    throw mistake(at, `a branch needs ${columns.join(', ')}, as in "0 -> 1 : 2 6". A value is missing.`);
  }
  const cell = (column: Column) => cells[columns.indexOf(column)];
  const [from, to] = [readState(cell('from')), readState(cell('to'))];
  const input = columns.includes('input') ? wholeNumber(cell('input'), 'an input') : undefined;
  return runs.map((tokens, member) => ({
    from,
    to,
    input: input === undefined ? undefined : input + member,
    points: tokens.map((token) => readPoint(token, constellation)),
    at: member === 0 ? at : tokens[0],
  }));
}

function checkBranching(states: readonly Row[][], rows: readonly Row[]): void {
  const count = states[0].length;
  for (const [state, branches] of states.entries()) {
    if (branches.length === 0) {
      const { at } = rows.find(({ to }) => to === state) ?? rows[0];
      throw mistake(at, `no branch leaves state ${state}. Number the states from 0, and list them all.`);
    }
    if (branches.length !== count) {
      throw mistake(
        branches[Math.min(count, branches.length - 1)].at,
        `uneven branching: ${branches.length} from state ${state}, but ${count} from state 0. Give every state the same number of branches.`,
      );
    }
  }
  const { at } = states[0][count - 1];
  checkLimit('trellisBranches', count, 'Use fewer input bits.', placeOf(at));
  if (count < 2 || !Number.isInteger(Math.log2(count))) {
    throw mistake(
      at,
      `each state has ${counted(count, 'branch', 'branches')}. Give it one for each value of its input bits: 2, 4, 8 and so on.`,
    );
  }
}

/** A state's branches by input: their own where a column gives it, else the order in which they are listed. */
function byInput(branches: readonly Row[]): Branch[] {
  const ordered: Branch[] = [];
  for (const [index, { from, to, points, at, input = index }] of branches.entries()) {
    if (input >= branches.length || ordered[input]) {
      throw mistake(
        at,
        `state ${from} cannot have input ${input} here. Give each of 0 to ${branches.length - 1} once.`,
      );
    }
    ordered[input] = { to, points };
  }
  return ordered;
}

export function readRows(statements: readonly Statement[], constellation: Constellation): PlacedTable {
  const rows = statements.flatMap((row) => (row.keyword === 'row' ? readRow(row, constellation) : []));
  const width = rows[0].points.length;
  checkLimit('trellisPoints', width, 'Put | between parallel branches.', placeOf(rows[0].at));
  const states: Row[][] = [];
  for (const row of rows) {
    if (row.points.length !== width) {
      throw mistake(
        row.at,
        `this branch sends ${row.points.length} points, but the one on line ${rows[0].at.line} sends ${width}. Give all the same number.`,
      );
    }
    while (states.length <= Math.max(row.from, row.to)) states.push([]);
    states[row.from].push(row);
  }
  checkBranching(states, rows);
  return { branches: states.map(byInput), placeOfState: (state) => states[state][0].at };
}

/** Rows that `readRows` reads back as this table. Consecutive parallel branches share a row while it is short. */
export function formatRows(table: BranchTable): string[] {
  const perRow = Math.max(1, Math.floor(32 / pointsPerBranch(table)));
  const rows: string[] = [];
  for (const [from, branches] of table.entries()) {
    let held = 0;
    for (const [input, { to, points }] of branches.entries()) {
      held = branches[input - 1]?.to === to && held < perRow ? held + 1 : 1;
      if (held === 1) rows.push(`${from} ${to} ${points.join(' ')}`);
      else rows[rows.length - 1] += ` | ${points.join(' ')}`;
    }
  }
  return rows;
}
