// Opens the engine that a user asked for.
import { InputError } from '../base/errors.js';
import type { Engine } from '../engines/engine.js';
import { openCpuEngine } from './cpu.js';
import { requestAdapter } from './gpu.js';

export interface EngineChoice {
  /** `gpu` is WebGPU on any adapter, software ones included. `auto` falls back to the CPU. */
  engine?: 'auto' | 'gpu' | 'cpu';
  /** An adapter's number, or part of its name. */
  adapter?: string;
  /** Told why, when `auto` falls back. */
  onWarning?(message: string): void;
}

export async function openEngine({
  engine = 'auto',
  adapter,
  onWarning,
}: EngineChoice = {}): Promise<Engine> {
  if (engine === 'cpu') {
    if (adapter === undefined) return openCpuEngine();
    throw new InputError('--adapter chooses a GPU, but --engine is cpu. Leave one of them out.', {
      option: 'adapter',
    });
  }
  const { createGpuEngine } = await import('../engines/gpu/engine.js');
  try {
    return await createGpuEngine(() => requestAdapter(adapter));
  } catch (error) {
    if (engine === 'gpu' || adapter !== undefined) throw error;
    onWarning?.(`Running on the CPU engine, which is much slower. ${(error as Error).message}`);
    return openCpuEngine();
  }
}
