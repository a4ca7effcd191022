// Draws by the alias method.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { aliasTable, drawItem } from '../../src/math/alias.js';
import { createRandom } from '../../src/math/random.js';

test('the chances follow the weights, and no possible item is lost', () => {
  const logWeight = fc.oneof(fc.double({ min: -200, max: 0, noNaN: true }), fc.constant(-Infinity));
  const property = fc.property(fc.array(logWeight, { maxLength: 60 }), (others) => {
    const logs = Float64Array.from([...others, -1]);
    const total = logs.reduce((sum, log) => sum + Math.exp(log), 0);
    for (const [i, chance] of aliasTable(logs).chances.entries()) {
      expect(Math.abs(chance - Math.exp(logs[i]) / total)).toBeLessThan(1e-6);
      expect(chance > 0).toBe(logs[i] > -Infinity);
    }
  });
  fc.assert(property, { seed: 1 });
});

test('draws follow the chances', () => {
  const shares = [0.5, 0, 0.02, 0.3, 0.18];
  const table = aliasTable(Float64Array.from(shares, Math.log));
  const [random, counts, draws] = [createRandom(1), shares.map(() => 0), 1e5];
  for (let i = 0; i < draws; i++) counts[drawItem(table, random)]++;
  for (const [i, share] of shares.entries()) {
    expect(Math.abs(counts[i] - share * draws)).toBeLessThanOrEqual(
      4 * Math.sqrt(draws * share * (1 - share)),
    );
  }
});
