// The plan of a block code's link: what is sent, through what, and how it is decoded.
import type { ChannelModes } from '../analysis/channel-modes.js';
import type { GroupChoice } from '../analysis/group-methods.js';
import type { SignalMaps } from '../analysis/link-maps.js';
import type { Alphabet, Unit } from '../analysis/units.js';
import type { SparseMap } from '../math/sparse-map.js';
import { type ChannelPlan, channelWords } from './channel.js';
import { COUNTER_SUMS, WEIGHTED_SUMS } from './error-tally.js';
import type { Proposal } from './proposal.js';
import type { Sampling } from './sampling.js';

/** A block's symbols are the bit fields of a few random words. Each user has words of its own. */
export interface Transmitter extends SignalMaps {
  users: number;
  userWords: number;
  /** The units of all users. */
  units: Unit[];
  variables: number;
  /** For each of a user's words: the bits in use, each symbol's top bit, and an axis's bits but its top one. */
  masks: { used: number; tops: number; gray: number }[];
  /** The words that an expurgated code may send. */
  allowed?: number[];
}

/** Groups that are decoded in the same way. Each has `stride` weights, from `weightsAt` on. */
export interface GroupShape extends Pick<GroupChoice, 'method' | 'enumerated'> {
  /** The coordinates of each unit. With 2, every alphabet has points. */
  width: 1 | 2;
  alphabets: Alphabet[];
  /** For each group, where its units' indices go in the decided words. */
  places: number[][];
  weightsAt: number;
  stride: number;
  /** For each candidate of a non-linear group: its units' packed indices, then its `stride` coefficients. */
  codebook?: Float64Array;
}

/** Takes one user's system out of all users', before the groups are decoded. */
export interface Canceller {
  method: 'cancel' | 'cancel-mmse' | 'sic';
  /** The variable and the mean energy of each of a user's coordinates. */
  variables: number[];
  energies: number[];
  /** The groups' weights, from the system that is left. */
  toWeights: SparseMap;
}

/** Draws a receiver's statistics directly, instead of sending the block. See analysis/channel-modes.ts. */
export interface Shortcut extends Pick<ChannelModes, 'owners' | 'spread'> {
  /** How many Rayleigh gains each mode's energy sums. */
  degrees: number[];
}

/** A receiver that takes its knowledge of the channel for the truth. See `Statistics` for the maps. */
export interface CoherentReceiver {
  kind: 'coherent';
  matched: SparseMap;
  forms: SparseMap;
  /** From the statistics: each group's system or codebook statistics, or the canceller's system. */
  weights: SparseMap;
  shapes: GroupShape[];
  canceller?: Canceller;
  /** With one, `matched` and `forms` are empty. */
  shortcut?: Shortcut;
  /** A block that needs more sphere-decoder nodes than this is left to the host. */
  nodeBudget: number;
}

/** The optimal detector of a whole frame, which knows only the fading's distribution. */
export interface JointReceiver {
  kind: 'joint';
  /** Every codeword's matrix, row by row, in the order of the words that select them. */
  codewords: Float64Array;
  blockBits: number;
}

export interface LinkPlan {
  kind: 'link';
  sampling: Sampling;
  channel: ChannelPlan;
  /** The noise's standard deviation. */
  noise: number;
  /** At a high SNR, f32 metrics may be too close to compare. A guarded kernel leaves those to the host. */
  guarded: boolean;
  transmitter: Transmitter;
  receiver: CoherentReceiver | JointReceiver;
  /** Present with importance sampling. */
  proposal?: Proposal;
}

export function linkSums({ transmitter: { users }, proposal }: LinkPlan): number {
  if (proposal) return WEIGHTED_SUMS;
  return COUNTER_SUMS * (users > 1 ? 1 + users : 1);
}

export const statisticCount = ({ matched, forms, shortcut }: CoherentReceiver): number =>
  shortcut ? shortcut.owners.length + shortcut.degrees.length : matched.length + forms.length;

/** The random words that a block's channel and noise take. */
export function fadingWords(channel: ChannelPlan, shortcut?: Shortcut): number {
  if (!shortcut) return channelWords(channel) + 2 * channel.delay * channel.receive;
  return shortcut.degrees.reduce(
    (total, degree) => total + degree,
    2 * Math.ceil(shortcut.owners.length / 2),
  );
}

/** The random words of a plain sample of one block. Other samples each seed the generator afresh. */
export function sampleWords({ sampling, channel, transmitter, receiver }: LinkPlan): number {
  if (sampling.runSamples === 1) return 0;
  const shortcut = receiver.kind === 'coherent' ? receiver.shortcut : undefined;
  return transmitter.users * transmitter.userWords + fadingWords(channel, shortcut);
}
