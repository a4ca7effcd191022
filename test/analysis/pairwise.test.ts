// Pairwise error probabilities against Sharma and Papadias (45) and simulation; bounds against sums over all pairs.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { largestTermBound, pairwiseError, unionBound } from '../../src/analysis/pairwise.js';
import { codeword } from '../../src/analysis/scheme.js';
import { encode } from '../../src/codes/code.js';
import * as C from '../../src/math/complex.js';
import * as M from '../../src/math/matrix.js';
import { createRandom, randomGaussian } from '../../src/math/random.js';
import { readScheme } from '../../src/plans/scheme.js';
import { combinedBpsk } from '../support/closed-forms.js';

/** Equation (45) by the midpoint rule. */
function sharma45(snr: number, first: number, second: number, tx: number, rx: number): number {
  let sum = 0;
  for (let i = 0; i < 2000; i++) {
    const x = snr / (4 * tx * Math.sin((Math.PI * (i + 0.5)) / 4000) ** 2);
    sum += (1 + x * (first + second) + x * x * first * second) ** ((-tx * rx) / 2);
  }
  return sum / 4000;
}

test('Sharma (45) is a special case', () => {
  const { code } = readScheme({ code: 'sharma:4' }).scheme;
  const part = fc.integer({ min: -4, max: 4 }).map((value) => value / 2);
  const difference = fc.tuple(part, part).map(([re, im]) => C.complex(re, im));
  const [receive, decibels] = [fc.integer({ min: 1, max: 3 }), fc.integer({ min: 0, max: 60 })];
  fc.assert(
    fc.property(difference, difference, receive, decibels, (a, b, rx, snrDb) => {
      // Symbols 1 and 4 form a partition, in which δ1 and δ2 are their sum and difference.
      const gram = M.scale(M.gram(encode(code, [a, C.ZERO, C.ZERO, b])), 1 / 4);
      const truth = sharma45(10 ** (snrDb / 10), C.energy(C.add(a, b)), C.energy(C.subtract(a, b)), 4, rx);
      expect(pairwiseError(gram, { rx }, [snrDb])[0] / truth).toBeCloseTo(1, 7);
    }),
    { seed: 1 },
  );
});

test('a correlated Rician channel agrees with simulated decisions', () => {
  const random = createRandom(1);
  const pair = new Float64Array(2);
  const gaussians = (rows: number, columns: number) =>
    M.tabulate(rows, columns, () => {
      randomGaussian(random, pair, 0);
      return C.complex(pair[0], pair[1]);
    });
  const root = (size: number, r: number) =>
    M.cholesky(M.tabulate(size, size, (i, j) => C.complex(r ** Math.abs(i - j))));
  const delta = gaussians(2, 3);
  const [left, right] = [M.scale(root(3, -0.6), Math.sqrt(1 / 3)), M.adjoint(root(2, 0.8))];
  const sight = M.tabulate(3, 2, () => C.complex(Math.sqrt(2 / 3)));
  const trials = 30_000;
  let errors = 0;
  for (let trial = 0; trial < trials; trial++) {
    const channel = M.add(sight, M.product(M.product(left, gaussians(3, 2)), right));
    const noise = M.scale(gaussians(2, 2), Math.sqrt(10 ** 0.5));
    if (M.energy(M.add(M.product(delta, channel), noise)) < M.energy(noise)) errors++;
  }
  const [expected] = pairwiseError(M.gram(delta), { rx: 2, rician: 2, txCorr: -0.6, rxCorr: 0.8 }, [-5]);
  expect(errors).toBeGreaterThan(1000);
  expect(Math.abs(errors - trials * expected)).toBeLessThan(4 * Math.sqrt(errors));
});

describe('bounds', () => {
  test('both are exact for two codewords', () => {
    const { scheme } = readScheme({ code: '[s1 0; 0 s1]', mod: 'bpsk' });
    const truth = combinedBpsk(10, 4);
    expect(unionBound(scheme, { rx: 2 }, [10])[0].ber / truth).toBeCloseTo(1, 8);
    expect(largestTermBound(scheme, { rx: 2 }, [10])[0] / truth).toBeCloseTo(1, 8);
  });

  test.each(['[s1 s2; s2 0.5j*s1]', '[s1 s2; s1*s2 s1+s2*]'])(
    'the union bound of %s sums every pair',
    (code) => {
      const { scheme } = readScheme({ code, mod: ['qpsk', '4pam'], rotate: '0,0.4' });
      const fading = { rx: 2, txCorr: 0.5 };
      const words = Array.from({ length: 16 }, (_, word) => [word & 3, word >> 2]);
      const power = (2 * 16) / words.reduce((total, word) => total + M.energy(codeword(scheme, word)), 0);
      const truth = { ser: 0, ber: 0, bler: 0 };
      for (const sent of words) {
        for (const decided of words.filter((word) => word !== sent)) {
          const gram = M.scale(M.gram(M.subtract(codeword(scheme, sent), codeword(scheme, decided))), power);
          const term = pairwiseError(gram, fading, [15])[0] / 16;
          const flips = scheme.constellations.map(({ labels }, k) => labels[sent[k]] ^ labels[decided[k]]);
          truth.bler += term;
          truth.ser += (term * flips.filter(Boolean).length) / 2;
          truth.ber += (term * flips.reduce((total, flip) => total + (flip & 1) + (flip >> 1), 0)) / 4;
        }
      }
      const [bound] = unionBound(scheme, fading, [15]);
      for (const rate of ['ser', 'ber', 'bler'] as const) expect(bound[rate] / truth[rate]).toBeCloseTo(1, 8);
    },
  );

  // Simulated SERs from the project's reference values, computed apart from the product.
  test.each([
    [{ code: 'dalton-2', rotate: '0,pi/4,0,pi/4' }, 16, 0.00036669],
    [{ code: 'dalton-1' }, 16, 0.00079356],
    [{ code: 'abba' }, 75, 1.47e-15],
  ])('the union bound of %o at %i dB lies above the SER, and near it', (options, snrDb, ser) => {
    const [bound] = unionBound(readScheme(options).scheme, { rx: 1 }, [snrDb]);
    expect(bound.ser).toBeGreaterThan(0.995 * ser);
    expect(bound.ser).toBeLessThan(3 * ser);
  });

  test('both fall with the minimum rank, even where rounding could hide it', () => {
    const { scheme } = readScheme({ code: 'abba', mod: 'bpsk', rotate: '0.3,0.7,0.3,0.7' });
    const upper = unionBound(scheme, { rx: 1 }, [180, 190]).map(({ bler }) => bler);
    const lower = largestTermBound(scheme, { rx: 1 }, [180, 190]);
    expect([upper[0] / upper[1], lower[0] / lower[1]]).toEqual([
      expect.closeTo(100, 4),
      expect.closeTo(100, 4),
    ]);
    expect(lower[0]).toBeLessThan(upper[0]);
  });
});
