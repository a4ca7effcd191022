import { expect } from 'vitest';
import { simulateCommand } from '../../src/runs/simulate.js';
import { standardError } from '../link/support.js';
import { useEngines } from '../support/engines.js';

export function useSimulate() {
  const { open, run } = useEngines();
  const plain = async (options, engine?) => (await run(simulateCommand, options, engine)).points;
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
  expect(Math.abs(estimate.value - other.value) / deviation).toBeLessThan(4);
}

/** The mean of Q(√(2γ)), by Craig's formula, from the transform s ↦ E exp(−s·γ). */
export function meanTail(transform) {
  const steps = 400;
  let sum = 0;
  for (let i = 0; i < steps; i++) sum += transform(Math.sin(((i + 0.5) * Math.PI) / 2 / steps) ** -2);
  return sum / steps / 2;
}
