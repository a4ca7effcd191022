// The library under Node. Each command is a function of one object: its options, which are the command line's
// flags in camelCase, together with the controls of the run.
import type { AnalyzeOptions } from '../plans/analyze.js';
import type { BroadcastOptions } from '../plans/broadcast.js';
import type { CapacityOptions } from '../plans/capacity.js';
import type { CompareOptions } from '../plans/compare.js';
import type { SearchOptions } from '../plans/search.js';
import type { SimulateOptions } from '../plans/simulate.js';
import type { Kind, ResultOf } from '../runs/commands.js';
import type { NodeControls } from './controls.js';
import { runCommand } from './run.js';

type Run<K extends Kind, Options> = (input: Options & NodeControls<ResultOf<K>>) => Promise<ResultOf<K>>;

/** Error rates of a code against SNR, each with a 95% interval. */
export const simulate: Run<'simulate', SimulateOptions> = (input) => runCommand('simulate', input);

/** A code's rate, decoding groups, diversity and coding gain. */
export const analyze: Run<'analyze', AnalyzeOptions> = (input) => runCommand('analyze', input);

/** The best rotation of a code's symbols, or the best values of its constants. */
export const search: Run<'search', SearchOptions> = (input) => runCommand('search', input);

/** A code against the catalogue's, at the same antennas and spectral efficiency. */
export const compare: Run<'compare', CompareOptions> = (input) => runCommand('compare', input);

/** Ergodic capacity and outage of a channel, or of a code on it. */
export const capacity: Run<'capacity', CapacityOptions> = (input) => runCommand('capacity', input);

/** Sum rates of a multi-user downlink. */
export const broadcast: Run<'broadcast', BroadcastOptions> = (input) => runCommand('broadcast', input);

export { InputError } from '../base/errors.js';
export { readResult } from '../report/result-file.js';
export type * from '../report/types.js';
export { resultCsv, resultText } from '../report/views.js';
export { RunError } from '../runs/run.js';
export { merge } from './merge.js';
export { resultSvg } from './outputs.js';
export { plot } from './plot.js';
export { reproduce } from './reproduce.js';
export { runStudy } from './study.js';
