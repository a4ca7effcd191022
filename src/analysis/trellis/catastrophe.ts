// Whether a trellis is catastrophic, so that a few channel errors can cause any number of bit errors.
import type { BranchTable } from '../../codes/trellis/trellis.js';

/** For each pair of states, the pairs that reach it by sending the same points, and whether the inputs differ. */
function silentSteps(table: BranchTable): Map<number, boolean>[] {
  const states = table.length;
  const senders = new Map<string, Map<number, { from: number; to: number; inputs: number[] }>>();
  for (const [from, branches] of table.entries()) {
    for (const [input, { to, points }] of branches.entries()) {
      const edges = senders.get(points.join()) ?? new Map();
      const edge = edges.get(from * states + to) ?? { from, to, inputs: [] };
      edge.inputs.push(input);
      senders.set(points.join(), edges.set(from * states + to, edge));
    }
  }
  const before = Array.from({ length: states * states }, () => new Map<number, boolean>());
  for (const edges of senders.values()) {
    for (const a of edges.values()) {
      for (const b of edges.values()) {
        const sources = before[a.to * states + b.to];
        const differ = a.inputs.length + b.inputs.length > 2 || a.inputs[0] !== b.inputs[0];
        const pair = a.from * states + b.from;
        sources.set(pair, differ || sources.get(pair) === true);
      }
    }
  }
  return before;
}

/** Whether two paths can send the same points for ever while their inputs keep differing. */
export function isCatastrophic(table: BranchTable): boolean {
  const before = silentSteps(table);
  // Keep the pairs from which one more differing input can be reached, until none drops out.
  let lasting = new Set(before.keys());
  for (;;) {
    const next = new Set<number>();
    for (const pair of lasting) for (const [source, differ] of before[pair]) if (differ) next.add(source);
    for (const pair of next) for (const source of before[pair].keys()) next.add(source);
    if (next.size === lasting.size) return next.size > 0;
    lasting = next;
  }
}
