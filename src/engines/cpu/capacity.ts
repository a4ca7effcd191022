import type { CapacityPlan } from '../../plans/capacity.js';
import type { ChunkRunner } from '../engine.js';

export function capacityRunner(plan: CapacityPlan): ChunkRunner {
  throw new Error(`${plan.kind} is not built yet`);
}
