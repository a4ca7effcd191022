// A search as text, as a sheet of its points, and as its landscape.
import { counted } from '../../base/text.js';
import { formatAngle } from '../../codes/angles.js';
import type { SearchPoint, SearchResult } from '../../plans/search.js';
import { sheetOf } from '../csv.js';
import { drawFigure } from '../figures/figure.js';
import { axisName, landscapePanels } from '../figures/landscape.js';
import {
  formatEngine,
  formatFigure,
  formatLargeCount,
  formatNumber,
  formatRate,
  formatSeconds,
} from '../format.js';
import { type Column, formatFacts, formatTable, paragraphs } from '../table.js';
import type { View } from '../view.js';
import { describeScheme } from './describe.js';

const SHOWN_TIES = 8;
const SHOWN_LINES = 8;

const constantsOf = ({ parameters }: SearchPoint): string | undefined =>
  parameters &&
  Object.entries(parameters)
    .map(([name, value]) => `${name}=${formatNumber(value, 10)}`)
    .join();

const COLUMNS: Column<SearchPoint>[] = [
  { heading: 'Rotation', align: 'left', cell: ({ rotate }) => rotate },
  { heading: 'Constants', align: 'left', cell: constantsOf },
  { heading: 'minDet', cell: ({ minDet }) => formatFigure(minDet) },
  { heading: 'Diversity product', cell: ({ diversityProduct }) => formatFigure(diversityProduct) },
  { heading: 'Coding gain', cell: ({ codingGain }) => formatFigure(codingGain) },
  {
    heading: 'Union bound',
    cell: ({ unionBound }) => (unionBound === undefined ? undefined : formatRate(unionBound, 5)),
  },
];

function standing({ exhaustive, complete, request, best }: SearchResult): string {
  if (exhaustive)
    return best.minDet > 0
      ? 'no grid point is better'
      : request.objective === 'union-bound'
        ? 'no grid point is better, but it lacks full diversity'
        : 'no grid point has full diversity';
  return complete
    ? `the best of ${request.starts} climbs from seed ${request.seed}: NOT exhaustive`
    : 'INCOMPLETE: the best so far';
}

/** A name on the first of several lines. */
const listed = (name: string, lines: string[]): [string, string][] =>
  [
    ...lines.slice(0, SHOWN_LINES),
    ...(lines.length > SHOWN_LINES ? [`and ${lines.length - SHOWN_LINES} more`] : []),
  ].map((line, at) => [at === 0 ? name : '', line]);

function gridFacts(result: SearchResult): string {
  const { request, grid, pointsEvaluated, seconds, engine } = result;
  const turns = grid.parts.flat().some(({ parameter }) => !parameter) || grid.symmetries.length > 0;
  const left = grid.searched < grid.points ? `, ${formatLargeCount(grid.searched)} after symmetries` : '';
  const bound =
    request.snr === undefined
      ? undefined
      : `${request.snr} dB with ${counted(request.rx, 'receive antenna')}`;
  return formatFacts([
    ['Objective', request.objective],
    ['Union bound at', result.best.unionBound === undefined ? undefined : bound],
    [
      'Grid',
      `${formatLargeCount(grid.points)} points${turns ? ` at step ${formatAngle(Number(request.step))}` : ''}${left}`,
    ],
    ...listed(
      'Symmetries',
      grid.symmetries.map(({ description }) => description),
    ),
    [
      'Evaluated',
      `${formatLargeCount(pointsEvaluated)} in ${formatSeconds(seconds)} (${formatEngine(engine)})`,
    ],
  ]);
}

function bestFacts(result: SearchResult): string {
  const { best, gridBest, plateaus } = result;
  const constants = constantsOf(best);
  const show = (axis: (typeof plateaus)[number]['axis'], value: number) =>
    axis.parameter
      ? formatNumber(value)
      : `${formatAngle(value)} (${formatNumber((value * 180) / Math.PI, 4)}°)`;
  return formatFacts([
    ['Best', `--rotate "${best.rotate}"${constants ? ` --param ${constants}` : ''}`],
    [
      '',
      gridBest && (gridBest.rotate !== best.rotate || constantsOf(gridBest) !== constants)
        ? `polished off the grid, from ${gridBest.rotate}${constants ? ` and ${constantsOf(gridBest)}` : ''}`
        : undefined,
    ],
    ['', standing(result)],
    ['Minimum determinant', formatFigure(best.minDet)],
    ['Diversity product', formatFigure(best.diversityProduct)],
    ['Coding gain', formatFigure(best.codingGain)],
    ['Union bound', best.unionBound === undefined ? undefined : formatRate(best.unionBound, 5)],
    ...listed(
      'Plateau',
      plateaus.map(({ axis, from, to }) => `${axisName(axis)} from ${show(axis, from)} to ${show(axis, to)}`),
    ),
  ]);
}

function ties({ ties: points, tieCount, request, best, plateaus }: SearchResult): string | undefined {
  if (tieCount < 2) return undefined;
  const isBroken = best.unionBound !== undefined && request.objective !== 'union-bound';
  const rule = isBroken ? 'the one with the least union bound' : 'the first in grid order';
  const hint =
    plateaus.length > 0 && request.snr === undefined ? ' --snr 20 would choose by the union bound.' : '';
  const heading = `${formatLargeCount(tieCount)} grid points tie, and the best is ${rule}.${hint}`;
  return plateaus.length > 0 ? heading : `${heading}\n${formatTable(COLUMNS, points.slice(0, SHOWN_TIES))}`;
}

function peaks({ peaks: found }: SearchResult): string | undefined {
  if (found.length === 0) return undefined;
  const refined = found.flatMap((peak) => peak.refined ?? []);
  return paragraphs(
    `Peaks\n${formatTable(COLUMNS, found)}`,
    refined.length > 0 && `The same, polished\n${formatTable(COLUMNS, refined)}`,
  );
}

function record(
  role: string,
  { rotation, rotate, parameters = {}, minDet, diversityProduct, codingGain, unionBound }: SearchPoint,
) {
  const angles = rotation.map((angle, k) => [`rotation${k + 1}`, angle]);
  const constants = Object.entries(parameters).map(([name, value]) => [`param.${name}`, value]);
  return {
    role,
    rotate,
    ...Object.fromEntries([...angles, ...constants]),
    minDet,
    diversityProduct,
    codingGain,
    unionBound,
  };
}

function plotNote({ landscapes, best, ties: points, plateaus, request }: SearchResult): string {
  const found = `best: ${[best.rotate, constantsOf(best)].filter(Boolean).join(', ')}`;
  if (landscapes.length === 0)
    return request.map === 0
      ? `No landscape was asked for. The ${found}.`
      : `Nothing that varies changes the objective. The ${found}.`;
  const rest = landscapes.length > 1 ? ' In each panel, all else is as at the best.' : '';
  return `The dot is the ${found}.${points.length > 1 && plateaus.length === 0 ? ' Rings are its ties.' : ''}${rest}`;
}

export const searchView: View<SearchResult> = {
  text: (result) =>
    paragraphs(
      describeScheme(result.request),
      gridFacts(result),
      bestFacts(result),
      ties(result),
      peaks(result),
    ),
  sheet: ({ best, ties: points, peaks: found }) =>
    sheetOf([
      record('best', best),
      ...points.map((point) => record('tie', point)),
      ...found.flatMap((peak) => [
        record('peak', peak),
        ...(peak.refined ? [record('refined', peak.refined)] : []),
      ]),
    ]),
  plot: (result, document, options = {}) =>
    drawFigure(
      document,
      { ...options, title: options.title ?? describeScheme(result.request) },
      (canvas) => ({
        panels: landscapePanels(result, canvas),
        note: plotNote(result),
      }),
    ),
};
