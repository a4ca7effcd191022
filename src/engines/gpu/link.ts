import type { LinkPlan } from '../../plans/link.js';
import type { Kernel } from './kernel.js';

export function linkKernel(plan: LinkPlan): Kernel {
  throw new Error(`${plan.kind} is not built yet`);
}
