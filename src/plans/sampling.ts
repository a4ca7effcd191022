// How a Monte Carlo plan's samples are numbered, seeded and cut into chunks.

/** The invocations that share a chunk on the device. */
export const LANES = 64;

/** About this many multiply-adds make up one lane's share of a chunk. */
const LANE_COST = 2 ** 20;
const MOST_LANE_SAMPLES = 1024;
/** Importance sampling often ends within some thousands of samples, and the host may replay them all. */
const MOST_WEIGHTED_LANE_SAMPLES = 32;

export interface Sampling {
  seed: number;
  /** Separates the points of a sweep, so that a point's numbers do not depend on its neighbours. */
  stream: number;
  /** The samples in all chunks together. */
  samples: number;
  /** Samples in a whole chunk, a multiple of `runSamples`. */
  chunkSamples: number;
  /** The generator is seeded afresh for each run of this many samples. */
  runSamples: number;
}

interface SamplingRequest {
  seed: number;
  snrDb: number;
  samples: number;
  /** A rough count of the multiply-adds in a sample. Costly samples make small chunks. */
  cost: number;
  /** 16 suits a cheap sample that takes a fixed number of words. The default is 1. */
  runSamples?: number;
  weighted?: boolean;
}

export function planSampling(request: SamplingRequest): Sampling {
  const { seed, snrDb, samples, cost, runSamples = 1, weighted } = request;
  const most = weighted ? MOST_WEIGHTED_LANE_SAMPLES : MOST_LANE_SAMPLES;
  const laneSamples = Math.min(most, 2 ** Math.max(0, Math.floor(Math.log2(LANE_COST / cost))));
  return { seed, stream: Math.round(snrDb * 1000), samples, chunkSamples: LANES * laneSamples, runSamples };
}

export const chunkCount = ({ samples, chunkSamples }: Sampling): number => Math.ceil(samples / chunkSamples);

/** The samples in a chunk: fewer in the last one. */
export const samplesInChunk = ({ samples, chunkSamples }: Sampling, chunk: number): number =>
  Math.min(chunkSamples, samples - chunk * chunkSamples);
