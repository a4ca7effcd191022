// The worker's side of the CPU engine.
import type { ChunkRunner } from '../engine.js';
import type { WorkerReply, WorkerRequest } from './engine.js';
import { runnerFor } from './runners.js';

let runChunk: ChunkRunner;

export function serveBatch({ plan, batch }: WorkerRequest): WorkerReply {
  try {
    if (plan) runChunk = runnerFor(plan);
    return { tallies: Array.from({ length: batch.count }, (_, i) => runChunk(batch.first + i, batch.floor)) };
  } catch (error) {
    return { error: error instanceof Error ? error.message : String(error) };
  }
}
