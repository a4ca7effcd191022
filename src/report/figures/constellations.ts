// A scheme's constellations, as its symbols have them and as its antennas send them.
import type { Complex } from '../../math/complex.js';
import type { BlockAnalyzeResult } from '../../plans/analyze.js';
import { firstOf, formatPoint } from '../format.js';
import type { Canvas, Drawing, Panel } from './figure.js';

const SHOWN_PANELS = 8;

/** One panel for each distinct set of points, named after all that share it. */
function constellationPanels(
  sets: Complex[][],
  noun: string,
  color: string,
  { Plot, theme, width }: Canvas,
): Panel[] {
  const owners = new Map<string, number[]>();
  sets.forEach((points, k) => {
    const key = points.map(formatPoint).sort().join();
    owners.set(key, [...(owners.get(key) ?? []), k + 1]);
  });
  const side = Math.floor(width / Math.max(1, Math.floor(width / 210)));
  const reach = 1.2 * sets.flat().reduce((most, { re, im }) => Math.max(most, Math.hypot(re, im)), 0);
  const axis = { domain: [-reach, reach], ticks: 4, label: null };
  return [...owners.values()].slice(0, SHOWN_PANELS).map((numbers) => {
    const points = sets[numbers[0] - 1];
    const isRun = numbers.length > 2 && numbers.at(-1) === numbers[0] + numbers.length - 1;
    const listed = isRun ? `${numbers[0]}–${numbers.at(-1)}` : firstOf(numbers.map(String), 4, ', ');
    const title = `${noun}${numbers.length > 1 ? 's' : ''} ${listed}`;
    const marks = [
      Plot.frame({ stroke: theme.muted }),
      Plot.ruleX([0], { stroke: theme.muted, strokeOpacity: 0.3 }),
      Plot.ruleY([0], { stroke: theme.muted, strokeOpacity: 0.3 }),
      Plot.dot(points, {
        x: 're',
        y: 'im',
        fill: color,
        r: points.length > 256 ? 1 : points.length > 32 ? 2 : 3.2,
      }),
      Plot.text([title], { frameAnchor: 'top', dy: -18 }),
    ];
    return {
      width: side,
      height: side + 6,
      marginLeft: 38,
      marginRight: 10,
      marginTop: 26,
      marginBottom: 28,
      x: axis,
      y: axis,
      marks,
    };
  });
}

export function constellationDrawing({ constellations }: BlockAnalyzeResult, canvas: Canvas): Drawing {
  const { colors } = canvas.theme;
  return {
    panels: [
      ...constellationPanels(constellations.base, 'Symbol', colors[0], canvas),
      ...constellationPanels(constellations.transmitted, 'Antenna', colors[1], canvas),
    ],
    note: 'Symbols after rotation, and what the antennas send before power scaling. In-phase across, quadrature up.',
  };
}
