// 95% intervals for rates and means.
import betaincinv from '@stdlib/math-base-special-betaincinv';

/** A measured value with its 95% interval. */
export interface Estimate {
  value: number;
  low: number;
  high: number;
}

/** a − b, for independent estimates (Zou and Donner's MOVER). */
export function subtractEstimates(a: Estimate, b: Estimate): Estimate {
  const value = a.value - b.value;
  return {
    value,
    low: value - Math.hypot(a.value - a.low, b.high - b.value),
    high: value + Math.hypot(a.high - a.value, b.value - b.low),
  };
}

/** The standard normal quantile of a two-sided 95% interval. */
export const Z95 = 1.959963984540054;

/** Independent samples of one quantity. */
export interface Moments {
  samples: number;
  sum: number;
  squares: number;
}

/** The estimated variance of the samples' mean. */
export function varianceOfMean({ samples, sum, squares }: Moments): number {
  return Math.max(0, squares - (sum * sum) / samples) / samples / Math.max(1, samples - 1);
}

/** The normal interval of a mean. */
export function meanEstimate(moments: Moments): Estimate {
  const value = moments.sum / moments.samples;
  const halfWidth = Z95 * Math.sqrt(varianceOfMean(moments));
  return { value, low: value - halfWidth, high: value + halfWidth };
}

/** The exact binomial interval of Clopper and Pearson (1934). The counts need not be whole. */
export function proportionEstimate(events: number, trials: number): Estimate {
  const value = events / trials;
  const misses = trials - events;
  if (Math.min(events, misses) > 1e6) {
    // The binomial is normal here to a thousandth of the interval, and the beta quantile is slow.
    const halfWidth = Z95 * Math.sqrt((value * (1 - value)) / trials);
    return { value, low: value - halfWidth, high: value + halfWidth };
  }
  return {
    value,
    low: events > 0 ? betaincinv(0.025, events, misses + 1) : 0,
    high: misses > 0 ? betaincinv(0.975, events + 1, misses) : 1,
  };
}

/**
 * How many independent trials would give the same variance as samples of `trials` correlated ones
 * (Korn and Graubard, 1998). Few errors say little of how they cluster, so one imagined sample, with twice the
 * usual errors but at most half its trials wrong, joins the estimate of the clustering.
 */
export function effectiveTrials(moments: Moments, trials: number): number {
  const { samples, sum, squares } = moments;
  if (sum === 0 || sum >= samples * trials) return samples;
  const rate = sum / (samples * trials);
  const imagined = Math.min(Math.max(1, trials / 2), 2 * (squares / sum));
  const cluster = (squares + imagined ** 2) / (sum + imagined);
  const designEffect = (cluster - sum / samples) / (1 - rate);
  return (samples * trials) / Math.min(trials, Math.max(1, designEffect));
}

/**
 * The rate of errors that come in clusters, such as a block's symbols. `moments` counts the errors in each
 * sample of `trials`. With no errors, the bound allows for a sample being wrong throughout.
 */
export function clusteredEstimate(moments: Moments, trials: number): Estimate {
  const value = moments.sum / (moments.samples * trials);
  const effective = effectiveTrials(moments, trials);
  return { ...proportionEstimate(value * effective, effective), value };
}
