// Ways to move over a grid: through a box by halving, uphill from a point, and around a peak.
import { createRandom, type Random, randomUniform } from '../../math/random.js';
import { LOWEST_FLOOR, NO_LEVEL, type Scorer } from './scorer.js';
import { type Axis, gridSize } from './space.js';

export interface Candidate {
  level: number;
  point: number[];
}

/** Grid order: by the first axis, then the second, and so on. */
export function comparePoints(a: readonly number[], b: readonly number[]): number {
  const k = a.findIndex((index, at) => index !== b[at]);
  return k < 0 ? 0 : a[k] - b[k];
}

/** The better one first, and of equals the earlier. */
export const compareCandidates = (a: Candidate, b: Candidate): number =>
  b.level - a.level || comparePoints(a.point, b.point);

/** Brings a point back onto the grid: round a periodic axis, and to the nearer end of any other. */
export const confine = (axes: readonly Axis[], point: readonly number[]): number[] =>
  axes.map(({ periodic, count }, k) =>
    periodic ? ((point[k] % count) + count) % count : Math.min(count - 1, Math.max(0, point[k])),
  );

export interface Visitor {
  /** Points below it are skipped. The visitor may raise it, and ends the walk by making it infinite. */
  floor: number;
  visit(candidate: Candidate): void;
}

/** Visits every point from `low` to `high` that reaches the floor. A box that no pair rules out is halved. */
export function walkBox(
  scorer: Scorer,
  axes: readonly Axis[],
  low: number[],
  high: number[],
  visitor: Visitor,
): void {
  if (visitor.floor === Infinity) return;
  const widths = axes.map(({ parameter }, k) =>
    high[k] > low[k] && parameter ? Infinity : high[k] - low[k],
  );
  const widest = Math.max(0, ...widths);
  if (widest === 0) {
    const point = confine(axes, low);
    const level = scorer.level(point, visitor.floor);
    if (level !== NO_LEVEL) visitor.visit({ level, point });
  } else if (widest === Infinity || !scorer.excludes(low, high, visitor.floor)) {
    const k = widths.indexOf(widest);
    const middle = Math.floor((low[k] + high[k]) / 2);
    walkBox(scorer, axes, low, high.with(k, middle), visitor);
    walkBox(scorer, axes, low.with(k, middle + 1), high, visitor);
  }
}

/** A point that comes before the candidate, at most `radii` from it. A candidate without one is a peak. */
export function betterNearby(
  scorer: Scorer,
  axes: readonly Axis[],
  candidate: Candidate,
  radii: readonly number[],
): Candidate | undefined {
  let better: Candidate | undefined;
  const visitor: Visitor = {
    floor: candidate.level,
    visit(other) {
      if (compareCandidates(other, candidate) >= 0) return;
      better = other;
      visitor.floor = Infinity;
    },
  };
  // On a slope the next point is better, so look close by first.
  for (const most of [1, Infinity]) {
    const [low, high] = [-1, 1].map((side) =>
      axes.map(({ periodic, count }, k) => {
        const index = candidate.point[k] + side * Math.min(radii[k], most, periodic ? count >> 1 : count);
        return periodic ? index : Math.min(count - 1, Math.max(0, index));
      }),
    );
    walkBox(scorer, axes, low, high, visitor);
  }
  return better;
}

export const randomPoint = (axes: readonly Axis[], random: Random): number[] =>
  axes.map(({ count }) => Math.floor(randomUniform(random) * count));

/**
 * The best level among the farthest points within `radii` of the whole box, if it passes `floor`. Nothing in
 * the box that is lower can be a peak, which spares a box on a slope the search for its own best point.
 */
export function floorForPeaks(
  scorer: Scorer,
  axes: readonly Axis[],
  [low, high]: number[][],
  radii: readonly number[],
  floor: number,
): number {
  const points = low.reduce((size, index, k) => size * (high[k] - index + 1), 1);
  let level = floor;
  for (let corner = 0; corner < Math.min(2 ** axes.length, points >> 2); corner++) {
    const point = radii.map((radius, k) => ((corner >> k) & 1 ? low[k] + radius : high[k] - radius));
    level = Math.max(level, scorer.level(confine(axes, point), level + 1));
  }
  return level;
}

/** No climb takes more trials than this for each axis, however long its ridge. */
const MOST_TRIALS = 20_000;

/**
 * Climbs by steps in random directions, which follow the ridges where two pairs cross; steps along the axes stall
 * there. A step that succeeds is tried again at twice the length. `stride` is the first step's length in grid
 * steps, and `finest` the last: 1 stays on the grid. Returns the summit and the number of points tried.
 */
export function climb(
  scorer: Scorer,
  axes: readonly Axis[],
  from: Candidate,
  random: Random,
  strides: readonly number[],
  finest: number,
): Candidate & { trials: number } {
  let best = from;
  let trials = 0;
  const improves = (move: number[]): boolean => {
    const point = confine(
      axes,
      best.point.map((index, k) => index + (finest < 1 ? move[k] : Math.round(move[k]))),
    );
    const level = scorer.level(point, best.level + 1);
    trials++;
    if (level !== NO_LEVEL) best = { level, point };
    return level !== NO_LEVEL;
  };
  const patience = (finest < 1 ? 60 : 8) * axes.length;
  for (let shrink = 1; shrink * Math.max(...strides) >= finest; shrink /= 2) {
    for (let failures = 0; failures < patience && trials < MOST_TRIALS * axes.length; failures++) {
      let move = strides.map(
        (stride) => Math.max(stride * shrink, finest) * (3 * randomUniform(random) - 1.5),
      );
      for (; improves(move); move = move.map((length) => 2 * length)) failures = 0;
    }
  }
  return { ...best, trials };
}

/** Climbs from a grid point, with first steps of a sixteenth of the grid. */
export function climbFrom(
  scorer: Scorer,
  axes: readonly Axis[],
  point: number[],
  random: Random,
): Candidate & { trials: number } {
  const from = { level: scorer.level(point, LOWEST_FLOOR), point };
  return climb(
    scorer,
    axes,
    from,
    random,
    axes.map(({ count }) => Math.max(1, count / 16)),
    1,
  );
}

/** The share of the grid on which the best level is flat, from random points. Small plateaus go unseen. */
export function plateauShare(scorer: Scorer, axes: readonly Axis[], samples: number): number {
  const random = createRandom(1);
  let [best, repeats] = [LOWEST_FLOOR, 0];
  for (let sample = 0; sample < samples; sample++) {
    const level = scorer.level(randomPoint(axes, random), best);
    if (level === best) repeats++;
    if (level > best) [best, repeats] = [level, 0];
  }
  return repeats / Math.max(1, samples);
}

/** Whether two points lie within `radii` of each other. */
export const areNear = (
  axes: readonly Axis[],
  radii: readonly number[],
  a: Candidate,
  b: Candidate,
): boolean =>
  axes.every(({ periodic, count }, k) => {
    const apart = Math.abs(a.point[k] - b.point[k]);
    return Math.min(apart, periodic ? count - apart : apart) <= radii[k];
  });

/**
 * Good points, best first, whose levels give an exhaustive search a floor from its first chunk on.
 * Their climbs start more than `radii` apart, so that they do not all end on one peak.
 */
export function scout(scorer: Scorer, axes: readonly Axis[], wanted: number, radii: number[]): Candidate[] {
  const random = createRandom(1);
  let kept: Candidate[] = [];
  for (let sample = 0; sample < Math.min(2048, Math.sqrt(gridSize(axes))); sample++) {
    const point = randomPoint(axes, random);
    const level = scorer.level(point, kept.length < wanted ? LOWEST_FLOOR : kept[wanted - 1].level + 1);
    const isNear = (other: Candidate) => areNear(axes, radii, { level, point }, other);
    if (level === NO_LEVEL || kept.some((other) => isNear(other) && other.level >= level)) continue;
    kept = [...kept.filter((other) => !isNear(other)), { level, point }]
      .sort(compareCandidates)
      .slice(0, wanted);
  }
  return kept.map((from) => climb(scorer, axes, from, random, radii, 1)).sort(compareCandidates);
}
