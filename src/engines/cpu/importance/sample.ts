// One weighted block: shaders/importance.wgsl in float64.
import { compileMap } from '../../../math/sparse-map.js';
import { countErrors, WEIGHTED_SUMS } from '../../../plans/error-tally.js';
import type { CoherentReceiver, LinkPlan } from '../../../plans/link.js';
import type { Proposal } from '../../../plans/proposal.js';
import { createBlock } from '../link/block.js';
import { createReceiver } from '../link/coherent.js';
import type { Sample } from '../sampling.js';
import { eventProposer, eventTable } from './events.js';
import { mixtureProposer, mixtureTable } from './mixture.js';
import { createTilted, type ProposalTable } from './tilted.js';

/** The sample counts weights in the table's unit. */
export function importanceSampler(
  plan: LinkPlan,
  proposal: Proposal,
): { table: ProposalTable; sample: Sample } {
  const block = createBlock(plan);
  const tilted = createTilted(plan, proposal);
  const table =
    proposal.kind === 'events'
      ? eventTable(plan, proposal, block, tilted)
      : mixtureTable(plan, proposal, tilted);
  const proposer =
    proposal.kind === 'events'
      ? eventProposer(plan, proposal, table, block, tilted)
      : mixtureProposer(plan, proposal, table, tilted);
  const receiver = createReceiver(plan, plan.receiver as CoherentReceiver, block);
  const transmit = compileMap(plan.transmitter.transmit);
  const errors = new Float64Array(3);

  const sample: Sample = (random, sums) => {
    block.drawSymbols(random);
    const logWeight = proposer.propose(random);
    block.encode(block.sent);
    receiver.begin();
    for (const [rx, gains] of tilted.gains.entries()) {
      for (let i = 0; i < block.received.length; i++) block.received[i] = plan.noise * tilted.noises[rx][i];
      transmit(block.received, 0, block.values, gains);
      receiver.observe(gains);
    }
    const differing = receiver.differing();
    block.addErrors(errors.fill(0), 0, differing, 0);
    const credit = errors[0] > 0 ? proposer.credit(differing) : 0;
    if (credit === 0) return;
    const weight = credit * Math.exp(logWeight);
    countErrors(sums, 0, errors[0], errors[1], 1);
    countErrors(sums, 1, weight * errors[0], weight * errors[1], weight);
    sums[WEIGHTED_SUMS - 1] = Math.max(sums[WEIGHTED_SUMS - 1], weight);
  };
  return { table, sample };
}
