// The error rates of a trellis code, with the frame as the sample.
import { COINCIDENCE_WARNING, pathsCoincide } from '../analysis/coincidence.js';
import { schemeWarnings } from '../analysis/trellis/analyze.js';
import { branchRate, type TrellisScheme } from '../analysis/trellis/scheme.js';
import { refuseOption } from '../base/errors.js';
import { inputBits } from '../codes/trellis/trellis.js';
import { channelCost, dataBlocks, noiseDeviation } from '../plans/channel.js';
import { withResolved } from '../plans/scheme.js';
import type { SimulateRequest, SimulateResult } from '../plans/simulate.js';
import { blockCost, decoderShape, type TrellisLink } from '../plans/trellis.js';
import { planTrellisLink } from '../plans/trellis-link.js';
import { readTrellisScheme } from '../plans/trellis-scheme.js';
import type { ErrorCurve } from './error-rates.js';
import { outageProbabilities } from './outage.js';

function checkOptions({ detector, sampling, users = 1, powers }: SimulateRequest): void {
  if (detector !== 'ml') {
    refuseOption(
      'detector',
      `${detector} decides block by block, but a trellis code is decoded by Viterbi's algorithm, which is ML. Leave it out.`,
    );
  }
  if (sampling !== 'plain') {
    refuseOption(
      'sampling',
      `${sampling} weights single blocks, but a trellis code's sample is a whole frame. Leave it out.`,
    );
  }
  if (users > 1 || powers) {
    refuseOption(
      users > 1 ? 'users' : 'powers',
      'needs a multi-user receiver, and the Viterbi decoder has one user. Leave it out.',
    );
  }
}

function describeDecoder(
  { trellis, inner }: TrellisScheme,
  { signal }: TrellisLink,
): SimulateResult['detector'] {
  const search = `exact ML over ${trellis.branches.length} states`;
  if (signal.kind === 'design')
    return { method: 'viterbi', reason: `${search}, after the orthogonal design's linear combiner` };
  return {
    method: 'viterbi',
    reason: inner ? `${search}, by whole blocks, since their points do not separate` : search,
  };
}

/** An orthogonal design keeps different points apart on any channel, so only whole blocks can coincide. */
function linkWarnings({ channel, signal, branches }: TrellisLink): string[] {
  const coincide =
    channel.scatter === 0 && signal.kind === 'codewords' && pathsCoincide(branches, signal.codewords);
  return coincide ? [COINCIDENCE_WARNING] : [];
}

export function trellisCurve(given: SimulateRequest): ErrorCurve {
  checkOptions(given);
  const { scheme, resolved } = readTrellisScheme(given);
  const { trellis, inner } = scheme;
  const link = planTrellisLink(scheme, given);
  const { channel, branches, steps, tail, symbolBits } = link;
  const request = { ...withResolved(given, resolved), frame: channel.frame };
  const bits = (steps - tail.length) * inputBits(branches);
  const spectralEfficiency = branchRate(scheme) * symbolBits;
  const alone = !inner || inner.code.antennas * inner.code.delay === 1;
  return {
    request,
    label: request.label ?? (alone ? trellis.name : `${trellis.name} over ${inner.code.name}`),
    spectralEfficiency,
    detector: describeDecoder(scheme, link),
    warnings: [...schemeWarnings(scheme), ...linkWarnings(link)],
    sample: { symbols: bits / symbolBits, bits, blocks: dataBlocks(channel), users: 1, framed: true },
    cost:
      channelCost(channel) + dataBlocks(channel) * blockCost(link) + steps * decoderShape(branches).stepCost,
    watch: 'frames',
    plan: (sampling, snrDb) => ({
      kind: 'trellis',
      ...link,
      sampling,
      noise: noiseDeviation(channel, snrDb),
    }),
    theory(snrDb, warn) {
      const outages = outageProbabilities(channel, spectralEfficiency, snrDb, request.seed);
      if (outages.includes(undefined))
        warn('The outage probability is left out where it is too small to estimate.');
      return outages.map((outage) => (outage === undefined ? {} : { outage }));
    },
  };
}
