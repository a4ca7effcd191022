import type { SearchPlan } from '../../plans/search.js';
import type { ChunkRunner } from '../engine.js';

export function searchRunner(plan: SearchPlan): ChunkRunner {
  throw new Error(`${plan.kind} is not built yet`);
}
