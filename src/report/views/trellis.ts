// The analysis of a trellis code as text and as a row of a spreadsheet.
import type { TrellisAnalysis } from '../../analysis/trellis/analyze.js';
import { counted } from '../../base/text.js';
import { sheetOf } from '../csv.js';
import { drawFigure } from '../figures/figure.js';
import { trellisDrawing } from '../figures/trellis.js';
import { formatNumber } from '../format.js';
import { formatFacts, paragraphs } from '../table.js';
import type { View } from '../view.js';

const titleOf = ({ trellis: { name, inner } }: TrellisAnalysis): string =>
  inner ? `${name} over ${inner}` : name;

const show = (value: number | undefined, unit = ''): string | undefined =>
  value === undefined ? undefined : `${formatNumber(value)}${unit}`;

function text(analysis: TrellisAnalysis): string {
  const { trellis, minHammingDistance, diversity } = analysis;
  const block = trellis.inner ? 'inner block' : 'channel use';
  const parallel = trellis.parallel > 1 ? `, ${trellis.parallel} in parallel` : '';
  const structure = formatFacts([
    ['Trellis', titleOf(analysis)],
    ['States', String(trellis.states)],
    ['Branches', `${2 ** trellis.inputBits} from each state${parallel}`],
    [
      'Each branch',
      `${counted(trellis.inputBits, 'bit')} in, ${counted(trellis.pointsPerBranch, `${trellis.constellation} point`)} out`,
    ],
    ['Tail', counted(trellis.tail, 'branch', 'branches')],
    ['Transmit antennas', String(analysis.antennas)],
    ['Rate', show(analysis.bitsPerChannelUse, ' bit/s/Hz')],
    ['Catastrophic', analysis.catastrophic ? 'yes' : 'no'],
  ]);
  const distances = formatFacts([
    ['Free distance, squared', show(analysis.freeDistanceSquared)],
    ['Hamming distance', minHammingDistance === undefined ? undefined : counted(minHammingDistance, block)],
    ['Product distance', show(analysis.minProductDistance)],
    ['Minimum rank', show(analysis.minRank, ` of ${analysis.antennas}`)],
    ['Minimum det ΔᴴΔ', show(analysis.minGramDeterminant)],
    ['Coding gain', show(analysis.codingGain)],
    ['Diversity, slow fading', show(diversity.slow, ' × Nr')],
    ['Diversity, fast fading', show(diversity.fast, ` × Nr, with a new channel for each ${block}`)],
  ]);
  return paragraphs(structure, distances);
}

export const trellisView: View<TrellisAnalysis> = {
  text,
  sheet(analysis) {
    const { branches: _branches, ...sizes } = analysis.trellis;
    const { antennas, rate, bitsPerChannelUse, catastrophic, diversity } = analysis;
    const { freeDistanceSquared, minHammingDistance, minProductDistance } = analysis;
    const { minRank, minGramDeterminant, minDet, diversityProduct, codingGain } = analysis;
    return sheetOf([
      {
        ...{ ...sizes, antennas, rate, bitsPerChannelUse, catastrophic },
        ...{ freeDistanceSquared, minHammingDistance, minProductDistance },
        ...{ minRank, minGramDeterminant, minDet, diversityProduct, codingGain },
        ...{ slowDiversity: diversity.slow, fastDiversity: diversity.fast },
      },
    ]);
  },
  plot: (analysis, document, options) =>
    drawFigure(document, { ...options, title: options?.title ?? titleOf(analysis) }, (canvas) =>
      trellisDrawing(analysis, canvas),
    ),
};
