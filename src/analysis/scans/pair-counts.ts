// Counts over all pairs of codewords, from the scans of the groups. A pair's ΔᴴΔ is the sum of its groups',
// so groups are added one at a time, keeping only the sums that still matter.
import * as M from '../../math/matrix.js';
import { pack, volume } from '../../math/packed.js';
import { distinctDifferences, gramKey, rankTolerance } from '../differences.js';
import type { GroupScan } from '../distances.js';
import { codeword, type Scheme } from '../scheme.js';
import { addLine, MOST_FAILURES, type Scan, type SpectrumLine } from './spectrum.js';

/** In multiply-adds. Past these, only pairs that differ in one group are counted. */
const MOST_SPAN_WORK = 2e9;
const MOST_SUM_WORK = 3e7;

const codewordsOf = (scans: GroupScan[]): number =>
  scans.reduce((count, { codewords }) => count * codewords, 1);

/** An orthonormal basis of the columns' span, packed. */
function spanOf(columns: Float64Array, height: number, tolerance: number): Float64Array {
  volume(columns, height, tolerance);
  let end = 0;
  for (let at = 0; at < columns.length; at += 2 * height) {
    let energy = 0;
    for (let i = at; i < at + 2 * height; i++) energy += columns[i] ** 2;
    if (energy > 0)
      for (let i = at; i < at + 2 * height; i++) columns[end++] = columns[i] / Math.sqrt(energy);
  }
  return columns.subarray(0, end);
}

/** Names a subspace by how much of two fixed vectors lies in it. */
function spanKey(basis: Float64Array, height: number, probes: number[][]): string {
  const shares = probes.map((probe) => {
    let share = 0;
    for (let at = 0; at < basis.length; at += 2 * height) {
      let [re, im] = [0, 0];
      for (let i = 0; i < 2 * height; i += 2) {
        re += basis[at + i] * probe[i] + basis[at + i + 1] * probe[i + 1];
        im += basis[at + i] * probe[i + 1] - basis[at + i + 1] * probe[i];
      }
      share += re * re + im * im;
    }
    return Math.round(share * 1e8);
  });
  return shares.join();
}

/** A pair fails when the row spaces of its groups' Δ together miss a dimension. Counts ordered pairs by that span. */
function countBySpan(scheme: Scheme, scans: GroupScan[]): number | undefined {
  const { antennas } = scheme.code;
  const tolerance = rankTolerance(scheme);
  const probes = [Math.sin, Math.cos].map((wave) =>
    Array.from({ length: 2 * antennas }, (_, i) => wave((i + 1) ** 2)),
  );
  type Spans = Map<string, { basis: Float64Array; pairs: number }>;
  const add = (spans: Spans, basis: Float64Array, pairs: number) => {
    if (basis.length === 2 * antennas ** 2) return;
    const key = spanKey(basis, antennas, probes);
    spans.set(key, { basis, pairs: pairs + (spans.get(key)?.pairs ?? 0) });
  };
  let [spans, equal, work]: [Spans, number, number] = [new Map(), 1, 0];
  for (const { failures, codewords } of scans) {
    const own: Spans = new Map();
    for (const { first, second, pairs } of failures) {
      const rows = M.adjoint(M.subtract(codeword(scheme, first), codeword(scheme, second)));
      add(own, spanOf(pack(rows), antennas, tolerance), 2 * pairs);
    }
    work += spans.size * own.size * (2 * antennas ** 3 + 1000);
    if (work > MOST_SPAN_WORK || failures.length === MOST_FAILURES) return undefined;
    const next: Spans = new Map();
    for (const { basis, pairs } of own.values()) add(next, basis, pairs * equal);
    for (const { basis, pairs } of spans.values()) {
      add(next, basis, pairs * codewords);
      for (const other of own.values()) {
        const both = new Float64Array(basis.length + other.basis.length);
        both.set(basis);
        both.set(other.basis, basis.length);
        add(next, spanOf(both, antennas, 1e-7), pairs * other.pairs);
      }
    }
    [spans, equal] = [next, equal * codewords];
  }
  return [...spans.values()].reduce((total, { pairs }) => total + pairs / 2, 0);
}

/** Null where the pairs were only sampled. Where it is not exact it is a lower bound. */
export function countFailingPairs(
  scheme: Scheme,
  scans: GroupScan[],
): { count: number | null; exact: boolean } {
  const all = codewordsOf(scans);
  if (scheme.code.delay < scheme.code.antennas)
    return { count: Math.min((all * (all - 1)) / 2, Number.MAX_VALUE), exact: true };
  if (!scans.every(({ exact }) => exact)) return { count: null, exact: false };
  const within = scans.reduce(
    (total, { failingPairs, codewords }) => total + (failingPairs && (failingPairs * all) / codewords),
    0,
  );
  const count = scans.length === 1 || within === 0 ? within : countBySpan(scheme, scans);
  return { count: Math.min(count ?? within, Number.MAX_VALUE), exact: count !== undefined };
}

/** Adding a group's ΔᴴΔ never lowers the determinant, so a sum past the spectrum's last line is dropped. */
function spectrumBySums(scheme: Scheme, scans: GroupScan[], cutoff: number): SpectrumLine[] | undefined {
  const sumCost = scheme.code.antennas ** 3 + 200;
  let work = scans.reduce((total, { differences }) => total + differences * sumCost, 0);
  if (work > MOST_SUM_WORK) return undefined;
  const distinct = distinctDifferences(
    scheme,
    scans.map(({ symbols }) => symbols),
  );
  // Pivots of ΔᴴΔ keep only half the digits of those of Δ.
  const tolerance = 1e3 * rankTolerance(scheme);
  const detOf = (gram: M.Matrix) =>
    M.cholesky(gram).reduce((det, row, i) => (row[i].re > tolerance ? det * row[i].re : 0), 1);
  let sums: { gram: M.Matrix; det: number; pairs: number }[] = [];
  let spectrum: Pick<Scan, 'lines' | 'cutoff'> = { lines: [], cutoff };
  let equal = 1;
  for (const [group, { codewords }] of scans.entries()) {
    const limit = spectrum.cutoff;
    const own = distinct.filter((each) => each.group === group && detOf(each.gram) <= limit);
    work += sums.length * own.length * sumCost;
    if (work > MOST_SUM_WORK) return undefined;
    const next = new Map<string, (typeof sums)[number]>();
    const add = (gram: M.Matrix, pairs: number, det = detOf(gram)) => {
      if (det > limit) return;
      const key = gramKey(pack(gram));
      next.set(key, { gram, det, pairs: pairs + (next.get(key)?.pairs ?? 0) });
    };
    for (const { gram, pairs } of own) add(gram, pairs * equal);
    for (const { gram, det, pairs } of sums) {
      add(gram, pairs * codewords, det);
      for (const other of own) add(M.add(gram, other.gram), 2 * pairs * other.pairs);
    }
    spectrum = { lines: [], cutoff: limit };
    for (const { det, pairs } of next.values()) if (det > 0) addLine(spectrum, det, pairs);
    sums = [...next.values()].filter(({ det }) => det <= spectrum.cutoff);
    equal *= codewords;
  }
  return spectrum.lines;
}

/** The least determinants above zero. Where it is not exact, it holds only pairs that differ in one group. */
export function determinantSpectrum(
  scheme: Scheme,
  scans: GroupScan[],
): { lines: SpectrumLine[]; exact: boolean } {
  if (scheme.code.delay < scheme.code.antennas) return { lines: [], exact: true };
  if (!scans.every(({ exact }) => exact)) return { lines: [], exact: false };
  const within: Pick<Scan, 'lines' | 'cutoff'> = { lines: [], cutoff: Infinity };
  for (const { lines, codewords } of scans) {
    for (const { det, pairs } of lines) addLine(within, det, pairs * (codewordsOf(scans) / codewords));
  }
  const all = scans.length === 1 ? within.lines : spectrumBySums(scheme, scans, within.cutoff);
  const lines = (all ?? within.lines).map(({ det, pairs }) => ({
    det,
    pairs: Math.min(pairs, Number.MAX_VALUE),
  }));
  return { lines, exact: all !== undefined };
}
