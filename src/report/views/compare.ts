// A comparison of codes as one table and one figure.
import { formatRotation } from '../../codes/rotation.js';
import type { CompareEntry, CompareResult } from '../../plans/compare.js';
import { estimateCells, sheetOf } from '../csv.js';
import { errorChart } from '../figures/error-chart.js';
import { drawLineChart, type LineChart } from '../figures/line-chart.js';
import { formatCompact, formatEngine, formatEstimate, formatNumber, formatSeconds } from '../format.js';
import { type Column, formatFacts, formatTable, paragraphs } from '../table.js';
import type { PlotOptions, Sheet, View } from '../view.js';
import { describeChannel, INCOMPLETE } from './describe.js';
import { pointCells } from './simulate.js';

const UNKNOWN = '-';

function ranking({ entries, request }: CompareResult): string {
  const [own] = entries;
  const columns: Column<CompareEntry>[] = [
    { heading: 'Code', cell: (entry) => (entry === own ? `${entry.name} *` : entry.name), align: 'left' },
    { heading: 'Rate', cell: ({ rate }) => formatNumber(rate, 3) },
    { heading: 'Rank', cell: ({ minRank }) => String(minRank ?? UNKNOWN) },
    { heading: 'Coding gain', cell: ({ codingGain }) => codingGain?.toFixed(4) ?? UNKNOWN },
    { heading: 'Candidates', cell: ({ candidates }) => formatCompact(candidates) },
    {
      heading: `SNR dB at BER ${request.target.toExponential()}`,
      cell: ({ targetSnrDb }) => (targetSnrDb ? formatEstimate(targetSnrDb) : 'out of range'),
    },
    { heading: 'dB more than *', cell: ({ gapDb }) => gapDb && formatEstimate(gapDb) },
  ];
  const place = ({ targetSnrDb }: CompareEntry) => targetSnrDb?.value ?? Number.MAX_VALUE;
  return formatTable(
    columns,
    entries.toSorted((a, b) => place(a) - place(b)),
  );
}

const SETTINGS: Column<CompareEntry>[] = [
  { heading: 'Code', cell: ({ name }) => name, align: 'left' },
  { heading: 'Constellation', cell: ({ mod }) => mod.join(), align: 'left' },
  { heading: 'Receiver', cell: ({ detector }) => detector.method, align: 'left' },
  {
    heading: 'Rotation',
    cell: ({ rotation }) => (rotation.some(Boolean) ? formatRotation(rotation) : 'none'),
    align: 'left',
  },
];

function text(result: CompareResult): string {
  const { request, entries, leftOut, spectralEfficiency, engine, seconds, complete } = result;
  return paragraphs(
    formatFacts([
      [
        'Codes',
        `${entries.length} at ${formatNumber(spectralEfficiency, 4)} bit/s/Hz, each with ML decoding`,
      ],
      ['Channel', describeChannel(request)],
      ['Engine', formatEngine(engine)],
      ['Run', `${request.sampling} sampling, seed ${request.seed}, ${formatSeconds(seconds)}`],
    ]),
    formatTable(SETTINGS, entries),
    leftOut.length > 0 && `Left out\n${formatFacts(leftOut.map(({ name, reason }) => [name, reason]))}`,
    ranking(result),
    'Intervals are 95%. Candidates are the metrics for one block; a sphere decoder visits far fewer.',
    entries.some(({ targetSnrDb }) => !targetSnrDb) &&
      'A curve is out of range if it has no points with errors on both sides of the target. Try other --snr, a higher --max-blocks, or --sampling importance.',
    !complete && INCOMPLETE,
  );
}

/** One row for each point of each code, with the code's own figures repeated. */
function sheet({ entries }: CompareResult): Sheet {
  const records = entries.flatMap(
    ({ name, mod, rotation, rate, minRank, codingGain, candidates, ...entry }) =>
      entry.points.map((point) => ({
        name,
        ...pointCells(point),
        mod: mod.join(' '),
        rotation: `[${rotation.join(' ')}]`,
        rate,
        minRank,
        codingGain,
        candidates,
        ...estimateCells('targetSnrDb', entry.targetSnrDb),
        ...estimateCells('gapDb', entry.gapDb),
      })),
  );
  return sheetOf(records);
}

const defaults = ({ request }: CompareResult) =>
  ({ metric: 'ber', axis: request.ebn0 ? 'ebn0' : 'snr' }) as const;

function chart(result: CompareResult, options: PlotOptions): LineChart {
  const { entries, request } = result;
  const { metric = defaults(result).metric, axis = defaults(result).axis } = options;
  const target = options.target ?? (metric === 'ber' ? request.target : undefined);
  const curves = entries.map((entry) => ({ ...entry, request }));
  return errorChart(curves, { metric, axis, target });
}

export const compareView: View<CompareResult> = {
  text,
  sheet,
  plot: (result, document, options = {}) => drawLineChart(chart(result, options), document, options),
  chart,
  defaults,
};
