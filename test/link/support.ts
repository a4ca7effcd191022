// What the link tests share: running a simulation, and comparing its estimates with expected values.
import { expect } from 'vitest';
import { simulateCommand } from '../../src/runs/simulate.js';
import { useEngines } from '../support/engines.js';

/** Engines for one test file, with `simulate(options, engine)` and `point`, which gives its first point. */
export function useLinks() {
  const { open, run } = useEngines();
  const simulate = (options, engine = 'gpu') => run(simulateCommand, options, engine);
  const point = async (options, engine = 'gpu') => (await simulate(options, engine)).points[0];
  return { open, simulate, point };
}

/** The job of a simulation, planned but not run. */
export const prepare = (options) => simulateCommand.prepare(options, { engine: undefined });

export const standardError = ({ low, high }) => (high - low) / 3.92;

/** A measured rate agrees with an expected one within 4 combined standard errors. */
export function expectRate(measured, value: number, stdError = 0) {
  expect(standardError(measured), 'too few errors to compare').toBeLessThan(0.1 * value);
  const allowed = 4 * Math.hypot(standardError(measured), stdError);
  expect(Math.abs(measured.value - value), `${measured.value} against ${value}`).toBeLessThan(allowed);
}

/** Options in a few words, for a test's name. */
export const titleOf = (options) =>
  Object.entries(options)
    .map(([name, value]) => `${name} ${String(value).replace(/\s+/g, ' ').slice(0, 40)}`)
    .join(', ');
