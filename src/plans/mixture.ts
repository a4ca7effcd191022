// The proposal for zero forcing and MMSE: a mixture of tilts towards the channels on which they fail.
import type { Algebra } from '../analysis/algebra.js';
import { statisticsOf } from '../analysis/link-maps.js';
import { type Unit, unitValues } from '../analysis/units.js';
import { checkLimit } from '../base/limits.js';
import * as M from '../math/matrix.js';
import { createRandom } from '../math/random.js';
import type { ChannelPlan } from './channel.js';
import { antennasToSeparate, gramSampler, liveVariables } from './equivalent-channel.js';
import {
  createDirections,
  DESCENT_STEPS,
  type Direction,
  type Directions,
  nullProjector,
  nullSpaceTurns,
} from './weak-directions.js';

export interface MixtureTilt {
  share: number;
  /** Δ, as the matrix's distinct real values. The channel is tilted by exp(−ρ‖ΔH‖²/4). */
  difference: number[];
  /** Whether the noise is also shifted, by ΔH/2 in either direction. */
  shifted: boolean;
}

/** Draws one antenna's gains near the span of the others': at a distance x, tilted by exp(−ρ·strength·x²). */
export interface Squeeze {
  share: number;
  antenna: number;
  strength: number;
}

export interface Mixture {
  kind: 'mixture';
  /** The first has no difference: it is the true distribution, and its share bounds the weights. */
  tilts: MixtureTilt[];
  squeezes: Squeeze[];
}

const SHARES = { truth: 0.1, shifted: 0.45, unshifted: 0.45, squeezed: 1.5 };
/** How hard an unshifted component tilts, beside the Chernoff bound. Half is best if all else is known. */
const LADDER = [2, 1 / 2, 1 / 8, 1 / 32];
const STARTS = 12;
const MOST_STEPS = 8;
const MOST_SUBSPACES = 256;

/** Keeps the first of the items that have one matrix, to within rounding. */
function distinct<Item>(items: readonly Item[], matrixOf: (item: Item) => M.Matrix): Item[] {
  const seen: M.Matrix[] = [];
  return items.filter((item) => {
    const matrix = matrixOf(item);
    const known = seen.some((other) => M.energy(M.subtract(matrix, other)) <= 1e-4 * M.energy(matrix));
    return !known && seen.push(matrix) > 0;
  });
}

/** The moves from a unit's values to their nearest neighbours, up to sign. */
function nearestSteps(unit: Unit, variables: number): Direction[] {
  const values = unitValues(unit);
  const steps = new Map<number, number[]>();
  for (const from of values) {
    const moves = values.filter((to) => to !== from).map((to) => [to[0] - from[0], to[1] - from[1]]);
    const shortest = Math.min(...moves.map(([x, y]) => Math.hypot(x, y)));
    for (const [x, y] of moves.filter((move) => Math.hypot(...move) < 1.01 * shortest)) {
      const sector = Math.round((Math.atan2(y, x) / Math.PI + 2) * MOST_STEPS) % MOST_STEPS;
      if (shortest < Math.hypot(...(steps.get(sector) ?? [Infinity]))) steps.set(sector, [x, y]);
    }
  }
  return [...steps.values()].map((step) =>
    Float64Array.from({ length: variables }, (_, variable) => step[variable - unit.variable] ?? 0),
  );
}

/** MMSE may survive one lost subspace and fail on several. A blend of directions loses all of theirs. */
function withIntersections(singular: readonly Direction[], { matrix }: Directions): Direction[] | undefined {
  const found = singular.map((direction) => ({ direction, projector: nullProjector(matrix(direction)) }));
  for (const { direction: first } of found) {
    for (const [i, second] of singular.entries()) {
      const direction = first.map((x, k) => x + (1 + 0.1 * Math.sin(i + 1)) * second[k]);
      const projector = nullProjector(matrix(direction));
      if (found.every((other) => M.energy(M.subtract(projector, other.projector)) > 1e-4)) {
        found.push({ direction, projector });
      }
    }
    if (found.length > MOST_SUBSPACES) return undefined;
  }
  return found.map(({ direction }) => direction);
}

const sharing = <Item>(share: number, items: Item[]): (Item & { share: number })[] =>
  items.map((item) => ({ ...item, share: share / items.length }));

/** The mixture, or the reason why none can be trusted to find every failure. */
export function planMixture(
  detector: 'zf' | 'mmse',
  algebra: Algebra,
  groups: readonly Unit[][],
  { transmit, receive }: ChannelPlan,
): Mixture | string {
  const statistics = statisticsOf(algebra);
  const directions = createDirections(statistics, algebra);
  const { matrix, values } = directions;
  const truth = { share: SHARES.truth, difference: statistics.encode.map(() => 0), shifted: false };
  const steps = groups.map((units) => units.flatMap((unit) => nearestSteps(unit, 2 * algebra.symbols)));
  const work = steps.flat().length * STARTS * DESCENT_STEPS * algebra.rows * transmit ** 2;
  checkLimit('boundingWork', work, 'Use --detector ml, or --sampling plain.', { option: 'sampling' });

  const sample = gramSampler(statistics, algebra);
  const random = createRandom(1);
  const weak = steps.flat();
  let singular: Direction[] = [];
  let curved = false;
  for (const [group, units] of groups.entries()) {
    const variables = liveVariables(units, statistics);
    const needed = antennasToSeparate(sample, variables, 1);
    // Every channel is then a weak one, and errors are not rare.
    if (needed > receive) return { kind: 'mixture', tilts: [truth], squeezes: [] };
    const found = steps[group].flatMap((step) =>
      Array.from({ length: STARTS }, () => directions.weakest(step, variables, random)),
    );
    const span = variables.map((variable) => matrix(weak[0].map((_, k) => Number(k === variable))));
    for (const direction of distinct(found, (candidate) => nullProjector(matrix(candidate)))) {
      if (M.energy(nullProjector(matrix(direction))) < 0.5) continue;
      if (!nullSpaceTurns(matrix(direction), span)) singular.push(direction);
      else if (needed === transmit) curved = true;
      else return 'it fails near a curved surface of channels, which the proposal cannot follow';
    }
    // The squeezes cover every channel of deficient rank, and so all that these would.
    if (!curved) weak.push(...found);
  }
  singular = distinct(singular, (direction) => nullProjector(matrix(direction)));
  const blends = detector === 'mmse' ? withIntersections(singular, directions) : [];
  if (!blends) return `it can fail near more than ${MOST_SUBSPACES} subspaces of channels`;

  const positive = (d: Direction) =>
    d.reduce((sum, x, k) => sum + x * Math.sin(k + 1), 0) < 0 ? d.map((x) => -x) : d;
  const shifted = distinct(weak.map(positive), matrix).map((d) => ({
    difference: [...values(d)],
    shifted: true,
  }));
  const unshifted = distinct([...weak, ...blends], (d) => M.gram(matrix(d))).flatMap((d) =>
    LADDER.map((rung) => ({ difference: [...values(d)].map((x) => x * Math.sqrt(rung)), shifted: false })),
  );
  const strength = Math.min(...steps.flat().map((step) => M.energy(matrix(step)))) / 4 / transmit;
  const squeezes = Array.from({ length: curved ? transmit : 0 }, (_, antenna) =>
    LADDER.map((rung) => ({ antenna, strength: rung * strength })),
  );
  return {
    kind: 'mixture',
    tilts: [truth, ...sharing(SHARES.shifted, shifted), ...sharing(SHARES.unshifted, unshifted)],
    squeezes: sharing(SHARES.squeezed, squeezes.flat()),
  };
}
