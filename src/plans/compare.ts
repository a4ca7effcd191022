// The options and the result of comparing a code with the catalogue's, at one spectral efficiency.
import * as z from 'zod';
import { listField, numberField } from './fields.js';
import {
  codeOptions,
  commonOptions,
  decibelsField,
  fadingOptions,
  samplingOptions,
  schemeOptions,
} from './options.js';
import type { Estimate, ResultHeader } from './result.js';
import { type SimulateResult, simulateOptions } from './simulate.js';

const { sampling, theory } = simulateOptions.shape;

export const compareOptions = z.strictObject({
  ...codeOptions,
  bits: numberField({ above: 0, most: 1000 })
    .optional()
    .describe('The spectral efficiency of all the codes, in bit/s/Hz (default: that of --mod, or 2)'),
  mod: schemeOptions.mod.describe("Your code's constellation (default: the QAM that gives --bits)"),
  rotate: schemeOptions.rotate.describe("Your code's angles (default: best)"),
  rivals: z
    .union([z.string(), z.array(z.string())])
    .optional()
    .describe('Catalogue names, as in abba,ciod (default: all with the same transmit antennas)'),
  rotations: z
    .union([z.string(), z.record(z.string(), z.union([z.string(), z.array(z.number())]))])
    .optional()
    .describe('Angles of rivals, as in "abba=0;ciod=paper" (default: the best of each)'),
  target: numberField({ least: 1e-15, most: 0.1 })
    .default(1e-4)
    .describe('The BER at which to rank the codes'),
  snr: decibelsField
    .optional()
    .describe('SNR in dB of every curve (default: 0:2:…, until each passes --target)'),
  ebn0: simulateOptions.shape.ebn0,
  lastSnr: listField({ least: 0, most: 200 })
    .optional()
    .describe("Where each default sweep ends, your code's first (default: found by a short run)"),
  ...fadingOptions,
  sampling,
  ...samplingOptions,
  precision: samplingOptions.precision.describe('Stop at this relative half-width of the SER (default: 0.1)'),
  theory,
  ...commonOptions,
});

export type CompareOptions = z.input<typeof compareOptions>;
export type CompareRequest = z.output<typeof compareOptions>;

export interface CompareEntry
  extends Pick<SimulateResult, 'label' | 'detector' | 'diversitySlope' | 'points'> {
  name: string;
  /** The constellations' names: one for all symbols, or one for each. */
  mod: string[];
  rotation: number[];
  /** Symbols per channel use. */
  rate: number;
  /** Absent where the code has too many differences to enumerate. */
  minRank?: number;
  codingGain?: number;
  /** The metrics that ML decoding needs for a block. A sphere decoder visits far fewer. */
  candidates: number;
  /** The SNR at which the BER is the request's target. Absent if the curve does not pass it. */
  targetSnrDb?: Estimate;
  /** How many dB more than the first entry that is. */
  gapDb?: Estimate;
}

export interface CompareResult extends ResultHeader<'compare', CompareRequest> {
  spectralEfficiency: number;
  /** The request's code, then its rivals. */
  entries: CompareEntry[];
  /** The catalogue's other codes with the same transmit antennas. */
  leftOut: { name: string; reason: string }[];
}
