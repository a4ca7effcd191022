// The options and the result of an error-rate simulation.
import * as z from 'zod';
import type { Theory } from '../analysis/theory.js';
import { LIMITS } from '../base/limits.js';
import { choiceField, listField, numberField } from './fields.js';
import {
  commonOptions,
  decibelsField,
  fadingOptions,
  frameOptions,
  samplingOptions,
  schemeOptions,
  trellisOptions,
} from './options.js';
import type { Estimate, ResultHeader, StopReason } from './result.js';

const DETECTORS = [
  'ml',
  'exhaustive',
  'sphere',
  'zf',
  'mmse',
  'joint',
  'cancel',
  'cancel-mmse',
  'sic',
] as const;

export const simulateOptions = z.strictObject({
  ...schemeOptions,
  ...trellisOptions,
  snr: decibelsField.optional().describe('SNR in dB: 10, 0,5,10 or 0:2:20 (default: 0:2:20)'),
  ebn0: decibelsField.optional().describe('Eb/N0 in dB, instead of --snr'),
  detector: choiceField(DETECTORS).default('ml').describe(DETECTORS.join(', ')),
  sampling: choiceField(['plain', 'importance'])
    .default('plain')
    .describe('plain, or importance for rare errors'),
  shortcut: z
    .boolean()
    .default(true)
    .describe("Send every block, even where the matched filter's output can be drawn directly"),
  ...fadingOptions,
  ...frameOptions,
  users: numberField({ least: 1, most: LIMITS.users.most, whole: true })
    .optional()
    .describe('Users who send the same code at once'),
  powers: listField({ least: -60, most: 60 })
    .optional()
    .describe("Each user's received power in dB, relative to the SNR"),
  ...samplingOptions,
  errors: numberField({ least: 1, most: LIMITS.blocks.most, whole: true })
    .optional()
    .describe('Stop after this many block errors, or frame errors of a trellis code'),
  theory: z.boolean().optional().describe('Add closed forms and bounds'),
  ...commonOptions,
});

export type SimulateOptions = z.input<typeof simulateOptions>;
export type SimulateRequest = z.output<typeof simulateOptions>;

export interface ErrorRates {
  symbolErrors: number;
  bitErrors: number;
  blockErrors: number;
  ser: Estimate;
  ber: Estimate;
  bler: Estimate;
}

export interface ImportanceReport {
  /** (Σw)²/Σw² over the blocks in error. */
  effectiveSamples: number;
  /** The largest weight's share of the block error rate. */
  largestShare: number;
  /** How many times more blocks plain sampling would need for the same interval. */
  saving: number;
  trusted: boolean;
}

export interface SimulatePoint extends ErrorRates {
  snrDb: number;
  ebn0Db: number;
  /** Blocks sent by each user, pilots aside. */
  blocks: number;
  frames?: number;
  frameErrors?: number;
  fer?: Estimate;
  /** Each user's own rates. The point's are their mean. */
  users?: ErrorRates[];
  importance?: ImportanceReport;
  theory?: Theory;
  stoppedBy: StopReason;
  seconds: number;
}

export interface SimulateResult extends ResultHeader<'simulate', SimulateRequest> {
  /** The request's label, or a short description of what was simulated. */
  label: string;
  /** η, the information bits per channel use of one user. */
  spectralEfficiency: number;
  /** The receiver that was chosen, and why. */
  detector: { method: string; reason: string; groups?: number[][] };
  /** The fall of the SER in decades per 10 dB, between the last two well-measured points. */
  diversitySlope?: Estimate;
  /** The points that have samples, in the order asked for. */
  points: SimulatePoint[];
}
