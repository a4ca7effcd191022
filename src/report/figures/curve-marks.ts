// The lines, markers, intervals and legend entries of a line chart's curves.
import type { Markish } from '@observablehq/plot';
import { formatNumber, formatRate } from '../format.js';
import type { Axis, Ruler } from './axes.js';
import type { Canvas } from './figure.js';
import { type LegendEntry, MARKER_RADIUS } from './legend.js';
import type { ChartPoint, Guide, LineChart, Series } from './line-chart.js';
import type { CurveStyle } from './theme.js';

export interface Scene extends Canvas {
  chart: LineChart;
  x: Ruler;
  y: Ruler;
  /** The edges of the plotting area, in pixels. */
  frame: { left: number; right: number; top: number; bottom: number };
  /** The distinct labels of the guides. */
  guides: string[];
}

const CURVE_WIDTH = 1.6;
const GUIDE_WIDTH = 0.8;
const GUIDE_DASHES = [undefined, '5,2.5', '1.5,2', '7,2,1.5,2'];

/** A marker of straight strokes, each from (x0, y0) to (x1, y1) in pixels. */
const strokes = (...lines: [x0: number, y0: number, x1: number, y1: number][]) => ({
  draw(path: CanvasPath): void {
    for (const [x0, y0, x1, y1] of lines) {
      path.moveTo(x0, y0);
      path.lineTo(x1, y1);
    }
  },
});
const CAP = strokes([-3, 0, 3, 0]);
const INTERVAL = strokes([-3, -5, 3, -5], [0, -5, 0, 5], [-3, 5, 3, 5]);
/** An arrow that points down from a bar at the value. */
const UPPER_BOUND = strokes([-4, 0, 4, 0], [0, 0, 0, 8], [-3, 4.5, 0, 8], [3, 4.5, 0, 8]);

export const isBound = (point: ChartPoint, axis: Axis): boolean => axis.scale === 'log' && point.y <= 0;
export const drawnY = (point: ChartPoint, axis: Axis): number =>
  isBound(point, axis) ? (point.high ?? 0) : point.y;
/** An axis ends at a round number that rounding may have put just inside a value. */
const holds = (ruler: Ruler, value: number): boolean =>
  Math.abs(value - clamp(ruler, value)) <= 1e-8 * Math.abs(value);
const clamp = ({ domain }: Ruler, value: number): number => Math.min(domain[1], Math.max(domain[0], value));

function pixelOf(x: number, y: number, scene: Scene): [x: number, y: number] {
  const share = ({ type, domain }: Ruler, value: number): number => {
    const [low, high, at] = [...domain, value].map((each) => (type === 'log' ? Math.log(each) : each));
    return (at - low) / (high - low);
  };
  const { left, right, top, bottom } = scene.frame;
  return [left + share(scene.x, x) * (right - left), bottom + share(scene.y, y) * (top - bottom)];
}

/** Cuts a line at the top and bottom of the frame. A y of NaN is a gap. */
function clipLine(points: readonly { x: number; y: number }[], ruler: Ruler): [number, number][] {
  const place = ruler.type === 'log' ? Math.log : Number;
  return points.flatMap((point, at): [number, number][] => {
    const before = points[at - 1] ?? point;
    const edges = before.y < point.y ? ruler.domain : ruler.domain.toReversed();
    const cuts = edges.flatMap((edge): [number, number][] => {
      const share = (place(edge) - place(before.y)) / (place(point.y) - place(before.y));
      return share > 0 && share < 1 ? [[before.x + share * (point.x - before.x), edge]] : [];
    });
    return [...cuts, [point.x, holds(ruler, point.y) ? point.y : Number.NaN]];
  });
}

function lineMark(
  points: Guide['points'],
  stroke: string,
  width: number,
  dash: string | undefined,
  scene: Scene,
) {
  const inside = points.filter(({ x }) => holds(scene.x, x));
  const options = { stroke, strokeWidth: width, strokeDasharray: dash, strokeLinecap: 'butt' };
  return scene.Plot.line(clipLine(inside, scene.y), options);
}

const guideDash = (label: string, { guides }: Scene) =>
  GUIDE_DASHES[guides.indexOf(label) % GUIDE_DASHES.length];

const visiblePoints = ({ points }: Series, { chart, x, y }: Scene): ChartPoint[] =>
  points.filter((point) => holds(x, point.x) && holds(y, drawnY(point, chart.y)));

function intervalMarks(points: ChartPoint[], stroke: string, { Plot, y }: Scene): Markish[] {
  const bars = points.flatMap(({ x, low, high }) =>
    low === undefined || high === undefined ? [] : [{ x, low: clamp(y, low), high: clamp(y, high) }],
  );
  const caps = bars.flatMap(({ x, low, high }) =>
    [low, high].filter((end) => end > y.domain[0]).map((end) => [x, end]),
  );
  return [
    Plot.ruleX(bars, { x: 'x', y1: 'low', y2: 'high', stroke }),
    Plot.dot(caps, { symbol: CAP, stroke, strokeWidth: 1 }),
  ];
}

export function seriesMarks(series: Series, { color, marker, dash }: CurveStyle, scene: Scene): Markish[] {
  const { Plot, theme, chart } = scene;
  const visible = visiblePoints(series, scene);
  const measured = visible.filter((point) => !isBound(point, chart.y));
  const bounds = visible.filter((point) => isBound(point, chart.y));
  const dots = (points: ChartPoint[], fill: string) =>
    Plot.dot(points, {
      x: 'x',
      y: 'y',
      symbol: marker,
      r: MARKER_RADIUS,
      fill,
      stroke: color,
      strokeWidth: 1.1,
    });
  return [
    series.guides?.map(({ label, points }) =>
      lineMark(points, color, GUIDE_WIDTH, guideDash(label, scene), scene),
    ),
    lineMark(series.points, color, CURVE_WIDTH, dash, scene),
    Plot.dot(bounds, { x: 'x', y: 'high', symbol: UPPER_BOUND, stroke: color, strokeWidth: 1.2 }),
    series.markers !== false && [
      intervalMarks(measured, color, scene),
      dots(
        measured.filter(({ doubtful }) => !doubtful),
        color,
      ),
      dots(
        measured.filter(({ doubtful }) => doubtful),
        theme.paper,
      ),
    ],
  ].map((mark) => mark || undefined);
}

export function hoverMark(series: Series, scene: Scene): Markish {
  const { x, y } = scene.chart;
  const show = (value: number) => (y.scale === 'log' ? formatRate(value) : formatNumber(value, 4));
  const title = (point: ChartPoint): string => {
    const { low, high } = point;
    const interval = low === undefined || high === undefined ? '' : ` [${show(low)}, ${show(high)}]`;
    const value = isBound(point, y) ? `< ${show(drawnY(point, y))}` : `${show(point.y)}${interval}`;
    return `${series.label} · ${x.label}: ${formatNumber(point.x, 4)} · ${y.label}: ${value}`;
  };
  const place = { x: 'x', y: (point: ChartPoint) => drawnY(point, y) };
  const target = { r: 9, fill: 'black', fillOpacity: 0, className: 'hover' };
  return scene.Plot.dot(visiblePoints(series, scene), { ...place, ...target, title });
}

/** The ends of a point's interval, or of its arrow, in pixels. */
function reachOf(point: ChartPoint, scene: Scene): [x: number, y: number][] {
  const ends = [point.high, point.low].map((end) => pixelOf(point.x, clamp(scene.y, end ?? point.y), scene));
  const [x, top] = ends[0];
  return isBound(point, scene.chart.y) ? [ends[0], [x, top + 8]] : ends;
}

/** Where the curves, their guides and their intervals put ink, in pixels. */
export function inkPaths(scene: Scene): [x: number, y: number][][] {
  return scene.chart.series.flatMap((series) => [
    ...[series, ...(series.guides ?? [])].map(({ points }) =>
      clipLine(points, scene.y).flatMap(([x, y]) => (Number.isNaN(y) ? [] : [pixelOf(x, y, scene)])),
    ),
    ...visiblePoints(series, scene).map((point) => reachOf(point, scene)),
  ]);
}

export function legendEntries(styles: CurveStyle[], scene: Scene): LegendEntry[] {
  const { chart, theme } = scene;
  const points = chart.series.flatMap((series) => visiblePoints(series, scene));
  const entries: LegendEntry[] = chart.series.map(({ label, caption, markers }, at) => ({
    label: caption ?? label,
    color: styles[at].color,
    line: { width: CURVE_WIDTH, dash: styles[at].dash },
    marker: markers === false ? undefined : styles[at].marker,
  }));
  const color = styles.length === 1 ? styles[0].color : theme.muted;
  for (const label of scene.guides) {
    entries.push({ label, color, line: { width: GUIDE_WIDTH, dash: guideDash(label, scene) } });
  }
  const measured = points.filter((point) => !isBound(point, chart.y));
  const bars = chart.series
    .flatMap((series) => (series.markers === false ? [] : visiblePoints(series, scene)))
    .filter((point) => point.high !== undefined && !isBound(point, chart.y))
    .map((point) => reachOf(point, scene));
  if (bars.length > 0) {
    const hidden = bars.every(([[, top], [, bottom]]) => bottom - top < 2 * MARKER_RADIUS);
    entries.push({ label: `95% interval${hidden ? ', within the markers' : ''}`, color, marker: INTERVAL });
  }
  if (measured.some(({ doubtful }) => doubtful)) {
    const label = measured.some(({ untrusted }) => untrusted)
      ? 'not converged or not trusted'
      : 'not converged';
    entries.push({ label, color, marker: 'circle', hollow: true });
  }
  if (points.some((point) => isBound(point, chart.y))) {
    entries.push({ label: 'none seen: 95% upper bound', color, marker: UPPER_BOUND });
  }
  return entries;
}
