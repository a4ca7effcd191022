// An analysis as text, as a sheet, and as its base and transmitted constellations.
import type { Structure } from '../../analysis/structure.js';
import { counted } from '../../base/text.js';
import { formatRotation } from '../../codes/rotation.js';
import type { AnalyzeResult, BlockAnalyzeResult } from '../../plans/analyze.js';
import { sheetOf } from '../csv.js';
import { constellationDrawing } from '../figures/constellations.js';
import { drawFigure } from '../figures/figure.js';
import {
  firstOf,
  formatCount,
  formatFigure,
  formatLargeCount,
  formatNumber,
  formatPoint,
} from '../format.js';
import { formatFacts, formatTable, paragraphs } from '../table.js';
import type { Sheet, View } from '../view.js';
import { describeScheme } from './describe.js';
import { trellisView } from './trellis.js';

const SHOWN_PAIRS = 8;
const SHOWN_WORDS = 32;
const SHOWN_GROUPS = 12;

function describeStructure({ linear, diagonal, orthogonal }: Structure): string {
  const shape = orthogonal
    ? 'orthogonal'
    : diagonal
      ? 'SᴴS diagonal but not linear in the energies'
      : 'not orthogonal';
  return `${linear ? 'linear' : 'not linear'}, ${shape}`;
}

function facts(result: BlockAnalyzeResult): string {
  const { exact, antennas, minRank, failingPairs, groups, realGroups, daltonClass } = result;
  const bounded = (value: number) => `${exact.minDet ? '' : 'at most '}${formatFigure(value)}`;
  const sets = (all: (number | string)[][]) =>
    firstOf(
      all.map((group) => `{${group.join(',')}}`),
      SHOWN_GROUPS,
    );
  const verdict =
    minRank < antennas
      ? 'not full diversity'
      : exact.minRank
        ? 'full diversity'
        : 'full diversity is not proved';
  const decibels = result.peakToAverage.map((ratio) =>
    ratio > 0 ? Math.abs(10 * Math.log10(ratio)).toFixed(2) : 'silent',
  );
  const peaks =
    new Set(decibels).size === 1 ? `${decibels[0]} dB on each antenna` : `${decibels.join(', ')} dB`;
  const rotation = [result.request.rotate ?? []].flat().map(Number);
  return formatFacts([
    ['Size', `${antennas} transmit, delay ${result.delay}, ${counted(result.symbols, 'symbol')}`],
    ['Rotation', rotation.some(Boolean) ? formatRotation(rotation) : 'none'],
    [
      'Rate',
      `${formatNumber(result.rate, 4)} (${formatNumber(result.bitsPerChannelUse, 4)} bits per channel use)`,
    ],
    ['With any symbols', describeStructure(result.general)],
    [
      'With these symbols',
      `${describeStructure(result)}${daltonClass ? ` (Dalton's class ${daltonClass})` : ''}`,
    ],
    ['Groups', sets(groups)],
    ['Real groups', realGroups.length > groups.length ? sets(realGroups) : undefined],
    ['ML receiver', result.receiver.reason],
    ['Minimum rank', `${exact.minRank ? '' : 'at most '}${minRank} of ${antennas}: ${verdict}`],
    ['Minimum determinant', bounded(result.minDet)],
    ['Diversity product', bounded(result.diversityProduct)],
    ['Coding gain', bounded(result.codingGain)],
    [
      'Failing pairs',
      failingPairs === null
        ? 'not counted'
        : `${exact.failingPairs ? '' : 'at least '}${formatLargeCount(failingPairs)}`,
    ],
    ['Peak to average', `${exact.peakToAverage ? '' : 'about '}${peaks}`],
    ['Rank tolerance', `${result.rankTolerance} of a codeword's RMS norm, in float64`],
  ]);
}

function spectrum({ spectrum: lines, failingPairs, exact }: BlockAnalyzeResult): string | undefined {
  if (lines.length === 0) return undefined;
  const rows =
    failingPairs && exact.spectrum && exact.failingPairs
      ? [{ det: 0, pairs: failingPairs }, ...lines]
      : lines;
  const table = formatTable(
    [
      { heading: 'Determinant', cell: ({ det }) => formatFigure(det) },
      { heading: 'Pairs', cell: ({ pairs }) => formatLargeCount(pairs) },
    ],
    rows,
  );
  return `The least determinants${exact.spectrum ? '' : ', of pairs that differ in one group'}\n${table}`;
}

function failures({
  failingExamples,
  constellations,
  symbols,
  general,
}: BlockAnalyzeResult): string | undefined {
  if (failingExamples.length === 0) return undefined;
  // In a linear code the symbols that two codewords share do not matter, so long words leave them out.
  const isShort = constellations.base.flat().every((point) => formatPoint(point).length <= 6);
  const showsAll = symbols <= 4 && (isShort || !general.linear);
  const word = (own: number[], other: number[]) =>
    own.flatMap((point, k) =>
      showsAll
        ? formatPoint(constellations.base[k][point])
        : point === other[k]
          ? []
          : `s${k + 1}=${formatPoint(constellations.base[k][point])}`,
    );
  const table = formatTable(
    [
      {
        heading: 'Symbols',
        align: 'left',
        cell: ({ first, second }) => firstOf(word(first, second), 4, ', '),
      },
      {
        heading: 'Against',
        align: 'left',
        cell: ({ first, second }) => firstOf(word(second, first), 4, ', '),
      },
      { heading: 'Rank', cell: ({ rank }) => `${rank}` },
    ],
    failingExamples.slice(0, SHOWN_PAIRS),
  );
  const more =
    failingExamples.length > SHOWN_PAIRS ? ` (--json lists ${formatCount(failingExamples.length)})` : '';
  return `Failing pairs${more}\n${table}\nTo mend them, try --rotate best or --expurgate.`;
}

function expurgation({ expurgation: done, rate }: BlockAnalyzeResult): string | undefined {
  if (!done) return undefined;
  const { removed, fewestPossible, codewords } = done;
  if (removed.length === 0) return 'Nothing needs expurgating.';
  const least =
    fewestPossible === removed.length
      ? 'the fewest possible'
      : `no fewer than ${formatCount(fewestPossible)} can do`;
  const words = removed.slice(0, SHOWN_WORDS).map((word) => `(${word})`);
  const lines = words.join(' ').match(/\S.{0,78}(?= |$)/g) ?? [];
  return formatFacts([
    [
      'Expurgated',
      `${formatCount(removed.length)} of ${formatCount(codewords + removed.length)} codewords (${least}), which held ${formatCount(done.failingPairsBefore)} failing pairs`,
    ],
    ['Rate left', `${formatNumber(done.rate, 4)} of ${formatNumber(rate, 4)}`],
    ['Removed', `as point numbers from 0${removed.length > SHOWN_WORDS ? '; --json lists them all' : ''}`],
    ...lines.map((line): [string, string] => ['', line]),
  ]);
}

function sheet(result: BlockAnalyzeResult): Sheet {
  const { rate, delay, antennas, linear, orthogonal, minRank, minDet, diversityProduct, codingGain } = result;
  return sheetOf([
    {
      label: describeScheme(result.request),
      ...{ rate, delay, antennas, linear, orthogonal },
      groups: result.groups.map((group) => group.join('+')).join(' '),
      ...{ minRank, minDet, diversityProduct, codingGain },
      failingPairs: result.failingPairs ?? undefined,
      peakToAverage: Math.max(...result.peakToAverage),
      exact: Object.values(result.exact).every(Boolean),
    },
  ]);
}

export const analyzeView: View<AnalyzeResult> = {
  text: (result) =>
    'trellis' in result
      ? trellisView.text(result)
      : paragraphs(
          describeScheme(result.request),
          facts(result),
          expurgation(result),
          spectrum(result),
          failures(result),
        ),
  sheet: (result) => ('trellis' in result ? trellisView.sheet(result) : sheet(result)),
  plot(result, document, options = {}) {
    if ('trellis' in result) return trellisView.plot(result, document, options);
    const title = options.title ?? describeScheme(result.request);
    return drawFigure(document, { ...options, title }, (canvas) => constellationDrawing(result, canvas));
  },
};
