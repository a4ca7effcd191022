// Groups of options that several commands share. A description is the flag's help text.
import * as z from 'zod';
import { LIMITS } from '../base/limits.js';
import { choiceField, listField, numberField } from './fields.js';

const count = (most: number, least = 1) => numberField({ least, most, whole: true });
const label = z.string().max(LIMITS.label.most, `is limited to ${LIMITS.label.most} characters`);

export const decibelsField = listField({ least: -200, most: 200 });

export const commonOptions = {
  label: label.optional().describe('A name for this result in tables and legends'),
};

export const codeOptions = {
  code: z.string().optional().describe('A catalogue name, a file, or the matrix itself'),
  codeName: label.optional().describe("What to call the code (default: its catalogue or file's name)"),
  transpose: z.boolean().optional().describe('Read the matrix with antennas as rows'),
  param: z
    .union([z.string(), z.record(z.string(), z.number())])
    .optional()
    .describe("Values for the code's param constants, as in a=0.5,b=pi/8"),
};

export const modulationOptions = {
  mod: z
    .union([z.string(), z.array(z.string())])
    .optional()
    .describe('A constellation such as qpsk or 16qam, a file, or one for each symbol (default: qpsk)'),
};

export const schemeOptions = {
  ...codeOptions,
  ...modulationOptions,
  rotate: z
    .union([z.string(), z.number(), z.array(z.union([z.number(), z.string()]))])
    .optional()
    .describe('One angle for each symbol, as in 0,pi/4,0,45deg; or "best"; or "paper"'),
  expurgate: z.boolean().optional().describe('Remove a few codewords so that the rest have full diversity'),
};

export const trellisOptions = {
  trellis: z.string().optional().describe('An outer or space-time trellis code: a name or a file'),
};

export const fadingOptions = {
  rx: count(LIMITS.receiveAntennas.most).default(1).describe('Receive antennas'),
  channel: choiceField(['rayleigh', 'awgn'])
    .default('rayleigh')
    .describe('rayleigh, or awgn: every gain is 1'),
  rician: numberField({ least: 0, most: 1e6 }).optional().describe('Rician factor K, linear'),
  txCorr: numberField({ least: -1, most: 1 })
    .optional()
    .describe('Correlation of neighbouring transmit antennas'),
  rxCorr: numberField({ least: -1, most: 1 })
    .optional()
    .describe('Correlation of neighbouring receive antennas'),
};

export const frameOptions = {
  csiError: numberField({ least: 0, most: 100 })
    .optional()
    .describe("Variance of the receiver's channel error"),
  frame: count(LIMITS.frame.most).optional().describe('Blocks in a frame, pilots and trellis tail included'),
  coherence: count(LIMITS.frame.most).optional().describe('Blocks between channel draws (default: a frame)'),
  doppler: numberField({ least: 0, most: 0.5 })
    .optional()
    .describe('Clarke fading: Doppler shift times symbol period'),
  pilots: count(LIMITS.frame.most, 0).optional().describe('Pilot blocks in each frame'),
};

export const samplingOptions = {
  blocks: count(LIMITS.blocks.most).optional().describe('Run exactly this many blocks at each point'),
  precision: numberField({ above: 0, most: 1 })
    .optional()
    .describe('Stop at this relative half-width of the interval'),
  maxBlocks: count(LIMITS.blocks.most).optional().describe('Give up a point after this many blocks'),
  seed: count(Number.MAX_SAFE_INTEGER, 0).default(1).describe('Seed of the random numbers'),
};

type Parsed<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;
export type CodeOptions = Parsed<typeof codeOptions>;
export type SchemeOptions = Parsed<typeof schemeOptions>;
export type FadingOptions = Parsed<typeof fadingOptions>;
export type FrameOptions = Parsed<typeof frameOptions>;
