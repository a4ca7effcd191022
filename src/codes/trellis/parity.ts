// Ungerboeck's codes: a systematic feedback encoder given by parity checks, and mapping by set partitioning.
import { type Complex, energy, subtract } from '../../math/complex.js';
import type { BranchTable } from './trellis.js';

/** The encoder's memory: the highest power of D in any check. */
export const parityMemory = (checks: readonly number[]): number => Math.floor(Math.log2(Math.max(...checks)));

/**
 * The code whose labels z satisfy Σ_j z^j(D)·h^j(D) = 0 (Ungerboeck 1982), with `checks[j]` = h^j and h^0 odd.
 * Label bit 0 is the parity, and the bits above it are the input. `mapping[z]` is the point of label z.
 */
export function parityTable(checks: readonly number[], mapping: readonly number[]): BranchTable {
  return Array.from({ length: 2 ** parityMemory(checks) }, (_, state) =>
    Array.from({ length: mapping.length / 2 }, (_, input) => {
      const sum = checks.slice(1).reduce((bits, check, j) => ((input >> j) & 1 ? bits ^ check : bits), state);
      const parity = sum & 1;
      return { to: (sum ^ (parity * checks[0])) >> 1, points: [mapping[2 * input + parity]] };
    }),
  );
}

/** Splits a set in two equal halves that each hold no pair of nearest neighbours, if that can be done. */
function bisect(points: readonly Complex[], members: readonly number[]): number[][] | undefined {
  const distance = (a: number, b: number) => energy(subtract(points[a], points[b]));
  let least = Infinity;
  for (const a of members) for (const b of members) if (a < b) least = Math.min(least, distance(a, b));
  const side = new Map<number, number>();
  for (const start of members) {
    if (side.has(start)) continue;
    side.set(start, 0);
    const queue = [start];
    for (const a of queue) {
      for (const b of members) {
        if (a === b || distance(a, b) > least * 1.001) continue;
        if (side.get(b) === side.get(a)) return undefined;
        if (!side.has(b)) queue.push(b);
        side.set(b, side.get(a) === 0 ? 1 : 0);
      }
    }
  }
  const halves = [0, 1].map((half) => members.filter((member) => side.get(member) === half));
  return halves[0].length === halves[1].length ? halves : undefined;
}

/**
 * The point of each label, where each of the lowest `levels` bits parts nearest neighbours. For PSK this is
 * the natural mapping. Undefined for a constellation that cannot be partitioned so far.
 */
export function partitionMapping(
  points: readonly Complex[],
  levels: number,
  members: readonly number[] = points.map((_, index) => index),
): number[] | undefined {
  if (levels === 0) return [...members];
  const [even, odd] =
    bisect(points, members)?.map((half) => partitionMapping(points, levels - 1, half)) ?? [];
  return even && odd && even.flatMap((point, rest) => [point, odd[rest]]);
}
