// Readings off curves, against curves whose answers are known by construction.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { type CurvePoint, crossingDb, diversitySlope, gapDb, snrAtRate } from '../../src/analysis/curves.js';

const GRID = [0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20];

/** rate = 10^(−diversity·(SNR + gain)/10), with an interval of a factor `spread` each way. */
const line = (diversity: number, gainDb: number, spread = 1.05, grid = GRID): CurvePoint[] =>
  grid.map((snrDb) => {
    const value = 10 ** ((-diversity * (snrDb + gainDb)) / 10);
    return { snrDb, value, low: value / spread, high: value * spread };
  });

/** BPSK on one Rayleigh branch, and the SNR at which it has a rate. */
const rayleigh = (snrDb: number): number => (1 - 1 / Math.sqrt(1 + 10 ** (-snrDb / 10))) / 2;
const rayleighDb = (rate: number): number => -10 * Math.log10((1 - 2 * rate) ** -2 - 1);

describe('snrAtRate', () => {
  test('inverts a straight curve, whatever the order of its points', () => {
    const number = (min: number, max: number) => fc.double({ min, max, noNaN: true });
    fc.assert(
      fc.property(number(1, 8), number(0.01, 19.99), (diversity, snrDb) => {
        const found = snrAtRate(line(diversity, 3).reverse(), 10 ** ((-diversity * (snrDb + 3)) / 10));
        expect(found?.value).toBeCloseTo(snrDb, 9);
      }),
      { seed: 1 },
    );
  });

  test('turns the interval of the rate into decibels by the slope', () => {
    expect(snrAtRate(line(2, 0, 1.1), 1e-2)?.high).toBeCloseTo(10 + 5 * Math.log10(1.1), 9);
  });

  test('never extrapolates, and ignores points without errors', () => {
    const points = [...line(1, 0), { snrDb: 22, value: 0, low: 0, high: 1e-6 }];
    expect(snrAtRate(points, 1e-3)).toBeUndefined();
    expect(snrAtRate(line(1, 10), 0.5)).toBeUndefined();
    expect(snrAtRate([], 0.1)).toBeUndefined();
  });

  test('allows for the bend of a coarse curve', () => {
    const points = [0, 5, 10, 15, 20].map((snrDb) => {
      const value = rayleigh(snrDb);
      return { snrDb, value, low: value, high: value };
    });
    const found = snrAtRate(points, 0.04);
    expect(rayleighDb(0.04) - (found?.value ?? 0)).toBeGreaterThan(0.05);
    expect(found?.high).toBeGreaterThan(rayleighDb(0.04));
  });
});

test('gapDb is positive for the worse curve', () => {
  const gap = gapDb(line(2, 0, 1.1), line(2, 2, 1.1), 1e-2);
  expect(gap?.value).toBeCloseTo(2, 9);
  expect(gap?.low).toBeCloseTo(2 - Math.SQRT2 * 5 * Math.log10(1.1), 9);
  expect(gapDb(line(1, 0), line(4, 0), 1e-4)).toBeUndefined();
});

describe('crossingDb', () => {
  test('finds where lines on different grids meet', () => {
    // 2·(x + 4.5) = 4·(x + 0) at x = 4.5.
    const crossing = crossingDb(line(2, 4.5), line(4, 0, 1.05, [1, 4, 7, 10]));
    expect(crossing?.value).toBeCloseTo(4.5, 9);
    expect(crossing?.low).toBeLessThan(4.4);
    expect(crossing?.high).toBeGreaterThan(4.6);
    expect(crossing?.high).toBeLessThan(4.7);
  });

  test('finds none between parallel curves, or curves within their intervals', () => {
    expect(crossingDb(line(2, 0), line(2, 1))).toBeUndefined();
    expect(crossingDb(line(2, 0, 1.2), line(2.01, -0.05, 1.2))).toBeUndefined();
  });
});

test('diversitySlope skips poorly measured points', () => {
  const poor = { snrDb: 22, value: 1e-9, low: 1e-10, high: 5e-9 };
  expect(diversitySlope([...line(3, 0), poor])?.value).toBeCloseTo(3, 9);
  expect(diversitySlope([line(3, 0)[0], poor])).toBeUndefined();
});

test('intervals cover the truth about 95% of the time', () => {
  const trials = 1000;
  const units = fc.sample(fc.noBias(fc.integer({ min: 1, max: 2 ** 30 })), { seed: 7, numRuns: 8 * trials });
  const unit = () => (units.pop() ?? 1) / 2 ** 30;
  const noisy = (gainDb: number): CurvePoint[] =>
    line(2, gainDb, 1, [8, 12]).map(({ snrDb, value: truth }) => {
      const value =
        truth * Math.exp(0.05 * Math.sqrt(-2 * Math.log(unit())) * Math.cos(2 * Math.PI * unit()));
      return { snrDb, value, low: value * Math.exp(-0.098), high: value * Math.exp(0.098) };
    });
  const covered = { gap: 0, slope: 0 };
  for (let trial = 0; trial < trials; trial++) {
    const [a, b] = [noisy(0), noisy(1)];
    const [gap, slope] = [gapDb(a, b, 1e-2), diversitySlope(a)];
    if (gap && gap.low <= 1 && 1 <= gap.high) covered.gap++;
    if (slope && slope.low <= 2 && 2 <= slope.high) covered.slope++;
  }
  const tolerance = 4 * Math.sqrt(trials * 0.95 * 0.05);
  expect(Math.abs(covered.gap - 950)).toBeLessThan(tolerance);
  expect(Math.abs(covered.slope - 950)).toBeLessThan(tolerance);
});
