// Turns the grid points that a search's parts have found into rotations, figures, plateaus and landscapes.
import { powerScale } from '../../analysis/algebra.js';
import type { Scheme } from '../../analysis/scheme.js';
import { createScorer, type Goal, LOWEST_FLOOR, type Scorer } from '../../analysis/search/scorer.js';
import { type Axis, valueAt } from '../../analysis/search/space.js';
import { climb, confine } from '../../analysis/search/walk.js';
import { formatRotation } from '../../codes/rotation.js';
import { createRandom } from '../../math/random.js';
import type { Grid } from '../../plans/search/grid.js';
import { type Part, schemeAt } from '../../plans/search/parts.js';
import type { Landscape, SearchPoint, SearchResult } from '../../plans/search.js';
import { landscapeStrides } from './tasks.js';

/** One point of each part. */
export type Place = number[][];

export interface ScoredPart extends Part {
  goal: Goal;
  /** It also takes points between those of the grid. */
  scorer: Scorer;
}

const valuesAt = (axes: readonly Axis[], point: readonly number[]): number[] =>
  axes.map((axis, k) => valueAt(axis, point[k]));

export function scorePart({ base }: Grid, part: Part, goal: Goal): ScoredPart {
  const { space } = part;
  const between = (point: readonly number[]) =>
    part.coefficientsOf(schemeAt(base, space.axes, valuesAt(space.axes, point)));
  return { ...part, goal, scorer: createScorer(space, goal, between) };
}

function schemeOf({ base }: Grid, parts: ScoredPart[], place: Place): Scheme {
  const axes = parts.flatMap(({ space }) => space.axes);
  return schemeAt(base, axes, valuesAt(axes, place.flat()));
}

export function describePlace(grid: Grid, parts: ScoredPart[], place: Place): SearchPoint {
  const scheme = schemeOf(grid, parts, place);
  const { antennas, parameters } = scheme.code;
  const varied = parts[0].space.axes.flatMap(({ parameter }) =>
    parameter ? [[parameter, Number(parameters[parameter].toPrecision(14))]] : [],
  );
  const volume = Math.min(...parts.map(({ scorer }, i) => scorer.leastVolume(place[i])));
  const side = volume ** (1 / antennas) / grid.scaleOf(scheme);
  return {
    rotation: scheme.rotation,
    rotate: formatRotation(scheme.rotation),
    ...(varied.length > 0 && { parameters: Object.fromEntries(varied) }),
    minDet: side ** antennas,
    diversityProduct: side / 2,
    codingGain: side && (side * (grid.powerChanges ? powerScale(scheme) : grid.scaleOf(scheme))) ** 2,
    ...(grid.goal.bound && {
      unionBound: parts.reduce((total, { scorer }, i) => total + scorer.unionBound(place[i]), 0),
    }),
  };
}

/** The shortest step of a polish, in grid steps. */
const FINEST_POLISH = 1e-8;

export function polish({ space: { axes }, scorer }: ScoredPart, point: number[]): number[] {
  if (axes.length === 0) return point;
  const from = { level: scorer.level(point, LOWEST_FLOOR), point };
  return climb(
    scorer,
    axes,
    from,
    createRandom(1),
    axes.map(() => 1),
    FINEST_POLISH,
  ).point;
}

/** Walks along each axis from a point for as long as the level stays. */
export function plateausThrough(
  { space: { axes }, scorer }: ScoredPart,
  point: number[],
): SearchResult['plateaus'] {
  const level = scorer.level(point, LOWEST_FLOOR);
  return axes.flatMap((axis, k) => {
    const stays = (index: number) =>
      (axis.periodic || (index >= 0 && index < axis.count)) &&
      scorer.level(confine(axes, point.with(k, index)), level) === level;
    let [from, to] = [point[k], point[k]];
    while (to - from + 1 < axis.count && stays(to + 1)) to++;
    while (to - from + 1 < axis.count && stays(from - 1)) from--;
    // Two equal neighbours are only a peak that falls between them.
    return to - from >= 2 ? [{ axis, from: valueAt(axis, from), to: valueAt(axis, to) }] : [];
  });
}

const thinned = (axis: Axis, stride: number): Axis => ({
  ...axis,
  step: axis.step * stride,
  count: Math.ceil(axis.count / stride),
});

/** Turns one part's least volumes or union bounds into the whole scheme's objective, with the others at `place`. */
function objectiveValues(
  grid: Grid,
  parts: ScoredPart[],
  place: Place,
  own: number,
  raw: readonly number[],
): number[] {
  const { objective } = grid.request;
  const { antennas } = grid.base.code;
  const others = parts.flatMap(({ scorer }, i) =>
    i === own
      ? []
      : [objective === 'union-bound' ? scorer.unionBound(place[i]) : scorer.leastVolume(place[i])],
  );
  const [sum, least, unit] = [
    others.reduce((total, value) => total + value, 0),
    Math.min(...others),
    grid.scaleOf(grid.base) ** antennas,
  ];
  return raw
    .map((value) => {
      if (objective === 'union-bound') return value + sum;
      return objective === 'min-det'
        ? Math.min(value, least) / unit
        : Math.min(value, least) ** (2 / antennas);
    })
    .map((value) => Number(value.toPrecision(9)));
}

export function wholeLandscape(
  grid: Grid,
  parts: ScoredPart[],
  place: Place,
  own: number,
  strides: number[],
  raw: readonly number[],
): Landscape {
  const axes = parts[own].space.axes.map((axis, k) => thinned(axis, strides[k]));
  return { axes, values: objectiveValues(grid, parts, place, own, raw), slice: false };
}

/** A curve through `place` along each axis of one part. */
export function slices(grid: Grid, parts: ScoredPart[], place: Place, own: number): Landscape[] {
  const { space, goal, scorer } = parts[own];
  return space.axes.map((whole, k) => {
    const [stride] = landscapeStrides(
      space,
      goal,
      [whole.count],
      grid.request.map,
      1 / 32 / space.axes.length,
    );
    const offset = place[own][k] % stride;
    const axis = thinned({ ...whole, start: valueAt(whole, offset), count: whole.count - offset }, stride);
    const raw = Array.from({ length: axis.count }, (_, sample) => {
      const point = place[own].with(k, offset + sample * stride);
      return goal.bound?.isObjective ? scorer.unionBound(point) : scorer.leastVolume(point);
    });
    return { axes: [axis], values: objectiveValues(grid, parts, place, own, raw), slice: true };
  });
}
