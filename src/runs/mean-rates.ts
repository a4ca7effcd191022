// The task of averaging rates over channel draws. Its state is a count, then sums and sums of squares.
import { type Estimate, type Moments, meanEstimate, varianceOfMean, Z95 } from '../math/statistics.js';
import type { BroadcastPlan } from '../plans/broadcast.js';
import type { CapacityPlan } from '../plans/capacity.js';
import type { MeanStop } from '../plans/mean-rates.js';
import { chunkCount } from '../plans/sampling.js';
import type { Header, State, Task, TaskProgress } from './job.js';

/** Fewer draws than this say too little of their variance to stop on. */
const FEWEST_DRAWS = 256;

const momentsOf = (state: State, quantity: number): Moments => ({
  samples: state[0],
  sum: state[1 + 2 * quantity],
  squares: state[2 + 2 * quantity],
});

/** The mean of the nth recorded rate. One draw has no variance to show, so its interval is left wide. */
export function meanRate(state: State, quantity: number): Estimate {
  const { value, low, high } = meanEstimate(momentsOf(state, quantity));
  return state[0] > 1 ? { value, low: Math.max(0, low), high } : { value, low: 0, high: 2 * value };
}

/** The task stops once the first rate is precise, and `otherShare` has reached 1 too. */
export function meanTask(
  label: string,
  plan: CapacityPlan | BroadcastPlan,
  sums: number,
  { blocks, precision = 0 }: MeanStop,
  otherShare: (state: State) => number = () => 1,
): Task {
  const { sampling } = plan;
  const share = (state: State): number => {
    const moments = momentsOf(state, 0);
    const allowed = ((precision * moments.sum) / moments.samples / Z95) ** 2;
    const variance = varianceOfMean(moments);
    return Math.min(state[0] / FEWEST_DRAWS, variance > 0 ? allowed / variance : 1, otherShare(state));
  };
  const add = (state: State, tally: State): State => state.map((sum, i) => sum + tally[i]);
  return {
    label,
    plan,
    chunks: chunkCount(sampling),
    end: blocks === undefined ? 'max-blocks' : 'blocks',
    partialLast: sampling.samples % sampling.chunkSamples !== 0,
    start: new Array(1 + sums).fill(0),
    fold: add,
    combine: add,
    ...(blocks === undefined && { share, stop: (state) => (share(state) >= 1 ? 'precision' : undefined) }),
    work: ([draws]) => draws,
  };
}

/** The job of some such tasks. Its result has one point for each task that has draws. */
export function meanJob<const Kind extends string, Request, Point>(
  about: { kind: Kind; request: Request; warnings: string[] },
  label: string,
  tasks: Task[],
  readPoint: (state: State, task: number) => Point,
) {
  const result = (progress: readonly TaskProgress[], header: Header) => ({
    ...header,
    ...about,
    label,
    points: progress.flatMap(({ state, stoppedBy = 'interrupted', seconds }, task) =>
      state[0] > 0 ? [{ ...readPoint(state, task), blocks: state[0], stoppedBy, seconds }] : [],
    ),
  });
  return { ...about, unit: 'channels' as const, tasks, result };
}
