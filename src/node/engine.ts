// Opens the engine that a user asked for.
import { refuseOption } from '../base/errors.js';
import type { Engine } from '../engines/engine.js';
import type { EngineChoice, Watchers } from '../runs/library.js';
import { openCpuEngine } from './cpu.js';
import { findAdapter } from './gpu.js';
import { napUntil } from './nap.js';

/** Results name the adapter as `stbc doctor` does. WebGPU's own name for it is an identifier in lower case. */
async function openGpuEngine(choice?: string): Promise<Engine> {
  const { createGpuEngine } = await import('../engines/gpu/engine.js');
  let name = '';
  const engine = await createGpuEngine(async () => {
    const found = await findAdapter(choice);
    name = found.name;
    return found.adapter;
  }, napUntil);
  return { ...engine, info: { ...engine.info, adapter: name } };
}

/** `onWarning` is told why, when `auto` falls back to the CPU. */
export async function openEngine({
  engine = 'auto',
  adapter,
  onWarning,
}: EngineChoice & Pick<Watchers<unknown>, 'onWarning'> = {}): Promise<Engine> {
  if (engine === 'cpu') {
    if (adapter === undefined) return openCpuEngine();
    refuseOption('adapter', 'chooses a GPU, but --engine is cpu. Leave one of them out.');
  }
  try {
    return await openGpuEngine(adapter);
  } catch (error) {
    if (engine === 'gpu' || adapter !== undefined) throw error;
    onWarning?.(`Running on the CPU engine, which is much slower. ${(error as Error).message}`);
    return openCpuEngine();
  }
}
