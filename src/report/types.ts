// The types that the library exports, under Node and in a browser alike.
export type { AnalyzeOptions, AnalyzeResult } from '../plans/analyze.js';
export type { BroadcastOptions, BroadcastResult } from '../plans/broadcast.js';
export type { CapacityOptions, CapacityResult } from '../plans/capacity.js';
export type { CompareOptions, CompareResult } from '../plans/compare.js';
export type { Estimate } from '../plans/result.js';
export type { SearchOptions, SearchResult } from '../plans/search.js';
export type { SimulateOptions, SimulateResult } from '../plans/simulate.js';
export type { Result } from '../runs/commands.js';
export type { Progress } from '../runs/run.js';
export type { PlotOptions } from './view.js';
