// The kernel of shaders/broadcast.wgsl, whose sizes are the channel's.
import { type BroadcastPlan, broadcastSums } from '../../plans/broadcast.js';
import { channelModule } from './channel.js';
import type { Kernel } from './kernel.js';
import { samplingKernel } from './sampling.js';
import { shaders } from './shaders.generated.js';

export function broadcastKernel(plan: BroadcastPlan): Kernel {
  const { sampling, channel, power, first, other } = plan;
  const modules = [channelModule(channel), { source: shaders.shannon }, { source: shaders.broadcast }];
  return samplingKernel({ sampling, sums: broadcastSums(plan), modules, settings: { power, first, other } });
}
