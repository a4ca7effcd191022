// An error-rate simulation as a table, a sheet and a figure.
import type { ErrorRates, SimulatePoint, SimulateResult } from '../../plans/simulate.js';
import { estimateCells, sheetOf } from '../csv.js';
import {
  distinctTheory,
  type ErrorCurve,
  errorChart,
  type Rate,
  type SnrAxis,
  THEORY_KINDS,
  userCurves,
} from '../figures/error-chart.js';
import { drawLineChart, type LineChart } from '../figures/line-chart.js';
import {
  formatCompact,
  formatCount,
  formatEngine,
  formatEstimate,
  formatNumber,
  formatRate,
  formatRateEstimate,
  formatSeconds,
} from '../format.js';
import { type Column, formatFacts, formatTable, paragraphs } from '../table.js';
import type { Cell, PlotOptions, View } from '../view.js';
import { describeChannel, INCOMPLETE } from './describe.js';

const BLOCK_RATES = ['ser', 'ber', 'bler'] as const;

const shown = <Value>(value: Value | undefined, format: (value: Value) => string): string | undefined =>
  value === undefined ? undefined : format(value);

function facts({ label, request, detector, engine, spectralEfficiency, seconds }: SimulateResult): string {
  return formatFacts([
    ['Scheme', `${label}; ${formatNumber(spectralEfficiency, 4)} bit/s/Hz`],
    ['Channel', describeChannel(request)],
    ['Receiver', `${detector.method}: ${detector.reason}`],
    ['Engine', formatEngine(engine)],
    ['Run', `${request.sampling} sampling, seed ${request.seed}, ${formatSeconds(seconds)}`],
  ]);
}

const SNR_COLUMN: Column<{ snrDb: number }> = { heading: 'SNR dB', cell: ({ snrDb }) => snrDb.toFixed(2) };

const ERROR_COLUMNS: Column<ErrorRates>[] = [
  { heading: 'Symbol errors', cell: ({ symbolErrors }) => formatCount(symbolErrors) },
  { heading: 'Bit errors', cell: ({ bitErrors }) => formatCount(bitErrors) },
  { heading: 'Block errors', cell: ({ blockErrors }) => formatCount(blockErrors) },
];

const RATE_COLUMNS = BLOCK_RATES.map(
  (rate): Column<ErrorRates> => ({
    heading: rate.toUpperCase(),
    cell: (rates) => formatRateEstimate(rates[rate]),
    align: 'left',
  }),
);

/** Counts and rates are two tables, so that each fits a terminal. */
const COUNTS_TABLE: Column<SimulatePoint>[] = [
  SNR_COLUMN,
  { heading: 'Blocks', cell: ({ blocks }) => formatCount(blocks) },
  ...ERROR_COLUMNS,
  { heading: 'Frames', cell: ({ frames }) => shown(frames, formatCount) },
  { heading: 'Frame errors', cell: ({ frameErrors }) => shown(frameErrors, formatCount) },
  {
    heading: 'Blocks/s',
    cell: ({ blocks, seconds }) => (seconds > 0 ? formatCompact(blocks / seconds) : ''),
  },
];

const RATES_TABLE: Column<SimulatePoint>[] = [
  SNR_COLUMN,
  { heading: 'Eb/N0 dB', cell: ({ ebn0Db }) => ebn0Db.toFixed(2) },
  ...RATE_COLUMNS,
  { heading: 'FER', cell: ({ fer }) => shown(fer, formatRateEstimate), align: 'left' },
  {
    heading: 'Stopped by',
    cell: ({ stoppedBy, importance }) =>
      `${stoppedBy}${importance?.trusted === false ? ', NOT TRUSTED' : ''}`,
    align: 'left',
  },
];

function usersTable(points: readonly SimulatePoint[]): string | false {
  const rows = points.flatMap(({ snrDb, users = [] }) => users.map((rates, at) => ({ ...rates, snrDb, at })));
  const user: Column<{ at: number }> = { heading: 'User', cell: ({ at }) => String(at + 1) };
  return (
    rows.length > 0 &&
    `Each user\n${formatTable<(typeof rows)[0]>([SNR_COLUMN, user, ...ERROR_COLUMNS, ...RATE_COLUMNS], rows)}`
  );
}

function importanceTable(points: readonly SimulatePoint[]): string | false {
  const rows = points.flatMap(({ snrDb, importance }) => (importance ? [{ snrDb, ...importance }] : []));
  const columns: Column<(typeof rows)[0]>[] = [
    SNR_COLUMN,
    { heading: 'Effective sample size', cell: ({ effectiveSamples }) => formatCount(effectiveSamples) },
    { heading: "Largest weight's share", cell: ({ largestShare }) => `${(100 * largestShare).toFixed(2)}%` },
    {
      heading: 'Saving',
      cell: ({ saving }) => `${saving < 1e3 ? formatNumber(saving, 2) : formatRate(saving, 2)}×`,
    },
    { heading: 'Trusted', cell: ({ trusted }) => (trusted ? 'yes' : 'NO'), align: 'left' },
  ];
  const heading = 'Importance sampling (the counts above are of biased draws; the rates are weighted)';
  return rows.length > 0 && `${heading}\n${formatTable(columns, rows)}`;
}

function theoryTable(points: readonly SimulatePoint[]): string | false {
  const names = { exact: 'Exact', unionBound: 'Union bound', ideal: 'Ideal' };
  const columns = distinctTheory(points).flatMap((kind) =>
    BLOCK_RATES.map(
      (rate): Column<SimulatePoint> => ({
        heading: `${names[kind]} ${rate.toUpperCase()}`,
        cell: ({ theory }) => shown(theory?.[kind]?.[rate], (value) => formatRate(value, 4)),
      }),
    ),
  );
  columns.push({ heading: 'Outage', cell: ({ theory }) => shown(theory?.outage, formatRate) });
  const known = points.some((point) => columns.some(({ cell }) => cell(point)));
  return known && `Theory\n${formatTable<SimulatePoint>([SNR_COLUMN, ...columns], points)}`;
}

function notes({ points, diversitySlope, complete }: SimulateResult): string {
  const lines = [
    points.length > 0 && 'Intervals are 95%.',
    points.some((point) => [point, ...(point.users ?? [])].some(({ ser }) => ser.value === 0)) &&
      '"<" is the upper bound of a point with no errors.',
    points.some(({ stoppedBy }) => stoppedBy === 'underflow') &&
      'Points stopped by underflow have errors too rare to weigh in float64, and only an upper bound.',
    points.some(({ importance }) => importance?.trusted === false) &&
      'A point that is not trusted rests on too few or too uneven weights, and its interval may be too narrow.',
    diversitySlope &&
      `Diversity slope: ${formatEstimate(diversitySlope)} decades per 10 dB, between the last two well-measured points.`,
    points.some(({ stoppedBy }) => stoppedBy === 'max-blocks') &&
      'Points stopped by max-blocks fell short of their goal. Raise --max-blocks to go on.',
    !complete && INCOMPLETE,
  ];
  return lines.filter(Boolean).join('\n');
}

function errorCells(rates: ErrorRates): Record<string, Cell> {
  const { symbolErrors, bitErrors, blockErrors } = rates;
  return Object.assign(
    { symbolErrors, bitErrors, blockErrors },
    ...BLOCK_RATES.map((rate) => estimateCells(rate, rates[rate])),
  );
}

/** `ser` under `exact` is `exactSer`. */
function prefixed(prefix: string, cells: object = {}): [string, Cell][] {
  return Object.entries(cells).map(([name, cell]) => [prefix + name[0].toUpperCase() + name.slice(1), cell]);
}

/** One point as a row of a sheet, with the names of the JSON fields. */
export function pointCells(point: SimulatePoint): Record<string, Cell> {
  const {
    snrDb,
    ebn0Db,
    blocks,
    frames,
    frameErrors,
    stoppedBy,
    seconds,
    theory,
    importance,
    users = [],
  } = point;
  return {
    snrDb,
    ebn0Db,
    blocks,
    ...errorCells(point),
    frames,
    frameErrors,
    ...estimateCells('fer', point.fer),
    stoppedBy,
    seconds,
    ...Object.fromEntries(THEORY_KINDS.flatMap((kind) => prefixed(kind, theory?.[kind]))),
    outage: theory?.outage,
    ...importance,
    ...Object.fromEntries(users.flatMap((rates, at) => prefixed(`user${at + 1}`, errorCells(rates)))),
  };
}

/** The rate that the stop rule watches, on the axis that was asked for. */
function defaults({ request }: SimulateResult): { metric: Rate; axis: SnrAxis } {
  return { metric: request.trellis ? 'fer' : 'ser', axis: request.ebn0 ? 'ebn0' : 'snr' };
}

function chart(result: SimulateResult, options: PlotOptions, more: ErrorCurve[] = []): LineChart {
  const { metric, axis } = defaults(result);
  return errorChart([result, ...more], {
    ...options,
    metric: options.metric ?? metric,
    axis: options.axis ?? axis,
  });
}

/** A result drawn alone also shows each user, where their powers set them apart. */
function ownChart(result: SimulateResult, options: PlotOptions): LineChart {
  const differ = new Set(result.request.powers).size > 1 && options.metric !== 'fer';
  return chart(result, options, differ ? userCurves(result) : []);
}

export const simulateView: View<SimulateResult> = {
  text: (result) =>
    paragraphs(
      facts(result),
      result.points.length > 0 && formatTable(COUNTS_TABLE, result.points),
      result.points.length > 0 && formatTable(RATES_TABLE, result.points),
      usersTable(result.points),
      importanceTable(result.points),
      theoryTable(result.points),
      notes(result),
    ),
  sheet: ({ label, points }) => sheetOf(points.map((point) => ({ ...pointCells(point), label }))),
  plot: (result, document, options = {}) => drawLineChart(ownChart(result, options), document, options),
  chart,
  defaults,
};
