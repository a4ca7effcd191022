// A plan is plain data that says what to compute, in numbered chunks.
import type { BroadcastPlan } from './broadcast.js';
import type { CapacityPlan } from './capacity.js';
import type { LinkPlan } from './link.js';
import type { SearchPlan } from './search.js';
import type { TrellisPlan } from './trellis.js';

export type Plan = LinkPlan | TrellisPlan | SearchPlan | CapacityPlan | BroadcastPlan;

/** A chunk's counts, sums or best candidates. Each kind of plan has its own layout. All are finite. */
export type Tally = number[];
