// A block code's error-rate curve: its link, planned once for all points.
import { type Algebra, powerScale, scaleAlgebra, schemeAlgebra } from '../analysis/algebra.js';
import { COINCIDENCE_WARNING, codewordsCoincide } from '../analysis/coincidence.js';
import { bitsPerBlock, type Scheme } from '../analysis/scheme.js';
import { totalBits } from '../analysis/units.js';
import { refuseOption } from '../base/errors.js';
import { formatAngle } from '../codes/angles.js';
import { termCount } from '../math/sparse-map.js';
import { type ChannelPlan, channelCost, dataBlocks, noiseDeviation, planChannel } from '../plans/channel.js';
import { checkImportanceSnr, planProposal, proposalCost } from '../plans/proposal.js';
import { planReceiver } from '../plans/receiver.js';
import type { SimulateRequest } from '../plans/simulate.js';
import { planTransmitter } from '../plans/transmitter.js';
import type { ErrorCurve } from './error-rates.js';

/** Past this much signal energy in a block, over the noise variance, f32 rounding could sway a decision. */
const GUARDED_ENERGY = 3e4;
/** A generator is seeded once for this many single-block samples. */
const RUN_BLOCKS = 16;
const GAUSSIAN_COST = 20;

function userAmplitudes({ users = 1, powers }: SimulateRequest, { expurgated = [] }: Scheme): number[] {
  if (powers && powers.length !== users) {
    const example = Array.from({ length: users }, (_, user) => -3 * user).join();
    refuseOption(
      'powers',
      `has ${powers.length} values, but --users is ${users}. Give one for each, as in --powers ${example}`,
    );
  }
  if (users > 1 && expurgated.length > 0) {
    refuseOption('expurgate', 'gives one user full diversity, and cannot be used with --users.');
  }
  return Array.from({ length: users }, (_, user) => 10 ** ((powers?.[user] ?? 0) / 20));
}

function describe({ code, constellations, rotation, expurgated }: Scheme, request: SimulateRequest): string {
  const { detector, rx, users = 1 } = request;
  const angles = rotation.map(formatAngle).join();
  return [
    `${code.name} ${[...new Set(constellations.map(({ name }) => name))].join('/')}`,
    rotation.some((angle) => angle !== 0) && `rotated${angles.length <= 24 ? ` ${angles}` : ''}`,
    expurgated?.length && 'expurgated',
    users > 1 && `${users} users`,
    rx > 1 && `${rx} rx`,
    detector !== 'ml' && detector,
  ]
    .filter(Boolean)
    .join(', ');
}

function linkWarnings(algebra: Algebra, channel: ChannelPlan, { detector }: SimulateRequest): string[] {
  const warnings: string[] = [];
  if (channel.scatter === 0 && codewordsCoincide(algebra, channel.amplitudes)) {
    warnings.push(COINCIDENCE_WARNING);
  }
  if (detector === 'joint' && channel.pilots === 0) {
    warnings.push(
      'Without --pilots, frames that differ only by a phase cannot be told apart, so errors may remain at any SNR.',
    );
  }
  return warnings;
}

export function linkCurve(scheme: Scheme, request: SimulateRequest): ErrorCurve {
  const { code } = scheme;
  const amplitudes = userAmplitudes(request, scheme);
  const channel = planChannel(request, { transmit: code.antennas, delay: code.delay, amplitudes });
  const algebra = scaleAlgebra(schemeAlgebra(scheme), powerScale(scheme));
  const { receiver, summary, cost } = planReceiver(request, algebra, channel);
  const transmitter = planTransmitter(algebra, channel);
  const proposal = request.sampling === 'importance' ? planProposal(request, algebra, channel) : undefined;
  const blocks = dataBlocks(channel);
  const shortcut = receiver.kind === 'coherent' ? receiver.shortcut : undefined;
  const sending = shortcut
    ? termCount(shortcut.spread) + (GAUSSIAN_COST / 2) * shortcut.owners.length
    : termCount(transmitter.encode) +
      channel.receive * (termCount(transmitter.transmit) + GAUSSIAN_COST * code.delay);
  const energy = code.delay * channel.receive * Math.max(...amplitudes) ** 2;
  const spectralEfficiency = bitsPerBlock(scheme) / code.delay;
  const highestEbn0 = Math.max(...(request.ebn0 ?? [])) + 10 * Math.log10(spectralEfficiency);
  if (proposal) checkImportanceSnr(Math.max(highestEbn0, ...(request.snr ?? [])), channel);
  return {
    request,
    label: request.label ?? describe(scheme, request),
    spectralEfficiency,
    detector: summary,
    warnings: linkWarnings(algebra, channel, request),
    sample: {
      blocks,
      symbols: blocks * code.symbols,
      bits: blocks * totalBits(algebra.units),
      users: amplitudes.length,
      framed: channel.frame > 1,
    },
    cost:
      cost +
      blocks * sending +
      channelCost(channel) +
      (proposal ? proposalCost(proposal, channel, sending) : 0),
    runSamples: channel.frame === 1 && !proposal ? RUN_BLOCKS : 1,
    watch: 'symbols',
    plan(sampling, snrDb) {
      const noise = noiseDeviation(channel, snrDb);
      return {
        kind: 'link',
        sampling,
        channel,
        noise,
        guarded: energy >= GUARDED_ENERGY * noise ** 2,
        transmitter,
        receiver,
        proposal,
      };
    },
  };
}
