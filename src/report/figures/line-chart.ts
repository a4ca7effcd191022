// Curves with intervals on linear or logarithmic axes.
import type { Markish } from '@observablehq/plot';
import type { Estimate } from '../../plans/result.js';
import type { FigureOptions } from '../view.js';
import { type Axis, fitRuler } from './axes.js';
import {
  drawnY,
  hoverMark,
  inkPaths,
  isBound,
  legendEntries,
  type Scene,
  seriesMarks,
} from './curve-marks.js';
import { type Canvas, type Drawing, drawFigure } from './figure.js';
import { freeCorner } from './legend.js';
import { textWidth } from './svg.js';
import { curveStyle, FONT_SIZE } from './theme.js';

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
  /** The label as the legend prints it, if that differs. */
  caption?: string;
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

function axisMarks({ Plot, theme, chart, x, y, frame }: Scene): Markish[] {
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
      labelOffset: frame.left - 8,
    }),
    Plot.frame({ strokeWidth: 0.9 }),
  ];
}

/**
 * The chart's one panel and its legend, for a caller that frames them itself.
 * @internal
 */
export function chartDrawing(chart: LineChart, canvas: Canvas, hover = false): Drawing {
  const { Plot, theme, width } = canvas;
  const height = Math.round(Math.min(520, Math.max(300, 0.69 * width)));
  const points = chart.series.flatMap((series) => series.points);
  const guides = chart.series.flatMap((series) => series.guides ?? []);
  const everything = [...points, ...guides.flatMap((guide) => guide.points)];
  // On a log axis only the measured points set the range: a bound may lie decades away.
  const ys = (chart.y.scale === 'log' && points.length > 0 ? points : everything).flatMap(
    (point: ChartPoint) => [
      drawnY(point, chart.y) * (isBound(point, chart.y) ? 0.7 : 1),
      chart.y.scale === 'log' ? point.y : (point.low ?? point.y),
      point.high ?? point.y,
    ],
  );
  const xs = everything.map((point) => point.x);
  const x = fitRuler(chart.x, xs, Math.floor(width / 50));
  const y = fitRuler(
    chart.y,
    chart.level === undefined ? ys : [...ys, chart.level],
    Math.floor(height / (chart.y.scale === 'log' ? 24 : 44)),
  );
  const styles = chart.series.map(({ style }, at) => curveStyle(style ?? at, theme));
  const tickWidth =
    y.type === 'log' ? 32 : Math.max(0, ...y.ticks.map((tick) => textWidth(y.format(tick), FONT_SIZE)));
  const marginLeft = Math.ceil(tickWidth) + 38;
  const frame = { left: marginLeft, right: width - 18, top: 12, bottom: height - 48 };
  const scene: Scene = {
    ...canvas,
    chart,
    x,
    y,
    frame,
    guides: [...new Set(guides.map(({ label }) => label))],
  };
  const marks = [
    axisMarks(scene),
    Plot.ruleY(chart.level === undefined ? [] : [chart.level], {
      stroke: theme.muted,
      strokeDasharray: '6,4',
    }),
    // The first curve is the one of interest, so it lies on top.
    chart.series.map((series, at) => seriesMarks(series, styles[at], scene)).reverse(),
    hover ? chart.series.map((series) => hoverMark(series, scene)) : [],
  ];
  const scales = { x: { type: x.type, domain: x.domain }, y: { type: y.type, domain: y.domain } };
  const margins = {
    marginLeft,
    marginRight: width - frame.right,
    marginTop: frame.top,
    marginBottom: height - frame.bottom,
  };
  const legend = legendEntries(styles, scene);
  return {
    panels: [{ width, height, ...margins, ...scales, marks }],
    legend,
    legendAt: freeCorner(legend, frame, inkPaths(scene)),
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

export const chartPoint = (x: number, { value, low, high }: Estimate): ChartPoint => ({
  x,
  y: value,
  low,
  high,
});
