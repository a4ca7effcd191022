// A legend in as many columns as fit, with long labels wrapped.
import type { DotOptions, Markish } from '@observablehq/plot';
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
export const MARKER_RADIUS = 3.4;

function entryMarks(entry: LegendEntry, lines: string[], x: number, y: number, canvas: Canvas): Markish[] {
  const { Plot, theme } = canvas;
  const { color, line, marker, hollow } = entry;
  const ends = [x, x + SAMPLE].map((end) => [end, y]);
  const fill = hollow ? theme.paper : color;
  return [
    line &&
      Plot.line(ends, {
        stroke: color,
        strokeWidth: line.width,
        strokeDasharray: line.dash,
        strokeLinecap: 'butt',
      }),
    marker &&
      Plot.dot([[x + SAMPLE / 2, y]], {
        symbol: marker,
        r: MARKER_RADIUS,
        fill,
        stroke: color,
        strokeWidth: 1.1,
      }),
    Plot.text(lines, {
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
  const pixels = { type: 'identity', axis: null } as const;
  return { width, height, margin: 0, x: pixels, y: pixels, marks };
}
