// The options and the result of analysing a scheme.
import * as z from 'zod';
import type { Analysis } from '../analysis/analyze.js';
import { commonOptions, schemeOptions, trellisOptions } from './options.js';
import type { ResultHeader } from './result.js';

export const analyzeOptions = z.strictObject({ ...schemeOptions, ...trellisOptions, ...commonOptions });

export type AnalyzeOptions = z.input<typeof analyzeOptions>;
export type AnalyzeRequest = z.output<typeof analyzeOptions>;

export interface BlockAnalyzeResult extends ResultHeader<'analyze', AnalyzeRequest>, Analysis {}

export type AnalyzeResult = BlockAnalyzeResult;
