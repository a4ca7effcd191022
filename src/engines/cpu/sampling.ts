// The Monte Carlo loop of shaders/sampling.wgsl, in float64.
import { createRandom, type Random, randomWord } from '../../math/random.js';
import { type Sampling, samplesInChunk } from '../../plans/sampling.js';
import type { ChunkRunner } from '../engine.js';

/** Draws one sample, with the same words in the same order as the kernel's, and adds to `sums`. */
export type Sample = (random: Random, sums: Float64Array) => void;

/** A chunk's tally is its number of samples, then the sums. */
export function samplingRunner(sampling: Sampling, sumCount: number, sample: Sample): ChunkRunner {
  const { seed, stream, chunkSamples, runSamples } = sampling;
  return (chunk) => {
    const sums = new Float64Array(sumCount);
    const samples = samplesInChunk(sampling, chunk);
    for (let first = 0; first < samples; first += runSamples) {
      const random = createRandom(seed, stream, (chunk * chunkSamples + first) / runSamples);
      for (let i = Math.min(runSamples, samples - first); i > 0; i--) sample(random, sums);
    }
    return [samples, ...sums];
  };
}

/** The generator as it stands at the start of a sample, where each sample takes `sampleWords` words. */
export function randomAt(
  { seed, stream, runSamples }: Sampling,
  sample: number,
  sampleWords: number,
): Random {
  const random = createRandom(seed, stream, Math.floor(sample / runSamples));
  for (let i = (sample % runSamples) * sampleWords; i > 0; i--) randomWord(random);
  return random;
}
