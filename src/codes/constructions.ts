// The papers' constructions for any number of antennas. Each returns text in the matrix language.
import { range } from '../math/integers.js';
import { matrixText } from './writing/layout.js';

/** An entry ±s or ±s*. `signed` is the symbol's number from 1 with the entry's sign, or 0 for silence. */
interface Cell {
  signed: number;
  starred: boolean;
}
type Design = Cell[][];

const mapCells = (design: Design, change: (cell: Cell) => Cell): Design =>
  design.map((row) => row.map(change));
const negate = (design: Design) => mapCells(design, (cell) => ({ ...cell, signed: -cell.signed }));
const conjugate = (design: Design) => mapCells(design, (cell) => ({ ...cell, starred: !cell.starred }));
const transpose = (design: Design): Design => design[0].map((_, c) => design.map((row) => row[c]));
const beside = (left: Design, right: Design): Design => left.map((row, t) => [...row, ...right[t]]);
const FIRST_SYMBOL: Design = [[{ signed: 1, starred: false }]];

function designText(design: Design, antennas: number): string {
  const write = ({ signed, starred }: Cell) =>
    signed === 0 ? '0' : `${signed < 0 ? '-' : ''}s${Math.abs(signed)}${starred ? '*' : ''}`;
  return matrixText(design.map((row) => row.slice(0, antennas).map(write)));
}

/** A matrix with one ±1 in each row: row r has it in column |m[r]| − 1, with the sign of m[r]. */
type SignedPermutation = number[];

const identity = (size: number): SignedPermutation => range(size).map((r) => r + 1);
const R: SignedPermutation = [2, -1];
const P: SignedPermutation = [2, 1];
const Q: SignedPermutation = [1, -2];

const kronecker = (...factors: SignedPermutation[]): SignedPermutation =>
  factors.reduce((a, b) =>
    a.flatMap((x) => b.map((y) => Math.sign(x * y) * ((Math.abs(x) - 1) * b.length + Math.abs(y)))),
  );

/** The sign in e_a·e_b = ±e_(a xor b), for the units of the Cayley–Dickson algebra of this size. */
function unitSign(a: number, b: number, size: number): number {
  if (a === 0 || b === 0) return 1;
  const half = size / 2;
  if (a < half) return b < half ? unitSign(a, b, half) : unitSign(b - half, a, half);
  if (b < half) return -unitSign(a - half, b, half);
  return b === half ? -1 : unitSign(b - half, a - half, half);
}

/** The printed designs have x1, −x2, −x3, … as their first column, where Construction I has x1, x2, x3, … */
const rowSign = (t: number): number => (t === 0 ? 1 : -1);

/**
 * The Hurwitz–Radon family of size 1, 2, 4 or 8, from multiplication of complex numbers, quaternions and
 * octonions. Row t of the design is e_t·x, or x·e_t for octonions, which gives Tarokh et al. 1999, (3)–(5).
 */
function divisionFamily(size: number): SignedPermutation[] {
  const member = (column: number) =>
    range(size).map((t) => {
      const k = t ^ column;
      return (k + 1) * rowSign(t) * (size === 8 ? unitSign(k, t, size) : unitSign(t, k, size));
    });
  return range(size).slice(1).map(member);
}

/** The largest Hurwitz–Radon family of matrices whose size is a power of two (Tarokh et al. 1999, 17, 18). */
function hurwitzRadonFamily(size: number): SignedPermutation[] {
  if (size <= 8) return divisionFamily(size);
  const n = size / 16;
  return [
    kronecker(R, identity(8 * n)),
    ...divisionFamily(8).map((member) => kronecker(Q, member, identity(n))),
    ...hurwitzRadonFamily(n).map((member) => kronecker(P, identity(8), member)),
  ];
}

/** Tarokh's Construction I at the least delay: column j is A_j·x, with A_0 = I. */
function realDesign(antennas: number): Design {
  let delay = 1;
  while (hurwitzRadonFamily(delay).length + 1 < antennas) delay *= 2;
  const columns = [identity(delay), ...hurwitzRadonFamily(delay)];
  return transpose(
    columns.map((column) => column.map((signed, t) => ({ signed: signed * rowSign(t), starred: false }))),
  );
}

export const realText = (antennas: number): string => designText(realDesign(antennas), antennas);

/** The real design above its conjugate (Tarokh et al. 1999, theorem 5.5.2). */
export function halfRateText(antennas: number): string {
  const design = realDesign(antennas);
  return designText([...design, ...conjugate(design)], antennas);
}

/** G → [G, s·I; −s*·I, Gᴴ], which adds one symbol at each doubling. */
export function squareText(antennas: number): string {
  let design = FIRST_SYMBOL;
  for (let symbol = 2; design.length < antennas; symbol++) {
    const scaled = design.map((row, t) =>
      row.map((_, c) => ({ signed: t === c ? symbol : 0, starred: false })),
    );
    design = [...beside(design, scaled), ...beside(negate(conjugate(scaled)), conjugate(transpose(design)))];
  }
  return designText(design, antennas);
}

/** G(a, b) = [G(a), G(b); −G(b*), G(a*)] (Sharma and Papadias 2004, 22). */
export function sharmaText(antennas: number): string {
  let a = FIRST_SYMBOL;
  while (a.length < antennas) {
    const shift = a.length;
    const b = mapCells(a, (cell) => ({ ...cell, signed: cell.signed + Math.sign(cell.signed) * shift }));
    a = [...beside(a, b), ...beside(negate(conjugate(b)), conjugate(a))];
  }
  return designText(a, antennas);
}

export const vblastText = (antennas: number): string =>
  `[${range(antennas)
    .map((k) => `s${k + 1}`)
    .join(' ')}]`;

/** diag(Θs), where row k of Θ is (1, α, …, α^(N−1))/√N with α = exp(jπ(4k − 3)/2N). */
export function lcpText(antennas: number): string {
  const term = (k: number) => (k === 0 ? 's1' : `a${k > 1 ? `^${k}` : ''}*s${k + 1}`);
  const entries = range(antennas).map((k) => `x(exp(${4 * k + 1}j*pi/${2 * antennas}))`);
  return `x(a) = (${range(antennas).map(term).join(' + ')})/sqrt(${antennas})\ndiag([${entries.join(', ')}])`;
}
