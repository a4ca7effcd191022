// Draws a search's landscapes: a curve for one axis and a heat map for two.
import type { Markish, RenderFunction } from '@observablehq/plot';
import { type Axis, valueAt } from '../../analysis/search/space.js';
import { formatAngle } from '../../codes/angles.js';
import { range } from '../../math/integers.js';
import type { Landscape, SearchPoint, SearchResult } from '../../plans/search.js';
import { plainText } from '../format.js';
import type { Canvas, Panel } from './figure.js';

const OBJECTIVES = {
  'min-det': { label: 'Minimum determinant', field: 'minDet' },
  'coding-gain': { label: 'Coding gain', field: 'codingGain' },
  'union-bound': { label: 'Union bound on the BLER', field: 'unionBound' },
} as const;
const SHADES = 48;
const BAR_WIDTH = 96;

export const axisName = ({ symbols, parameter }: Axis): string =>
  plainText(parameter ?? `φ${symbols.join(' = φ')}`);

const coordinate = ({ symbols, parameter }: Axis, point: SearchPoint): number =>
  parameter ? (point.parameters?.[parameter] ?? 0) : point.rotation[symbols[0] - 1];

/** Angles are marked at round fractions of π. */
function axisScale(axis: Axis, domain: number[]) {
  const scale = { domain, label: axisName(axis), labelAnchor: 'center', labelArrow: 'none' } as const;
  if (axis.parameter) return { ...scale, ticks: 6 };
  const gap = Math.PI * 2 ** Math.ceil(Math.log2((domain[1] - domain[0] || 1) / Math.PI / 6));
  const first = Math.ceil(domain[0] / gap - 1e-9);
  const ticks = Array.from(
    { length: Math.floor(domain[1] / gap + 1e-9) - first + 1 },
    (_, i) => (first + i) * gap,
  );
  return { ...scale, ticks, tickFormat: (angle: number) => formatAngle(angle).replace(/\*?pi/, 'π') };
}

/** A ring on each tie, unless they are a plateau, and a dot on the best point. */
function bestMarks(
  { best, ties, plateaus }: SearchResult,
  at: (point: SearchPoint) => number[],
  color: string,
  { Plot, theme }: Canvas,
): Markish {
  return [
    Plot.dot(plateaus.length > 0 ? [] : ties.map(at), { r: 6, stroke: color, strokeWidth: 1.8 }),
    Plot.dot([at(best)], { r: 3.5, fill: color, stroke: theme.paper, strokeWidth: 0.8 }),
  ];
}

function curvePanel(
  result: SearchResult,
  { axes: [axis], values, slice }: Landscape,
  width: number,
  canvas: Canvas,
): Panel {
  const { Plot, theme } = canvas;
  const { label, field } = OBJECTIVES[result.request.objective];
  const closed =
    axis.periodic && values.length === axis.count && valueAt(axis, 0) === 0 ? [...values, values[0]] : values;
  const end = valueAt(axis, Math.max(closed.length, axis.count) - 1);
  const at = (point: SearchPoint) => [coordinate(axis, point), point[field] ?? 0];
  return {
    width,
    height: Math.round(Math.max(240, 0.6 * width)),
    ...{ marginLeft: 64, marginRight: 20, marginTop: 14, marginBottom: 46 },
    x: axisScale(axis, [axis.start, Math.max(end, coordinate(axis, result.best))]),
    y: {
      label,
      labelAnchor: 'center',
      labelArrow: 'none',
      grid: true,
      nice: true,
      insetTop: 10,
      ...(field === 'unionBound' ? { type: 'log', ticks: 4, tickFormat: '.1~e' } : { zero: true }),
    },
    marks: [
      Plot.frame({ stroke: theme.muted }),
      Plot.line(
        closed.map((value, i) => [valueAt(axis, i), value]),
        { stroke: theme.colors[0], strokeWidth: 1.6 },
      ),
      bestMarks(slice ? { ...result, ties: [] } : result, at, theme.colors[1], canvas),
    ],
  };
}

/** One path for each shade, which keeps a map of many thousand cells small. `shades` run along y fastest. */
function cells([across, up]: Axis[], shades: number[]): RenderFunction {
  return (_index, { x, y, color }, _values, _dimensions, { document }) => {
    const group = document.createElementNS('http://www.w3.org/2000/svg', 'g');
    group.setAttribute('shape-rendering', 'crispEdges');
    const paths = new Map<number, string>();
    const edge = (scale: typeof x, axis: Axis, index: number) =>
      Number(scale?.(valueAt(axis, index - 0.5)).toFixed(1));
    for (let from = 0, to = 1; from < shades.length; from = to++) {
      while (to % up.count !== 0 && shades[to] === shades[from]) to++;
      const [column, row] = [Math.floor(from / up.count), from % up.count];
      const [left, right] = [edge(x, across, column), edge(x, across, column + 1)];
      const box = `M${left} ${edge(y, up, row)}H${right}V${edge(y, up, row + to - from)}H${left}z`;
      paths.set(shades[from], (paths.get(shades[from]) ?? '') + box);
    }
    for (const [shade, outline] of paths) {
      const path = group.appendChild(document.createElementNS('http://www.w3.org/2000/svg', 'path'));
      path.setAttribute('fill', color?.(shade));
      path.setAttribute('d', outline);
    }
    return group;
  };
}

/** The map and its colour bar. Brighter is better. */
function heatPanels(
  result: SearchResult,
  { axes, values }: Landscape,
  width: number,
  canvas: Canvas,
): Panel[] {
  const { Plot, theme } = canvas;
  const { label, field } = OBJECTIVES[result.request.objective];
  const isLog = field === 'unionBound';
  const all = [...values, result.best[field] ?? 0];
  const domain = [
    isLog ? all.reduce((a, b) => Math.min(a, b)) : 0,
    all.reduce((a, b) => Math.max(a, b)) || 1,
  ];
  const [low, high] = isLog ? domain.map(Math.log) : domain;
  const shadeOf = (value: number) =>
    Math.min(
      SHADES - 1,
      Math.floor((SHADES * ((isLog ? Math.log(value) : value) - low)) / (high - low || 1)),
    );
  const shadeValue = (shade: number) => (isLog ? Math.exp : Number)(low + ((high - low) * shade) / SHADES);
  const color = { type: 'linear', scheme: 'viridis', domain: [0, SHADES - 1], reverse: isLog } as const;
  const [x, y] = axes.map((axis) => axisScale(axis, [valueAt(axis, -0.5), valueAt(axis, axis.count - 0.5)]));
  const frame = { height: width - BAR_WIDTH - 12, marginTop: 14, marginBottom: 46, color };
  const marks = [
    cells(axes, values.map(shadeOf)),
    Plot.frame({ stroke: theme.muted }),
    bestMarks(result, (point) => axes.map((axis) => coordinate(axis, point)), '#e4002b', canvas),
  ];
  const bar = Plot.rect(range(SHADES), {
    y1: shadeValue,
    y2: (shade) => shadeValue(shade + 1),
    fill: Number,
    shapeRendering: 'crispEdges',
  });
  const barScale = {
    axis: 'right',
    domain,
    label,
    labelAnchor: 'center',
    labelArrow: 'none',
    ...(isLog && ({ type: 'log', ticks: 4, tickFormat: '.1~e' } as const)),
  } as const;
  return [
    { ...frame, width: width - BAR_WIDTH, marginLeft: 64, marginRight: 8, x, y, marks },
    { ...frame, width: BAR_WIDTH, marginLeft: 6, marginRight: 72, y: barScale, marks: [bar] },
  ];
}

export function landscapePanels(result: SearchResult, canvas: Canvas): Panel[] {
  const curves = result.landscapes.filter(({ axes }) => axes.length === 1).length;
  const narrow = curves > 1 && canvas.width >= 560 ? Math.floor(canvas.width / 2) : canvas.width;
  return result.landscapes.flatMap((landscape) =>
    landscape.axes.length === 1
      ? curvePanel(result, landscape, narrow, canvas)
      : heatPanels(result, landscape, canvas.width, canvas),
  );
}
