// The options, the plan and the result of a capacity run.
import * as z from 'zod';
import { LIMITS } from '../base/limits.js';
import { numberField } from './fields.js';
import { codeOptions, commonOptions, decibelsField, fadingOptions, samplingOptions } from './options.js';
import type { Estimate, ResultHeader, StopReason } from './result.js';

export const capacityOptions = z.strictObject({
  tx: numberField({ least: 1, most: LIMITS.transmitAntennas.most, whole: true })
    .optional()
    .describe('Transmit antennas, for the capacity of the channel itself'),
  ...codeOptions,
  snr: decibelsField.prefault('0:2:20').describe('SNR in dB: 10, 0,5,10 or 0:2:20 (default: 0:2:20)'),
  rate: numberField({ above: 0, most: 1e4 })
    .optional()
    .describe('Also give the outage probability at this rate, in bit/s/Hz'),
  ...fadingOptions,
  ...samplingOptions,
  errors: numberField({ least: 1, most: LIMITS.blocks.most, whole: true })
    .optional()
    .describe('With --rate, go on until this many outages (default: 1600, which gives ±5%)'),
  ...commonOptions,
});

export type CapacityOptions = z.input<typeof capacityOptions>;
export type CapacityRequest = z.output<typeof capacityOptions>;

export interface CapacityPlan {
  kind: 'capacity';
}

export interface CapacityPoint {
  snrDb: number;
  /** Channels drawn. */
  blocks: number;
  /** The mean mutual information with Gaussian symbols, in bit/s/Hz. */
  capacity: Estimate;
  /** How many channels could not carry the request's rate, and their share. */
  outages?: number;
  outage?: Estimate;
  stoppedBy: StopReason;
  seconds: number;
}

export interface CapacityResult extends ResultHeader<'capacity', CapacityRequest> {
  /** The request's label, or a short description of the channel or the code. */
  label: string;
  points: CapacityPoint[];
}
