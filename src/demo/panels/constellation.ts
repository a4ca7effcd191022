// Draws sets of complex points on a square around the origin.
import { type Complex, magnitude } from '../../math/complex.js';
import { svg } from '../dom.js';

interface Cloud {
  points: readonly Complex[];
  /** Rings, drawn for points that have been turned. */
  hollow?: boolean;
}

/** Unit-energy constellations share one scale up to this radius, so that turning them does not resize them. */
const USUAL_REACH = 1.35;

export function drawConstellation(clouds: Cloud[], label: string): SVGElement {
  const all = clouds.flatMap(({ points }) => points);
  const reach = all.reduce((most, point) => Math.max(most, 1.12 * magnitude(point)), USUAL_REACH);
  const pixels = 50 / reach;
  const r = Math.max(0.6, Math.min(2.8, 13 / Math.sqrt(all.length)));
  const dots = ({ points, hollow }: Cloud) =>
    svg(
      'g',
      hollow ? { fill: 'none', stroke: 'var(--accent)', 'stroke-width': r / 2.4 } : { fill: 'var(--accent)' },
      ...points.map(({ re, im }) => svg('circle', { cx: re * pixels, cy: -im * pixels, r })),
    );
  const guide = { fill: 'none', stroke: 'var(--edge)', 'stroke-width': 0.5 };
  return svg(
    'svg',
    { viewBox: '-50 -50 100 100', role: 'img', 'aria-label': `${label}: ${all.length} points` },
    svg('path', { ...guide, d: 'M-46 0H46M0 -46V46' }),
    svg('circle', { ...guide, r: pixels, 'stroke-dasharray': '1.5 2' }),
    ...clouds.map(dots),
  );
}
