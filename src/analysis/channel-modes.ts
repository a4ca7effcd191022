// Orthogonal and quasi-orthogonal codes see Rayleigh fading only through the energies γ of a few fixed
// subspaces: G = Σ γ_m·C_m·C_mᵀ. Those energies are independent Gamma variables, and the matched filter gives
// y = Σ C_m·(γ_m·C_mᵀx + √γ_m·n_m) with white noise n. So a block can be drawn without sending it.
import * as C from '../math/complex.js';
import { range } from '../math/integers.js';
import * as M from '../math/matrix.js';
import { createRandom, randomGaussian } from '../math/random.js';
import { compileMap, type MapTerm, type SparseMap } from '../math/sparse-map.js';
import type { Algebra } from './algebra.js';
import type { Statistics } from './link-maps.js';

/** The statistics are then the brackets above, one for each column of each C_m, followed by each γ_m. */
export interface ChannelModes extends Pick<Statistics, 'projection' | 'gram'> {
  /** The dimension of each subspace. */
  dimensions: number[];
  /** For each column of a C_m: its m, and its product with the variables. */
  owners: number[];
  spread: SparseMap;
}

const NEGLIGIBLE = 1e-10;

/** The Hermitian matrix of a generic sum of the forms. */
function blend(forms: SparseMap, size: number): M.Matrix {
  const matrix = M.tabulate(size, size, () => C.ZERO);
  for (const [p, terms] of forms.entries()) {
    for (const [amount, first, second] of terms.filter((term) => term[1] % 2 === 0)) {
      const [a, b] = [first >> 1, second >> 1];
      const half = C.scale(
        second % 2 === 0 ? C.ONE : C.conjugate(C.J),
        (amount * Math.sin((p + 1) ** 2)) / 2,
      );
      matrix[a][b] = C.add(matrix[a][b], half);
      matrix[b][a] = C.add(matrix[b][a], C.conjugate(half));
    }
  }
  return matrix;
}

/** The subspaces on which all the forms are multiples of the energy, if the forms commute. */
function commonSubspaces(
  { forms }: Statistics,
  size: number,
): { dimension: number; forms: Float64Array }[] | undefined {
  if (forms.length > size) return undefined;
  const { values, vectors } = M.hermitianEigen(blend(forms, size));
  const evaluate = compileMap(forms);
  const formsAt = (weights: C.Complex[]): Float64Array => {
    const gains = M.product(
      vectors,
      weights.map((weight) => [weight]),
    );
    const result = new Float64Array(forms.length);
    evaluate(result, 0, Float64Array.from(gains.flatMap(([{ re, im }]) => [re, im])));
    return result;
  };
  const firsts = values.map((value) => values.findIndex((other) => other - value < NEGLIGIBLE));
  const subspaces = new Map(
    [...new Set(firsts)].map((first) => {
      const dimension = firsts.filter((other) => other === first).length;
      return [first, { dimension, forms: formsAt(M.identity(size)[first]) }];
    }),
  );
  // Two different polynomials do not agree at a random point.
  const [random, draw] = [createRandom(1), new Float64Array(2)];
  const weights = values.map(() => {
    randomGaussian(random, draw, 0);
    return C.complex(draw[0], draw[1]);
  });
  const holds = formsAt(weights).every((actual, p) => {
    const parts = firsts.map((first, i) => C.energy(weights[i]) * (subspaces.get(first)?.forms[p] ?? 0));
    return Math.abs(parts.reduce((rest, part) => rest - part, actual)) < NEGLIGIBLE;
  });
  return holds ? [...subspaces.values()] : undefined;
}

/** The columns of C, where the semidefinite `matrix` is C·Cᵀ. The matrix is used up. */
function factorColumns(matrix: number[][], least: number): number[][] {
  const columns: number[][] = [];
  for (;;) {
    const pivot = matrix.reduce((best, row, i) => (row[i] > matrix[best][best] + least ? i : best), 0);
    const size = matrix[pivot][pivot];
    if (size <= least) return columns;
    const column = matrix[pivot].map((value) => (Math.abs(value) > least ? value / Math.sqrt(size) : 0));
    for (const [i, row] of matrix.entries()) {
      for (let j = 0; column[i] !== 0 && j < row.length; j++) row[j] -= column[i] * column[j];
    }
    columns.push(column);
  }
}

/** The modes of a linear code, if it has them. */
export function channelModes(
  statistics: Statistics,
  { columns, symbols }: Algebra,
): ChannelModes | undefined {
  if (statistics.encode.some((terms) => terms.some((term) => term.length !== 2))) return undefined;
  const subspaces = commonSubspaces(statistics, columns);
  if (!subspaces) return undefined;
  const variables = range(2 * symbols);
  const gramTerms = variables.map((i) => variables.map((j) => statistics.gram(i, j)));
  const grams = subspaces.map(({ forms }) =>
    gramTerms.map((row) =>
      row.map((terms) =>
        terms.reduce((sum, [amount, at]) => sum + amount * forms[at - statistics.encode.length], 0),
      ),
    ),
  );
  const least = NEGLIGIBLE * Math.max(...grams.flatMap((gram) => gram.map((row, i) => row[i])));
  const factors = grams.map((gram) =>
    factorColumns(
      gram.map((row) => [...row]),
      least,
    ),
  );
  const all = factors.flat();
  const terms = (amounts: number[], from = 0): MapTerm[] =>
    amounts.flatMap((amount, i): MapTerm[] => (Math.abs(amount) > least ? [[amount, from + i]] : []));
  return {
    dimensions: subspaces.map(({ dimension }) => dimension),
    owners: factors.flatMap((own, m) => own.map(() => m)),
    spread: all.map((column) => terms(column)),
    projection: (variable) => terms(all.map((column) => column[variable])),
    gram: (i, j) =>
      terms(
        grams.map((gram) => gram[i][j]),
        all.length,
      ),
  };
}
