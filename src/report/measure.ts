// What `stbc plot` reads off overlaid curves: each one's SNR at a target rate, its slope, and the gaps.
import { type CurvePoint, crossingDb, diversitySlope, gapDb, snrAtRate } from '../analysis/curves.js';
import type { Estimate } from '../plans/result.js';
import type { LineChart } from './figures/line-chart.js';
import { formatEstimate } from './format.js';
import { formatTable, paragraphs } from './table.js';

interface CurveMeasures {
  label: string;
  /** Where the curve reaches the target, on the chart's axis. Absent if it does not within its points. */
  targetDb?: Estimate;
  diversitySlope?: Estimate;
}

interface GapMeasures {
  label: string;
  reference: string;
  /** How many dB more `label` needs than `reference` to reach the target. */
  gapDb?: Estimate;
  crossingDb?: Estimate;
}

export interface Measures {
  /** The titles of the axes. */
  x?: string;
  y?: string;
  target?: number;
  curves: CurveMeasures[];
  /** Each curve against every one before it. */
  gaps: GapMeasures[];
}

/** The lowest power of ten that every curve reaches. */
function commonTarget(curves: readonly CurvePoint[][]): number | undefined {
  const decades = Array.from({ length: 30 }, (_, at) => Number(`1e-${at + 1}`));
  return decades.findLast((rate) => curves.every((points) => snrAtRate(points, rate)));
}

/** Only rates against decibels have anything to measure. */
export const isMeasurable = ({ x, y }: LineChart): boolean => y.scale === 'log' && x.label.includes('dB');

export function measureChart(chart: LineChart): Measures {
  const { x, y, series, level } = chart;
  if (!isMeasurable(chart)) {
    return { x: x.label, y: y.label, curves: series.map(({ label }) => ({ label })), gaps: [] };
  }
  const curves = series.map(({ points }) =>
    points
      .filter(({ untrusted }) => !untrusted)
      .map((point) => ({
        snrDb: point.x,
        value: point.y,
        low: point.low ?? point.y,
        high: point.high ?? point.y,
      })),
  );
  const target = level ?? commonTarget(curves);
  return {
    x: x.label,
    y: y.label,
    target,
    curves: curves.map((points, at) => ({
      label: series[at].label,
      targetDb: target ? snrAtRate(points, target) : undefined,
      diversitySlope: diversitySlope(points),
    })),
    gaps: curves.flatMap((points, at) =>
      curves.slice(0, at).map((reference, before) => ({
        label: series[at].label,
        reference: series[before].label,
        gapDb: target ? gapDb(points, reference, target) : undefined,
        crossingDb: crossingDb(points, reference),
      })),
    ),
  };
}

export function measuresText({ x, y, target, curves, gaps }: Measures): string {
  const show = (estimate: Estimate | undefined) => estimate && formatEstimate(estimate);
  const atTarget = (estimate: Estimate | undefined) =>
    target ? (show(estimate) ?? 'out of range') : undefined;
  const rate = target?.toExponential();
  const curveTable = formatTable(
    [
      { heading: 'Curve', cell: ({ label }) => label, align: 'left' },
      { heading: `${x} at ${rate}`, cell: ({ targetDb }) => atTarget(targetDb) },
      { heading: 'Diversity slope', cell: (curve) => show(curve.diversitySlope) },
    ],
    curves,
  );
  const gapTable = formatTable(
    [
      { heading: 'Curve', cell: ({ label }) => label, align: 'left' },
      { heading: 'Against', cell: ({ reference }) => reference, align: 'left' },
      { heading: `Extra dB at ${rate}`, cell: (gap) => atTarget(gap.gapDb) },
      { heading: 'Crossing (dB)', cell: (gap) => show(gap.crossingDb) },
    ],
    gaps,
  );
  const measured = curves.some(({ targetDb, diversitySlope }) => targetDb || diversitySlope);
  return paragraphs(
    `${y} against ${x}${measured ? ', with 95% intervals' : ''}`,
    curveTable,
    gaps.some((gap) => target || gap.crossingDb) && gapTable,
  );
}
