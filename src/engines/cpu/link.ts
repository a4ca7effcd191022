import type { LinkPlan } from '../../plans/link.js';
import type { ChunkRunner } from '../engine.js';

export function linkRunner(plan: LinkPlan): ChunkRunner {
  throw new Error(`${plan.kind} is not built yet`);
}
