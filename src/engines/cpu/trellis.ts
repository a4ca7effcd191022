import type { TrellisPlan } from '../../plans/trellis.js';
import type { ChunkRunner } from '../engine.js';

export function trellisRunner(plan: TrellisPlan): ChunkRunner {
  throw new Error(`${plan.kind} is not built yet`);
}
