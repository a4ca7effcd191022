// The options, the plan and the result of a broadcast: zero-forcing beams to single-antenna users.
import * as z from 'zod';
import { LIMITS } from '../base/limits.js';
import type { ChannelPlan } from './channel.js';
import { listField } from './fields.js';
import { meanSamplingOptions } from './mean-rates.js';
import { commonOptions, decibelsField } from './options.js';
import type { Estimate, ResultHeader, StopReason } from './result.js';
import type { Sampling } from './sampling.js';

export const broadcastOptions = z.strictObject({
  tx: listField({ least: 1, most: LIMITS.broadcastAntennas.most, whole: true })
    .prefault(2)
    .describe('Transmit antennas: 4, or a list such as 2:8 to sweep them (default: 2)'),
  users: listField({ least: 1, most: LIMITS.users.most, whole: true })
    .optional()
    .describe('Single-antenna users, or a list (default: 2)'),
  load: listField({ above: 0, most: 1 })
    .optional()
    .describe('Users for each antenna, instead of --users: 0.5, or a list'),
  snr: decibelsField
    .optional()
    .describe('Total power over the noise in dB: 10, 0,5,10 or 0:2:20 (default: 0:2:20, or 10 for a region)'),
  csitError: listField({ least: 0, most: 100 })
    .prefault(0)
    .describe("Variance of the transmitter's channel error, or a list (default: 0)"),
  region: z.boolean().optional().describe('Trace the rate region of two users over their power splits'),
  split: listField({ least: 0, most: 1 })
    .optional()
    .describe("The first of two users' shares of the power (default: equal, or 0:0.05:1 for a region)"),
  dividePower: z
    .boolean()
    .optional()
    .describe('Divide the power by the number of antennas, as Memarzadeh (6.4) does'),
  ...meanSamplingOptions,
  ...commonOptions,
});

export type BroadcastOptions = z.input<typeof broadcastOptions>;
export type BroadcastRequest = z.output<typeof broadcastOptions>;

/** A chunk's tally: the channels drawn, then sums and sums of squares of the sum rate, time sharing and each user. */
export interface BroadcastPlan {
  kind: 'broadcast';
  sampling: Sampling;
  /** Each user is one of its receive antennas, and what it calls known is known to the transmitter. */
  channel: ChannelPlan;
  /** The total power, linear, with the first user's share of it and each other user's. */
  power: number;
  first: number;
  other: number;
}

export const broadcastSums = ({ channel }: BroadcastPlan): number => 2 * (2 + channel.receive);

/** One combination of the swept settings. */
export interface BroadcastSetting {
  snrDb: number;
  tx: number;
  users: number;
  csitError: number;
  /** The first of two users' share of the power. Without it, all users have equal shares. */
  split?: number;
}

/** Rates are means over the fading, in bit/s/Hz. */
export interface BroadcastPoint extends BroadcastSetting {
  /** Channels drawn. */
  blocks: number;
  sumRate: Estimate;
  userRates: Estimate[];
  /** The sum rate when the users take turns, each with all the power on a beam matched to its channel. */
  timeSharing: Estimate;
  stoppedBy: StopReason;
  seconds: number;
}

export interface BroadcastResult extends ResultHeader<'broadcast', BroadcastRequest> {
  label: string;
  points: BroadcastPoint[];
}
