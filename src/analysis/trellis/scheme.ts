// A trellis with its inner code: how branches fill blocks, and what is then sent from the antennas.
import { checkLimit } from '../../base/limits.js';
import { encode, isLinear } from '../../codes/code.js';
import { digitVectors } from '../../codes/trellis/expansion.js';
import {
  type BranchTable,
  mergeBranches,
  pointsPerBranch,
  type Trellis,
} from '../../codes/trellis/trellis.js';
import * as C from '../../math/complex.js';
import { gcd, range } from '../../math/integers.js';
import * as M from '../../math/matrix.js';
import { codeword, type Scheme } from '../scheme.js';

export interface TrellisScheme {
  trellis: Trellis;
  /** The code whose symbols are the trellis's points, in order. A space-time trellis code has none. */
  inner?: Scheme;
}

interface BlockShape {
  /** Channel uses in a block. A space-time trellis code's block is one use. */
  delay: number;
  antennas: number;
  /** Points in a block. */
  symbols: number;
}

export function blockShape({ trellis: { antennas = 1 }, inner }: TrellisScheme): BlockShape {
  return inner?.code ?? { delay: 1, antennas, symbols: antennas };
}

/** The fewest whole branches that fill whole blocks. */
export function period(table: BranchTable, pointsPerBlock: number): { branches: number; blocks: number } {
  const width = pointsPerBranch(table);
  const common = gcd(width, pointsPerBlock);
  return { branches: pointsPerBlock / common, blocks: width / common };
}

/** Branches per channel use. */
export function branchRate(scheme: TrellisScheme): number {
  const { delay, symbols } = blockShape(scheme);
  return symbols / (delay * pointsPerBranch(scheme.trellis.branches));
}

/** An orthogonal design: S = Σ x_i·dispersion[i] and SᴴS = weight·Σ x_i²·I, over the real coordinates x. */
export interface Design {
  /** 2k is the real part of point k and 2k + 1 its imaginary part, whose matrix is zero for real points. */
  dispersion: M.Matrix[];
  weight: number;
}

const NEGLIGIBLE = 1e-18;

/** How far a matrix is from the given diagonal, relative to its size. */
function isDiagonal(matrix: M.Matrix, diagonal: (i: number) => C.Complex): boolean {
  const ideal = M.tabulate(matrix.length, matrix.length, (i, j) => (i === j ? diagonal(i) : C.ZERO));
  return M.energy(M.subtract(matrix, ideal)) <= NEGLIGIBLE * M.energy(matrix);
}

/** The inner code as an orthogonal design on its constellation, if it is one (Tarokh et al. 1999, section V). */
export function findDesign({ code, constellations, rotation }: Scheme): Design | undefined {
  if (!isLinear(code) || code.entries.flat(2).some(({ variables }) => variables.length === 0))
    return undefined;
  const real = constellations[0].points.every(({ im }) => Math.abs(im) < 1e-12);
  const matrixOf = (x: readonly number[]) =>
    encode(
      code,
      rotation.map((angle, k) => C.multiply(C.complex(x[2 * k], real ? 0 : x[2 * k + 1]), C.phasor(angle))),
    );
  const coordinates = range(2 * code.symbols);
  const dispersion = coordinates.map((i) => matrixOf(coordinates.map((j) => Number(i === j))));
  const weight = M.energy(dispersion[0]) / code.antennas;
  // SᴴS − weight·‖x‖²·I is quadratic in x, so if it vanishes at points in general position it is zero.
  const holds = [1, 2, 3].every((trial) => {
    const x = coordinates.map((i) => (real && i % 2 === 1 ? 0 : Math.sin(trial * (i + 1) ** 2)));
    const gain = C.complex(weight * x.reduce((sum, value) => sum + value * value, 0));
    return isDiagonal(M.gram(matrixOf(x)), () => gain);
  });
  return holds && weight > 0 ? { dispersion, weight } : undefined;
}

/** Whether the antennas' signals are orthogonal, tried on a spread of codewords. Their energies may differ. */
export function hasOrthogonalColumns(inner: Scheme): boolean {
  return digitVectors(inner.constellations[0].points.length, inner.code.symbols, 64).every((indices) => {
    const gram = M.gram(codeword(inner, indices));
    return isDiagonal(gram, (i) => gram[i][i]);
  });
}

/** A trellis whose branches send whole blocks: a branch's `points` are indices into `codewords`. */
export interface BlockTrellis {
  branches: BranchTable;
  /** As written, without power scaling. */
  codewords: M.Matrix[];
}

/** Merges each period of branches into one. `wayOut` says what to do if that makes too many. */
export function blockTrellis(scheme: TrellisScheme, wayOut: string): BlockTrellis {
  const { trellis, inner } = scheme;
  const { symbols } = blockShape(scheme);
  const { branches: merged, blocks } = period(trellis.branches, symbols);
  checkLimit('trellisBranches', trellis.branches[0].length ** merged, wayOut, { option: 'trellis' });
  const codewords: M.Matrix[] = [];
  const known = new Map<string, number>();
  const indexOf = (points: number[]): number => {
    const found = known.get(points.join());
    if (found !== undefined) return found;
    checkLimit('trellisMetrics', (codewords.length + 1) * blocks, wayOut, { option: 'trellis' });
    known.set(points.join(), codewords.length);
    return (
      codewords.push(inner ? codeword(inner, points) : [points.map((i) => trellis.constellation.points[i])]) -
      1
    );
  };
  const branches = mergeBranches(trellis.branches, merged).map((leaving) =>
    leaving.map(({ to, points }) => ({
      to,
      points: Array.from({ length: blocks }, (_, i) => indexOf(points.slice(i * symbols, (i + 1) * symbols))),
    })),
  );
  return { branches, codewords };
}

/** The long-run mean of `energies[point]` over the points sent, for uniform inputs. */
function meanEnergy(table: BranchTable, energies: readonly number[]): number {
  const states = table.length;
  let moves = table.map((branches) => {
    const row = new Array<number>(states).fill(0);
    for (const { to } of branches) row[to] += 1 / branches.length;
    return row;
  });
  // Twenty squarings give the states' shares after a million branches.
  for (let i = 0; i < 20; i++) {
    const half = moves;
    moves = half.map((row) =>
      row.map((_, to) => row.reduce((sum, share, via) => sum + share * half[via][to], 0)),
    );
  }
  const mean = (values: readonly number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;
  return table.reduce(
    (sum, branches, state) =>
      sum + moves[0][state] * mean(branches.flatMap(({ points }) => points.map((i) => energies[i]))),
    0,
  );
}

/** g², with E‖gS‖² = T, for a trellis over an orthogonal design. */
export function designPower(scheme: TrellisScheme, { weight }: Design): number {
  const { delay, antennas, symbols } = blockShape(scheme);
  const { branches, constellation } = scheme.trellis;
  return delay / (weight * antennas * symbols * meanEnergy(branches, constellation.points.map(C.energy)));
}

/** g², with E‖gS‖² = T, for a trellis of whole blocks. */
export function blockPower({ branches, codewords }: BlockTrellis): number {
  return codewords[0].length / meanEnergy(branches, codewords.map(M.energy));
}
