// Scores grid points in float64, and proves whole boxes of them worse than a floor.
// A score is a level: the objective's logarithm in whole steps of 1e-9, higher being better. So ties are
// equalities, and the order of points is the same whatever was pruned on the way.
import { createProbe } from './probe.js';
import { type Space, valueAt } from './space.js';

export const LEVELS_PER_NEPER = 1e9;
/** The level of a point without full diversity, and of any point found to lie below the floor. */
export const NO_LEVEL = -1e15;
export const LOWEST_FLOOR = NO_LEVEL + 1;
/** Sets t in the bound of `excludes`: how it weighs the error of large singular values against small ones. */
export const BOX_BALANCE = 3;

export interface Goal {
  /** The union bound, as the objective or to break the determinant's ties. */
  bound?: { snrDb: number; receiveAntennas: number; isObjective: boolean };
  /** No point's level is higher, because of groups that no axis moves. */
  ceiling?: number;
}

/** A point is its index along each axis. Between grid points an index is a fraction. */
export interface Scorer {
  /** The point's level if that reaches `floor`, and otherwise NO_LEVEL. */
  level(point: readonly number[], floor: number): number;
  /** What orders ties: the level of the union bound, or zero without one. */
  tieBreak(point: readonly number[]): number;
  /** Whether it finds a proof that every point from `low` to `high` is below `floor`. */
  excludes(low: readonly number[], high: readonly number[], floor: number): boolean;
  /** The least √det(ΔᴴΔ), over all pairs or over those given. */
  leastVolume(point: readonly number[], pairs?: readonly number[]): number;
  unionBound(point: readonly number[]): number;
}

const levelOf = (value: number): number =>
  value > 0 ? Math.round(Math.log(value) * LEVELS_PER_NEPER) : NO_LEVEL;

/**
 * The pairwise error probability is (1/π)∫ det(I + ρΔᴴΔ/4sin²θ)^−Nr dθ over [0, π/2] (Simon and Alouini, 2005).
 * The integrand is smooth and periodic, so the midpoint rule converges geometrically. Returns each node's 4sin²θ/ρ.
 */
export function quadratureShifts(
  { snrDb, receiveAntennas }: NonNullable<Goal['bound']>,
  antennas: number,
): number[] {
  const nodes = Math.max(12, Math.ceil(2.5 * Math.sqrt(antennas * receiveAntennas)));
  return Array.from(
    { length: nodes },
    (_, i) => 4 * Math.sin(((i + 0.5) * Math.PI) / (2 * nodes)) ** 2 * 10 ** (-snrDb / 10),
  );
}

/** Which list of coefficients a grid point uses. */
const combinationAt = ({ axes }: Space, point: readonly number[]): number =>
  axes.reduce((index, { parameter, count }, k) => (parameter ? index * count + point[k] : index), 0);

const RECENT_OFFENDERS = 4;

/** `between` gives the coefficients at a point whose constants lie between those of the grid. */
export function createScorer(
  space: Space,
  { bound, ceiling = Infinity }: Goal,
  between?: (point: readonly number[]) => number[],
): Scorer {
  const { axes, antennas, multiplicities, slopes } = space;
  const count = multiplicities.length;
  const probe = createProbe(space);
  const shifts = bound ? quadratureShifts(bound, antennas) : [];
  const powers = shifts.map((shift) => shift ** antennas);
  const recent = new Array<number>(Math.min(count, RECENT_OFFENDERS)).fill(0).map((_, pair) => pair);
  let sinceScan = 0;
  const coefficientsAt = (point: readonly number[]) =>
    between && axes.some(({ parameter }, k) => parameter && !Number.isInteger(point[k]))
      ? between(point)
      : space.coefficients[combinationAt(space, point)];
  const place = (point: readonly number[]) =>
    probe.place(
      axes.map((axis, k) => valueAt(axis, point[k])),
      coefficientsAt(point),
    );

  /**
   * The least measure of the recent offenders and of the first `others` pairs, or the first that is at most
   * `enough`. The pair that has it becomes the most recent offender.
   */
  function leastOf(measure: (pair: number) => number, others: number, enough: number): number {
    let [least, strongest] = [Infinity, recent[0]];
    for (let i = -recent.length; i < others && least > enough; i++) {
      const pair = i < 0 ? recent[recent.length + i] : i;
      const value = measure(pair);
      if (value >= least) continue;
      least = value;
      strongest = pair;
    }
    const known = recent.indexOf(strongest);
    for (let at = known < 0 ? recent.length - 1 : known; at > 0; at--) recent[at] = recent[at - 1];
    recent[0] = strongest;
    return least;
  }

  /** Stops adding once it passes `limit`. */
  function unionBound(point: readonly number[], limit = Infinity): number {
    place(point);
    let total = 1e-300;
    for (let pair = 0; pair < count && total <= limit; pair++) {
      probe.choose(pair);
      let sum = 0;
      for (let i = 0; i < shifts.length; i++)
        sum += (powers[i] / probe.determinant(shifts[i])) ** (bound?.receiveAntennas ?? 1);
      total += (multiplicities[pair] * sum) / (2 * shifts.length);
    }
    return total;
  }

  function determinantLevel(point: readonly number[], threshold: number): number {
    place(point);
    const least = leastOf(probe.volume, count, threshold);
    return least <= threshold ? NO_LEVEL : Math.min(levelOf(least), ceiling);
  }

  /**
   * Within the box Δ stays within ε of its value at the centre, so for any t > 0,
   * ΔᴴΔ ⪯ (1 + t)·(ΔᴴΔ at the centre + ε²/t·I), and the determinants are in the same order.
   */
  function excludes(low: readonly number[], high: readonly number[], floor: number): boolean {
    if (bound?.isObjective) return false;
    place(low.map((index, k) => (index + high[k]) / 2));
    const radii = axes.map(({ step }, k) => ((high[k] - low[k]) * step) / 2);
    const threshold = Math.exp((2 * floor) / LEVELS_PER_NEPER - 1e-6);
    const typical = Math.max(threshold ** (0.5 / antennas), 1e-6);
    const boxBound = (pair: number) => {
      const at = pair * (axes.length + 1);
      let reach = 1e-9 * slopes[at + axes.length];
      for (let k = 0; k < axes.length; k++) reach += radii[k] * slopes[at + k];
      const t = (BOX_BALANCE * reach) / typical;
      probe.choose(pair);
      return probe.determinant(reach ** 2 / t + 1e-13 * slopes[at + axes.length] ** 2) * (1 + t) ** antennas;
    };
    // Halving is cheaper than trying every pair, until as much has been spent on it as that would cost.
    sinceScan += recent.length;
    const scans = sinceScan > count;
    if (scans) sinceScan = 0;
    return leastOf(boxBound, scans ? count : 0, threshold) <= threshold;
  }

  return {
    level(point, floor) {
      const threshold = Math.exp((floor - 1) / LEVELS_PER_NEPER);
      const level = bound?.isObjective
        ? -levelOf(unionBound(point, 1 / threshold))
        : determinantLevel(point, threshold);
      return level < floor ? NO_LEVEL : level;
    },
    tieBreak: (point) => (bound && !bound.isObjective ? -levelOf(unionBound(point)) : 0),
    excludes,
    leastVolume(point, pairs) {
      place(point);
      let least = Infinity;
      for (let i = 0; i < (pairs?.length ?? count) && least > 0; i++)
        least = Math.min(least, probe.volume(pairs?.[i] ?? i));
      return least;
    },
    unionBound,
  };
}
