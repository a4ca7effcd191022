// What a study's figure shows: curves of any field against any other, a table, or the results' own plots.
import { InputError } from '../../base/errors.js';
import { bare } from '../../runs/study/source.js';
import {
  asEstimate,
  type Computed,
  fieldAt,
  isNamed,
  labelOf,
  pointsOf,
  resultField,
  type Scope,
  shownBy,
  splitReference,
  type Trace,
  tracesOf,
  xField,
} from '../../runs/study/traces.js';
import type { Axis } from '../figures/axes.js';
import { AXIS_NAMES, RATE_NAMES } from '../figures/error-chart.js';
import {
  type ChartPoint,
  chartPoint,
  drawLineChart,
  type LineChart,
  type Series,
} from '../figures/line-chart.js';
import { formatNumber, formatRate } from '../format.js';
import { resultSvg } from '../views.js';

export interface DrawnFigure {
  /** Standalone SVG files, by their names without the ending. */
  plots: { name: string; svg: string }[];
  table?: { headings: string[]; rows: string[][] };
}

const LOG_FIELDS = { ...RATE_NAMES, outage: 'Outage probability' };
const FIELD_NAMES: Record<string, string> = {
  ...LOG_FIELDS,
  snrDb: `${AXIS_NAMES.snr} (dB)`,
  ebn0Db: `${AXIS_NAMES.ebn0} (dB)`,
  capacity: 'Capacity (bit/s/Hz)',
  sumRate: 'Sum rate (bit/s/Hz)',
  tx: 'Transmit antennas',
  rx: 'Receive antennas',
  diversityProduct: 'Diversity product',
  codingGain: 'Coding gain',
};
/** Results of these commands are curves, and share a plot. */
const OVERLAID = ['simulate', 'capacity', 'broadcast'];

const lookUp = (names: Record<string, string>, field: string): string | undefined =>
  Object.entries(names).find(([known]) => bare(known) === bare(field.split('.').at(-1) ?? ''))?.[1];

/** A field as a reader wants it: "1.23 [1.20, 1.26]" for an estimate. */
export function formatValue(value: unknown): string {
  const estimate = asEstimate(value);
  if (!estimate) return typeof value === 'string' ? value : (JSON.stringify(value) ?? '');
  const { low, high } = estimate;
  const width = high - low;
  const needed = Math.ceil(Math.log10(Math.abs(estimate.value) / width)) + 1;
  const digits = width > 0 ? Math.min(6, Math.max(3, needed)) : 7;
  const show = (number: number): string =>
    Math.abs(number) < 0.001 ? formatRate(number, Math.min(4, digits)) : formatNumber(number, digits);
  return width > 0 ? `${show(estimate.value)} [${show(low)}, ${show(high)}]` : show(estimate.value);
}

function chartPoints(trace: Trace, floor = -Infinity): ChartPoint[] {
  return pointsOf(trace)
    .filter(({ value }) => value >= floor)
    .map(({ x, doubtful, ...estimate }) =>
      estimate.low === estimate.high ? { x, y: estimate.value } : { ...chartPoint(x, estimate), doubtful },
    );
}

function seriesOf(reference: string, scope: Scope): Series[] {
  const { floor, guides = {} } = scope.figure;
  const { name, field = '' } = splitReference(reference);
  const beside = Object.entries(guides).map(([label, of]) => ({
    label,
    traces: tracesOf(`${name}/${of}`, scope),
  }));
  return tracesOf(reference, scope).map((trace, at) => ({
    label: trace.label,
    points: chartPoints(trace, floor),
    guides: beside.map(({ label, traces }) => ({ label, points: chartPoints(traces[at]) })),
    markers: !/^theory/i.test(field),
  }));
}

function figureChart(scope: Scope, y: string): LineChart {
  const { figure } = scope;
  const series = shownBy(figure).flatMap(({ of }) => seriesOf(of, scope));
  const x = xField(figure);
  const scale: Axis['scale'] = figure.scale ?? (lookUp(LOG_FIELDS, y) ? 'log' : 'linear');
  const xs = [...new Set(series.flatMap(({ points }) => points.map((point) => point.x)))].sort(
    (a, b) => a - b,
  );
  // A short run of counts, such as antennas, gets no ticks between them.
  const isCount = xs.length > 1 && xs.every(Number.isInteger) && xs[xs.length - 1] - xs[0] < 8;
  return {
    x: { label: figure.xLabel ?? lookUp(FIELD_NAMES, x) ?? x, ticks: isCount ? xs : undefined },
    y: { label: figure.yLabel ?? lookUp(FIELD_NAMES, y) ?? y, scale },
    series,
  };
}

const shownRuns = ({ figure, computed }: Scope): Computed[] =>
  shownBy(figure).flatMap(({ of, label }) =>
    computed
      .filter(({ run }) => isNamed(run, splitReference(of).name))
      .map(({ run, result }) => ({
        run: label ? { ...run, options: { ...run.options, label } } : run,
        result,
      })),
  );

/** One row for each run, or for each point where a column is a field of the points. */
function figureTable(scope: Scope, columns: string[]): DrawnFigure['table'] {
  const rows = shownRuns(scope).flatMap((entry) => {
    const { run, result } = entry;
    const ofRun = (column: string) => fieldAt(run.swept, column) ?? resultField(result, column);
    const perPoint = 'points' in result && columns.some((column) => ofRun(column) === undefined);
    return (perPoint ? (result.points as unknown[]) : [undefined]).map((row) => [
      labelOf(entry),
      ...columns.map((column) => formatValue(fieldAt(row, column) ?? ofRun(column))),
    ]);
  });
  return { headings: ['', ...columns], rows };
}

async function ownPlots(scope: Scope, document: Document): Promise<DrawnFigure['plots']> {
  const { name } = scope.figure;
  const runs = shownRuns(scope);
  const labelled = runs.map((entry) => ({ ...entry.result, label: labelOf(entry) }));
  if (runs.length > 0 && runs.every(({ run }) => OVERLAID.includes(run.command))) {
    // Results whose axes differ cannot be overlaid, and are drawn apart below.
    const svg = await resultSvg(labelled, {}, document).catch(refusal);
    if (svg) return [{ name, svg }];
  }
  const plots: DrawnFigure['plots'] = [];
  for (const [i, { run }] of runs.entries()) {
    const title = runs.length > 1 ? labelled[i].label : undefined;
    const svg = await resultSvg([labelled[i]], { title }, document).catch(refusal);
    if (svg) plots.push({ name: runs.length > 1 ? `${name}.${run.name}` : name, svg });
  }
  return plots;
}

function refusal(error: unknown): undefined {
  if (error instanceof InputError) return undefined;
  throw error;
}

export async function drawStudyFigure(scope: Scope, document: Document): Promise<DrawnFigure> {
  const { figure } = scope;
  if (figure.columns) return { plots: [], table: figureTable(scope, figure.columns) };
  const [first] = shownBy(figure);
  const y = first && (figure.y ?? splitReference(first.of).field);
  if (!y) return { plots: await ownPlots(scope, document) };
  const chart = figureChart({ ...scope, figure: { ...figure, y } }, y);
  return { plots: [{ name: figure.name, svg: await drawLineChart(chart, document) }] };
}
