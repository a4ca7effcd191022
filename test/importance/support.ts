import { expect } from 'vitest';
import { expectRate, standardError, useLinks } from '../link/support.js';

export function useSimulate() {
  const { open, simulate } = useLinks();
  const plain = async (options, engine?) => (await simulate(options, engine)).points;
  return {
    open,
    plain,
    weighted: (options, engine?) => plain({ sampling: 'importance', ...options }, engine),
  };
}

/** Within 4 combined standard errors of an exact value or another estimate, and not by being vague. */
export function expectAgreement(estimate, expected) {
  const other = typeof expected === 'number' ? { value: expected, low: expected, high: expected } : expected;
  const deviation = Math.hypot(standardError(estimate), standardError(other));
  expect(deviation / other.value).toBeLessThan(0.06);
  expectRate(estimate, other.value, standardError(other));
}

/** The mean of Q(√(2γ)), by Craig's formula, from the transform s ↦ E exp(−s·γ). */
export function meanTail(transform) {
  const steps = 400;
  let sum = 0;
  for (let i = 0; i < steps; i++) sum += transform(Math.sin(((i + 0.5) * Math.PI) / 2 / steps) ** -2);
  return sum / steps / 2;
}
