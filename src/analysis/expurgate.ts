// Finds a small set of codewords whose removal gives full diversity (Dalton, 2002, appendix A).
// The failing pairs are a graph's edges, and the set is a vertex cover. The least one is NP-hard to find, so
// this keeps a greedy independent set, and enlarges it by swaps (Andrade, Resende and Werneck, 2012).
import { refuseOption } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';
import { range } from '../math/integers.js';
import { volume } from '../math/packed.js';
import { createRandom, randomWord } from '../math/random.js';
import { everyPair, rankTolerance, wordsOf } from './differences.js';
import type { Scheme } from './scheme.js';

export interface Cover {
  /** In rising order, as `Scheme.expurgated` takes them. */
  removed: number[][];
  /** No smaller set can do, since this many failing pairs share no codeword. */
  fewestPossible: number;
  failingPairs: number;
}

const allSymbols = ({ code }: Scheme): number[] => range(code.symbols);
/** Visits to a neighbour that the swaps may spend. */
const SWAP_BUDGET = 2e7;

/** Refuses a scheme that cannot be expurgated, without enumerating anything. */
export function checkExpurgation(scheme: Scheme): void {
  const { name, delay, antennas } = scheme.code;
  if (delay < antennas) {
    refuseOption(
      'expurgate',
      `cannot give ${name} full diversity: with ${delay} rows, no pair reaches rank ${antennas}. Leave it out`,
    );
  }
  checkLimit(
    'pairs',
    everyPair(scheme, allSymbols(scheme)).count,
    '--expurgate tries every pair of codewords, so use a smaller constellation, or --rotate best.',
    { option: 'expurgate' },
  );
}

function failureGraph(scheme: Scheme, words: number[][]): number[][] {
  const { rows, forEach } = everyPair(scheme, allSymbols(scheme));
  const tolerance = rankTolerance(scheme);
  const numberOf = (word: number[]) =>
    word.reduce((index, point, k) => index * scheme.constellations[k].points.length + point, 0);
  const neighbours = words.map((): number[] => []);
  forEach(({ delta, first, second }) => {
    if (volume(delta, rows, tolerance) > 0) return;
    neighbours[numberOf(first)].push(numberOf(second));
    neighbours[numberOf(second)].push(numberOf(first));
  });
  return neighbours;
}

/** Keeps the vertex with the fewest undecided neighbours, drops those, and repeats. */
function greedySet(neighbours: number[][]): boolean[] {
  const degrees = neighbours.map(({ length }) => length);
  const undecided = new Set(neighbours.keys());
  const kept = neighbours.map(() => false);
  while (undecided.size > 0) {
    const next = [...undecided].reduce((least, vertex) =>
      degrees[vertex] < degrees[least] ? vertex : least,
    );
    kept[next] = true;
    for (const vertex of [next, ...neighbours[next]]) {
      if (undecided.delete(vertex)) for (const other of neighbours[vertex]) degrees[other]--;
    }
  }
  return kept;
}

/** Swaps random vertices in for their only kept neighbour, and keeps any vertex that this sets free. */
function enlarge(neighbours: number[][], kept: boolean[]): void {
  const blockers = neighbours.map((others) => others.filter((other) => kept[other]).length);
  const random = createRandom(1);
  let spent = 0;
  const set = (vertex: number, isKept: boolean) => {
    kept[vertex] = isKept;
    for (const other of neighbours[vertex]) blockers[other] += isKept ? 1 : -1;
    spent += neighbours[vertex].length;
  };
  for (let round = 0; round < 200 * kept.length && spent < SWAP_BUDGET; round++) {
    const vertex = randomWord(random) % kept.length;
    if (blockers[vertex] !== 1) continue;
    const [blocker] = neighbours[vertex].filter((other) => kept[other]);
    set(blocker, false);
    set(vertex, true);
    for (const other of neighbours[blocker]) if (!kept[other] && blockers[other] === 0) set(other, true);
  }
}

function matchingSize(neighbours: number[][]): number {
  const matched = new Set<number>();
  neighbours.forEach((others, vertex) => {
    const partner = matched.has(vertex) ? undefined : others.find((other) => !matched.has(other));
    if (partner !== undefined) matched.add(vertex).add(partner);
  });
  return matched.size / 2;
}

/** The same scheme always gives the same cover. */
export function findCover(scheme: Scheme): Cover {
  checkExpurgation(scheme);
  const words = wordsOf(scheme, allSymbols(scheme));
  const neighbours = failureGraph(scheme, words);
  const kept = greedySet(neighbours);
  enlarge(neighbours, kept);
  const removed = words.filter((_, vertex) => !kept[vertex]);
  if (words.length - removed.length < 2) {
    refuseOption(
      'expurgate',
      `would leave ${scheme.code.name} one codeword, since every pair lacks full rank. Leave it out`,
    );
  }
  return {
    removed,
    fewestPossible: matchingSize(neighbours),
    failingPairs: neighbours.reduce((total, { length }) => total + length, 0) / 2,
  };
}
