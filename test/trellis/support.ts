// Random trellises, and the analysis of a trellis as the command gives it.
import type { BranchTable } from '../../src/codes/trellis/trellis.js';
import { createRandom, randomWord } from '../../src/math/random.js';
import type { TrellisOptions } from '../../src/plans/trellis-scheme.js';
import { analyzeTrellis } from '../../src/runs/analyze.js';

export const analyze = (options: TrellisOptions) => analyzeTrellis(options).analysis;

export interface Sizes {
  states: number;
  bits: number;
  /** Points on a branch. */
  width: number;
  /** Points in the constellation. */
  points: number;
}

/**
 * Inputs 0 and 1 shift a bit into the state, so that every state lies on a way out and back. The others lead
 * anywhere, which makes uneven parallel branches. A state's branches all differ, so no two paths tie.
 */
export function randomTable({ states, bits, width, points }: Sizes, seed: number): BranchTable {
  const random = createRandom(seed);
  const below = (count: number) => randomWord(random) % count;
  return Array.from({ length: states }, (_, state) => {
    const words = new Map<string, number[]>();
    while (words.size < 2 ** bits) {
      const word = Array.from({ length: width }, () => below(points));
      words.set(word.join(), word);
    }
    return [...words.values()].map((word, input) => ({
      to: input < 2 ? (2 * state + input) % states : below(states),
      points: word,
    }));
  });
}

export const tableText = (table: BranchTable): string =>
  table
    .flatMap((branches, from) => branches.map(({ to, points }) => `${from} ${to} ${points.join(' ')}`))
    .join('\n');
