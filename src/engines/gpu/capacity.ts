import type { CapacityPlan } from '../../plans/capacity.js';
import type { Kernel } from './kernel.js';

export function capacityKernel(plan: CapacityPlan): Kernel {
  throw new Error(`${plan.kind} is not built yet`);
}
