// Draws from a long list of unequal chances in constant time, by Walker's alias method (Vose, 1991).
import { type Random, randomWord } from './random.js';

/** A slot's own item is kept for `threshold` of this many values. Such counts are exact in f32. */
const STEPS = 2 ** 24;

export interface AliasTable {
  thresholds: Int32Array;
  aliases: Int32Array;
  /** Each item's exact chance, after rounding. It is positive wherever the weight's logarithm is finite. */
  chances: Float64Array;
}

/** The logarithm of a sum, from those of its terms. */
export function logSum(logs: Float64Array): number {
  let [largest, total] = [-Infinity, 0];
  for (let i = 0; i < logs.length; i++) largest = Math.max(largest, logs[i]);
  for (let i = 0; i < logs.length; i++) total += Math.exp(logs[i] - largest);
  return largest + Math.log(total);
}

export function aliasTable(logWeights: Float64Array): AliasTable {
  const count = logWeights.length;
  const logTotal = logSum(logWeights);
  const loads = logWeights.map((value) => count * Math.exp(value - logTotal));
  const heaviest = loads.reduce((best, load, i) => (load > loads[best] ? i : best), 0);
  const aliases = new Int32Array(count).fill(heaviest);
  const [light, heavy]: number[][] = [[], []];
  for (let i = 0; i < count; i++) (loads[i] < 1 ? light : heavy).push(i);
  while (light.length > 0 && heavy.length > 0) {
    const giver = heavy[heavy.length - 1];
    const taker = light.pop() as number;
    aliases[taker] = giver;
    loads[giver] -= 1 - loads[taker];
    if (loads[giver] < 1) light.push(heavy.pop() as number);
  }
  const thresholds = new Int32Array(count);
  const chances = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    if (logWeights[i] > -Infinity) thresholds[i] = Math.max(1, Math.round(STEPS * Math.min(1, loads[i])));
    const slotChance = Math.ceil((2 ** 32 - i) / count) / 2 ** 32;
    chances[i] += (slotChance * thresholds[i]) / STEPS;
    chances[aliases[i]] += slotChance * (1 - thresholds[i] / STEPS);
  }
  return { thresholds, aliases, chances };
}

/** It takes two words. */
export function drawItem({ thresholds, aliases }: AliasTable, random: Random): number {
  const slot = randomWord(random) % thresholds.length;
  return randomWord(random) >>> 8 < thresholds[slot] ? slot : aliases[slot];
}
