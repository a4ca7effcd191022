// Closed forms of mean rates that share no code with the product, and agreement with them.
import { expect } from 'vitest';
import type { Estimate } from '../../src/plans/result.js';
import { expectRate } from '../link/support.js';

const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));

/** ∫ f(x) dx over x > 0, by the trapezoid rule in ln x, for an f that falls like e⁻ˣ. */
function integral(f: (x: number) => number): number {
  let sum = 0;
  for (let t = -40; t < 6; t += 0.02) sum += f(Math.exp(t)) * Math.exp(t) * 0.02;
  return sum;
}

const gammaDensity = (shape: number, x: number): number =>
  (x ** (shape - 1) * Math.exp(-x)) / factorial(shape - 1);

/** E log₂(1 + snr·G), with G ~ Gamma(shape). */
export const gammaRate = (shape: number, snr: number): number =>
  integral((x) => (Math.log1p(snr * x) / Math.LN2) * gammaDensity(shape, x));

/** P(G < limit), with G ~ Gamma(shape). */
export const gammaBelow = (shape: number, limit: number): number =>
  Array.from({ length: shape }, (_, k) => gammaDensity(k + 1, limit)).reduce((left, term) => left - term, 1);

/** The ergodic capacity of a Rayleigh channel, from the Laguerre density of its eigenvalues (Telatar's formula). */
export function rayleighCapacity(tx: number, rx: number, snr: number): number {
  const spare = Math.abs(tx - rx);
  return integral((x) => {
    let [before, laguerre, density] = [0, 1, 0];
    for (let k = 0; k < Math.min(tx, rx); k++) {
      density += (factorial(k) / factorial(k + spare)) * laguerre ** 2 * x ** spare * Math.exp(-x);
      [before, laguerre] = [laguerre, ((2 * k + 1 + spare - x) * laguerre - (k + spare) * before) / (k + 1)];
    }
    return (Math.log1p((snr / tx) * x) / Math.LN2) * density;
  });
}

/** Within four combined standard errors, of an estimate that is itself good to 10%. */
export function expectAgreement(estimate: Estimate, expected: number, stdError = 0): void {
  expect(estimate.high - estimate.low).toBeLessThan(0.2 * expected);
  expectRate(estimate, expected, stdError);
}

export const refusal = (message: RegExp) =>
  expect.objectContaining({ name: 'InputError', message: expect.stringMatching(message) });
