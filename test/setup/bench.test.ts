// The benchmark harness's arithmetic. Speed itself is never tested.
import { expect, test } from 'vitest';
import { agreement, measure } from '../../bench/harness/compare.mjs';
import { figure, summarize } from '../../bench/harness/table.mjs';

test('summarizes by the median and half the range', () => {
  expect(summarize([12, 8, 10])).toEqual({ median: 10, spread: 0.2 });
  expect(summarize([1, 100, 3, 5]).median).toBe(4);
});

test('writes three significant digits', () => {
  expect([0.7, 12.34, 999.7, 1.234e8].map(figure)).toEqual(['0.700', '12.3', '1.00 k', '123 M']);
});

test('tells a different error rate from chance', () => {
  // The difference of two rates of 0.05 over a million trials has a deviation of 308 errors.
  const base = { trials: 1e6, errors: 50_000 };
  expect(agreement(base, { trials: 1e6, errors: 50_900 }).agrees).toBe(true);
  expect(agreement(base, { trials: 1e6, errors: 51_600 }).agrees).toBe(false);
  expect(agreement({ value: 1.615098 }, { value: 1.6 }).agrees).toBe(false);
});

test('runs contenders in turn, never with the same seed', async () => {
  const calls: string[] = [];
  const contender = (name: string) => ({
    async run(_seconds: number, seed: number) {
      calls.push(`${name}${seed}`);
      return { rate: seed, trials: 10, errors: 1 };
    },
  });
  const [first] = await measure([contender('a'), contender('b')], { rounds: 3 });
  expect(calls).toEqual(['a1', 'b2', 'a3', 'b4', 'a5', 'b6']);
  expect(first).toMatchObject({ median: 3, trials: 30, errors: 3 });
});
