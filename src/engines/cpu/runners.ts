// The float64 code for each kind of plan.
import type { Plan } from '../../plans/plan.js';
import type { ChunkRunner } from '../engine.js';
import { broadcastRunner } from './broadcast.js';
import { capacityRunner } from './capacity.js';
import { linkRunner } from './link.js';
import { searchRunner } from './search.js';
import { trellisRunner } from './trellis.js';

export function runnerFor(plan: Plan): ChunkRunner {
  switch (plan.kind) {
    case 'link':
      return linkRunner(plan);
    case 'trellis':
      return trellisRunner(plan);
    case 'search':
      return searchRunner(plan);
    case 'capacity':
      return capacityRunner(plan);
    case 'broadcast':
      return broadcastRunner(plan);
  }
}
