// Opens an engine in a page or a web worker: WebGPU through navigator.gpu, or the CPU engine on web workers.
import { InputError } from '../base/errors.js';
import { createCpuEngine, type StartWorker } from '../engines/cpu/engine.js';
import type { Engine } from '../engines/engine.js';
import type { Controls } from '../runs/library.js';

async function requestAdapter(): Promise<GPUAdapter> {
  if (!isSecureContext) throw new Error('Browsers offer WebGPU only to pages on HTTPS or localhost.');
  if (!navigator.gpu) throw new Error('This browser has no WebGPU, or has it switched off.');
  const adapter = await navigator.gpu.requestAdapter({ powerPreference: 'high-performance' });
  if (adapter) return adapter;
  throw new Error('This browser offers no WebGPU adapter: acceleration is off, or the GPU is not supported.');
}

const startWorker: StartWorker = (onReply) => {
  // Bundlers find a worker by exactly this form.
  const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
  worker.onmessage = ({ data }) => onReply(data);
  worker.onerror = ({ message }) => onReply({ error: message ?? 'A CPU worker could not be loaded.' });
  return { post: (request) => worker.postMessage(request), terminate: () => worker.terminate() };
};

const openCpuEngine = (): Engine => createCpuEngine(startWorker, navigator.hardwareConcurrency || 2);

/** `auto`, the default, falls back to the CPU and says why through `onWarning`. */
export async function openEngine({ engine, adapter, onWarning }: Controls<never>): Promise<Engine> {
  if (adapter !== undefined) {
    throw new InputError('A browser chooses its adapter by itself. Leave "adapter" out.', {
      option: 'adapter',
    });
  }
  if (engine === 'cpu') return openCpuEngine();
  try {
    // Only a browser that has an adapter downloads the shaders.
    const unused = [await requestAdapter()];
    const { createGpuEngine } = await import('../engines/gpu/engine.js');
    return await createGpuEngine(async () => unused.pop() ?? requestAdapter());
  } catch (error) {
    if (engine === 'gpu') throw error;
    onWarning?.(`Running on the CPU engine, which is much slower. ${(error as Error).message}`);
    return openCpuEngine();
  }
}
