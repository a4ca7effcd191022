// Everything that `stbc analyze` says about a block code with its constellations.
import type { Complex } from '../math/complex.js';
import { everyPair, RANK_TOLERANCE } from './differences.js';
import { type Distances, type GroupScan, minimumDistances, scanDirectly, scanGroups } from './distances.js';
import { describeReceiver, type ReceiverSummary } from './group-methods.js';
import { findGroups } from './groups.js';
import { countFailingPairs, determinantSpectrum } from './scans/pair-counts.js';
import type { FailingPair, SpectrumLine } from './scans/spectrum.js';
import { bitsPerBlock, type Scheme } from './scheme.js';
import { basePoints, transmittedSignal } from './signal.js';
import { daltonClass, generalStructure, type Structure, schemeStructure } from './structure.js';

/** `linear`, `diagonal` and `orthogonal` hold with this constellation and rotation. */
export interface Analysis extends Structure, Distances {
  antennas: number;
  delay: number;
  symbols: number;
  /** Symbols per channel use. */
  rate: number;
  bitsPerChannelUse: number;
  /** For any complex symbols. */
  general: Structure;
  daltonClass: 'I' | 'II' | null;
  /** The symbols that decode together, from 1. */
  groups: number[][];
  /** The finer split, by name: "s1", "re(s2)". */
  realGroups: string[][];
  receiver: ReceiverSummary;
  /** Beside a codeword's RMS norm. */
  rankTolerance: number;
  /** Unordered pairs of codewords whose rank is below Nt. Null where there were too many pairs to count. */
  failingPairs: number | null;
  /** All of them where they are few, and otherwise examples. */
  failingExamples: FailingPair[];
  /** The least values of √det(ΔᴴΔ) above zero. */
  spectrum: SpectrumLine[];
  /** For each antenna, as a ratio. */
  peakToAverage: number[];
  /** Each symbol's points after rotation, and each antenna's. */
  constellations: { base: Complex[][]; transmitted: Complex[][] };
  /**
   * Where false, `minRank` and `minDet` (with the figures made from it) are upper bounds, `failingPairs` is a lower
   * bound or null, `spectrum` has only pairs that differ in one group or none, and `peakToAverage` is an estimate.
   */
  exact: Record<'minRank' | 'minDet' | 'failingPairs' | 'spectrum' | 'peakToAverage', boolean>;
}

const MOST_LISTED = 2048;
const EXAMPLES = 32;

function failingExamples(scheme: Scheme, scans: GroupScan[], count: number | null): FailingPair[] {
  const all = everyPair(scheme, [...scheme.rotation.keys()]);
  const known = scans.flatMap(({ failures }) => failures);
  const areFew = count !== null && count <= MOST_LISTED;
  const listed =
    areFew && count > known.length && all.codewords <= 1024 ? scanDirectly(scheme, all).failures : known;
  return listed
    .toSorted((a, b) => a.rank - b.rank)
    .slice(0, areFew ? MOST_LISTED : EXAMPLES)
    .map(({ first, second, rank }) => ({ first, second, rank }));
}

export function analyzeScheme(scheme: Scheme): Analysis {
  const { antennas, delay, symbols } = scheme.code;
  const base = basePoints(scheme);
  const structure = schemeStructure(scheme, base);
  const { groups, realGroups } = findGroups(scheme);
  const scans = scanGroups(scheme);
  const distances = minimumDistances(scheme, scans);
  const failing = countFailingPairs(scheme, scans);
  const spectrum = determinantSpectrum(scheme, scans);
  const signal = transmittedSignal(scheme);
  const enumerated = scans.every(({ exact }) => exact);
  return {
    antennas,
    delay,
    symbols,
    rate: symbols / delay,
    bitsPerChannelUse: bitsPerBlock(scheme) / delay,
    ...structure,
    general: generalStructure(scheme.code),
    daltonClass: daltonClass(structure),
    groups: groups.map((group) => group.map((k) => k + 1)),
    realGroups,
    receiver: describeReceiver(scheme),
    ...distances,
    rankTolerance: RANK_TOLERANCE,
    failingPairs: failing.count,
    failingExamples: failingExamples(scheme, scans, failing.count),
    spectrum: spectrum.lines,
    peakToAverage: signal.peakToAverage,
    constellations: { base, transmitted: signal.points },
    exact: {
      minRank: enumerated || distances.minRank === 0,
      minDet: enumerated || distances.minDet === 0,
      failingPairs: failing.exact,
      spectrum: spectrum.exact,
      peakToAverage: signal.exact,
    },
  };
}
