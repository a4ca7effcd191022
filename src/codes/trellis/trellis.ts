// A trellis code as data: states, branches, and the constellation points that each branch sends.
import type { Constellation } from '../constellation.js';

export interface Branch {
  to: number;
  /** Indices into the constellation. A space-time code lists each channel use's antennas in turn. */
  points: number[];
}

/** `table[state][input]`. Every state has the same power of two of branches, all of one length. */
export type BranchTable = Branch[][];

export interface Trellis {
  /** A built-in name, the text's own `name`, or "custom". It is a label, and nothing may depend on it. */
  name: string;
  /** Text that `resolveTrellis` reads back as this trellis. */
  text: string;
  constellation: Constellation;
  /** Nt of a space-time trellis code. An outer code has none: its points fill an inner code's symbols. */
  antennas?: number;
  /** The symbols in a block of the inner code that an MTCM design is for. */
  block?: number;
  branches: BranchTable;
}

export const inputBits = (table: BranchTable): number => Math.log2(table[0].length);
export const pointsPerBranch = (table: BranchTable): number => table[0][0].points.length;

/** The parallel branches from one state to another. */
export interface Edge {
  from: number;
  to: number;
  /** The input of each member of the subset. Members are in order of their points. */
  inputs: number[];
  /** Which of the distinct subsets it sends. */
  subset: number;
}

interface EdgeGraph {
  /** The edges that leave each state. */
  leaving: Edge[][];
  /** `subsets[i][member]` is a branch's points. Edges that send the same points share one subset. */
  subsets: number[][][];
}

function comparePoints(a: Branch, b: Branch): number {
  const at = a.points.findIndex((point, i) => point !== b.points[i]);
  return at < 0 ? 0 : a.points[at] - b.points[at];
}

/** Gathers parallel branches into edges, so that work on a subset is done once for all that send it. */
export function edgeGraph(table: BranchTable): EdgeGraph {
  const subsets: number[][][] = [];
  const known = new Map<string, number>();
  const leaving = table.map((branches, from) =>
    [...new Set(branches.map(({ to }) => to))].map((to): Edge => {
      const inputs = branches
        .flatMap((branch, input) => (branch.to === to ? [input] : []))
        .sort((a, b) => comparePoints(branches[a], branches[b]));
      const key = inputs.map((input) => branches[input].points).join(' ');
      const subset = known.get(key) ?? subsets.push(inputs.map((input) => branches[input].points)) - 1;
      known.set(key, subset);
      return { from, to, inputs, subset };
    }),
  );
  return { leaving, subsets };
}

/**
 * The shortest tail that brings every state to state 0 in the same number of branches, or none if there is no
 * such tail. `tail[step][state]` is the input to send: the first branch of the first edge that arrives in time.
 */
export function tailOf(table: BranchTable): number[][] {
  const { leaving } = edgeGraph(table);
  const tail: number[][] = [];
  let arrives = table.map((_, state) => state === 0);
  while (arrives.includes(false)) {
    // Wielandt's bound on the steps in which a primitive graph joins every two states.
    if (tail.length > (table.length - 1) ** 2) return [];
    const ways = leaving.map((edges) => edges.find(({ to }) => arrives[to]));
    arrives = ways.map((edge) => edge !== undefined);
    tail.unshift(ways.map((edge, state) => (edge ?? leaving[state][0]).inputs[0]));
  }
  return tail;
}

/** The trellis whose branches are `count` consecutive ones. The first one's input is the lowest digit. */
export function mergeBranches(table: BranchTable, count: number): BranchTable {
  if (count === 1) return table;
  const rest = mergeBranches(table, count - 1);
  return table.map((branches) =>
    rest[0].flatMap((_, later) =>
      branches.map(({ to, points }) => ({
        to: rest[to][later].to,
        points: [...points, ...rest[to][later].points],
      })),
    ),
  );
}
