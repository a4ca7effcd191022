// Everything that `stbc analyze` says about a trellis code.
import { counted } from '../../base/text.js';
import {
  type BranchTable,
  edgeGraph,
  inputBits,
  pointsPerBranch,
  tailOf,
} from '../../codes/trellis/trellis.js';
import { isCatastrophic } from './catastrophe.js';
import { type MatrixDistances, matrixDistances, type PointDistances, pointDistances } from './distances.js';
import {
  blockPower,
  blockShape,
  blockTrellis,
  branchRate,
  designPower,
  findDesign,
  period,
  type TrellisScheme,
} from './scheme.js';

interface TrellisSummary {
  name: string;
  constellation: string;
  /** The inner code's name. A space-time trellis code has none. */
  inner?: string;
  states: number;
  inputBits: number;
  pointsPerBranch: number;
  /** The most branches between two states. */
  parallel: number;
  /** The branches that end a frame in state 0. */
  tail: number;
  /** `branches[state][input]`. */
  branches: BranchTable;
}

/** Distances are on points of unit energy, and ranks and determinants on the matrix as written. */
export interface TrellisAnalysis {
  trellis: TrellisSummary;
  antennas: number;
  /** Symbols, which are a branch's input bits, per channel use. */
  rate: number;
  bitsPerChannelUse: number;
  catastrophic: boolean;
  /** d²free. Each of the figures from here on is absent if its search was too large to finish. */
  freeDistanceSquared?: number;
  /** In inner blocks, or in channel uses for a space-time trellis code. */
  minHammingDistance?: number;
  /** Of squared distances, among the error events of the least Hamming distance. */
  minProductDistance?: number;
  minRank?: number;
  /** min det ΔᴴΔ, which papers on space-time trellis codes call the determinant. */
  minGramDeterminant?: number;
  /** Its square root, as for a block code. */
  minDet?: number;
  diversityProduct?: number;
  codingGain?: number;
  /** For one receive antenna, with one channel for the frame and with one for each block. */
  diversity: { slow?: number; fast?: number };
}

/** Drops the rounding error of sums and logarithms, so that 4 is 4. */
const tidy = (value?: number): number | undefined =>
  value === undefined ? value : Number(value.toPrecision(12));

/** With the power scale g². Over an orthogonal design ΔᴴΔ = weight·Σ|c − e|²·I (Memarzadeh 2001, equation 5.7). */
function transmitDistances(
  scheme: TrellisScheme,
  { freeSquared, hamming }: PointDistances,
): MatrixDistances & { power: number } {
  const design = scheme.inner && findDesign(scheme.inner);
  if (!design) {
    const blocks = blockTrellis(
      scheme,
      'Use a smaller trellis, or an inner code that is an orthogonal design.',
    );
    return { ...matrixDistances(blocks), power: blockPower(blocks) };
  }
  const { antennas } = blockShape(scheme);
  return {
    rank: freeSquared && antennas,
    determinant: freeSquared && (design.weight * freeSquared) ** antennas,
    rankSum: hamming && hamming * antennas,
    power: designPower(scheme, design),
  };
}

function summarize({ trellis: { name, constellation, branches }, inner }: TrellisScheme): TrellisSummary {
  return {
    name,
    constellation: constellation.name,
    inner: inner?.code.name,
    states: branches.length,
    inputBits: inputBits(branches),
    pointsPerBranch: pointsPerBranch(branches),
    parallel: Math.max(...edgeGraph(branches).subsets.map((subset) => subset.length)),
    tail: tailOf(branches).length,
    branches,
  };
}

export function analyzeTrellisScheme(scheme: TrellisScheme): TrellisAnalysis {
  const { branches, constellation } = scheme.trellis;
  const { antennas, symbols } = blockShape(scheme);
  const distances = pointDistances(
    branches,
    constellation.points,
    symbols,
    period(branches, symbols).branches,
  );
  const { rank, determinant, rankSum, power } = transmitDistances(scheme, distances);
  const root = (order: number) => determinant && determinant ** (1 / order);
  const [gain, product] = [root(antennas), root(2 * antennas)];
  return {
    trellis: summarize(scheme),
    antennas,
    rate: branchRate(scheme),
    bitsPerChannelUse: branchRate(scheme) * inputBits(branches),
    catastrophic: isCatastrophic(branches),
    freeDistanceSquared: tidy(distances.freeSquared),
    minHammingDistance: distances.hamming,
    minProductDistance: tidy(distances.hamming && distances.product),
    minRank: rank,
    minGramDeterminant: tidy(determinant),
    minDet: tidy(root(2)),
    diversityProduct: tidy(product && product / 2),
    codingGain: tidy(gain && power * gain),
    diversity: { slow: rank, fast: rankSum },
  };
}

/** What is worth saying of a scheme before its distances are known. */
export function schemeWarnings({ trellis, inner }: TrellisScheme): string[] {
  const { name, block, branches } = trellis;
  return [
    isCatastrophic(branches) &&
      'The trellis is catastrophic: two paths can send the same points for ever while their inputs differ, so a few channel errors can cause any number of bit errors.',
    inner && block && block !== inner.code.symbols
      ? `${name} is designed for an inner code of ${counted(block, 'symbol')}, but ${inner.code.name} has ${inner.code.symbols}, which may cost diversity in fast fading. --code chooses the inner code.`
      : false,
  ].filter((warning) => typeof warning === 'string');
}

export function distanceWarnings({
  freeDistanceSquared,
  minHammingDistance,
  diversity,
}: TrellisAnalysis): string[] {
  const figures = [freeDistanceSquared, minHammingDistance, diversity.slow, diversity.fast];
  return [
    freeDistanceSquared === 0 &&
      'Two different inputs send the same points, so errors remain without any noise.',
    figures.includes(undefined) &&
      'The trellis has too many error events to search, so some distances are left out.',
  ].filter((warning) => warning !== false);
}
