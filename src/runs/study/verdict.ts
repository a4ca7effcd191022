// Judges a claim: sets each measured value, with its 95% interval, against the claimed bound.
import { type Reading, readingsOf } from './measures.js';
import type { Claim } from './schema.js';
import { asEstimate, type Scope } from './traces.js';

export type Verdict = 'holds' | 'does not hold' | 'undecided';

export interface JudgedReading extends Omit<Reading, 'source'> {
  verdict: Verdict;
  /** How far inside the bound the value lies; negative outside it. */
  margin?: number;
}

export interface Judgement {
  claim: Claim;
  /** A claim holds if every reading does, and does not hold if any does not. */
  verdict: Verdict;
  readings: JudgedReading[];
}

/** Exact numbers that differ by no more than this share are equal. */
const ROUNDING = 1e-9;

function judgeReading(reading: Reading, claim: Claim, equals: unknown): JudgedReading {
  if (reading.value === undefined) return { ...reading, verdict: 'undecided' };
  const estimate = asEstimate(reading.value);
  if (!estimate || (equals !== undefined && typeof equals !== 'number')) {
    const [measured, claimed] = [reading.value, equals].map((value) => JSON.stringify(value)?.toLowerCase());
    const verdict = equals === undefined ? 'undecided' : measured === claimed ? 'holds' : 'does not hold';
    return { ...reading, verdict };
  }
  const within = claim.within ?? ROUNDING * Math.max(1, Math.abs(equals ?? 0));
  const least = equals === undefined ? (claim.above ?? -Infinity) : equals - within;
  const most = equals === undefined ? (claim.below ?? Infinity) : equals + within;
  const margin = Math.min(estimate.value - least, most - estimate.value);
  const [inside, outside] =
    within === 0
      ? [estimate.low === least && estimate.high === most, estimate.high < least || estimate.low > most]
      : [estimate.low > least && estimate.high < most, estimate.high <= least || estimate.low >= most];
  return { ...reading, margin, verdict: inside ? 'holds' : outside ? 'does not hold' : 'undecided' };
}

export function judge(claim: Claim, scope: Scope): Judgement {
  const measured = readingsOf(claim, scope).map(({ source: _source, ...reading }) => reading);
  const { equals } = claim;
  // A list is one value for each reading, unless a lone reading is itself a list.
  const oneEach = Array.isArray(equals) && !(measured.length === 1 && Array.isArray(measured[0].value));
  const readings = measured.map((reading, i): JudgedReading => {
    if (!oneEach) return judgeReading(reading, claim, equals);
    if (equals.length === measured.length) return judgeReading(reading, claim, equals[i]);
    const missing = `${equals.length} values are claimed, but ${measured.length} were measured`;
    return { label: reading.label, missing, verdict: 'undecided' };
  });
  const some = (verdict: Verdict) => readings.some((reading) => reading.verdict === verdict);
  const open = readings.length === 0 || some('undecided');
  return { claim, readings, verdict: some('does not hold') ? 'does not hold' : open ? 'undecided' : 'holds' };
}
