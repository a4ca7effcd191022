import type { TrellisPlan } from '../../plans/trellis.js';
import type { Kernel } from './kernel.js';

export function trellisKernel(plan: TrellisPlan): Kernel {
  throw new Error(`${plan.kind} is not built yet`);
}
