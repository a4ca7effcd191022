// Any result as text, CSV or SVG.
import { InputError } from '../base/errors.js';
import type { ResultHeader } from '../plans/result.js';
import { formatCsv } from './csv.js';
import { drawLineChart, type LineChart, type Series } from './figures/line-chart.js';
import { plainLines } from './format.js';
import type { PlotOptions, View } from './view.js';
import { analyzeView } from './views/analyze.js';
import { broadcastView } from './views/broadcast.js';
import { capacityView } from './views/capacity.js';
import { compareView } from './views/compare.js';
import { searchView } from './views/search.js';
import { simulateView } from './views/simulate.js';

const VIEWS: Record<string, View<ResultHeader>> = {
  simulate: simulateView,
  analyze: analyzeView,
  search: searchView,
  compare: compareView,
  capacity: capacityView,
  broadcast: broadcastView,
};

function viewOf({ kind }: ResultHeader): View<ResultHeader> {
  if (!Object.hasOwn(VIEWS, kind)) throw new InputError(`A result of kind "${kind}" cannot be shown.`);
  return VIEWS[kind];
}

/** What the command prints, with no final line break. Warnings are left to the caller. */
export function resultText(result: ResultHeader): string {
  return plainLines(viewOf(result).text(result));
}

export function resultCsv(result: ResultHeader): string {
  return formatCsv(viewOf(result).sheet(result));
}

export const hasCurves = (result: ResultHeader): boolean => viewOf(result).chart !== undefined;

/** Overlaid error rates share one rate that all of them have, and the first one's axis. */
function sharedOptions(results: readonly ResultHeader[], options: PlotOptions): PlotOptions {
  const defaults = results.flatMap((result) => viewOf(result).defaults?.(result) ?? []);
  if (defaults.length === 0) return options;
  const metric = defaults.find((each) => each.metric !== 'fer')?.metric ?? 'fer';
  return { ...options, metric: options.metric ?? metric, axis: options.axis ?? defaults[0].axis };
}

/** Numbers the series whose labels are the same. */
function distinguish(series: Series[]): Series[] {
  return series.map((each) => {
    const same = series.filter(({ label }) => label === each.label);
    const number = same.length > 1 ? ` (${same.indexOf(each) + 1})` : '';
    return { ...each, label: each.label + number, caption: each.caption && each.caption + number };
  });
}

/** The curves of all the results on one pair of axes, as plain data. */
export function resultChart(results: readonly ResultHeader[], options: PlotOptions = {}): LineChart {
  if (results.length === 0) throw new InputError('There is nothing to plot. Give at least one result.');
  const shared = sharedOptions(results, options);
  const charts = results.map((result) => {
    const chart = viewOf(result).chart?.(result, shared);
    if (chart) return chart;
    throw new InputError(
      `A result of ${result.kind} has no curves to overlay or measure. Plot it by itself.`,
    );
  });
  const [first] = charts;
  const axes = ({ x, y }: LineChart) => `"${y.label}" against "${x.label}"`;
  const odd = charts.find((chart) => axes(chart) !== axes(first));
  if (odd)
    throw new InputError(`One result draws ${axes(first)}, and another ${axes(odd)}. Plot them apart.`);
  if (charts.length === 1) return first;
  const series = charts.flatMap((chart) => chart.series.map((each) => ({ ...each, style: undefined })));
  const free = { domain: undefined, ticks: undefined };
  return {
    x: { ...first.x, ...free },
    y: { ...first.y, ...free },
    series: distinguish(series),
    level: first.level,
  };
}

/** One result's own figure, or several results overlaid, as a standalone SVG file. */
export async function resultSvg(
  results: readonly ResultHeader[],
  options: PlotOptions,
  document: Document,
): Promise<string> {
  if (results.length === 1) return viewOf(results[0]).plot(results[0], document, options);
  return drawLineChart(resultChart(results, options), document, options);
}
