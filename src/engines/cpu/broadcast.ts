import type { BroadcastPlan } from '../../plans/broadcast.js';
import type { ChunkRunner } from '../engine.js';

export function broadcastRunner(plan: BroadcastPlan): ChunkRunner {
  throw new Error(`${plan.kind} is not built yet`);
}
