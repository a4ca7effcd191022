// Seeded random codes, as the text that a user would type.
import { createRandom, randomWord } from '../../src/math/random.js';

/**
 * `dense` codes couple all their symbols. `layered` ones add Alamouti blocks, each mixed over the antennas in its
 * own way, so that fixing some symbols frees the rest. `nonlinear` ones have products of symbols.
 */
export function randomCode(seed: number, kind: 'dense' | 'layered' | 'nonlinear', symbols: number): string {
  const random = createRandom(seed);
  const below = (count: number) => randomWord(random) % count;
  const constant = () => `(${(below(199) - 99) / 50} + ${(1 + below(99)) / 50}*j)`;
  const symbol = (k = below(symbols)) => (below(2) ? `s${k + 1}` : `conj(s${k + 1})`);
  const [rows, columns] = [kind === 'layered' ? 2 : 2 + below(2), 2 + below(2)];
  const entries = Array.from({ length: rows }, () => Array.from({ length: columns }, () => []));
  const add = (term: string) => entries[below(rows)][below(columns)].push(`${constant()}*${term}`);

  for (let k = 1; kind === 'layered' && k <= symbols; k += 2) {
    const [a, b] = [`s${k}`, k < symbols ? `s${k + 1}` : '0'];
    for (let column = 0; column < columns; column++) {
      const [p, q] = [constant(), constant()];
      entries[0][column].push(`${p}*${a}`, `${q}*${b}`);
      entries[1][column].push(`${q}*conj(${a})`, `(-1)*${p}*conj(${b})`);
    }
  }
  for (let i = 0; kind !== 'layered' && i < 3 * symbols; i++) add(symbol(i % symbols));
  if (kind === 'nonlinear') {
    add(`${symbol(0)}*${symbol(1)}`);
    add(`re(${symbol()}*${symbol()})*${symbol()}`);
  }
  return `[${entries.map((row) => row.map((terms) => terms.join(' + ') || '0').join(', ')).join('; ')}]`;
}
