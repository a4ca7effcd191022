// Everything that `stbc analyze` says about a block code with its constellations.
import type { Complex } from '../math/complex.js';

export interface Analysis {
  antennas: number;
  delay: number;
  symbols: number;
  /** Symbols per channel use. */
  rate: number;
  bitsPerChannelUse: number;
  linear: boolean;
  orthogonal: boolean;
  diagonal: boolean;
  general: { linear: boolean; orthogonal: boolean; diagonal: boolean };
  daltonClass: 'I' | 'II' | null;
  groups: number[][];
  realGroups: number[][];
  minRank: number;
  minDet: number;
  diversityProduct: number;
  codingGain: number;
  failingPairs: number;
  /** Up to 2,048 of them, as point indices from 0. */
  failingExamples: { first: number[]; second: number[]; rank: number }[];
  spectrum: { det: number; pairs: number }[];
  peakToAverage: number[];
  constellations: { base: Complex[][]; transmitted: Complex[][] };
}
