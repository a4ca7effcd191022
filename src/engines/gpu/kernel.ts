// What the WebGPU engine needs to know to run a plan.
import type { Tally } from '../../plans/plan.js';
import type { Batch } from '../engine.js';

/**
 * The entry point is `main`, and workgroup i of a dispatch computes chunk `batch.first + i`.
 * Bindings in group 0, each of which the source may leave out:
 * 0 the uniforms; 1 the output, `wordsPerChunk` zeroed words for each workgroup; 2 the tables, read-only;
 * 3 scratch memory, `scratchWordsPerChunk` words of any content for each workgroup.
 */
export interface Kernel {
  /** Plans with the same source share one compiled pipeline, so keep the SNR and the seed out of it. */
  source: string;
  tables?: Float32Array | Uint32Array;
  wordsPerChunk: number;
  scratchWordsPerChunk?: number;
  uniforms(batch: Batch): ArrayBuffer;
  /** Reads a chunk's output. Both views cover the whole dispatch, and the chunk starts at word `at`. */
  tally(output: KernelOutput, at: number, chunk: number, batch: Batch): Tally;
}

interface KernelOutput {
  words: Uint32Array;
  floats: Float32Array;
}
