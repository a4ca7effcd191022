// Draws saved results in one figure, and measures their curves.
import * as z from 'zod';
import { InputError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { choiceField, numberField, parseOptions } from '../plans/fields.js';
import type { ResultHeader } from '../plans/result.js';
import { AXIS_NAMES } from '../report/figures/error-chart.js';
import type { LineChart } from '../report/figures/line-chart.js';
import { isMeasurable, type Measures, measureChart } from '../report/measure.js';
import type { PlotOptions } from '../report/view.js';
import { hasCurves, resultChart } from '../report/views.js';
import { checkOutput, writeAtomic } from './files.js';
import { resultSvg } from './outputs.js';
import { readSaved } from './saved.js';

export const figureOptions = {
  plot: z.string().optional().describe('Write the figure to an .svg file'),
  out: z.string().optional().describe('The same as --plot'),
  metric: z
    .string()
    .toLowerCase()
    .optional()
    .describe('What to draw: ser, ber, bler or fer; capacity or outage; sumRate or userRates'),
  axis: choiceField(['snr', 'ebn0'])
    .optional()
    .describe('snr or ebn0 (default: as the first result was asked for)'),
  target: numberField({ least: 1e-30, most: 1 })
    .optional()
    .describe('Measure at this error rate (default: the lowest power of ten that every curve reaches)'),
  title: z
    .string()
    .max(LIMITS.label.most, `is limited to ${LIMITS.label.most} characters`)
    .optional()
    .describe('A title above the figure'),
  theme: choiceField(['light', 'dark']).optional().describe('light or dark (default: light)'),
  width: numberField({ least: 280, most: 4000, whole: true })
    .optional()
    .describe("The figure's width in pixels; text keeps its size (default: 640)"),
};

const plotFilesOptions = z.strictObject({
  files: z
    .array(z.string())
    .min(1, 'is empty. Give at least one result')
    .describe('The JSON files of the results'),
  ...figureOptions,
});

export type PlotFilesOptions = z.input<typeof plotFilesOptions>;

/** Refuses options that the chart would ignore. */
function checkedChart(results: ResultHeader[], options: PlotOptions): LineChart {
  const chart = resultChart(results, options);
  const refuse = (option: string): never => {
    const cause = `--${option} does not apply to "${chart.y.label}" against "${chart.x.label}"`;
    throw new InputError(`${cause}. Leave it out.`, { option });
  };
  if (options.axis && !chart.x.label.startsWith(AXIS_NAMES[options.axis])) refuse('axis');
  if (options.target && !isMeasurable(chart)) refuse('target');
  return chart;
}

/** Overlays result files in one SVG file, and returns the SNR at a target rate, slopes, gaps and crossings. */
export async function plot(input: PlotFilesOptions): Promise<Measures> {
  const { files, plot: figure, out, ...options } = parseOptions(plotFilesOptions, input);
  if (figure !== undefined && out !== undefined) {
    throw new InputError('--plot and --out both name the figure. Give one of them.', { option: 'out' });
  }
  const path = figure ?? out;
  if (path !== undefined) checkOutput(path, figure === undefined ? 'out' : 'plot', ['.svg']);
  const results = files.map((file) => readSaved(file));
  const onlyDrawn = results.length === 1 && !hasCurves(results[0]) && path && options.target === undefined;
  const measures = onlyDrawn ? { curves: [], gaps: [] } : measureChart(checkedChart(results, options));
  if (path !== undefined) await writeAtomic(path, await resultSvg(results, options));
  return measures;
}
