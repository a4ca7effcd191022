// The kernel of shaders/broadcast.wgsl, whose sizes are the channel's.
import { type BroadcastPlan, broadcastSums } from '../../plans/broadcast.js';
import { channelModule } from './channel.js';
import type { Kernel } from './kernel.js';
import { samplingKernel } from './sampling.js';
import { shaders } from './shaders.generated.js';

/** Past this many users² × antennas, written-out loops take longer to compile than a sweep takes to run. */
const MOST_UNROLLED_PRODUCTS = 128;

export function broadcastKernel(plan: BroadcastPlan): Kernel {
  const { sampling, channel, power, first, other } = plan;
  const constants = { FEW_BEAMS: channel.receive ** 2 * channel.transmit <= MOST_UNROLLED_PRODUCTS };
  const modules = [
    channelModule(channel),
    { source: shaders.shannon },
    { source: shaders.broadcast, constants },
  ];
  return samplingKernel({ sampling, sums: broadcastSums(plan), modules, settings: { power, first, other } });
}
