// The frame of every figure: theme, title, panels drawn by Observable Plot, and a legend, as one SVG file.
import type { PlotOptions } from '@observablehq/plot';
import type { FigureOptions } from '../view.js';
import { type Corner, insetLegend, type LegendEntry, legendPanel } from './legend.js';
import { escapeXml, innerXml, tag, wrapText } from './svg.js';
import { FONT_SIZE, THEMES, type Theme } from './theme.js';

export type Plot = typeof import('./marks.js');

/** One call of `Plot.plot`. Plot's own title, caption and legends are HTML, so leave them out. */
export type Panel = PlotOptions & { width: number; height: number };

export interface Drawing {
  /** Placed left to right, in rows that wrap at the figure's width. */
  panels: Panel[];
  /** Drawn where it covers nothing: at `legendAt` in a lone panel, or else below the panels. */
  legend?: LegendEntry[];
  legendAt?: Corner;
  /** Small print below the legend. */
  note?: string;
}

export interface Canvas {
  Plot: Plot;
  theme: Theme;
  width: number;
}

/** A strip of the figure, as wide as the whole. */
interface Band {
  height: number;
  xml: string;
}

const MARGIN = 10;

function textBand(text: string | undefined, width: number, fontSize: number, fill: string): Band[] {
  if (!text) return [];
  const lines = wrapText(text, width - 2 * MARGIN, fontSize);
  const leading = Math.round(1.3 * fontSize);
  const xml = lines.map((line, at) =>
    tag('text', { x: width / 2, y: (at + 1) * leading, 'font-size': fontSize, fill }, escapeXml(line)),
  );
  return [{ height: lines.length * leading + 4, xml: xml.join('') }];
}

function panelRows(panels: Panel[], width: number): Panel[][] {
  const rows: Panel[][] = [];
  let used = Infinity;
  for (const panel of panels) {
    if (used + panel.width > width + 1e-6) {
      rows.push([]);
      used = 0;
    }
    rows[rows.length - 1].push(panel);
    used += panel.width;
  }
  return rows;
}

function panelXml(panel: Panel, { left, top }: Corner, { Plot, theme }: Canvas, document: Document): string {
  const drawn = Plot.plot({ ...panel, document, figure: false });
  return tag('g', { transform: `translate(${left},${top})` }, innerXml(drawn, theme));
}

function panelBand(row: Panel[], canvas: Canvas, document: Document): Band {
  let right = (canvas.width - row.reduce((total, panel) => total + panel.width, 0)) / 2;
  const xml = row.map((panel) => {
    right += panel.width;
    return panelXml(panel, { left: right - panel.width, top: 0 }, canvas, document);
  });
  return { height: Math.max(...row.map(({ height }) => height)), xml: xml.join('') };
}

/** Returns a standalone SVG file that needs no style sheet, script or font of its own. */
export async function drawFigure(
  document: Document,
  options: FigureOptions,
  draw: (canvas: Canvas) => Drawing,
): Promise<string> {
  const Plot = await import('./marks.js');
  const theme = THEMES[options.theme ?? 'light'];
  const canvas: Canvas = { Plot, theme, width: options.width ?? 640 };
  const { panels, legend = [], legendAt, note } = draw(canvas);
  const width = Math.max(canvas.width, ...panels.map((panel) => panel.width));
  const whole = { ...canvas, width };
  const below = legend.length > 0 && !legendAt ? [[legendPanel(legend, whole)]] : [];
  const drawn = [...panelRows(panels, width), ...below].map((row) => panelBand(row, whole, document));
  if (legendAt) drawn[0].xml += panelXml(insetLegend(legend, whole), legendAt, whole, document);
  const bands = [
    ...textBand(options.title, width, FONT_SIZE + 2, theme.ink),
    ...drawn,
    ...textBand(note, width, FONT_SIZE - 2, theme.muted),
  ];
  let height = MARGIN / 2;
  const body = bands.map((band) => {
    const transform = `translate(0,${height})`;
    height += band.height;
    return tag('g', { transform }, band.xml);
  });
  height = Math.ceil(height + MARGIN / 2);
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: 'img',
    'aria-label': options.title || legend.map(({ label }) => label).join('; ') || 'Figure',
    'font-family': "Helvetica, Arial, 'Liberation Sans', sans-serif",
    'font-size': FONT_SIZE,
    'text-anchor': 'middle',
    fill: theme.ink,
  };
  return `${tag('svg', attributes, ['', tag('rect', { width, height, fill: theme.paper }), ...body, ''].join('\n'))}\n`;
}
