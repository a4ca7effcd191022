// The fused kernel of a block code's link: it draws, encodes, fades, detects and counts.
import { dataBlocks } from '../../plans/channel.js';
import { type JointReceiver, type LinkPlan, linkSums, sampleWords } from '../../plans/link.js';
import { linkSample } from '../cpu/link.js';
import type { Module } from './assemble.js';
import { channelModule } from './channel.js';
import type { Kernel } from './kernel.js';
import { blockModule } from './link/block.js';
import { coherentModule } from './link/coherent.js';
import { samplingKernel } from './sampling.js';
import { shaders } from './shaders.generated.js';

const MOST_UNROLLED_FRAME_TERMS = 600;

function jointModule({ channel }: LinkPlan, { codewords, blockBits }: JointReceiver): Module {
  const { delay, transmit, receive } = channel;
  const terms = dataBlocks(channel) * delay * transmit * (transmit / 2 + 4 * receive);
  return {
    source: shaders.joint,
    constants: { BLOCK_BITS: blockBits, SMALL_FRAME: terms <= MOST_UNROLLED_FRAME_TERMS },
    tables: { CODEWORDS: codewords },
  };
}

function sampleModules(plan: LinkPlan): Module[] {
  const { receiver, channel } = plan;
  if (receiver.kind === 'joint') return [jointModule(plan, receiver)];
  return [
    coherentModule(plan, receiver),
    { source: shaders.link, constants: { ONE_BLOCK: dataBlocks(channel) === 1 } },
  ];
}

/** Whether the kernel can meet a block that it must leave to the host. */
function mayDefer({ guarded, receiver }: LinkPlan): boolean {
  if (guarded || receiver.kind === 'joint') return guarded;
  return (
    receiver.canceller !== undefined ||
    receiver.shapes.some(({ method }) => ['sphere', 'zf', 'mmse'].includes(method))
  );
}

export function linkKernel(plan: LinkPlan): Kernel {
  return samplingKernel({
    sampling: plan.sampling,
    sums: linkSums(plan),
    sampleWords: sampleWords(plan),
    settings: { noise: plan.noise },
    modules: [
      { source: shaders.errors, constants: { GUARDED: plan.guarded } },
      channelModule(plan.channel),
      blockModule(plan),
      ...sampleModules(plan),
    ],
    replay: mayDefer(plan) ? () => linkSample(plan) : undefined,
  });
}
