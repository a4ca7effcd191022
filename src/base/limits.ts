// Every limit on input. docs/limits.md lists the same table, and a test keeps the two equal.

import { InputError, type InputPlace } from './errors.js';
import { withCommas } from './text.js';

export const LIMITS = {
  textBytes: { most: 1_000_000, what: 'bytes in a code, constellation, trellis or study' },
  resultBytes: { most: 200_000_000, what: 'bytes in a result, checkpoint or shard' },
  tokens: { most: 150_000, what: 'names, numbers and signs in a code' },
  nesting: { most: 64, what: 'levels of nesting' },
  degree: { most: 8, what: 'as the degree of an entry' },
  terms: { most: 100_000, what: 'polynomial terms in a code' },
  products: { most: 4_000_000, what: 'products of terms in SᴴS' },
  symbols: { most: 128, what: 'symbols in a block' },
  delay: { most: 256, what: 'rows in a code' },
  transmitAntennas: { most: 64, what: 'transmit antennas' },
  receiveAntennas: { most: 64, what: 'receive antennas' },
  constellationSize: { most: 4096, what: 'points in a constellation' },
  users: { most: 16, what: 'users' },
  broadcastAntennas: { most: 16, what: 'antennas in a broadcast' },
  equivalentChannel: { most: 2 ** 22, what: "coefficients in a code's equivalent channel" },
  frame: { most: 10_000, what: 'blocks in a frame' },
  trellisStates: { most: 64, what: 'trellis states' },
  trellisBranches: { most: 1024, what: 'branches from a trellis state' },
  trellisPoints: { most: 64, what: 'points on a trellis branch' },
  expandedPoints: { most: 1024, what: 'points in the expanded constellation of an MTCM design' },
  trellisMetrics: { most: 4096, what: 'metrics in one step of the Viterbi decoder' },
  survivorBytes: { most: 1_000_000, what: 'bytes of survivors in a frame' },
  frameBits: { most: 2 ** 18, what: 'bits in a frame' },
  clarkeValues: { most: 2 ** 22, what: 'Doppler paths times channel uses in a frame' },
  coordinates: { most: 64, what: 'real coordinates to be decoded together' },
  codebookValues: { most: 2 ** 25, what: "values in a non-linear code's table of candidates" },
  errorEvents: { most: 2 ** 23, what: 'error events for importance sampling' },
  boundingWork: { most: 2 ** 30, what: 'multiply-adds to derive an importance-sampling proposal' },
  hypotheses: { most: 2 ** 20, what: 'hypotheses for a detector to enumerate' },
  pairs: { most: 2 ** 26, what: 'codeword differences to enumerate' },
  gridPoints: { most: 2 ** 40, what: 'grid points in a search' },
  gridAxis: { most: 2 ** 19, what: 'values along one axis of a search' },
  parameterPoints: { most: 2 ** 14, what: 'combinations of param values in a search' },
  searchPairs: { most: 2 ** 24, what: 'codeword differences in a search' },
  searchStarts: { most: 1_000_000, what: 'starts of a search' },
  points: { most: 1000, what: 'values in a sweep' },
  studyRuns: { most: 1000, what: 'runs in a study' },
  blocks: { most: 1e14, what: 'blocks at a point' },
  label: { most: 200, what: 'characters in a label' },
} as const;

/** Refuses an amount past its limit. `wayOut` tells the user what to do instead. */
export function checkLimit(
  limit: keyof typeof LIMITS,
  amount: number,
  wayOut: string,
  place?: InputPlace,
): void {
  const { most, what } = LIMITS[limit];
  if (amount <= most) return;
  const show = (value: number) => (value < 1e13 ? withCommas(value) : value.toExponential(1));
  throw new InputError(`${show(amount)} ${what} is past the limit of ${show(most)}. ${wayOut}`, place);
}
