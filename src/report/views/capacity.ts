// Capacity and outage as a table, a sheet and a figure.
import { InputError } from '../../base/errors.js';
import type { CapacityPoint, CapacityResult } from '../../plans/capacity.js';
import { estimateCells, sheetOf } from '../csv.js';
import { chartPoint, drawLineChart, type LineChart } from '../figures/line-chart.js';
import { formatCount, formatRateEstimate } from '../format.js';
import { type Column, formatTable } from '../table.js';
import type { PlotOptions, View } from '../view.js';
import { describeChannel } from './describe.js';
import { DRAW_COLUMNS, formatMeanRate, meanRateText } from './mean-rates.js';

const COLUMNS: Column<CapacityPoint>[] = [
  { heading: 'SNR dB', cell: ({ snrDb }) => snrDb.toFixed(2) },
  { heading: 'Capacity', cell: ({ capacity }) => formatMeanRate(capacity) },
  { heading: 'Outages', cell: ({ outages }) => (outages === undefined ? undefined : formatCount(outages)) },
  {
    heading: 'Outage probability',
    cell: ({ outage }) => outage && formatRateEstimate(outage),
    align: 'left',
  },
  ...DRAW_COLUMNS,
];

function chart({ label, request, points }: CapacityResult, options: PlotOptions): LineChart {
  const known = request.rate === undefined ? ['capacity'] : ['outage', 'capacity'];
  const { metric = known[0] } = options;
  if (!known.includes(metric)) {
    const message = `--metric is "${metric}", which "${label}" lacks. Choose ${known.join(' or ')}`;
    throw new InputError(message, { option: 'metric' });
  }
  const isOutage = metric === 'outage';
  const drawn = points
    .toSorted((a, b) => a.snrDb - b.snrDb)
    .map(({ snrDb, capacity, outage = capacity, stoppedBy }) =>
      isOutage
        ? { ...chartPoint(snrDb, outage), doubtful: stoppedBy === 'max-blocks' }
        : chartPoint(snrDb, capacity),
    );
  return {
    x: { label: 'SNR (dB)' },
    y: isOutage ? { label: 'Outage probability', scale: 'log' } : { label: 'Capacity (bit/s/Hz)' },
    series: [
      { label: isOutage && !request.label ? `${label}, ${request.rate} bit/s/Hz` : label, points: drawn },
    ],
    level: options.target,
  };
}

export const capacityView: View<CapacityResult> = {
  text: (result) =>
    meanRateText(result, formatTable(COLUMNS, result.points), [
      ['System', result.label],
      ['Channel', describeChannel(result.request)],
      ['Outage', result.request.rate === undefined ? undefined : `below ${result.request.rate} bit/s/Hz`],
    ]),
  sheet: ({ label, points }) =>
    sheetOf(
      points.map(({ snrDb, blocks, capacity, outages, outage, stoppedBy, seconds }) => ({
        snrDb,
        blocks,
        ...estimateCells('capacity', capacity),
        outages,
        ...estimateCells('outage', outage),
        stoppedBy,
        seconds,
        label,
      })),
    ),
  plot: (result, document, options = {}) => drawLineChart(chart(result, options), document, options),
  chart,
};
