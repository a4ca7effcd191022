// A block code's link in float64. It draws the same numbers as the kernel, so it can replay any sample.
import { dataBlocks } from '../../plans/channel.js';
import { countErrors, scaleWeights } from '../../plans/error-tally.js';
import { type CoherentReceiver, type LinkPlan, linkSums } from '../../plans/link.js';
import type { ChunkRunner } from '../engine.js';
import { createChannel } from './channel.js';
import { importanceSampler } from './importance/sample.js';
import { columnsOf, createBlock } from './link/block.js';
import { createReceiver } from './link/coherent.js';
import { jointSample } from './link/joint.js';
import { shortcutSample } from './link/shortcut.js';
import { type Sample, samplingRunner } from './sampling.js';

function coherentSample(plan: LinkPlan, planned: CoherentReceiver): Sample {
  const { users } = plan.transmitter;
  const blocks = dataBlocks(plan.channel);
  const channel = createChannel(plan.channel);
  const columns = columnsOf(channel.gains, plan.channel.receive);
  const knownColumns = columnsOf(channel.known, plan.channel.receive);
  const block = createBlock(plan);
  const receiver = createReceiver(plan, planned, block);
  const errors = new Float64Array(3 * users);

  function count(sums: Float64Array): void {
    const all = [0, 0, 0];
    for (let i = 0; i < errors.length; i++) all[i % 3] += errors[i];
    countErrors(sums, 0, all[0], all[1], all[2]);
    for (let user = 0; users > 1 && user < users; user++) {
      countErrors(sums, 1 + user, errors[3 * user], errors[3 * user + 1], errors[3 * user + 2]);
    }
    errors.fill(0);
  }

  return (random, sums) => {
    let wrong = false;
    channel.beginFrame(random, plan.noise);
    for (let index = 0; index < blocks; index++) {
      channel.next(random, index);
      block.drawSymbols(random);
      block.encode(block.sent);
      receiver.begin();
      for (let rx = 0; rx < columns.length; rx++) {
        block.receive(random, columns[rx]);
        receiver.observe(knownColumns[rx]);
      }
      const differing = receiver.differing();
      for (let user = 0; user < users; user++) {
        block.addErrors(errors, 3 * user, differing, user);
        wrong ||= errors[3 * user] > 0;
      }
    }
    if (wrong) count(sums);
  };
}

export function linkSample(plan: LinkPlan): Sample {
  const { receiver } = plan;
  if (receiver.kind === 'joint') return jointSample(plan, receiver);
  return receiver.shortcut
    ? shortcutSample(plan, receiver, receiver.shortcut)
    : coherentSample(plan, receiver);
}

export function linkRunner(plan: LinkPlan): ChunkRunner {
  if (!plan.proposal) return samplingRunner(plan.sampling, linkSums(plan), linkSample(plan));
  const { table, sample } = importanceSampler(plan, plan.proposal);
  const run = samplingRunner(plan.sampling, linkSums(plan), sample);
  return (chunk) => scaleWeights(run(chunk), Math.exp(table.logUnit));
}
