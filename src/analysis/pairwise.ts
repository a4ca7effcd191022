// Exact pairwise error probabilities of ML detection with a known channel, and the bounds made from them.
//
// P(S → S̃) = E Q(√(ρ‖ΔH‖²/2)) = 1/π ∫ E exp(−ρ‖ΔH‖²/(4 sin²θ)) dθ over (0, π/2). Sharma and Papadias
// 2004, (45), is this for two distinct eigenvalues.
import { checkLimit } from '../base/limits.js';
import * as M from '../math/matrix.js';
import { powerScale } from './algebra.js';
import { distinctDifferences, groupDifferences, wordsOf } from './differences.js';
import { craigIntegrals, type Fading, type GainLaw, gainLaws, lawKey } from './gain.js';
import { findGroups } from './groups.js';
import { codeword, type Scheme } from './scheme.js';

interface BoundRates {
  ser: number;
  ber: number;
  bler: number;
}

const probabilities = (law: GainLaw, snrDb: readonly number[]): number[] =>
  craigIntegrals(
    law,
    snrDb.map((decibels) => 10 ** (decibels / 10) / 4),
  ).map((wedge) => 2 * wedge);

/** At each SNR, for the ΔᴴΔ of two codewords as they are sent, power scaling included. */
export function pairwiseError(gram: M.Matrix, fading: Fading, snrDb: readonly number[]): number[] {
  return probabilities(gainLaws(fading)(gram), snrDb);
}

/** The same for many ΔᴴΔ as written. Most share their law with another, and so their integrals. */
function pairwiseErrors(
  scheme: Scheme,
  fading: Fading,
  snrDb: readonly number[],
): (gram: M.Matrix) => number[] {
  const lawOf = gainLaws(fading);
  const power = powerScale(scheme) ** 2;
  const known = new Map<string, number[]>();
  return (gram) => {
    const law = lawOf(M.scale(gram, power));
    const key = lawKey(law);
    const errors = known.get(key) ?? probabilities(law, snrDb);
    known.set(key, errors);
    return errors;
  };
}

/** How many differences `unionBound` enumerates. */
export function unionBoundSize(scheme: Scheme): number {
  return findGroups(scheme).groups.reduce((total, group) => total + groupDifferences(scheme, group).count, 0);
}

/**
 * Upper bounds at each SNR, which pass 1 where it is low. Groups are decided apart, so only the pairs within
 * one are summed, each weighted by the symbols or bits that it gets wrong.
 */
export function unionBound(scheme: Scheme, fading: Fading, snrDb: readonly number[]): BoundRates[] {
  const errorsOf = pairwiseErrors(scheme, fading, snrDb);
  const bits = scheme.constellations.reduce((total, constellation) => total + constellation.bits, 0);
  const bounds = snrDb.map(() => ({ ser: 0, ber: 0, bler: 0 }));
  for (const difference of distinctDifferences(scheme, findGroups(scheme).groups)) {
    for (const [at, probability] of errorsOf(difference.gram).entries()) {
      const term = difference.multiplicity * probability;
      bounds[at].bler += term;
      bounds[at].ser += (term * difference.symbolErrors) / scheme.code.symbols;
      bounds[at].ber += (term * difference.bitErrors) / bits;
    }
  }
  return bounds;
}

/**
 * A lower bound on the block error rate at each SNR: the mean, over the codewords sent, of the largest pairwise
 * error probability. It visits every pair, so it suits codebooks of a few hundred.
 */
export function largestTermBound(scheme: Scheme, fading: Fading, snrDb: readonly number[]): number[] {
  const size = scheme.constellations.reduce((total, { points }) => total * points.length, 1);
  checkLimit('pairs', size ** 2 / 2, 'Use a smaller constellation or code.');
  const errorsOf = pairwiseErrors(scheme, fading, snrDb);
  const words = wordsOf(scheme, [...scheme.constellations.keys()]).map((word) => codeword(scheme, word));
  const largest = snrDb.map(() => new Float64Array(words.length));
  for (let a = 0; a < words.length; a++) {
    for (let b = 0; b < a; b++) {
      for (const [at, probability] of errorsOf(M.gram(M.subtract(words[a], words[b]))).entries()) {
        largest[at][a] = Math.max(largest[at][a], probability);
        largest[at][b] = Math.max(largest[at][b], probability);
      }
    }
  }
  return largest.map((terms) => terms.reduce((total, term) => total + term) / words.length);
}
