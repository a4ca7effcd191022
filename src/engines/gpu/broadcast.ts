import type { BroadcastPlan } from '../../plans/broadcast.js';
import type { Kernel } from './kernel.js';

export function broadcastKernel(plan: BroadcastPlan): Kernel {
  throw new Error(`${plan.kind} is not built yet`);
}
