// A search's chunks in float64. The WebGPU kernel ends here too, with whatever f32 could not rule out.
import {
  type Findings,
  mergeFindings,
  nothingFound,
  onePoint,
  packFindings,
} from '../../analysis/search/findings.js';
import { createScorer, NO_LEVEL } from '../../analysis/search/scorer.js';
import {
  betterNearby,
  type Candidate,
  climbFrom,
  compareCandidates,
  floorForPeaks,
  randomPoint,
  type Visitor,
  walkBox,
} from '../../analysis/search/walk.js';
import { digitsOf } from '../../math/integers.js';
import { createRandom } from '../../math/random.js';
import type { Tally } from '../../plans/plan.js';
import {
  type ClimbPlan,
  type GridPlan,
  type LandscapePlan,
  piecesAlong,
  SEARCH_LANES,
  type SearchPlan,
} from '../../plans/search.js';
import type { ChunkRunner } from '../engine.js';

/** `isOpen` says which of the chunk's tiles may still hold a point that reaches the floor. */
export function gridRunner({
  space,
  goal,
  sides,
  floor: known,
  top,
  radii,
}: GridPlan): (chunk: number, floor?: number, isOpen?: (lane: number) => boolean) => Tally {
  const { axes } = space;
  const scorer = createScorer(space, goal);
  const tiles = piecesAlong(axes, sides);
  const tileCount = tiles.reduce((total, count) => total * count, 1);

  /** The grid points in the tiles before this one. */
  function pointsBefore(tile: number): number {
    let [before, across] = [0, 1];
    const digits = tile < tileCount ? digitsOf(tile, tiles) : tiles.map((count, k) => (k === 0 ? count : 0));
    axes.forEach(({ count }, k) => {
      const low = Math.min(count, digits[k] * sides[k]);
      before = before * count + across * low;
      across *= Math.min(sides[k], count - low);
    });
    return before;
  }

  function searchTile(tile: number, floor: number, earlier: Findings): Findings {
    const low = digitsOf(tile, tiles).map((digit, k) => digit * sides[k]);
    const high = low.map((index, k) => Math.min(index + sides[k], axes[k].count) - 1);
    let findings = earlier;
    let best: Candidate | undefined;
    const least = Math.max(floor, top === 0 ? earlier.level : (earlier.peaks[top - 1]?.level ?? floor));
    const visitor: Visitor = {
      floor: top === 0 ? least : floorForPeaks(scorer, axes, [low, high], radii, least),
      visit(candidate) {
        visitor.floor = candidate.level;
        if (!best || compareCandidates(candidate, best) < 0) best = candidate;
        if (candidate.level < findings.level) return;
        findings = mergeFindings(findings, onePoint(candidate, scorer.tieBreak(candidate.point)), top);
      },
    };
    walkBox(scorer, axes, low, high, visitor);
    if (top === 0 || !best || betterNearby(scorer, axes, best, radii)) return findings;
    return mergeFindings(findings, { ...nothingFound(), peaks: [best] }, top);
  }

  return (chunk, floor = known, isOpen = () => true) => {
    const first = chunk * SEARCH_LANES;
    const end = Math.min(first + SEARCH_LANES, tileCount);
    let findings = nothingFound(pointsBefore(end) - pointsBefore(first));
    for (let tile = first; tile < end; tile++) {
      if (isOpen(tile - first)) findings = searchTile(tile, Math.max(floor, known), findings);
    }
    return packFindings(findings);
  };
}

function climbRunner({ space, goal, seed }: ClimbPlan): ChunkRunner {
  const scorer = createScorer(space, goal);
  return (chunk) => {
    const random = createRandom(seed, 0, chunk);
    const start = chunk === 0 ? space.axes.map(() => 0) : randomPoint(space.axes, random);
    const { trials, ...summit } = climbFrom(scorer, space.axes, start, random);
    if (summit.level === NO_LEVEL) return packFindings(nothingFound(trials + 1));
    return packFindings({
      ...onePoint(summit, scorer.tieBreak(summit.point)),
      evaluated: trials + 1,
      peaks: [summit],
    });
  };
}

/** The pairs that may have the least volume at a sample, and a volume that all the others reach. */
interface Shortlist {
  pairs: number[];
  others: number;
}

export function landscapeRunner({
  space,
  goal,
  strides,
}: LandscapePlan): (chunk: number, shortlist?: (lane: number) => Shortlist | undefined) => Tally {
  const scorer = createScorer(space, goal);
  const samples = piecesAlong(space.axes, strides);
  const count = samples.reduce((total, each) => total * each, 1);
  return (chunk, shortlist) =>
    Array.from({ length: Math.min(SEARCH_LANES, count - chunk * SEARCH_LANES) }, (_, lane) => {
      const point = digitsOf(chunk * SEARCH_LANES + lane, samples).map((digit, k) => digit * strides[k]);
      if (goal.bound?.isObjective) return scorer.unionBound(point);
      const listed = shortlist?.(lane);
      const least = listed ? scorer.leastVolume(point, listed.pairs) : Infinity;
      return least <= (listed?.others ?? 0) ? least : scorer.leastVolume(point);
    });
}

export function searchRunner(plan: SearchPlan): ChunkRunner {
  if (plan.method === 'grid') return gridRunner(plan);
  if (plan.method === 'climb') return climbRunner(plan);
  const sample = landscapeRunner(plan);
  return (chunk) => sample(chunk);
}
