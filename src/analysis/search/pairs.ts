// Finds the pairs of codewords that a search must try: one of each kind, the likeliest offenders first.
import type { Steps } from '../../base/steps.js';
import * as C from '../../math/complex.js';
import { lowerGram, shiftedDeterminant } from '../../math/packed.js';
import { createRandom, randomWord } from '../../math/random.js';
import { groupDifferences } from '../differences.js';
import type { Scheme } from '../scheme.js';
import { basePoints } from '../signal.js';
import { createProbe } from './probe.js';
import type { Space } from './space.js';

/** A shift of no special value, at which det(ΔᴴΔ + shift·I) stands for all the eigenvalues. */
export const GENERIC_SHIFT = 0.0731597;
const RESOLUTION = 2 ** -36;

interface PairKind {
  first: number[];
  second: number[];
  multiplicity: number;
}

function forEachFingerprint(
  scheme: Scheme,
  group: number[],
  scale: number,
  visit: (fingerprint: number, kind: PairKind) => void,
): Steps {
  const { antennas } = scheme.code;
  const { rows, codewords, steps } = groupDifferences(scheme, group);
  const [gram, work] = [0, 1].map(() => new Float64Array(2 * antennas ** 2));
  return steps(({ delta, first, second, pairs }) => {
    for (let i = 0; i < delta.length; i++) delta[i] *= scale;
    lowerGram(delta, rows, gram);
    const fingerprint = Math.log(shiftedDeterminant(gram, antennas, GENERIC_SHIFT, work));
    visit(fingerprint, { first, second, multiplicity: (2 * pairs) / codewords });
  });
}

/**
 * Two pairs are of one kind when their ΔᴴΔ have the same eigenvalues all over the grid. These are analytic in
 * the angles and coefficients, so it is enough that they agree in two schemes drawn at random from the space.
 */
export function* pairKinds([one, other]: Scheme[], groups: number[][], scale: number): Steps<PairKind[]> {
  const kinds = new Map<number, PairKind & { check: number }>();
  for (const group of groups) {
    const checks = new Float64Array(groupDifferences(one, group).count);
    let at = 0;
    yield* forEachFingerprint(one, group, scale, (fingerprint) => {
      checks[at++] = fingerprint;
    });
    at = 0;
    yield* forEachFingerprint(other, group, scale, (fingerprint, { first, second, multiplicity }) => {
      const check = checks[at++];
      let key = Math.round(fingerprint / RESOLUTION);
      let kind = kinds.get(key);
      while (kind && Math.abs(kind.check - check) > RESOLUTION) kind = kinds.get(++key);
      if (kind) kind.multiplicity += multiplicity;
      else kinds.set(key, { first: [...first], second: [...second], multiplicity, check });
    });
  }
  return [...kinds.values()];
}

/** `Space.pairs`, for a scheme whose varying symbols are not turned. */
export function featureDifferences(scheme: Scheme, features: number[][], kinds: PairKind[]): number[] {
  const turned = basePoints(scheme);
  const featureOf = (word: number[], feature: number[]) =>
    feature.reduce((product, factor) => {
      const symbol = turned[factor >> 1][word[factor >> 1]];
      return C.multiply(product, factor % 2 === 0 ? symbol : C.conjugate(symbol));
    }, C.ONE);
  const pairs: number[] = [];
  for (const { first, second } of kinds) {
    for (const feature of features) {
      const { re, im } = C.subtract(featureOf(first, feature), featureOf(second, feature));
      pairs.push(re, im);
    }
  }
  return pairs;
}

/** Orders the pairs by how near to singular they come at a few points, since those rule most points out. */
export function offendersFirst(space: Space): Space {
  const count = space.multiplicities.length;
  const probe = createProbe(space);
  const random = createRandom(1);
  const danger = new Float64Array(count);
  for (let sample = 0; sample < Math.min(32, 2 ** 17 / count); sample++) {
    const angles = space.axes.map(() => randomWord(random) * 2 ** -31 * Math.PI);
    probe.place(angles, space.coefficients[randomWord(random) % space.coefficients.length]);
    for (let pair = 0; pair < count; pair++)
      danger[pair] += (probe.volume(pair) + 1e-300) ** (-1 / space.antennas);
  }
  const order = Array.from(danger.keys()).sort((a, b) => danger[b] - danger[a]);
  const width = 2 * space.harmonics.length;
  return {
    ...space,
    pairs: order.flatMap((pair) => space.pairs.slice(pair * width, (pair + 1) * width)),
    multiplicities: order.map((pair) => space.multiplicities[pair]),
  };
}
