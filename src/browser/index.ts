// The library in a page or a web worker. Each command is a function of one object: its options, which are the
// command line's flags in camelCase, together with the controls of the run. There are no files here, so a code,
// a constellation or a trellis is a name or its text.
import type { AnalyzeOptions } from '../plans/analyze.js';
import type { BroadcastOptions } from '../plans/broadcast.js';
import type { CapacityOptions } from '../plans/capacity.js';
import type { CompareOptions } from '../plans/compare.js';
import type { ResultHeader } from '../plans/result.js';
import type { SearchOptions } from '../plans/search.js';
import type { SimulateOptions } from '../plans/simulate.js';
import type { PlotOptions } from '../report/view.js';
import { resultSvg as drawResults } from '../report/views.js';
import type { Kind, ResultOf } from '../runs/commands.js';
import { type Controls, runInMemory } from '../runs/library.js';
import { openEngine } from './engine.js';

type Run<K extends Kind, Options> = (
  input: Options & Omit<Controls<ResultOf<K>>, 'adapter'>,
) => Promise<ResultOf<K>>;

/** Error rates of a code against SNR, each with a 95% interval. */
export const simulate: Run<'simulate', SimulateOptions> = (input) =>
  runInMemory('simulate', input, openEngine);

/** A code's rate, decoding groups, diversity and coding gain. */
export const analyze: Run<'analyze', AnalyzeOptions> = (input) => runInMemory('analyze', input, openEngine);

/** The best rotation of a code's symbols, or the best values of its constants. */
export const search: Run<'search', SearchOptions> = (input) => runInMemory('search', input, openEngine);

/** A code against the catalogue's, at the same antennas and spectral efficiency. */
export const compare: Run<'compare', CompareOptions> = (input) => runInMemory('compare', input, openEngine);

/** Ergodic capacity and outage of a channel, or of a code on it. */
export const capacity: Run<'capacity', CapacityOptions> = (input) =>
  runInMemory('capacity', input, openEngine);

/** Sum rates of a multi-user downlink. */
export const broadcast: Run<'broadcast', BroadcastOptions> = (input) =>
  runInMemory('broadcast', input, openEngine);

/** One result's figure, or several results overlaid, as the text of an SVG file. It needs a page, not a worker. */
export async function resultSvg(
  results: ResultHeader | readonly ResultHeader[],
  options: PlotOptions = {},
): Promise<string> {
  return drawResults([results].flat(), options, document);
}

export { InputError } from '../base/errors.js';
export { readResult } from '../report/result-file.js';
export type * from '../report/types.js';
export { resultCsv, resultText } from '../report/views.js';
export { RunError } from '../runs/run.js';
