// The tasks of one part of a search: its grid or its climbs, and its landscape.
import { mergeFindings, packFindings, unpackFindings } from '../../analysis/search/findings.js';
import { type Goal, LOWEST_FLOOR } from '../../analysis/search/scorer.js';
import { gridSize, type Space } from '../../analysis/search/space.js';
import { betterNearby, type Candidate, climb, compareCandidates, scout } from '../../analysis/search/walk.js';
import { createRandom } from '../../math/random.js';
import { pairCost } from '../../plans/search/grid.js';
import { type ClimbPlan, type GridPlan, piecesAlong, SEARCH_LANES } from '../../plans/search.js';
import type { State, Task } from '../job.js';
import type { ScoredPart } from './points.js';

/** Enough tiles to fill a GPU come first, and then their size. */
const FEWEST_TILES = 4096;
/** Pairs that a tile's ties may cost, which keeps a chunk on a plateau short enough to interrupt. */
const MOST_TIE_COST = 2 ** 11;
/** Peaks are distinct when they lie this share of an axis apart. */
const PEAK_SEPARATION = 1 / 32;
/** A scout that has not reached a peak in this many moves is crossing a plateau, and gives up. */
const MOST_MOVES = 12;
/** Several climbs end on one peak, so more summits are kept than peaks are asked for. */
const SUMMITS_PER_PEAK = 8;

const chunksOf = (pieces: number[]): number =>
  Math.ceil(pieces.reduce((total, count) => total * count, 1) / SEARCH_LANES);

/** A fine grid gets large tiles, since one pair rules out many of its points at once. */
function tileSides(space: Space, goal: Goal, tieCost: number): number[] {
  const { axes } = space;
  const sides = axes.map(() => 1);
  const step = Math.max(...axes.map((axis) => (axis.parameter ? 0 : axis.step)));
  const largest = goal.bound?.isObjective
    ? 1
    : Math.min(2 ** 15, Math.max(64, 25 / step), gridSize(axes) / FEWEST_TILES, MOST_TIE_COST / tieCost);
  for (let size = 2; size <= largest; size *= 2) {
    const open = axes.flatMap(({ parameter, count }, k) => (!parameter && sides[k] < count ? [k] : []));
    if (open.length > 0)
      sides[open.reduce((shortest, k) => (sides[k] <= sides[shortest] ? k : shortest))] *= 2;
  }
  return sides;
}

export const peakRadii = ({ axes }: Space, sides = axes.map(() => 1)): number[] =>
  axes.map(({ count }, k) => Math.max(1, sides[k] - 1, Math.floor(count * PEAK_SEPARATION)));

function findingsTask(plan: GridPlan | ClimbPlan, label: string, chunks: number): Task {
  const dimensions = plan.space.axes.length;
  const combine = (first: State, second: State): State =>
    second.length === 1
      ? first.with(0, first[0] + second[0])
      : packFindings(
          mergeFindings(unpackFindings(first, dimensions), unpackFindings(second, dimensions), plan.top),
        );
  return {
    label,
    plan,
    chunks,
    end: 'exhausted',
    start: [0],
    fold(state, tally) {
      if (tally.length > 1) return combine(state, tally);
      state[0] += tally[0];
      return state;
    },
    combine,
    floor(state) {
      const { level, peaks } = unpackFindings(state, dimensions);
      return Math.max(LOWEST_FLOOR, plan.top === 0 ? level : (peaks[plan.top - 1]?.level ?? LOWEST_FLOOR));
    },
    work: (state) => state[0],
  };
}

/** Also returns the best point that is known before the first chunk. */
export function gridTask(
  { space, goal, scorer }: ScoredPart,
  tieCost: number,
  top: number,
  label: string,
): { task: Task; lead?: Candidate } {
  const sides = tileSides(space, goal, tieCost);
  const radii = peakRadii(space, sides);
  const random = createRandom(1);
  const toPeak = (candidate: Candidate): Candidate[] => {
    let peak = candidate;
    for (let move = 0; move < MOST_MOVES; move++) {
      const next = betterNearby(scorer, space.axes, peak, radii);
      if (!next) return [peak];
      peak = next.level > peak.level ? climb(scorer, space.axes, next, random, radii, 1) : next;
    }
    return [];
  };
  const scouted = scout(scorer, space.axes, 3 + 4 * top, radii);
  const known = top > 1 ? scouted.flatMap(toPeak).sort(compareCandidates) : scouted;
  const distinct = known.filter(
    (candidate, at) => at === 0 || compareCandidates(candidate, known[at - 1]) !== 0,
  );
  const floor = distinct[Math.max(top, 1) - 1]?.level ?? LOWEST_FLOOR;
  const plan: GridPlan = { kind: 'search', method: 'grid', space, goal, sides, floor, top, radii };
  return { task: findingsTask(plan, label, chunksOf(piecesAlong(space.axes, sides))), lead: scouted[0] };
}

export function climbTask(
  space: Space,
  goal: Goal,
  { starts, seed, top }: { starts: number; seed: number; top: number },
  label: string,
): Task {
  return findingsTask(
    { kind: 'search', method: 'climb', space, goal, seed, top: SUMMITS_PER_PEAK * top },
    label,
    starts,
  );
}

/** Pairs of a 4×4 code that a landscape may cost, unless its size is given. */
const LANDSCAPE_BUDGET = 2 ** 24;

/** The distance between a landscape's samples along each of `counts`, in grid steps. */
export function landscapeStrides(
  space: Space,
  goal: Goal,
  counts: number[],
  side?: number,
  share = 1,
): number[] {
  const cost = space.multiplicities.length * pairCost(space) * (goal.bound?.isObjective ? 16 : 1);
  const affordable = ((share * LANDSCAPE_BUDGET) / cost) ** (1 / counts.length);
  const most = side ?? Math.max(4, Math.min(counts.length === 1 ? 512 : 128, affordable));
  return counts.map((count) =>
    side ? Math.ceil(count / most) : 2 ** Math.max(0, Math.ceil(Math.log2(count / most))),
  );
}

export function landscapeTask(space: Space, goal: Goal, strides: number[]): Task {
  return {
    label: 'landscape',
    plan: { kind: 'search', method: 'landscape', space, goal, strides },
    chunks: chunksOf(piecesAlong(space.axes, strides)),
    end: 'exhausted',
    start: [],
    fold(state, tally) {
      for (const value of tally) state.push(value);
      return state;
    },
    combine: (first, second) => [...first, ...second],
    work: (state) => state.length,
  };
}
