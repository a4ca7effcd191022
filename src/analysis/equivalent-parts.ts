// The real equivalent channel G of a linear code: what one receive antenna hears of each real symbol
// coordinate. GᵀG is block-diagonal, so its determinant is a product over independent parts.
import type { Code } from '../codes/code.js';
import { energy } from '../math/complex.js';
import { createRandom, randomGaussian } from '../math/random.js';

/** The coefficients of the real and imaginary parts of an antenna's gains, in turn. */
type LinearForm = number[];

interface ChannelPart {
  /** `rows[r][k]` is an entry of G. Rows that are zero throughout the part are left out. */
  rows: LinearForm[][];
  /** How many parts have this same GᵀG: every part, for an orthogonal design. */
  copies: number;
}

const TOLERANCE = 1e-9;

const dot = (a: ArrayLike<number>, b: readonly number[]): number =>
  b.reduce((total, value, i) => total + value * a[i], 0);

/** The columns of G, by symbol coordinate, each as its non-zero rows. The code is scaled to E‖S‖² = T. */
function columnsOf({ entries, antennas, delay }: Code): Map<number, LinearForm>[] {
  const power = entries
    .flat(2)
    .reduce((total, { variables, coefficient }) => total + energy(coefficient) / 2 ** variables.length, 0);
  const scale = Math.sqrt(delay / power);
  const columns: Map<number, LinearForm>[] = [];
  const formAt = (coordinate: number, row: number): LinearForm => {
    columns[coordinate] ??= new Map();
    const form = columns[coordinate].get(row) ?? new Array(2 * antennas).fill(0);
    columns[coordinate].set(row, form);
    return form;
  };
  for (const [t, row] of entries.entries()) {
    for (const [antenna, entry] of row.entries()) {
      for (const { variables, coefficient } of entry.filter((term) => term.variables.length === 1)) {
        const [re, im] = [scale * coefficient.re, scale * coefficient.im];
        formAt(variables[0], 2 * t).splice(2 * antenna, 2, re, -im);
        formAt(variables[0], 2 * t + 1).splice(2 * antenna, 2, im, re);
      }
    }
  }
  return columns.filter(Boolean);
}

/** GᵀG at one fixed random channel. Entries that vanish or agree there do so at every channel. */
function probeGram(columns: Map<number, LinearForm>[], { antennas, delay }: Code): number[][] {
  const random = createRandom(1);
  const gains = new Float64Array(2 * antennas);
  for (let at = 0; at < gains.length; at += 2) randomGaussian(random, gains, at);
  const heard = columns.map((column) =>
    Array.from({ length: 2 * delay }, (_, row) => dot(gains, column.get(row) ?? [])),
  );
  return heard.map((a) => heard.map((b) => dot(a, b)));
}

function coupledSets(gram: number[][]): number[][] {
  const left = new Set(gram.keys());
  const sets: number[][] = [];
  for (const first of left) {
    const members = [first];
    left.delete(first);
    for (const i of members) {
      const coupled = [...left].filter((j) => gram[i][j] ** 2 > TOLERANCE ** 2 * gram[i][i] * gram[j][j]);
      for (const j of coupled) left.delete(j);
      members.push(...coupled);
    }
    sets.push(members);
  }
  return sets;
}

/** The distinct parts of the equivalent channel of a code that is linear over the reals. */
export function equivalentChannel(code: Code): ChannelPart[] {
  const columns = columnsOf(code);
  const gram = probeGram(columns, code);
  const agree = (a: number[], b: number[]): boolean =>
    a.length === b.length &&
    a.every((i, r) => a.every((j, c) => Math.abs(gram[i][j] - gram[b[r]][b[c]]) <= TOLERANCE * gram[i][i]));
  const distinct: { members: number[]; copies: number }[] = [];
  for (const members of coupledSets(gram)) {
    const same = distinct.find((other) => agree(other.members, members));
    if (same) same.copies += 1;
    else distinct.push({ members, copies: 1 });
  }
  const zero: LinearForm = new Array(2 * code.antennas).fill(0);
  return distinct.map(({ members, copies }) => {
    const used = new Set(members.flatMap((k) => [...columns[k].keys()]));
    return { copies, rows: [...used].map((row) => members.map((k) => columns[k].get(row) ?? zero)) };
  });
}
