// The options, the plan and the result of a capacity run.
import * as z from 'zod';
import { equivalentChannel } from '../analysis/equivalent-parts.js';
import { checkLimit, LIMITS } from '../base/limits.js';
import { resolveCode } from '../codes/catalogue.js';
import type { Code } from '../codes/code.js';
import type { ChannelPlan } from './channel.js';
import { numberField } from './fields.js';
import { meanSamplingOptions } from './mean-rates.js';
import { codeOptions, commonOptions, decibelsField, fadingOptions } from './options.js';
import type { Estimate, ResultHeader, StopReason } from './result.js';
import type { Sampling } from './sampling.js';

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
  ...meanSamplingOptions,
  errors: numberField({ least: 1, most: LIMITS.blocks.most, whole: true })
    .optional()
    .describe('With --rate, go on until this many outages (default: 1600, which gives ±5%)'),
  ...commonOptions,
});

export type CapacityOptions = z.input<typeof capacityOptions>;
export type CapacityRequest = z.output<typeof capacityOptions>;

/** A chunk's tally: the channels drawn, the sum of their information and of its square, and the outages. */
export interface CapacityPlan {
  kind: 'capacity';
  sampling: Sampling;
  channel: ChannelPlan;
  /** What multiplies GᵀG, linear. */
  snr: number;
  /** Less information than this is an outage. */
  rate: number;
  equivalent: EquivalentPlan;
}

export const CAPACITY_SUMS = 3;

/** The equivalent channel's parts, padded with zeros to one shape. */
interface EquivalentPlan {
  /** Each part has `rows` rows for each of `antennas`, and `size` columns. */
  antennas: number;
  rows: number;
  size: number;
  /** An antenna has `width` gains, and gain i is the channel's antenna·antennaStride + i·gainStride. */
  width: number;
  antennaStride: number;
  gainStride: number;
  /** For each part, row and column, the coefficients of the gains' real and imaginary parts. */
  forms: number[];
  /** What each part's log2 det counts for in bit/s/Hz. */
  weights: number[];
}

/** Each receive antenna hears the code through its own gains. */
export function planEquivalent(code: Code, receive: number): EquivalentPlan {
  const parts = equivalentChannel(code);
  const rows = Math.max(...parts.map((part) => part.rows.length));
  const size = Math.max(...parts.map((part) => part.rows[0].length));
  const width = code.antennas;
  const length = parts.length * rows * size * 2 * width;
  checkLimit('equivalentChannel', length, 'Try a smaller code.', { option: 'code' });
  const forms = new Float64Array(length);
  for (const [p, part] of parts.entries()) {
    for (const [r, row] of part.rows.entries()) forms.set(row.flat(), (p * rows + r) * size * 2 * width);
  }
  const weights = parts.map(({ copies }) => copies / (2 * code.delay));
  return {
    antennas: receive,
    rows,
    size,
    width,
    antennaStride: width,
    gainStride: 1,
    forms: [...forms],
    weights,
  };
}

/**
 * The channel itself carries what independent symbols on its antennas do. H and its transpose give the same
 * determinant, so the symbols are put on the side with fewer antennas.
 */
export function planOpenChannel(transmit: number, receive: number): EquivalentPlan {
  const width = Math.min(transmit, receive);
  const gain = Math.sqrt(width / transmit);
  const plan = planEquivalent(resolveCode(`vblast:${width}`), Math.max(transmit, receive));
  const strides = transmit > receive ? { antennaStride: 1, gainStride: transmit } : {};
  return { ...plan, ...strides, forms: plan.forms.map((coefficient) => gain * coefficient) };
}

/** A rough count of the multiply-adds in one channel's information. */
export const equivalentCost = ({ weights, antennas, rows, size, width }: EquivalentPlan): number =>
  weights.length * antennas * rows * size * (2 * width + 2 * size + 8);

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
