// What a search has found in some chunks. It is bounded in size, and two of them merge into one.
import { NO_LEVEL } from './scorer.js';
import { type Candidate, compareCandidates, comparePoints } from './walk.js';

/** Ties past this many are counted and not listed. */
export const MOST_TIES = 64;

export interface Findings {
  evaluated: number;
  /** The best level. */
  level: number;
  tieCount: number;
  /** The first points at that level, in grid order. */
  ties: number[][];
  /** The tie that wins, with the level that breaks ties. */
  winner: Candidate;
  peaks: Candidate[];
}

export const nothingFound = (evaluated = 0): Findings => ({
  evaluated,
  level: NO_LEVEL,
  tieCount: 0,
  ties: [],
  winner: { level: NO_LEVEL, point: [] },
  peaks: [],
});

export const onePoint = ({ level, point }: Candidate, tieBreak: number): Findings => ({
  ...nothingFound(),
  level,
  tieCount: 1,
  ties: [point],
  winner: { level: tieBreak, point },
});

function firstDistinct<Item>(items: Item[], compare: (a: Item, b: Item) => number, most: number): Item[] {
  return items
    .sort(compare)
    .filter((item, at) => at === 0 || compare(item, items[at - 1]) !== 0)
    .slice(0, most);
}

/** Keeps `top` peaks. The order of merging makes no difference. */
export function mergeFindings(a: Findings, b: Findings, top: number): Findings {
  const evaluated = a.evaluated + b.evaluated;
  const peaks = firstDistinct([...a.peaks, ...b.peaks], compareCandidates, top);
  if (a.level !== b.level) return { ...(a.level > b.level ? a : b), evaluated, peaks };
  const isFull = a.ties.length === MOST_TIES && comparePoints(a.ties[MOST_TIES - 1], b.ties[0]) < 0;
  return {
    evaluated,
    level: a.level,
    tieCount: a.tieCount + b.tieCount,
    ties: isFull ? a.ties : firstDistinct([...a.ties, ...b.ties], comparePoints, MOST_TIES),
    winner: compareCandidates(a.winner, b.winner) <= 0 ? a.winner : b.winner,
    peaks,
  };
}

/** As a tally or a state. Most chunks find nothing, and are then only their number of points. */
export function packFindings({ evaluated, level, tieCount, ties, winner, peaks }: Findings): number[] {
  if (level === NO_LEVEL) return [evaluated];
  const candidates = [winner, ...peaks].flatMap((candidate) => [candidate.level, ...candidate.point]);
  return [evaluated, level, tieCount, ties.length, ...ties.flat(), ...candidates];
}

export function unpackFindings(packed: readonly number[], dimensions: number): Findings {
  if (packed.length === 1) return nothingFound(packed[0]);
  const [evaluated, level, tieCount, listed, ...rest] = packed;
  const ties = Array.from({ length: listed }, () => rest.splice(0, dimensions));
  const candidates: Candidate[] = [];
  while (rest.length > 0) candidates.push({ level: rest.splice(0, 1)[0], point: rest.splice(0, dimensions) });
  return { evaluated, level, tieCount, ties, winner: candidates[0], peaks: candidates.slice(1) };
}
