// Broadcast rates as a table, a sheet and a figure: curves along the swept setting, or a rate region.
import { refuseOption } from '../../base/errors.js';
import { counted } from '../../base/text.js';
import type { BroadcastPoint, BroadcastResult } from '../../plans/broadcast.js';
import type { Estimate } from '../../plans/result.js';
import { estimateCells, sheetOf } from '../csv.js';
import { chartPoint, drawLineChart, type LineChart, type Series } from '../figures/line-chart.js';
import { formatNumber } from '../format.js';
import { type Column, formatTable } from '../table.js';
import type { PlotOptions, View } from '../view.js';
import { DRAW_COLUMNS, formatMeanRate, meanRateText } from './mean-rates.js';

interface Setting {
  axis: string;
  whole?: boolean;
  of(point: BroadcastPoint): number;
  describe(value: number): string;
}

const SNR: Setting = { axis: 'SNR (dB)', of: (point) => point.snrDb, describe: (value) => `${value} dB` };
const ANTENNAS: Setting = {
  axis: 'Transmit antennas',
  whole: true,
  of: (point) => point.tx,
  describe: (value) => counted(value, 'antenna'),
};
const USERS: Setting = {
  axis: 'Users',
  whole: true,
  of: (point) => point.users,
  describe: (value) => counted(value, 'user'),
};
const LOAD: Setting = {
  axis: 'Users for each antenna',
  of: (point) => point.users / point.tx,
  describe: (value) => `load ${formatNumber(value, 3)}`,
};
const ERROR: Setting = {
  axis: 'Variance of the CSIT error',
  of: (point) => point.csitError,
  describe: (value) => (value === 0 ? 'perfect CSIT' : `CSIT error ${value}`),
};

const COLUMNS: Column<BroadcastPoint>[] = [
  { heading: 'Antennas', cell: ({ tx }) => String(tx) },
  { heading: 'Users', cell: ({ users }) => String(users) },
  { heading: 'CSIT error', cell: ({ csitError }) => String(csitError) },
  { heading: 'SNR dB', cell: ({ snrDb }) => snrDb.toFixed(2) },
  { heading: 'Split', cell: ({ split }) => split?.toString() },
  { heading: 'Sum rate', cell: ({ sumRate }) => formatMeanRate(sumRate) },
  { heading: 'User 1', cell: ({ userRates }) => formatMeanRate(userRates[0]) },
  { heading: 'User 2', cell: ({ userRates }) => userRates[1] && formatMeanRate(userRates[1]) },
  { heading: 'Time sharing', cell: ({ timeSharing }) => formatMeanRate(timeSharing) },
  ...DRAW_COLUMNS,
];

const shareOf = ({ value, low, high }: Estimate, users: number): Estimate => ({
  value: value / users,
  low: low / users,
  high: high / users,
});

/** The points that differ only along the x axis, each set named by the settings that tell it apart. */
function curvesOf(
  { label, request, points }: BroadcastResult,
  apart: Setting[],
): [string, BroadcastPoint[]][] {
  const varied = apart.filter(({ of }) => points.some((point) => of(point) !== of(points[0])));
  const curves = new Map<string, BroadcastPoint[]>();
  for (const point of points) {
    const words = (varied.length > 0 || request.label ? varied : apart).map(({ of, describe }) =>
      describe(of(point)),
    );
    const name = [request.label ?? [], words].flat().join(', ') || label;
    curves.set(name, [...(curves.get(name) ?? []), point]);
  }
  return [...curves];
}

function regionSeries([label, points]: [string, BroadcastPoint[]]): Series {
  const alone = points[0].timeSharing.value;
  const ends = [
    { x: 0, y: alone },
    { x: alone, y: 0 },
  ];
  const edge = points.map(({ userRates: [first, second] }) => chartPoint(first.value, second));
  return { label, points: edge.sort((a, b) => a.x - b.x), guides: [{ label: 'time sharing', points: ends }] };
}

function chart(result: BroadcastResult, { metric = 'sumRate' }: PlotOptions): LineChart {
  const perUser = metric.toLowerCase() === 'userrates';
  if (!perUser && metric.toLowerCase() !== 'sumrate') {
    refuseOption('metric', `is "${metric}". For a broadcast, choose sumRate or userRates`);
  }
  const { request, points } = result;
  const settings = [SNR, ANTENNAS, request.load ? LOAD : USERS, ERROR];
  if (request.split) {
    const [x, y] = [1, 2].map((user) => ({ label: `Rate of user ${user} (bit/s/Hz)` }));
    return { x, y, series: curvesOf(result, settings).map(regionSeries) };
  }
  const valuesOf = ({ of }: Setting) => [...new Set(points.map(of))].sort((a, b) => a - b);
  const along = settings.reduce((a, b) => (valuesOf(b).length > valuesOf(a).length ? b : a));
  const apart = settings.filter((setting) => setting !== along);
  const series = curvesOf(result, apart).map(([label, curve]): Series => {
    const line = (rate: 'sumRate' | 'timeSharing') =>
      curve
        .map((point) => chartPoint(along.of(point), shareOf(point[rate], perUser ? point.users : 1)))
        .sort((a, b) => a.x - b.x);
    return {
      label,
      points: line('sumRate'),
      guides: [{ label: 'time sharing', points: line('timeSharing') }],
    };
  });
  return {
    x: { label: along.axis, ticks: along.whole ? valuesOf(along) : undefined },
    y: { label: `${perUser ? 'Rate of each user' : 'Sum rate'} (bit/s/Hz)` },
    series,
  };
}

export const broadcastView: View<BroadcastResult> = {
  text: (result) =>
    meanRateText(result, formatTable(COLUMNS, result.points), [
      ['Scheme', `${result.label}; unit-norm beams to single-antenna users, Rayleigh fading`],
      [
        'Power',
        result.request.dividePower ? 'the SNR over the number of antennas, in all' : 'the SNR, in all',
      ],
      [
        'Users',
        result.points.some(({ users }) => users > 2) ? 'alike; --json and --out list each' : undefined,
      ],
    ]),
  sheet: ({ label, points }) =>
    sheetOf(
      points.map(({ sumRate, timeSharing, userRates, ...rest }) => ({
        ...rest,
        label,
        ...estimateCells('sumRate', sumRate),
        ...estimateCells('timeSharing', timeSharing),
        ...Object.assign({}, ...userRates.map((rate, user) => estimateCells(`user${user + 1}Rate`, rate))),
      })),
    ),
  plot: (result, document, options = {}) => drawLineChart(chart(result, options), document, options),
  chart,
};
