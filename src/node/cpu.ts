// The CPU engine on worker threads.
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { createCpuEngine, type StartWorker } from '../engines/cpu/engine.js';
import type { Engine } from '../engines/engine.js';

/** The built file, whether this module runs from src/ or from dist/. */
const WORKER = new URL('../../dist/node/worker.js', import.meta.url);

const startWorker: StartWorker = (onReply) => {
  // The parent's flags, such as --input-type, can keep a worker from starting.
  const worker = new Worker(WORKER, { execArgv: [] });
  worker.on('message', onReply);
  worker.on('error', ({ message }) => onReply({ error: message }));
  return { post: (request) => worker.postMessage(request), terminate: () => void worker.terminate() };
};

export function openCpuEngine(threads: number = availableParallelism()): Engine {
  return createCpuEngine(startWorker, threads);
}
