// The lightest error event of a trellis: two paths that part and first meet again. Dijkstra's search runs
// over pairs of states, so it assumes no symmetry of the code.
import { type BranchTable, type Edge, edgeGraph } from '../../codes/trellis/trellis.js';
import { popHeap, pushHeap } from '../../math/heap.js';

/** How two paths' differences add up. A load's weight must never fall as the event grows. */
interface Measure<Load> {
  starts: Load[];
  /** Adds a branch, given as the gap between the two paths at each of its points. */
  extend(load: Load, gaps: readonly number[]): Load;
  weight(load: Load): number;
  /** Of two loads with one key at one pair of states, the lighter stays the lighter. */
  key(load: Load): string;
  /** Whether a load cannot do better than one of those already taken at the same pair of states. */
  outdone?(load: Load, earlier: readonly Load[]): boolean;
  /** How many times dearer than a number a load is to extend. */
  cost?: number;
}

/** A search gives up after about this many steps, a few seconds. */
const EFFORT = 4e7;
const STEPS_PER_EXTENSION = 10;

/** Returns the lightest event's load, or undefined if there are too many events to search. */
type EventSearch = <Load>(measure: Measure<Load>) => Load | undefined;

interface Trie extends Array<Trie | undefined> {}

/** The distinct lists of gaps between a member of one subset and a member of another. */
function distinctGaps(
  first: readonly number[][],
  second: readonly number[][],
  sameEdge: boolean,
  gap: (a: number, b: number) => number,
): number[][] {
  const found: number[][] = [];
  const root: Trie = [];
  for (const [i, a] of first.entries()) {
    for (const b of sameEdge ? second.slice(i + 1) : second) {
      let node = root;
      let fresh = false;
      for (let slot = 0; slot < a.length; slot++) {
        const kind = gap(a[slot], b[slot]);
        fresh ||= !node[kind];
        node = node[kind] ??= [];
      }
      if (fresh) found.push(a.map((point, slot) => gap(point, b[slot])));
    }
  }
  return found;
}

/** `gap(a, b)` numbers the kinds of difference between two points. It must not depend on their order. */
export function eventSearch(table: BranchTable, gap: (a: number, b: number) => number): EventSearch {
  const { leaving, subsets } = edgeGraph(table);
  const known = new Map<number, number[][]>();
  let effort = 0;
  const gapsOf = (a: Edge, b: Edge): number[][] => {
    const key =
      a === b ? -1 - a.subset : Math.min(a.subset, b.subset) * subsets.length + Math.max(a.subset, b.subset);
    let gaps = known.get(key);
    if (!gaps) {
      effort += STEPS_PER_EXTENSION + a.inputs.length * b.inputs.length * subsets[0][0].length;
      gaps = distinctGaps(subsets[a.subset], subsets[b.subset], a === b, gap);
      known.set(key, gaps);
    }
    return gaps;
  };

  return <Load>(measure: Measure<Load>) => {
    const heap: { weight: number; pair: number; load: Load }[] = [];
    const queued = new Map<string, number>();
    const taken = new Map<number, Load[]>();
    let lightest: { weight: number; load?: Load } = { weight: Infinity };
    const offer = (a: number, b: number, load: Load) => {
      const weight = measure.weight(load);
      if (weight >= lightest.weight) return;
      if (a === b) {
        lightest = { weight, load };
        return;
      }
      const pair = Math.min(a, b) * table.length + Math.max(a, b);
      const key = `${pair} ${measure.key(load)}`;
      if ((queued.get(key) ?? Infinity) <= weight + 1e-9) return;
      queued.set(key, weight);
      pushHeap(heap, { weight, pair, load });
    };
    const advance = (a: number, b: number, load: Load) => {
      for (const [i, first] of leaving[a].entries()) {
        for (const second of a === b ? leaving[b].slice(i) : leaving[b]) {
          if (effort > EFFORT) return;
          const branches = gapsOf(first, second);
          effort += STEPS_PER_EXTENSION * (measure.cost ?? 1) * branches.length;
          for (const gaps of branches) offer(first.to, second.to, measure.extend(load, gaps));
        }
      }
    };
    effort = 0;
    for (const state of table.keys()) for (const load of measure.starts) advance(state, state, load);
    for (let next = popHeap(heap); next && next.weight < lightest.weight - 1e-9; next = popHeap(heap)) {
      if (effort > EFFORT) break;
      const earlier = taken.get(next.pair) ?? [];
      effort += earlier.length;
      if (measure.outdone?.(next.load, earlier)) continue;
      earlier.push(next.load);
      taken.set(next.pair, earlier);
      advance(Math.floor(next.pair / table.length), next.pair % table.length, next.load);
    }
    return effort > EFFORT ? undefined : lightest.load;
  };
}
