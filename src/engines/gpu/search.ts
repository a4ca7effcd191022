import type { SearchPlan } from '../../plans/search.js';
import type { Kernel } from './kernel.js';

export function searchKernel(plan: SearchPlan): Kernel {
  throw new Error(`${plan.kind} is not built yet`);
}
