// The fused kernel of a block code's link: it draws, encodes, fades, detects and counts.
import { dataBlocks } from '../../plans/channel.js';
import { scaleWeights } from '../../plans/error-tally.js';
import {
  type CoherentReceiver,
  type JointReceiver,
  type LinkPlan,
  linkSums,
  type Shortcut,
  sampleWords,
} from '../../plans/link.js';
import type { Proposal } from '../../plans/proposal.js';
import { importanceSampler } from '../cpu/importance/sample.js';
import { linkSample } from '../cpu/link.js';
import { join, list, type Module } from './assemble.js';
import { channelModule } from './channel.js';
import type { Kernel } from './kernel.js';
import { blockModule } from './link/block.js';
import { coherentModule } from './link/coherent.js';
import { importanceModule } from './link/importance.js';
import { mapModule } from './map.js';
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

function shortcutModule({ degrees, owners, spread }: Shortcut): Module {
  const constants = {
    MODES: degrees.length,
    DEGREES: list(degrees),
    OUTPUTS: owners.length,
    OWNERS: list(owners),
  };
  return join([
    { source: shaders.shortcut, constants },
    mapModule({ name: 'spread', map: spread, inputs: ['variables'], output: 'statistics' }),
  ]);
}

function sampleModules(plan: LinkPlan): Module[] {
  const { receiver, channel } = plan;
  if (receiver.kind === 'joint') return [jointModule(plan, receiver)];
  return [
    coherentModule(plan, receiver),
    receiver.shortcut
      ? shortcutModule(receiver.shortcut)
      : { source: shaders.link, constants: { ONE_BLOCK: dataBlocks(channel) === 1 } },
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

const commonModules = (plan: LinkPlan): Module[] => [
  { source: shaders.errors, constants: { GUARDED: plan.guarded } },
  channelModule(plan.channel),
  blockModule(plan),
];

function importanceKernel(plan: LinkPlan, proposal: Proposal): Kernel {
  const { table, sample } = importanceSampler(plan, proposal);
  const kernel = samplingKernel({
    sampling: plan.sampling,
    sums: linkSums(plan),
    maxima: 1,
    settings: { noise: plan.noise, parts: table.chances.length },
    modules: [
      ...commonModules(plan),
      coherentModule(plan, plan.receiver as CoherentReceiver),
      importanceModule(plan, proposal, table),
    ],
    replay: () => sample,
  });
  return { ...kernel, tally: (...output) => scaleWeights(kernel.tally(...output), Math.exp(table.logUnit)) };
}

export function linkKernel(plan: LinkPlan): Kernel {
  if (plan.proposal) return importanceKernel(plan, plan.proposal);
  return samplingKernel({
    sampling: plan.sampling,
    sums: linkSums(plan),
    sampleWords: sampleWords(plan),
    settings: { noise: plan.noise },
    modules: [...commonModules(plan), ...sampleModules(plan)],
    replay: mayDefer(plan) ? () => linkSample(plan) : undefined,
  });
}
