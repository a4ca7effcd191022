// A legend: boxed in an empty corner of a chart, or below it in as many columns as fit.
import type { DotOptions, Markish } from '@observablehq/plot';
import { plainText } from '../format.js';
import type { Canvas, Panel } from './figure.js';
import { textWidth, wrapText } from './svg.js';
import { FONT_SIZE } from './theme.js';

export interface LegendEntry {
  label: string;
  color: string;
  /** A sample of the curve. */
  line?: { width: number; dash?: string };
  marker?: DotOptions['symbol'];
  hollow?: boolean;
}

const SIZE = FONT_SIZE - 1;
const LEADING = 15;
const SAMPLE = 34;
const SPACE = 7;
const GUTTER = 14;
/** Inside the box of an inset legend, and again around it. */
const PADDING = 7;
export const PIXELS = { type: 'identity', axis: null } as const;
export const MARKER_RADIUS = 3.4;

/** An entry's line and marker, between two ends in pixels. */
export function sampleMarks(
  { color, line, marker, hollow }: Omit<LegendEntry, 'label'>,
  [left, right]: [number, number],
  y: number,
  { Plot, theme }: Pick<Canvas, 'Plot' | 'theme'>,
): Markish[] {
  const ends = [left, right].map((end) => [end, y]);
  const stroke = { stroke: color, strokeWidth: line?.width, strokeDasharray: line?.dash };
  const dot = { symbol: marker, r: MARKER_RADIUS, fill: hollow ? theme.paper : color };
  return [
    line && Plot.line(ends, { ...stroke, strokeLinecap: 'butt' }),
    marker && Plot.dot([[(left + right) / 2, y]], { ...dot, stroke: color, strokeWidth: 1.1 }),
  ];
}

function entryMarks(entry: LegendEntry, lines: string[], x: number, y: number, canvas: Canvas): Markish[] {
  return [
    sampleMarks(entry, [x, x + SAMPLE], y, canvas),
    canvas.Plot.text(lines, {
      x: () => x + SAMPLE + SPACE,
      y: (_, at) => y + at * LEADING,
      text: (text) => text,
      textAnchor: 'start',
      fontSize: SIZE,
    }),
  ];
}

export function legendPanel(entries: readonly LegendEntry[], canvas: Canvas): Panel {
  const { width } = canvas;
  const room = width - 2 * GUTTER;
  const labels = entries.map(({ label }) => wrapText(label, room - SAMPLE - SPACE, SIZE));
  const pitch = Math.max(...labels.flat().map((line) => textWidth(line, SIZE))) + SAMPLE + SPACE + GUTTER;
  const rows = Math.ceil(entries.length / Math.max(1, Math.floor((room + GUTTER) / pitch)));
  const left = (width - Math.ceil(entries.length / rows) * pitch + GUTTER) / 2;
  let top = 0;
  let height = 0;
  const marks = entries.map((entry, at) => {
    if (at % rows === 0) top = 0;
    const y = top + LEADING / 2 + 2;
    top += labels[at].length * LEADING + 3;
    height = Math.max(height, top + 2);
    return entryMarks(entry, labels[at], left + Math.floor(at / rows) * pitch, y, canvas);
  });
  return { width, height, margin: 0, x: PIXELS, y: PIXELS, marks };
}

export interface Corner {
  left: number;
  top: number;
}

function insetSize(entries: readonly LegendEntry[]): { width: number; height: number } {
  const text = Math.max(...entries.map(({ label }) => textWidth(label, SIZE)));
  return {
    width: Math.ceil(text) + SAMPLE + SPACE + 2 * PADDING,
    height: entries.length * LEADING + 2 * PADDING,
  };
}

export function insetLegend(entries: readonly LegendEntry[], canvas: Canvas): Panel {
  const { Plot, theme } = canvas;
  const marks = [
    Plot.frame({ fill: theme.paper, stroke: theme.muted, strokeWidth: 0.6 }),
    entries.map((entry, at) =>
      entryMarks(entry, [plainText(entry.label)], PADDING, PADDING + (at + 0.5) * LEADING, canvas),
    ),
  ];
  return { ...insetSize(entries), margin: 0, x: PIXELS, y: PIXELS, marks };
}

type Pixel = readonly [x: number, y: number];

/** Whether the stroke from `a` to `b` meets the rectangle from `least` to `most`. */
function meets(a: Pixel, b: Pixel, least: Pixel, most: Pixel): boolean {
  const spans = [0, 1].map((axis) =>
    [least, most].map((side) => (side[axis] - a[axis]) / (b[axis] - a[axis] || 1e-9)).sort((p, q) => p - q),
  );
  return Math.max(0, spans[0][0], spans[1][0]) <= Math.min(1, spans[0][1], spans[1][1]);
}

/** A corner of the frame where an inset legend would cover none of the paths, if there is one. */
export function freeCorner(
  entries: readonly LegendEntry[],
  frame: Corner & { right: number; bottom: number },
  paths: readonly (readonly Pixel[])[],
): Corner | undefined {
  if (entries.length === 0) return undefined;
  const { width, height } = insetSize(entries);
  const [left, right] = [frame.left + PADDING, frame.right - PADDING - width];
  const [top, bottom] = [frame.top + PADDING, frame.bottom - PADDING - height];
  if (right < left || bottom < top) return undefined;
  const isFree = (corner: Corner): boolean => {
    const least = [corner.left - PADDING + 1, corner.top - PADDING + 1] as const;
    const most = [corner.left + width + PADDING - 1, corner.top + height + PADDING - 1] as const;
    return !paths.some((path) => path.some((end, at) => meets(path[at - 1] ?? end, end, least, most)));
  };
  return [
    { left, top: bottom },
    { left: right, top },
    { left, top },
    { left: right, top: bottom },
  ].find(isFree);
}
