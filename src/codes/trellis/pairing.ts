// Which block of transmitted points stands for each letter of a constellation that was expanded in size.
// The partition knows only distances in N-PSK, and the channel sees only those of the transmitted points.
import { range } from '../../math/integers.js';
import { createRandom, randomWord } from '../../math/random.js';
import type { Subset, Word } from './partition.js';

/** About how many pairs of words the descent may weigh. */
const EFFORT = 6e6;
const MOST_STARTS = 8;
/** A cost must fall by this factor, so that rounding decides nothing. */
const GAIN = 1 - 1e-9;

/** The letters in which two words differ, as a, b, a, b, … and twice over if they are half an error event. */
type Event = number[];

/** The pairs of words that can form an error event of the least Hamming distance. */
function shortestEvents(families: readonly Subset[][]): Event[] {
  const differences = (a: Word, b: Word) => a.flatMap((letter, i) => (letter === b[i] ? [] : [letter, b[i]]));
  const events: Event[] = [];
  for (const family of families) {
    const words = family.flatMap((subset, index) => subset.map((word) => ({ word, index })));
    for (const [i, first] of words.entries()) {
      for (const second of words.slice(0, i)) {
        let apart = 0;
        for (const [at, letter] of first.word.entries()) apart += Number(letter !== second.word[at]);
        const parallel = first.index === second.index;
        if (!parallel && 2 * apart > first.word.length) continue;
        const event = differences(first.word, second.word);
        events.push(parallel ? event : [...event, ...event]);
      }
    }
  }
  return events;
}

/**
 * Swaps two letters' blocks while that lowers Σ (product distance)⁻⁴ over the shortest error events. It starts
 * from the letter's own digits, and then from shuffles. `distances` is between blocks, numbered by their digits.
 */
export function pairLetters(families: readonly Subset[][], distances: Float64Array, size: number): number[] {
  const blocks = range(size);
  const events = shortestEvents(families);
  const touching: Event[][] = blocks.map(() => []);
  for (const event of events) for (const letter of new Set(event)) touching[letter].push(event);
  const cost = (summed: readonly Event[], skipped = -1): number => {
    let sum = 0;
    for (const event of summed) {
      if (skipped >= 0 && event.includes(skipped)) continue;
      let product = 1;
      for (let i = 0; i < event.length; i += 2)
        product *= distances[blocks[event[i]] * size + blocks[event[i + 1]]];
      sum += 1 / (product * product * product * product);
    }
    return sum;
  };
  const costOf = (a: number, b: number) => cost(touching[a]) + cost(touching[b], a);
  const swap = (a: number, b: number) => {
    [blocks[a], blocks[b]] = [blocks[b], blocks[a]];
  };
  let effort = 0;
  const sweep = (): boolean => {
    let improved = false;
    for (let a = 0; a < size; a++) {
      for (let b = 0; b < a && effort < EFFORT; b++) {
        effort += 1 + 2 * (touching[a].length + touching[b].length);
        const before = costOf(a, b);
        swap(a, b);
        if (costOf(a, b) < before * GAIN) improved = true;
        else swap(a, b);
      }
    }
    return improved;
  };

  const random = createRandom(0);
  let best = { blocks, cost: Infinity };
  for (let start = 0; start < MOST_STARTS && effort < EFFORT; start++) {
    while (sweep());
    if (cost(events) < best.cost * GAIN) best = { blocks: [...blocks], cost: cost(events) };
    for (let a = 1; a < size; a++) swap(a, randomWord(random) % (a + 1));
  }
  return best.blocks;
}
