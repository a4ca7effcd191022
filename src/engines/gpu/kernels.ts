// The kernel for each kind of plan.
import type { Plan } from '../../plans/plan.js';
import { broadcastKernel } from './broadcast.js';
import { capacityKernel } from './capacity.js';
import type { Kernel } from './kernel.js';
import { linkKernel } from './link.js';
import { searchKernel } from './search.js';
import { trellisKernel } from './trellis.js';

export function kernelFor(plan: Plan): Kernel {
  switch (plan.kind) {
    case 'link':
      return linkKernel(plan);
    case 'trellis':
      return trellisKernel(plan);
    case 'search':
      return searchKernel(plan);
    case 'capacity':
      return capacityKernel(plan);
    case 'broadcast':
      return broadcastKernel(plan);
  }
}
