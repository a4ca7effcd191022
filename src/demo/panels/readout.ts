// Every curve's value at the SNR under the pointer, or at the one chosen with the arrow keys.
import type { Plot as Drawn } from '@observablehq/plot';
import type { Plot } from '../../report/figures/figure.js';
import type { LineChart, Series } from '../../report/figures/line-chart.js';
import { formatNumber, formatRate, formatRateEstimate } from '../../report/format.js';
import { byId, html } from '../dom.js';
import { curveSwatch } from './swatch.js';

const GAP_PIXELS = 12;

function seriesRows(Plot: Plot, { label, points, guides = [], style = 0 }: Series, x: number): HTMLElement[] {
  const point = points.find((each) => each.x === x);
  if (!point) return [];
  const { y: value, low = value, high = value } = point;
  const theory = guides.flatMap((guide) =>
    guide.points.filter((each) => each.x === x).map(({ y }) => [guide.label, formatRate(y)]),
  );
  const row = (head: HTMLElement, text: string) => html('tr', {}, head, html('td', {}, text));
  return [
    row(
      html('th', { 'aria-label': label }, curveSwatch(Plot, style)),
      formatRateEstimate({ value, low, high }),
    ),
    ...theory.map(([name, rate]) => row(html('th'), `${rate} ${name}`)),
  ];
}

/** Returns the function that tells the read-out of each new drawing. */
export function mountReadout(Plot: Plot): (chart: LineChart, plot: Drawn) => void {
  const [figure, cursor, box] = [byId('chart'), byId('cursor'), byId('readout')];
  let series: Series[] = [];
  let stops: { x: number; left: number }[] = [];
  let chosen: number | undefined;

  function show(): void {
    const stop = stops.find(({ x }) => x === chosen);
    cursor.hidden = box.hidden = !stop;
    if (!stop) return;
    const rows = series.flatMap((each) => seriesRows(Plot, each, stop.x));
    box.replaceChildren(html('table', {}, html('caption', {}, `${formatNumber(stop.x, 4)} dB`), ...rows));
    // The curves are higher to the left, so the box covers less of them there.
    const toLeft = stop.left - GAP_PIXELS - box.offsetWidth;
    const toRight = Math.min(stop.left + GAP_PIXELS, figure.clientWidth - box.offsetWidth);
    box.style.left = `${Math.max(0, toLeft >= 0 ? toLeft : toRight)}px`;
    cursor.style.left = `${stop.left}px`;
  }

  function choose(x: number | undefined): void {
    if (x === chosen) return;
    chosen = x;
    show();
  }

  figure.onpointermove = figure.onpointerdown = ({ clientX }) => {
    const pointer = clientX - figure.getBoundingClientRect().left;
    choose(stops.toSorted((a, b) => Math.abs(a.left - pointer) - Math.abs(b.left - pointer))[0]?.x);
  };
  figure.onpointerleave = ({ pointerType }) => pointerType === 'mouse' && choose(undefined);
  figure.onblur = () => choose(undefined);
  figure.onkeydown = (event) => {
    if (event.key === 'Escape') choose(undefined);
    if (event.key !== 'ArrowLeft' && event.key !== 'ArrowRight') return;
    event.preventDefault();
    const at = stops.findIndex(({ x }) => x === chosen) + (event.key === 'ArrowLeft' ? -1 : 1);
    choose(stops[Math.max(0, Math.min(stops.length - 1, at))]?.x);
  };

  return (chart, plot) => {
    series = chart.series;
    const xs = [...new Set(series.flatMap(({ points }) => points.map(({ x }) => x)))].sort((a, b) => a - b);
    stops = xs.map((x) => ({ x, left: plot.scale('x')?.apply(x) }));
    const [bottom, top] = plot.scale('y')?.range ?? [];
    Object.assign(cursor.style, { top: `${top}px`, height: `${bottom - top}px` });
    // Error curves fall to the right, which leaves the foot of the chart free.
    box.style.bottom = `${figure.clientHeight - bottom + GAP_PIXELS}px`;
    show();
  };
}
