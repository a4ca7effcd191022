// Curves with intervals on linear or logarithmic axes.
import type { Markish } from '@observablehq/plot';
import { type Axis, fitRuler, type Ruler } from './axes.js';
import { type Canvas, type Drawing, drawFigure, type FigureOptions } from './figure.js';
import { formatNumber, formatRate } from './format.js';
import { type LegendEntry, MARKER_RADIUS } from './legend.js';
import { textWidth } from './svg.js';
import { type CurveStyle, curveStyle, FONT_SIZE } from './theme.js';

export interface ChartPoint {
  x: number;
  /** On a log axis, a point at zero is drawn as an upper bound at `high`. */
  y: number;
  low?: number;
  high?: number;
  /** Drawn hollow: the point fell short of its precision, or cannot be trusted. */
  doubtful?: boolean;
  /** Even its interval cannot be trusted, so nothing is measured from it. */
  untrusted?: boolean;
}

/** A thin line that goes with a series, in its colour: a closed form, a bound or a baseline. */
export interface Guide {
  /** Guides with the same label share a dash and one legend entry. */
  label: string;
  points: { x: number; y: number }[];
}

export interface Series {
  label: string;
  /** Joined in this order. */
  points: ChartPoint[];
  guides?: Guide[];
  /** False for a dense curve that needs none. */
  markers?: boolean;
  /** Which colour, marker and dash, from 0. By default, the series' place in the chart. */
  style?: number;
}

export interface LineChart {
  x: Axis;
  y: Axis;
  series: Series[];
  /** A value of y to mark with a horizontal line. */
  level?: number;
  title?: string;
  note?: string;
}

interface Scene extends Canvas {
  chart: LineChart;
  x: Ruler;
  y: Ruler;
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
/** An arrow that points down from a bar at the value. */
const UPPER_BOUND = strokes([-4, 0, 4, 0], [0, 0, 0, 8], [-3, 4.5, 0, 8], [3, 4.5, 0, 8]);

const isBound = (point: ChartPoint, axis: Axis): boolean => axis.scale === 'log' && point.y <= 0;
const drawnY = (point: ChartPoint, axis: Axis): number =>
  isBound(point, axis) ? (point.high ?? 0) : point.y;
const holds = ({ domain }: Ruler, value: number): boolean => value >= domain[0] && value <= domain[1];
const clamp = ({ domain }: Ruler, value: number): number => Math.min(domain[1], Math.max(domain[0], value));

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

function seriesMarks(series: Series, { color, marker, dash }: CurveStyle, scene: Scene): Markish[] {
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

function hoverMark(series: Series, scene: Scene): Markish {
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

function legendEntries(styles: CurveStyle[], scene: Scene): LegendEntry[] {
  const { chart, theme } = scene;
  const points = chart.series.flatMap((series) => visiblePoints(series, scene));
  const entries: LegendEntry[] = chart.series.map(({ label, markers }, at) => ({
    label,
    color: styles[at].color,
    line: { width: CURVE_WIDTH, dash: styles[at].dash },
    marker: markers === false ? undefined : styles[at].marker,
  }));
  const color = styles.length === 1 ? styles[0].color : theme.muted;
  for (const label of scene.guides) {
    entries.push({ label, color, line: { width: GUIDE_WIDTH, dash: guideDash(label, scene) } });
  }
  if (points.some((point) => point.doubtful && !isBound(point, chart.y))) {
    entries.push({ label: 'not converged', color, marker: 'circle', hollow: true });
  }
  if (points.some((point) => isBound(point, chart.y))) {
    entries.push({ label: 'none seen: 95% upper bound', color, marker: UPPER_BOUND });
  }
  return entries;
}

function axisMarks({ Plot, theme, chart, x, y }: Scene, marginLeft: number): Markish[] {
  const grid = (strokeOpacity: number) => ({ stroke: theme.ink, strokeOpacity, strokeWidth: 0.6 });
  const ticks = { tickSize: -4, tickPadding: 11, labelAnchor: 'center', labelArrow: 'none' } as const;
  return [
    Plot.gridX(x.minor, grid(0.08)),
    Plot.gridY(y.minor, grid(0.08)),
    Plot.gridX(x.ticks, grid(0.2)),
    Plot.gridY(y.ticks, grid(0.2)),
    Plot.axisX(x.ticks, { ...ticks, tickFormat: x.format, label: chart.x.label, labelOffset: 40 }),
    Plot.axisY(y.ticks, {
      ...ticks,
      tickFormat: y.format,
      label: chart.y.label,
      labelOffset: marginLeft - 8,
    }),
    Plot.frame({ strokeWidth: 0.9 }),
  ];
}

/** The chart's one panel and its legend, for a caller that frames them itself. */
export function chartDrawing(chart: LineChart, canvas: Canvas, hover = false): Drawing {
  const { Plot, theme, width } = canvas;
  const height = Math.round(Math.min(520, Math.max(300, 0.69 * width)));
  const points = chart.series.flatMap((series) => series.points);
  const guides = chart.series.flatMap((series) => series.guides ?? []);
  // Only the measured points set the range: a bound may lie decades away.
  const ys = (points.length > 0 ? points : guides.flatMap((guide) => guide.points)).flatMap(
    (point: ChartPoint) => [
      drawnY(point, chart.y) * (isBound(point, chart.y) ? 0.7 : 1),
      chart.y.scale === 'log' ? point.y : (point.low ?? point.y),
      point.high ?? point.y,
    ],
  );
  const xs = [...points, ...guides.flatMap((guide) => guide.points)].map((point) => point.x);
  const x = fitRuler(chart.x, xs, Math.floor(width / 50));
  const y = fitRuler(
    chart.y,
    chart.level === undefined ? ys : [...ys, chart.level],
    Math.floor(height / (chart.y.scale === 'log' ? 24 : 44)),
  );
  const scene: Scene = { ...canvas, chart, x, y, guides: [...new Set(guides.map(({ label }) => label))] };
  const styles = chart.series.map(({ style }, at) => curveStyle(style ?? at, theme));
  const tickWidth =
    y.type === 'log' ? 32 : Math.max(0, ...y.ticks.map((tick) => textWidth(y.format(tick), FONT_SIZE)));
  const marginLeft = Math.ceil(tickWidth) + 38;
  const marks = [
    axisMarks(scene, marginLeft),
    Plot.ruleY(chart.level === undefined ? [] : [chart.level], {
      stroke: theme.muted,
      strokeDasharray: '6,4',
    }),
    chart.series.map((series, at) => seriesMarks(series, styles[at], scene)),
    hover ? chart.series.map((series) => hoverMark(series, scene)) : [],
  ];
  const scales = { x: { type: x.type, domain: x.domain }, y: { type: y.type, domain: y.domain } };
  const margins = { marginLeft, marginRight: 18, marginTop: 12, marginBottom: 48 };
  return {
    panels: [{ width, height, ...margins, ...scales, marks }],
    legend: legendEntries(styles, scene),
    note: chart.note,
  };
}

/** Returns the chart as a standalone SVG file. */
export function drawLineChart(
  chart: LineChart,
  document: Document,
  options: FigureOptions = {},
): Promise<string> {
  const titled = { ...options, title: options.title ?? chart.title };
  return drawFigure(document, titled, (canvas) => chartDrawing(chart, canvas, options.hover));
}
