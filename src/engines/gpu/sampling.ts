// Makes a kernel of a `sample` function and the Monte Carlo loop in shaders/sampling.wgsl.
import { randomKey, splitWords } from '../../math/random.js';
import { LANES, type Sampling, samplesInChunk } from '../../plans/sampling.js';
import { randomAt, type Sample } from '../cpu/sampling.js';
import { assemble, type Module, packTables } from './assemble.js';
import type { Kernel } from './kernel.js';
import { shaders } from './shaders.generated.js';

interface SamplingKernel {
  sampling: Sampling;
  /** The length of `sums`. They are f32, so a count is exact while a chunk's total stays below 2²⁴. */
  sums: number;
  /** How many of the last sums are maxima instead. */
  maxima?: number;
  /** One of them defines `fn sample()`. */
  modules: Module[];
  /** Values that change from point to point without a new pipeline: `batch.settings.NAME`. */
  settings?: Record<string, number>;
  /** The words that every sample draws. It is needed where a run has several samples. */
  sampleWords?: number;
  /** Makes the float64 sample that replays deferred ones. Without it, the kernel may not defer. */
  replay?: () => Sample;
  /** Words of scratch memory for each lane. The kernel declares binding 3 itself. */
  scratchWordsPerLane?: number;
}

const HEADER_WORDS = 2;
const SETTINGS_AT = 8;

/** A chunk's tally is its number of samples, then the sums. */
export function samplingKernel(options: SamplingKernel): Kernel {
  const { sampling, sums, maxima = 0, sampleWords = 0, replay } = options;
  const { chunkSamples, runSamples } = sampling;
  if (runSamples > 1 && sampleWords === 0) throw new Error('Runs of several samples need sampleWords.');
  const settings = Object.entries({ ...options.settings, padding: 0 });
  const wordsPerChunk = HEADER_WORDS + sums + (replay ? chunkSamples / 32 : 0);
  const loop: Module = {
    source: `struct Settings { ${settings.map(([name]) => `${name}: f32`).join(', ')} }\n${shaders.sampling}`,
    constants: {
      LANES,
      SUMS: sums,
      MAXIMA: maxima,
      CHUNK_WORDS: wordsPerChunk,
      CHUNK_SAMPLES: chunkSamples,
      RUN_SAMPLES: runSamples,
      SAMPLE_WORDS: sampleWords,
      DEFERS: replay !== undefined,
    },
  };
  const modules = [{ source: shaders.random }, loop, ...options.modules];
  // A fast GPU returns a million tallies a second. Copying an array of floats makes each one allocation.
  const blank = Array.from({ length: 1 + sums }, () => 0.5);
  let replaySample: Sample | undefined;

  return {
    source: assemble(modules),
    tables: packTables(modules),
    wordsPerChunk,
    scratchWordsPerChunk: LANES * (options.scratchWordsPerLane ?? 0),
    uniforms({ first, count }) {
      const words = new Uint32Array(SETTINGS_AT + 4 * Math.ceil(settings.length / 4));
      words.set([
        ...randomKey(sampling.seed, sampling.stream),
        ...splitWords((first * chunkSamples) / runSamples),
        count - 1,
        samplesInChunk(sampling, first + count - 1),
      ]);
      new Float32Array(words.buffer).set(
        settings.map(([, value]) => value),
        SETTINGS_AT,
      );
      return words.buffer;
    },
    tally({ words, floats }, at, chunk) {
      const samples = samplesInChunk(sampling, chunk);
      if (floats[at] !== samples) {
        throw new Error(
          `The driver finished ${floats[at]} of ${samples} samples. Update it, or use --engine cpu.`,
        );
      }
      const tally = blank.slice();
      tally[0] = samples;
      for (let i = 0; i < sums; i++) tally[1 + i] = floats[at + HEADER_WORDS + i];
      if (!replay || floats[at + 1] === 0) return tally;

      replaySample ??= replay();
      const replayed = Float64Array.from(tally.slice(1));
      const flagsAt = at + HEADER_WORDS + sums;
      for (let i = 0; i < samples; i++) {
        if ((words[flagsAt + (i >> 5)] >>> (i & 31)) & 1) {
          replaySample(randomAt(sampling, chunk * chunkSamples + i, sampleWords), replayed);
        }
      }
      return [samples, ...replayed];
    },
  };
}
