// What a scan of one group's codeword pairs keeps: the least determinants, and the pairs that lack full rank.

export interface SpectrumLine {
  /** √det(ΔᴴΔ) of the matrix as written. */
  det: number;
  /** Unordered pairs of codewords. */
  pairs: number;
}

export interface FailingPair {
  /** A point index for each symbol, from 0. */
  first: number[];
  second: number[];
  rank: number;
}

export interface Scan {
  /** False when the pairs were only sampled, so that minima are upper bounds and counts mean nothing. */
  exact: boolean;
  /** The least determinants above zero, rising. */
  lines: SpectrumLine[];
  /** A larger determinant would not make it into `lines`. */
  cutoff: number;
  minRank: number;
  failingPairs: number;
  /** Each stands for `pairs` pairs whose Δ have one null space. The list stops at MOST_FAILURES. */
  failures: (FailingPair & { pairs: number })[];
}

const LINES = 8;
export const MOST_FAILURES = 20_000;
/** Determinants this close are one line. */
const SAME = 1e-8;

export const emptyScan = (antennas: number): Scan => ({
  exact: true,
  lines: [],
  cutoff: Infinity,
  minRank: antennas,
  failingPairs: 0,
  failures: [],
});

export function addLine(scan: Pick<Scan, 'lines' | 'cutoff'>, det: number, pairs: number): void {
  if (det > scan.cutoff) return;
  const { lines } = scan;
  let at = 0;
  while (at < lines.length && lines[at].det < det * (1 - SAME)) at++;
  if (lines[at]?.det <= det * (1 + SAME)) lines[at].pairs += pairs;
  else lines.splice(at, 0, { det, pairs });
  if (lines.length < LINES) return;
  lines.length = LINES;
  scan.cutoff = lines[LINES - 1].det * (1 + SAME);
}

export function addFailure(scan: Scan, { first, second, rank }: FailingPair, pairs: number): void {
  scan.minRank = Math.min(scan.minRank, rank);
  scan.failingPairs += pairs;
  if (scan.failures.length < MOST_FAILURES)
    scan.failures.push({ first: [...first], second: [...second], rank, pairs });
}
