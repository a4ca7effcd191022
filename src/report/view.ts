// How each kind of result is shown.
import type { LineChart } from './figures/line-chart.js';

export type Cell = string | number | boolean | undefined;

/** Rows for a CSV file. Numbers keep full precision, and an absent value is an empty cell. */
export interface Sheet {
  columns: string[];
  rows: Cell[][];
}

export interface FigureOptions {
  title?: string;
  /** Light by default. */
  theme?: 'light' | 'dark';
  /** In pixels; 640 by default. Text keeps its size, so a narrow figure suits a phone or one column. */
  width?: number;
  /** Gives each point a target of class `hover`, whose `<title>` holds its values. */
  hover?: boolean;
}

export interface PlotOptions extends FigureOptions {
  /** The field of the points to draw, such as `ser`, `ber` or `outage`. Each kind has its default. */
  metric?: string;
  /** The horizontal axis of error rates. By default, the one that the first result was asked for in. */
  axis?: 'snr' | 'ebn0';
  /** An error rate to mark with a horizontal line. */
  target?: number;
}

export interface View<Result> {
  /** What the command prints, with no final line break. */
  text(result: Result): string;
  sheet(result: Result): Sheet;
  /** A complete SVG file. `document` is the page's own, or a stand-in under Node. */
  plot(result: Result, document: Document, options?: PlotOptions): Promise<string>;
  /** The result as curves, where it has any. Results whose charts have the same axes can be overlaid. */
  chart?(result: Result, options: PlotOptions): LineChart;
  /** Of error rates: what the chart draws unless told otherwise. */
  defaults?(result: Result): Required<Pick<PlotOptions, 'metric' | 'axis'>>;
}
