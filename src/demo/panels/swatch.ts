// A sample of a curve's colour, dash and marker.
import type { Plot } from '../../report/figures/figure.js';
import { type LegendEntry, PIXELS, sampleMarks } from '../../report/figures/legend.js';
import { curveStyle } from '../../report/figures/theme.js';
import { theme } from './chart-data.js';

const [WIDTH, HEIGHT] = [28, 18];
/** Plot takes milliseconds for each, and the read-out wants several for every move of the pointer. */
const drawn = new Map<string, Element>();

function draw(Plot: Plot, style: Omit<LegendEntry, 'label'>): Element {
  const marks = sampleMarks(style, [0, WIDTH], HEIGHT / 2, { Plot, theme: theme() });
  const element = Plot.plot({
    className: 'swatch',
    width: WIDTH,
    height: HEIGHT,
    x: PIXELS,
    y: PIXELS,
    marks,
  });
  element.querySelector('style')?.remove();
  element.ariaHidden = 'true';
  return element;
}

export function swatch(Plot: Plot, { color, line, marker, hollow }: Omit<LegendEntry, 'label'>): Node {
  const style = { color, line, marker, hollow };
  const key = JSON.stringify(style);
  const element = drawn.get(key) ?? draw(Plot, style);
  drawn.set(key, element);
  return element.cloneNode(true);
}

export function curveSwatch(Plot: Plot, curve: number): Node {
  const { color, marker, dash } = curveStyle(curve, theme());
  return swatch(Plot, { color, marker, line: { width: 1.6, dash } });
}
