// A worker's one engine. It stays open between calls, and so do the kernels that it has compiled.
import { openEngine } from '../../browser/engine.js';
import type { Engine } from '../../engines/engine.js';

let opening: Promise<Engine> | undefined;
let warning = '';

export function sharedEngine(): Promise<Engine> {
  opening ??= openEngine({ onWarning: (message) => (warning = message) });
  return opening;
}

/** Why the engine is not WebGPU, if it is not. */
export const fallbackWarning = (): string => warning;

/** After a failed run, the next call starts from a new adapter, or from the CPU if none is left. */
export async function discardEngine(): Promise<void> {
  const failed = opening;
  [opening, warning] = [undefined, ''];
  await (await failed)?.close();
}
