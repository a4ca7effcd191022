// Closed forms against textbook formulas, independent reference values and brute force.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Scheme } from '../../src/analysis/scheme.js';
import { type TheorySettings, theoryFor } from '../../src/analysis/theory.js';
import type { Constellation } from '../../src/codes/constellation.js';
import * as C from '../../src/math/complex.js';
import type { SchemeOptions } from '../../src/plans/options.js';
import { readScheme } from '../../src/plans/scheme.js';
import { combinedBpsk } from '../support/closed-forms.js';

const schemeOf = (options: SchemeOptions): Scheme => readScheme(options).scheme;

function theoryAt(options: SchemeOptions & Partial<TheorySettings>, snrDb: number) {
  const { points, warnings } = theoryFor(schemeOf(options), { rx: 1, ...options }, [snrDb]);
  return { ...points[0], warnings };
}

const relativeError = (value: number | undefined, truth: number): number =>
  Math.abs((value ?? 0) / truth - 1);

/** Q(x) for x ≥ 2, by Laplace's continued fraction. */
function gaussianTail(x: number): number {
  let fraction = x;
  for (let k = 400; k > 0; k--) fraction = x + k / fraction;
  return Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI) / fraction;
}

describe('exact rates', () => {
  // Closed forms from the project's reference values, computed apart from the product.
  test.each([
    [{ code: 'alamouti', mod: 'qpsk' }, 10, 'ser', 0.0323762, 1e-5],
    [{ code: 'alamouti', mod: '16qam', rx: 2 }, 16, 'ser', 0.00586444, 1e-5],
    [{ code: 'half-rate:4', mod: '16qam' }, 16, 'ser', 0.00586444, 1e-5],
    [{ code: 'tarokh-h4', mod: '8psk' }, 16, 'ser', 0.00427762, 1e-5],
    [{ code: 'sttd-otd', mod: 'qpsk' }, 16, 'ser', 0.00309319, 1e-5],
    [{ code: 'half-rate:4', mod: '16qam' }, 38, 'ser', 4.04754e-11, 1e-5],
    [{ code: 'sttd-otd', mod: 'qpsk' }, 60, 'ser', 5.7732e-12, 1e-5],
    [{ code: 'siso', mod: 'bpsk', channel: 'awgn' }, 6, 'ber', 2.388e-3, 3e-4],
    [{ code: 'siso', mod: '16qam', channel: 'awgn' }, 10 + 10 * Math.log10(4), 'ber', 1.754e-3, 3e-4],
  ] as const)('%o at %d dB', (options, snrDb, rate, truth, tolerance) => {
    expect(relativeError(theoryAt(options, snrDb).exact?.[rate], truth)).toBeLessThan(tolerance);
  });

  // A float64 NumPy simulation from the same source: each rate with its standard error.
  test.each([
    [{ code: 'alamouti', rx: 2, txCorr: 0.7, rxCorr: 0.4 }, 10, [0.0045005, 3.5e-5], [0.002294, 1.8e-5]],
    [{ code: 'alamouti', rician: 3 }, 10, [0.012757, 5.8e-5], [0.0065405, 3e-5]],
    [{ code: 'dalton-2', mod: '4pam', rotate: '0,pi/2,0,pi/2' }, 16, [0.0030097, 2.1e-5], [0.0015051, 1e-5]],
  ] as const)('%o at %d dB', (options, snrDb, ser, ber) => {
    const { exact } = theoryAt(options, snrDb);
    expect(Math.abs((exact?.ser ?? 0) - ser[0])).toBeLessThan(4 * ser[1]);
    expect(Math.abs((exact?.ber ?? 0) - ber[0])).toBeLessThan(4 * ber[1]);
  });

  test('keep their relative accuracy at any SNR and diversity', () => {
    const antennas = fc.constantFrom(1, 2, 4, 8);
    fc.assert(
      fc.property(
        antennas,
        fc.integer({ min: 1, max: 4 }),
        fc.integer({ min: -60, max: 80 }),
        (tx, rx, snrDb) => {
          const { exact } = theoryAt({ code: tx === 1 ? 'siso' : `real:${tx}`, mod: 'bpsk', rx }, snrDb);
          expect(relativeError(exact?.ber, combinedBpsk(10 ** (snrDb / 10) / tx, tx * rx))).toBeLessThan(
            1e-7,
          );
        },
      ),
      { seed: 1, numRuns: 60 },
    );
  });

  test.each([14, 20, 26, 32])('16-QAM without fading follows its Q functions at %i dB', (snrDb) => {
    const [q1, q3, q5] = [1, 3, 5].map((k) => gaussianTail(k * Math.sqrt(10 ** (snrDb / 10) / 5)));
    const { exact } = theoryAt({ code: 'siso', mod: '16qam', channel: 'awgn' }, snrDb);
    expect(relativeError(exact?.ser, 3 * q1 - 2.25 * q1 ** 2)).toBeLessThan(1e-7);
    expect(relativeError(exact?.ber, (3 * q1 + 2 * q3 - q5) / 4)).toBeLessThan(1e-7);
  });

  test.each(['8psk', '8pam', '32qam', '256qam'])('%s is a guess when there is only noise', (mod) => {
    const { exact } = theoryAt({ code: 'alamouti', mod }, -150);
    expect(exact?.ser).toBeCloseTo(1 - 1 / Number.parseInt(mod, 10), 5);
    expect(exact?.ber).toBeCloseTo(0.5, 5);
  });

  test('fully correlated antennas act as one', () => {
    const { exact } = theoryAt({ code: 'alamouti', mod: 'bpsk', rx: 2, txCorr: 1, rxCorr: -1 }, 140);
    expect(relativeError(exact?.ber, combinedBpsk(2e14, 1))).toBeLessThan(1e-7);
  });
});

/** Sums the noise's density over a fine grid, deciding each node by the nearest point. */
function integrateDecisions({ points, labels, bits }: Constellation, snr: number) {
  const [step, rates] = [0.04, { ser: 0, ber: 0 }];
  for (let re = -5; re < 5; re += step) {
    for (let im = -5; im < 5; im += step) {
      const node = C.multiply(C.complex(re, im), C.phasor(0.3));
      const distances = points.map((point) => C.energy(C.subtract(node, point)));
      const decided = distances.indexOf(Math.min(...distances));
      for (const [sent, distance] of distances.entries()) {
        if (sent === decided || snr * distance > 30) continue;
        const mass = (step ** 2 * snr * Math.exp(-snr * distance)) / Math.PI / points.length;
        rates.ser += mass;
        rates.ber += (mass * (labels[sent] ^ labels[decided]).toString(2).replaceAll('0', '').length) / bits;
      }
    }
  }
  return rates;
}

test('any points with any labels agree with brute-force integration', () => {
  // A coarse lattice makes collinear and concyclic points common.
  const cells = fc.uniqueArray(fc.integer({ min: 0, max: 24 }), { minLength: 8, maxLength: 8 });
  fc.assert(
    fc.property(cells, fc.shuffledSubarray([0, 1, 2, 3, 4, 5, 6, 7], { minLength: 8 }), (places, labels) => {
      const raw = places.map((place) => C.complex((place % 5) - 2, Math.floor(place / 5) - 2));
      const size = Math.sqrt(raw.reduce((total, point) => total + C.energy(point), 0) / 8);
      const constellation = {
        name: '',
        text: '',
        points: raw.map((point) => C.scale(point, 1 / size)),
        labels,
        bits: 3,
      };
      const scheme = { ...schemeOf({ code: 'siso' }), constellations: [constellation] };
      const [{ exact }] = theoryFor(scheme, { rx: 1, channel: 'awgn' }, [3]).points;
      const truth = integrateDecisions(constellation, 10 ** 0.3);
      expect(relativeError(exact?.ser, truth.ser)).toBeLessThan(1e-3);
      expect(relativeError(exact?.ber, truth.ber)).toBeLessThan(1e-3);
    }),
    { seed: 1, numRuns: 6 },
  );
});

describe('which formula applies', () => {
  test('is decided by the algebra of a typed matrix', () => {
    // Two uses of one antenna at amplitudes 1 and 2, scaled by g² = 2/5.
    const unequal = theoryAt({ code: '[x1; 2*conj(x2)]', mod: 'bpsk' }, 10);
    expect(relativeError(unequal.exact?.ber, (combinedBpsk(4, 1) + combinedBpsk(16, 1)) / 2)).toBeLessThan(
      1e-8,
    );
    for (const code of ['[s1 s2; s2* s1*]', '[re(s1) 0; 0 im(s1)]', '[s1 + s1*s1/4]']) {
      const { exact, unionBound } = theoryAt({ code, mod: '4qam' }, 20);
      expect(exact, code).toBeUndefined();
      expect(unionBound?.ser, code).toBeGreaterThan(0);
    }
  });

  test('the ideal code has all the diversity, at the same energy for each symbol', () => {
    expect(
      relativeError(theoryAt({ code: 'abba', mod: 'bpsk', rx: 2 }, 10).ideal?.ber, combinedBpsk(10 / 4, 8)),
    ).toBeLessThan(1e-8);
    const { ideal, exact } = theoryAt({ code: 'tarokh-h3', mod: '8psk' }, 15);
    expect(relativeError(ideal?.ser, exact?.ser ?? 0)).toBeLessThan(1e-10);
  });

  test.each([
    [{ code: 'alamouti', csiError: 0.1 }, /does not know the channel/],
    [{ code: 'alamouti', pilots: 1 }, /does not know the channel/],
    [{ code: 'alamouti', doppler: 0.01 }, /changes within a block/],
    [{ code: 'alamouti', users: 2 }, /users/],
    [{ code: 'abba', detector: 'zf' }, /zf is not ML/],
    [{ code: 'golden', mod: '64qam' }, /past the limit/],
  ])('%o has only the ideal code, and says why', (options, reason) => {
    expect(theoryAt(options, 10)).toEqual({
      ideal: expect.anything(),
      warnings: [expect.stringMatching(reason)],
    });
  });

  test('a linear detector is exact on an orthogonal design', () => {
    expect(theoryAt({ code: 'alamouti', detector: 'zf' }, 10).exact?.ser).toBeCloseTo(0.0323762, 6);
  });
});
