// A code's properties, as the rows of the table beside it.
import type { Distances } from '../../analysis/distances.js';
import type { TrellisAnalysis } from '../../analysis/trellis/analyze.js';
import { counted } from '../../base/text.js';
import { type Code, isLinear } from '../../codes/code.js';
import { gcd } from '../../math/integers.js';
import { formatNumber } from '../../report/format.js';

export interface Fact {
  name: string;
  value: string;
  tone?: 'good' | 'caution';
}

export function codeFacts(code: Code): Fact[] {
  const { symbols, delay, antennas } = code;
  const divisor = gcd(symbols, delay);
  const rate = delay === divisor ? `${symbols / divisor}` : `${symbols / divisor}/${delay / divisor}`;
  const size = `${counted(delay, 'slot')} × ${counted(antennas, 'antenna')}`;
  return [
    { name: 'Shape', value: `${size}, ${isLinear(code) ? 'linear' : 'non-linear'}` },
    { name: 'Rate', value: `${rate} symbol${symbols > delay ? 's' : ''} per channel use` },
  ];
}

export function groupsFact(groups: number[][]): Fact {
  const lists = groups.map((group) => `{${group.map((symbol) => symbol + 1).join(', ')}}`);
  return { name: 'Groups', value: lists.join(' ') };
}

/** Where the pairs of codewords were only sampled, a figure above zero is an upper bound. */
export const showDistance = (value: number, exact: boolean): string =>
  `${exact || value === 0 ? '' : '≤ '}${value.toFixed(4)}`;

function rankFact(rank: number, antennas: number, exact: boolean): Fact {
  const [name, share] = ['Minimum rank', `${rank} of ${antennas}`];
  if (!exact) return { name, value: `≤ ${share}, from a sample`, tone: 'caution' };
  if (rank < antennas) return { name, value: share, tone: 'caution' };
  return { name, value: `${share}, full diversity`, tone: 'good' };
}

export function distanceFacts(distances: Distances, antennas: number, exact: boolean): Fact[] {
  return [
    rankFact(distances.minRank, antennas, exact),
    { name: 'Diversity product', value: showDistance(distances.diversityProduct, exact) },
    { name: 'Coding gain', value: showDistance(distances.codingGain, exact) },
  ];
}

/** A distance whose search was too large to finish is left out. */
export function trellisFacts(analysis: TrellisAnalysis): Fact[] {
  const { trellis, antennas, bitsPerChannelUse, minRank } = analysis;
  const figure = (name: string, value?: number): Fact[] =>
    value === undefined ? [] : [{ name, value: value.toFixed(4) }];
  return [
    { name: 'Trellis', value: `${counted(trellis.states, 'state')}, ${trellis.constellation}` },
    {
      name: 'Rate',
      value: `${formatNumber(bitsPerChannelUse, 3)} bit/s/Hz, ${counted(antennas, 'antenna')}`,
    },
    ...figure('Free distance, squared', analysis.freeDistanceSquared),
    ...(minRank === undefined ? [] : [rankFact(minRank, antennas, true)]),
    ...figure('Diversity product', analysis.diversityProduct),
    ...figure('Coding gain', analysis.codingGain),
  ];
}
