// Turns the folded tally of an error-rate plan into rates and intervals.
import {
  clusteredEstimate,
  type Estimate,
  effectiveTrials,
  type Moments,
  varianceOfMean,
  Z95,
} from '../math/statistics.js';
import { type Counted, errorMoments, failedSamples } from '../plans/error-tally.js';
import type { ErrorRates, ImportanceReport, SimulatePoint } from '../plans/simulate.js';
import type { State } from './job.js';

/** What one user sends in one statistical sample: a block, or a frame whose blocks share a channel. */
export interface SampleShape extends Record<Counted, number> {
  users: number;
  /** Whether the sample is a frame, so that results have a frame error rate. */
  framed: boolean;
}

/** A weighted estimate is trusted with this many effective samples, none holding more than this share. */
const LEAST_EFFECTIVE_SAMPLES = 100;
const LARGEST_SHARE = 0.02;
/** Far below this rate, the squares of the weights leave float64's range. */
const LEAST_RATE = 1e-140;

function plainRates(state: State, counter: number, shape: SampleShape, users: number): ErrorRates {
  const rate = (counted: Counted) =>
    clusteredEstimate(errorMoments(state, counter, counted), shape[counted] * users);
  return {
    symbolErrors: errorMoments(state, counter, 'symbols').sum,
    bitErrors: errorMoments(state, counter, 'bits').sum,
    blockErrors: errorMoments(state, counter, 'blocks').sum,
    ser: rate('symbols'),
    ber: rate('bits'),
    bler: rate('blocks'),
  };
}

type Measured = Omit<SimulatePoint, 'snrDb' | 'ebn0Db' | 'stoppedBy' | 'seconds'>;

export function plainEstimates(state: State, shape: SampleShape): Measured {
  const point: Measured = { blocks: state[0] * shape.blocks, ...plainRates(state, 0, shape, shape.users) };
  if (shape.users > 1) {
    point.users = Array.from({ length: shape.users }, (_, user) => plainRates(state, 1 + user, shape, 1));
  }
  if (!shape.framed) return point;
  const failed = shape.users > 1 ? usersFailedFrames(state, shape.users) : failedSamples(state, 0);
  return { ...point, frames: state[0], frameErrors: failed.sum, fer: clusteredEstimate(failed, shape.users) };
}

/** All users' frame errors. How they coincide is not counted, so the interval assumes that they always do. */
function usersFailedFrames(state: State, users: number): Moments {
  let sum = 0;
  for (let user = 1; user <= users; user++) sum += failedSamples(state, user).sum;
  return { samples: state[0], sum, squares: sum * users };
}

/** An upper estimate of the interval's half-width over the rate, without the cost of a beta quantile. */
export function plainPrecision(moments: Moments, trials: number): number {
  const rate = moments.sum / (moments.samples * trials);
  const events = rate * effectiveTrials(moments, trials);
  return (Z95 * Math.sqrt(events * (1 - rate)) + 1) / events;
}

const relativeHalfWidth = (moments: Moments): number =>
  (Z95 * Math.sqrt(varianceOfMean(moments)) * moments.samples) / moments.sum;

/** The mean of positive, skewed values has a better interval on a logarithmic scale. */
function weightedEstimate(moments: Moments, trials: number): Estimate {
  if (moments.squares === 0) return { value: 0, low: 0, high: 1 };
  const value = moments.sum / moments.samples / trials;
  const factor = Math.exp(relativeHalfWidth(moments));
  return { value, low: value / factor, high: Math.max(value, Math.min(1, value * factor)) };
}

/** Whether many errors have been seen, and their weights put the rate well under `LEAST_RATE`. */
export function weightsUnderflow(state: State): boolean {
  const [seen, weighted] = [0, 1].map((counter) => errorMoments(state, counter, 'blocks').sum);
  return seen >= LEAST_EFFECTIVE_SAMPLES && weighted / state[0] < LEAST_RATE / 100;
}

function weightHealth(state: State): Omit<ImportanceReport, 'saving'> {
  if (weightsUnderflow(state)) return { effectiveSamples: 0, largestShare: 1, trusted: false };
  const { sum, squares } = errorMoments(state, 1, 'blocks');
  const effectiveSamples = squares > 0 ? (sum * sum) / squares : 0;
  const largestShare = sum > 0 ? state[state.length - 1] / sum : 1;
  return {
    effectiveSamples,
    largestShare,
    trusted: effectiveSamples >= LEAST_EFFECTIVE_SAMPLES && largestShare <= LARGEST_SHARE,
  };
}

/** The error counts stay those that were really seen. */
export function weightedEstimates(state: State, shape: SampleShape): Measured {
  const rate = (counted: Counted) =>
    weightsUnderflow(state)
      ? { value: 0, low: 0, high: LEAST_RATE }
      : weightedEstimate(errorMoments(state, 1, counted), shape[counted]);
  const bler = rate('blocks');
  const variance = varianceOfMean(errorMoments(state, 1, 'blocks')) * state[0];
  const saving = bler.value > 0 && variance > 0 ? Math.max(0, bler.value * (1 - bler.value)) / variance : 1;
  return {
    ...plainEstimates(state, shape),
    ser: rate('symbols'),
    ber: rate('bits'),
    bler,
    importance: { ...weightHealth(state), saving },
  };
}

/** An estimate that cannot be trusted has no precision, so it never stops as converged. */
export function weightedPrecision(state: State): number {
  return weightHealth(state).trusted
    ? Math.sinh(relativeHalfWidth(errorMoments(state, 1, 'symbols')))
    : Infinity;
}
