// Draws a search's landscape: a heat map for two angles, a curve for one. A click takes that rotation.
import type { Plot as Drawn, PlotOptions } from '@observablehq/plot';
import type { Axis } from '../../analysis/search/space.js';
import type { Plot } from '../../report/figures/figure.js';
import { byId, html } from '../dom.js';
import { selectedCurve, state, watch } from '../model/store.js';
import { placeOf, rotationAt, type Terrain, terrainOf } from '../model/terrain.js';
import { setRotation, showAngle } from './rotation.js';

const FRAME = { width: 234, height: 216, marginLeft: 52, marginRight: 6, marginTop: 6, marginBottom: 34 };

/** Each sample's cell reaches half a step to either side. */
const extent = ({ start, step, count }: Axis): number[] => [start - step / 2, start + step * (count - 0.5)];
const highest = ({ values }: Terrain): number =>
  values.reduce((most, value) => Math.max(most, value || 0), 0);

function angleScale(axis: Axis): PlotOptions['x'] {
  return {
    domain: extent(axis),
    ticks: [0, 1, 2, 3].map((quarter) => axis.start + Math.floor((quarter * axis.count) / 4) * axis.step),
    tickFormat: showAngle,
    tickSize: 3,
    label: `Angle of ${axis.symbols.map((symbol) => `s${symbol}`).join(', ')}`,
    labelAnchor: 'center',
    labelArrow: 'none',
  };
}

function mapOptions(Plot: Plot, terrain: Terrain, here: number[] | undefined): PlotOptions {
  const { axes, values } = terrain;
  const [[x1, x2], [y1, y2]] = axes.map(extent);
  const [width, height] = axes.map(({ count }) => count);
  const rows = values.map((_, at) => values[(at % width) * height + Math.floor(at / width)]);
  const ring = (stroke: string, strokeWidth: number) =>
    here && Plot.dot([here], { r: 5, stroke, strokeWidth });
  return {
    y: angleScale(axes[1]),
    color: { scheme: 'viridis', domain: [0, highest(terrain) || 1] },
    marks: [
      Plot.frame({ fill: 'var(--well)' }),
      Plot.raster(rows, { width, height, x1, x2, y1, y2, imageRendering: 'pixelated' }),
      ring('white', 4),
      ring('black', 1.5),
    ],
  };
}

function curveOptions(Plot: Plot, terrain: Terrain, here: number[] | undefined): PlotOptions {
  const [{ start, step }] = terrain.axes;
  const points = terrain.values.map((value, i) => [start + i * step, value]);
  const domain = [0, highest(terrain) || 1];
  return {
    y: {
      domain,
      nice: true,
      ticks: 4,
      grid: true,
      label: 'Diversity product',
      labelAnchor: 'center',
      labelArrow: 'none',
    },
    marks: [Plot.line(points, { stroke: 'var(--accent)' }), here && Plot.ruleX(here)],
  };
}

function colorKey(plot: Drawn, top: number): HTMLElement[] {
  const color = plot.scale('color');
  if (!color) return [];
  const stops = [0, 0.25, 0.5, 0.75, 1].map((share) => color.apply(share * top));
  const ramp = html('span', { class: 'ramp' });
  ramp.style.background = `linear-gradient(to top, ${stops.join()})`;
  return [html('div', { class: 'color-key', title: 'Diversity product' }, top.toFixed(2), ramp, '0')];
}

function drawTerrain(Plot: Plot, terrain: Terrain): Element[] {
  const here = state.inspection?.rotation && placeOf(terrain, state.inspection.rotation);
  const options = (terrain.axes.length === 2 ? mapOptions : curveOptions)(Plot, terrain, here);
  const ariaLabel = 'The diversity product at each rotation';
  const plot = Plot.plot({ ...FRAME, ariaLabel, x: angleScale(terrain.axes[0]), ...options });
  plot.onclick = ({ clientX, clientY }) => {
    const { left, top } = plot.getBoundingClientRect();
    const angles = [plot.scale('x')?.invert?.(clientX - left), plot.scale('y')?.invert?.(clientY - top)];
    setRotation(rotationAt(terrain, angles));
  };
  return [plot, ...colorKey(plot, highest(terrain))];
}

function placeholder(): HTMLElement {
  if (selectedCurve().trellis) return html('p', {}, 'A search is for a block code without a trellis.');
  if (state.searching) return html('p', {}, 'Searching…');
  if (state.survey?.result?.grid.parts.length === 0)
    return html('p', {}, 'Turning these symbols does not change the diversity product.');
  if (state.survey?.result) return html('p', {}, 'This search has no angle to map.');
  return html(
    'p',
    {},
    'Search to map the diversity product over all rotations, then click the map to take one.',
  );
}

export function mountLandscape(Plot: Plot): void {
  watch(
    () => [state.survey, state.inspection, state.searching, selectedCurve().trellis],
    () => {
      const [result, antennas] = [state.survey?.result, state.inspection?.code?.antennas];
      const terrain = result && antennas && terrainOf(result, antennas);
      byId('landscape').replaceChildren(...(terrain ? drawTerrain(Plot, terrain) : [placeholder()]));
    },
  );
}
