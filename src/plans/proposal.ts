// Plans what importance sampling draws from, or refuses with the reason. docs/importance.md has the method.
import type { Algebra } from '../analysis/algebra.js';
import { components, metricCoupling } from '../analysis/groups.js';
import { flagName, refuseOption } from '../base/errors.js';
import * as C from '../math/complex.js';
import * as M from '../math/matrix.js';
import type { ChannelPlan } from './channel.js';
import { type ErrorEvents, planEvents } from './error-events.js';
import { type Mixture, planMixture } from './mixture.js';
import type { SimulateRequest } from './simulate.js';

/**
 * No detector notices a unitary change of the receive antennas, so they are taken in the eigenbasis of their
 * correlation. Each then has gains of its own: mean·ones + gain·L·w, with w white and LLᴴ the transmit side's.
 */
export interface ReceiveMode {
  gain: number;
  mean: number;
}

export type Proposal = (ErrorEvents | Mixture) & {
  /** One for each receive antenna, or one for all. */
  modes: ReceiveMode[];
};

/** Past this, float64 metrics no longer resolve a channel that lies near a null space. */
const MOST_SNR_DB = 120;

function refuseImportance(cause: string): never {
  refuseOption('sampling', `importance ${cause}`);
}

function checkCovered(request: SimulateRequest, channel: ChannelPlan): void {
  const uncovered = [
    ['users', channel.amplitudes.length > 1, 'covers one user'],
    ['pilots', channel.pilots > 0, 'needs known fading'],
    ['csiError', channel.csiDeviation > 0, 'needs known fading'],
    ['detector', request.detector === 'joint', 'needs known fading'],
    ['doppler', channel.doppler > 0, 'needs a channel that is constant over a block'],
    [request.frame ? 'frame' : 'coherence', channel.frame > 1, 'draws each block by itself'],
  ] as const;
  for (const [option, asked, reason] of uncovered) {
    if (!asked) continue;
    const flag = `${flagName(option)} ${request[option]}`;
    refuseImportance(`${reason}, and cannot be used with ${flag}. Leave that out, or use --sampling plain.`);
  }
}

export function checkImportanceSnr(snrDb: number, { transmit }: ChannelPlan): void {
  if (snrDb <= MOST_SNR_DB || transmit === 1) return;
  refuseImportance(
    `reaches ${MOST_SNR_DB} dB with several transmit antennas, since float64 cannot decide beyond that. Lower the SNR of ${Number(snrDb.toFixed(2))} dB.`,
  );
}

function receiveModes({ receive, rxCorr, scatter, lineOfSight, amplitudes }: ChannelPlan): ReceiveMode[] {
  const [gain, mean] = [amplitudes[0] * scatter, amplitudes[0] * lineOfSight];
  if (rxCorr === 0) return [{ gain, mean }];
  const correlation = M.tabulate(receive, receive, (i, j) => C.complex(rxCorr ** Math.abs(i - j)));
  const { values, vectors } = M.hermitianEigen(correlation);
  return values.map((value, k) => ({
    gain: gain * Math.sqrt(Math.max(0, value)),
    mean: mean * vectors.reduce((total, row) => total + row[k].re, 0),
  }));
}

/** `algebra` has its power scaled. */
export function planProposal(request: SimulateRequest, algebra: Algebra, channel: ChannelPlan): Proposal {
  checkCovered(request, channel);
  const { detector } = request;
  const groups = components(metricCoupling(algebra));
  const modes = receiveModes(channel);
  const onlySlicers = groups.every((units) => units.length === 1 && !units[0].points);
  if ((detector !== 'zf' && detector !== 'mmse') || onlySlicers) {
    return { ...planEvents(algebra, groups, modes.length), modes };
  }
  if (channel.scatter === 0 || Math.abs(channel.txCorr) === 1 || Math.abs(channel.rxCorr) === 1) {
    refuseImportance(
      `with --detector ${detector} needs fading that is not fully correlated. Use --detector ml, or --sampling plain.`,
    );
  }
  const mixture = planMixture(detector, algebra, groups, channel);
  return typeof mixture === 'string'
    ? refuseImportance(
        `does not cover --detector ${detector} here: ${mixture}. Use --detector ml, or --sampling plain.`,
      )
    : { ...mixture, modes };
}

/** A rough count of the multiply-adds in a draw, where `sending` is that of a plain block. */
export function proposalCost(proposal: Proposal, { transmit, delay }: ChannelPlan, sending: number): number {
  const densities = proposal.kind === 'mixture' ? proposal.tilts.length : 1;
  return sending * (2 + transmit + densities) + 8 * proposal.modes.length * delay * transmit ** 2;
}
