// Error rates as curves: which rate, on which axis, with which theory.
import { refuseOption } from '../../base/errors.js';
import type { SimulatePoint, SimulateResult } from '../../plans/simulate.js';
import { typeset } from '../format.js';
import type { PlotOptions } from '../view.js';
import type { Guide, LineChart, Series } from './line-chart.js';

export const RATE_NAMES = {
  ser: 'Symbol error rate',
  ber: 'Bit error rate',
  bler: 'Block error rate',
  fer: 'Frame error rate',
} as const;
export type Rate = keyof typeof RATE_NAMES;

export const AXIS_NAMES = { snr: 'SNR', ebn0: 'Eb/N0' } as const;
export type SnrAxis = keyof typeof AXIS_NAMES;

export const THEORY_NAMES = { exact: 'exact', unionBound: 'union bound', ideal: 'ideal code (MRC)' } as const;
export const THEORY_KINDS = Object.keys(THEORY_NAMES) as (keyof typeof THEORY_NAMES)[];

/** The kinds of theory worth showing. An orthogonal design with full diversity is itself the ideal code. */
export function distinctTheory(points: readonly SimulatePoint[]): typeof THEORY_KINDS {
  const isIdeal = points.every(({ theory }) => {
    const [exact, ideal = 0] = [theory?.exact?.ser, theory?.ideal?.ser];
    return exact !== undefined && Math.abs(exact - ideal) <= 1e-6 * ideal;
  });
  return THEORY_KINDS.filter((kind) => kind !== 'ideal' || !isIdeal);
}

/** A run of the simulator, alone or as part of a comparison. */
export type ErrorCurve = Pick<SimulateResult, 'label' | 'points'> & { request?: { label?: string } };

const decibelsOf = (point: SimulatePoint, axis: SnrAxis): number =>
  axis === 'snr' ? point.snrDb : point.ebn0Db;

/** Checks that `metric` is a rate that the curve has. */
function readRate(metric: string, { label, points }: ErrorCurve): Rate {
  const known = (Object.keys(RATE_NAMES) as Rate[]).filter((rate) => points.every((point) => point[rate]));
  const rate = known.find((name) => name === metric);
  if (rate) return rate;
  refuseOption('metric', `is "${metric}", which "${label}" lacks. Choose one of ${known.join(', ')}`);
}

function theoryGuides(points: readonly SimulatePoint[], rate: Rate, axis: SnrAxis): Guide[] {
  const guide = (label: string, read: (point: SimulatePoint) => number | undefined): Guide => ({
    label,
    points: points.flatMap((point) => {
      const y = read(point);
      return y === undefined ? [] : [{ x: decibelsOf(point, axis), y }];
    }),
  });
  const guides =
    rate === 'fer'
      ? [guide('outage probability', ({ theory }) => theory?.outage)]
      : distinctTheory(points).map((kind) =>
          guide(THEORY_NAMES[kind], ({ theory }) => theory?.[kind]?.[rate]),
        );
  return guides.filter((line) => line.points.length > 0);
}

function errorSeries({ label, points, request }: ErrorCurve, rate: Rate, axis: SnrAxis): Series {
  const sorted = points.toSorted((a, b) => a.snrDb - b.snrDb);
  const drawn = sorted.flatMap((point) => {
    const estimate = point[rate];
    if (!estimate) return [];
    const { value, low, high } = estimate;
    const untrusted = point.importance?.trusted === false;
    const doubtful = untrusted || point.stoppedBy === 'max-blocks' || point.stoppedBy === 'interrupted';
    return [{ x: decibelsOf(point, axis), y: value, low, high, doubtful, untrusted }];
  });
  const caption = label === request?.label ? label : typeset(label);
  return { label, caption, points: drawn, guides: theoryGuides(sorted, rate, axis) };
}

/** One curve for each user. Theory and frames belong to the mean, so these have neither. */
export function userCurves({ points, request }: SimulateResult): ErrorCurve[] {
  return (points[0]?.users ?? []).map((_, at) => ({
    label: `user ${at + 1}${request.powers ? `, at ${request.powers[at]} dB`.replace('-', '−') : ''}`,
    points: points.flatMap(({ users, theory: _theory, ...point }) =>
      users?.[at] ? [{ ...point, ...users[at] }] : [],
    ),
  }));
}

export function errorChart(
  curves: readonly ErrorCurve[],
  { metric, axis, target }: PlotOptions & { metric: string; axis: SnrAxis },
): LineChart {
  const [rate] = curves.map((curve) => readRate(metric, curve));
  return {
    x: { label: `${AXIS_NAMES[axis]} (dB)` },
    y: { label: RATE_NAMES[rate] ?? 'Error rate', scale: 'log' },
    series: curves.map((curve) => errorSeries(curve, rate, axis)),
    level: target,
  };
}
