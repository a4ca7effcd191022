// Divsalar and Simon's (1988) set partitioning of a Cartesian product, for Hamming and product distance.
import { digitVectors, type Expansion } from './expansion.js';

/** One letter of the expanded constellation for each inner block of a branch. */
export type Word = number[];
export type Subset = Word[];

/** About how many pairs of letters one choice may compare. Larger designs try fewer candidates. */
const EFFORT = 1e7;
/** The weight of one differing letter, which outweighs any product distance. */
const LETTER = 2 ** 20;
/** Room below a weight for the count of the pairs that have it. */
const TIES = 2 ** 22;

interface Ruler {
  size: number;
  /** Whole numbers that add up to a word's Hamming distance first, and its log product distance second. */
  weights: Float64Array;
}

/** How far apart the closest different members of two sets are. Fewer pairs that close is better. */
function separation({ size, weights }: Ruler, first: readonly Word[], second: readonly Word[]): number {
  let least = Infinity;
  let ties = 0;
  for (const a of first) {
    for (const b of second) {
      if (a === b) continue;
      let weight = 0;
      for (let i = 0; i < a.length; i++) weight += weights[a[i] * size + b[i]];
      if (weight < least) ties = 0;
      if (weight <= least) ties += 1;
      least = Math.min(least, weight);
    }
  }
  return least * TIES - ties;
}

const hammingOf = (merit: number): number => Math.round(merit / TIES / LETTER);

function best<Item>(candidates: readonly Item[], merit: (item: Item) => number): Item {
  const merits = candidates.map(merit);
  return candidates[merits.indexOf(Math.max(...merits))];
}

/** {(j, σ₂j, …, σ_L j)}: all its words differ in every letter. Each σ maximises the product distance so far. */
function baseSubset(expansion: Expansion, ruler: Ruler, length: number): Subset {
  const { size } = expansion;
  const maps = expansion.automorphisms(Math.ceil(EFFORT / (size * length) ** 2) + 3);
  let words: Subset = Array.from({ length: size }, (_, letter) => [letter]);
  while (words[0].length < length) {
    const longer = maps.map((map) => words.map((word, letter) => [...word, map[letter]]));
    words = best(longer, (subset) => separation(ruler, subset, subset));
  }
  return words;
}

/** A subgroup of `count` words of the base subset, doubled each time by the farthest word that fits. */
function thinSubset(expansion: Expansion, ruler: Ruler, base: Subset, count: number): Subset {
  if (count === base.length) return base;
  let letters = [0];
  while (letters.length < count) {
    const inside = letters.map((letter) => base[letter]);
    const held = new Set(letters);
    const fitting = base.filter(([letter]) => !held.has(letter) && held.has(expansion.add(letter, letter)));
    const [step] = best(fitting, (word) => separation(ruler, [word], inside));
    letters = [...letters, ...letters.map((letter) => expansion.add(letter, step))];
  }
  return letters.sort((a, b) => a - b).map((letter) => base[letter]);
}

/**
 * One or two families of `edges` subsets, each of `parallel` words of `length` letters. A state sends one
 * family. There is a second, the first one shifted, where that costs no diversity.
 */
export function partition(expansion: Expansion, length: number, edges: number, parallel: number): Subset[][] {
  const { size } = expansion;
  const weights = expansion.distances.map((d) => (d > 0 ? LETTER + Math.round(500 * Math.log(d)) : 0));
  const ruler = { size, weights };
  const base = baseSubset(expansion, ruler, length);
  const subset = thinSubset(expansion, ruler, base, parallel);
  const shift = (words: Subset, offset: Word): Subset =>
    words.map((word) => word.map((letter, i) => expansion.add(letter, offset[i])));

  // Each coset of the subset is some coset of it within the base subset, shifted in all letters but the first.
  const inner = cosetLeaders(expansion, subset).map((letter) => base[letter]);
  const most = Math.min(1024, Math.max(2 * edges, Math.ceil(EFFORT / ((edges * parallel) ** 2 * length))));
  const offsets = digitVectors(size, length - 1, Math.ceil(most / inner.length)).flatMap((rest) =>
    shift(inner, [0, ...rest]),
  );

  const family = [subset];
  let apart = Infinity;
  const candidates = offsets.map((offset) => ({ words: shift(subset, offset), merit: Infinity }));
  while (family.length < edges) {
    for (const candidate of candidates) {
      const merit = separation(ruler, candidate.words, family[family.length - 1]);
      candidate.merit = Math.min(candidate.merit, merit);
    }
    const farthest = best(candidates, ({ merit }) => merit);
    family.push(farthest.words);
    apart = farthest.merit;
    farthest.merit = -Infinity;
  }
  if (edges === 1) return [family];

  const words = family.flat();
  const between = (offset: Word) => separation(ruler, shift(words, offset), words);
  const offset = best(offsets, between);
  const diversity = (merging: number) =>
    Math.min(parallel > 1 ? length : Infinity, hammingOf(apart) + hammingOf(merging));
  const merging = between(offset);
  const free = hammingOf(merging) > 0 && diversity(merging) >= diversity(apart);
  return free ? [family, family.map((member) => shift(member, offset))] : [family];
}

/** One letter from each coset of the subset's first letters. */
function cosetLeaders({ size, add }: Expansion, subset: Subset): number[] {
  const covered = new Set<number>();
  const leaders: number[] = [];
  for (let letter = 0; letter < size; letter++) {
    if (covered.has(letter)) continue;
    leaders.push(letter);
    for (const [member] of subset) covered.add(add(letter, member));
  }
  return leaders;
}
