// What is read off error-rate curves: the SNR at a rate, gaps, crossings and the slope, with 95% intervals.
// Curves are straight between points, in log rate against dB. Points count as independent, and their
// intervals are carried through to first order.
import { type Estimate, subtractEstimates } from '../math/statistics.js';

/** A rate at an SNR, or at an Eb/N0: the answers are on the same axis. Points without errors are ignored. */
export interface CurvePoint extends Estimate {
  snrDb: number;
}

/** A point in decades: the log of its rate, and how far its interval reaches each way. */
interface Knot {
  snrDb: number;
  level: number;
  down: number;
  up: number;
}

/** A lower limit of zero is infinitely far down. This many decades stand for it. */
const FAR_DOWN = 3;

/** A point is well measured when its interval spans no more than this factor: about 30 errors. */
const WELL_MEASURED = 2.2;

function knotsOf(points: readonly CurvePoint[]): Knot[] {
  return points
    .filter(({ value }) => value > 0)
    .map(({ snrDb, value, low, high }) => ({
      snrDb,
      level: Math.log10(value),
      down: low > 0 ? Math.log10(value / low) : FAR_DOWN,
      up: Math.log10(high / value),
    }))
    .sort((a, b) => a.snrDb - b.snrDb || a.up - b.up)
    .filter((knot, at, sorted) => knot.snrDb !== sorted[at - 1]?.snrDb);
}

const slopeOf = (a: Knot, b: Knot): number => (b.level - a.level) / (b.snrDb - a.snrDb);

/**
 * The curve between knots `at` and `at + 1`. A straight line misses the curve's bend, so the interval also
 * reaches to the parabola through a third knot.
 */
function interpolate(knots: readonly Knot[], at: number, snrDb: number): Knot {
  const [a, b] = [knots[at], knots[at + 1]];
  const share = (snrDb - a.snrDb) / (b.snrDb - a.snrDb);
  const third = knots[at - 1] ?? knots[at + 2];
  const curvature = third ? (slopeOf(b, third) - slopeOf(a, b)) / (third.snrDb - a.snrDb) : 0;
  const bend = curvature * (snrDb - a.snrDb) * (snrDb - b.snrDb);
  return {
    snrDb,
    level: a.level + share * (b.level - a.level),
    down: Math.hypot((1 - share) * a.down, share * b.down) + Math.max(0, -bend),
    up: Math.hypot((1 - share) * a.up, share * b.up) + Math.max(0, bend),
  };
}

/** The SNR at which the curve last falls through `rate`. Nothing is extrapolated. */
export function snrAtRate(points: readonly CurvePoint[], rate: number): Estimate | undefined {
  const knots = knotsOf(points);
  const level = Math.log10(rate);
  const at = knots.findLastIndex((a, i) => {
    const b = knots[i + 1];
    return b && a.level >= level && level >= b.level && a.level > b.level;
  });
  if (at < 0) return undefined;
  const fall = -slopeOf(knots[at], knots[at + 1]);
  const value = knots[at].snrDb + (knots[at].level - level) / fall;
  const { down, up } = interpolate(knots, at, value);
  return { value, low: value - down / fall, high: value + up / fall };
}

/** How many dB more `points` needs than `reference` to reach `rate`. */
export function gapDb(
  points: readonly CurvePoint[],
  reference: readonly CurvePoint[],
  rate: number,
): Estimate | undefined {
  const [a, b] = [snrAtRate(points, rate), snrAtRate(reference, rate)];
  return a && b && subtractEstimates(a, b);
}

/** The first curve less the second, at every knot of either that lies within both. */
function difference(first: readonly Knot[], second: readonly Knot[]): Knot[] {
  const read = (knots: readonly Knot[], snrDb: number): Knot | undefined => {
    const at = knots.findIndex((a, i) => a.snrDb <= snrDb && snrDb <= knots[i + 1]?.snrDb);
    return at < 0 ? undefined : interpolate(knots, at, snrDb);
  };
  const places = [...new Set([...first, ...second].map(({ snrDb }) => snrDb))].sort((a, b) => a - b);
  return places.flatMap((snrDb) => {
    const [a, b] = [read(first, snrDb), read(second, snrDb)];
    if (!a || !b) return [];
    return [
      { snrDb, level: a.level - b.level, down: Math.hypot(a.down, b.up), up: Math.hypot(a.up, b.down) },
    ];
  });
}

/** Every SNR at which `height`, straight between knots, changes sign. */
function zeros(knots: readonly Knot[], height: (knot: Knot) => number): number[] {
  return knots.slice(1).flatMap((b, at) => {
    const a = knots[at];
    if (height(a) > 0 === height(b) > 0) return [];
    return [a.snrDb + ((b.snrDb - a.snrDb) * height(a)) / (height(a) - height(b))];
  });
}

/**
 * The highest SNR at which two curves change places. Each must lead beyond the intervals on its own side, so
 * curves that merely overlap have no crossing. The interval is the stretch where neither leads.
 */
export function crossingDb(
  first: readonly CurvePoint[],
  second: readonly CurvePoint[],
): Estimate | undefined {
  const knots = difference(knotsOf(first), knotsOf(second));
  const leads = knots.map(({ level, down, up }) => (level > down ? 1 : level < -up ? -1 : 0));
  const last = leads.findLast((lead) => lead !== 0);
  const from = last ? leads.lastIndexOf(last === 1 ? -1 : 1) : -1;
  if (!last || from < 0) return undefined;
  const stretch = knots.slice(from, leads.indexOf(last, from) + 1);
  const middles = zeros(stretch, ({ level }) => level);
  const edges = [
    ...zeros(stretch, ({ level, down }) => level - down),
    ...zeros(stretch, ({ level, up }) => level + up),
  ];
  return { value: middles[middles.length >> 1], low: Math.min(...edges), high: Math.max(...edges) };
}

/** The fall in decades per 10 dB between the last two well-measured points. It tends to the diversity order. */
export function diversitySlope(points: readonly CurvePoint[]): Estimate | undefined {
  const [a, b] = knotsOf(points.filter(({ low, high }) => high <= WELL_MEASURED * low)).slice(-2);
  if (!b) return undefined;
  const perDecade = 10 / (b.snrDb - a.snrDb);
  const value = (a.level - b.level) * perDecade;
  return {
    value,
    low: value - Math.hypot(a.down, b.up) * perDecade,
    high: value + Math.hypot(a.up, b.down) * perDecade,
  };
}
