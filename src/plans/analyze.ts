// The options and the result of analysing a scheme.
import * as z from 'zod';
import type { Analysis } from '../analysis/analyze.js';
import type { TrellisAnalysis } from '../analysis/trellis/analyze.js';
import { commonOptions, schemeOptions, trellisOptions } from './options.js';
import type { ResultHeader } from './result.js';

export const analyzeOptions = z.strictObject({ ...schemeOptions, ...trellisOptions, ...commonOptions });

export type AnalyzeOptions = z.input<typeof analyzeOptions>;
export type AnalyzeRequest = z.output<typeof analyzeOptions>;

export interface Expurgation {
  /** The codewords that are never sent, as a point index for each symbol, from 0. */
  removed: number[][];
  /** No smaller set can give full diversity. */
  fewestPossible: number;
  /** The codewords that are left. */
  codewords: number;
  /** The rate that is left, in symbols' worth of bits per channel use. */
  rate: number;
  failingPairsBefore: number;
}

/** Under `expurgate`, the figures are those of the codewords that are left. */
export interface BlockAnalyzeResult extends ResultHeader<'analyze', AnalyzeRequest>, Analysis {
  expurgation?: Expurgation;
}

interface TrellisAnalyzeResult extends ResultHeader<'analyze', AnalyzeRequest>, TrellisAnalysis {}

/** Tell them apart by `'trellis' in result`. */
export type AnalyzeResult = BlockAnalyzeResult | TrellisAnalyzeResult;
