// Measures and verdicts, on made-up results whose answers are known exactly.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Result } from '../../src/runs/commands.js';
import type { Claim } from '../../src/runs/study/schema.js';
import type { Computed } from '../../src/runs/study/traces.js';
import { judge } from '../../src/runs/study/verdict.js';

function run(name: string, result: object, swept = {}): Computed {
  const [family] = name.split('-');
  return { run: { name, family, command: 'simulate', options: {}, swept }, result: result as Result };
}

/** A curve from 0 to 20 dB whose intervals are ±1%. */
function curve(name: string, at: (snrDb: number) => number, swept = {}): Computed {
  const points = [0, 5, 10, 15, 20].map((snrDb) => {
    const value = at(snrDb);
    return { snrDb, ser: { value, low: 0.99 * value, high: 1.01 * value }, theory: { exact: value } };
  });
  return run(name, { points }, swept);
}

const COMPUTED = [
  curve('one', (db) => 0.1 * 10 ** (-db / 10)),
  curve('two', (db) => 0.5 * 10 ** (-db / 5)),
  curve('sweep-1', (db) => 10 ** (-db / 10), { k: 1 }),
  curve('sweep-2', (db) => 10 ** (-(db + 3) / 10), { k: 2 }),
  curve('up', (db) => 10 ** (db / 10)),
  curve('later', (db) => 10 ** ((db - 2) / 10)),
  run('facts', {
    minRank: 4,
    groups: [[1, 2]],
    linear: true,
    pairs: [
      { a: [0], b: [1] },
      { a: [2], b: [3] },
    ],
  }),
  run('bounded', {
    minRank: 4,
    minDet: 2,
    failingPairs: 0,
    exact: { minRank: false, minDet: true, failingPairs: false },
  }),
  run('untrusted', {
    points: [{ snrDb: 0, ser: { value: 1, low: 1, high: 1 }, importance: { trusted: false } }],
  }),
];

const judged = (claim: Omit<Claim, 'says'>, computed = COMPUTED) =>
  judge({ says: '', ...claim }, { figure: { name: 'f', y: 'ser' }, computed });

test.each<[Omit<Claim, 'says'>, number[]]>([
  [{ value: 'one', at: 10 }, [0.01]],
  [{ rise: 'up', from: 10, to: 15 }, [10 ** 1.5 - 10]],
  [{ slope: ['one', 'two'], from: 5, to: 15 }, [1, 2]],
  [{ reach: 'one', level: 0.002 }, [10 * Math.log10(50)]],
  [{ gap: ['sweep-2', 'sweep-1', 'one'], level: 0.02 }, [3, -7]],
  [{ gap: ['up', 'later'], level: 6 }, [2]],
  [{ crossing: ['one', 'two'] }, [10 * Math.log10(5)]],
  [{ ratio: ['one', 'two'], to: 10 }, [0.2, 0.2 * 10 ** 0.5, 2]],
  [{ ratio: ['sweep', 'sweep/theory.exact'], at: 5 }, [1, 1]],
  [{ difference: [{ slope: 'two' }, { slope: 'one' }] }, [1]],
  [{ least: { ratio: ['one', 'two'] } }, [0.2]],
  [{ greatest: 'one', from: 10 }, [0.01]],
])('%j measures %j', (measure, expected) => {
  const values = judged({ ...measure, above: 0 }).readings.map(
    ({ value }) => (value as { value: number }).value,
  );
  expect(values).toEqual(expected.map((value) => expect.closeTo(value, 9)));
});

describe.each<[string, Omit<Claim, 'says'>[]]>([
  [
    'holds',
    [
      { value: 'one', at: 0, above: 0.098 },
      { value: 'one', at: 0, equals: 0.1, within: 0.002 },
      { value: ['facts/minRank', 'facts/linear'], equals: [4, true] },
      { value: 'facts/groups', equals: [[1, 2]] },
      { uncovered: 'facts/pairs', by: [[1]], equals: 1 },
      { value: 'bounded/minDet', equals: 2 },
      { value: 'bounded/minRank', below: 5 },
    ],
  ],
  [
    'does not hold',
    [
      { value: 'one', at: 0, above: 0.102 },
      { ratio: ['one', 'two'], below: 1 },
      { value: 'facts/minRank', above: 4 },
      { value: 'facts/groups', equals: [[1], [2]] },
      { value: 'bounded/minRank', equals: 5 },
    ],
  ],
  [
    'undecided',
    [
      { value: 'one', at: 0, above: 0.0995 },
      { value: 'one', at: 0, equals: 0.1 },
      { value: 'one', at: 3, above: 0 },
      { reach: 'one', level: 1e-9, above: 0 },
      { crossing: ['sweep-1', 'sweep-2'], above: 0 },
      { value: 'facts/minRank', equals: [4, 4] },
      { value: 'bounded/minRank', equals: 4 },
      { value: 'bounded/failingPairs', equals: 0 },
      { value: 'untrusted', above: 0 },
    ],
  ],
])('%s', (verdict, claims) => {
  test.each(claims)('%j', (claim) => expect(judged(claim).verdict).toBe(verdict));
});

test('independent errors add in quadrature', () => {
  const [{ value }] = judged({ difference: ['one', 'two'], at: 0, below: 0 }).readings;
  const half = Math.hypot(0.001, 0.005);
  expect(value).toEqual({
    value: -0.4,
    low: expect.closeTo(-0.4 - half, 12),
    high: expect.closeTo(-0.4 + half, 12),
  });
});

test('above and below one bound never both hold, and are undecided just where the interval spans it', () => {
  const number = fc.integer({ min: -20, max: 20 });
  fc.assert(
    fc.property(number, fc.integer({ min: 1, max: 9 }), number, (value, half, bound) => {
      const computed = [run('a', { ser: { value, low: value - half, high: value + half } })];
      const verdicts = [{ above: bound + 0.5 }, { below: bound + 0.5 }].map(
        (side) => judged({ value: 'a', ...side }, computed).verdict,
      );
      const distance = value - bound - 0.5;
      if (Math.abs(distance) < half) expect(verdicts).toEqual(['undecided', 'undecided']);
      else expect(distance > 0 ? verdicts : verdicts.toReversed()).toEqual(['holds', 'does not hold']);
    }),
    { seed: 3 },
  );
});
