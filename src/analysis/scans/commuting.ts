// A quick, exact scan of a large group whose ΔᴴΔ all have the same eigenvectors.
import * as C from '../../math/complex.js';
import { gcd } from '../../math/integers.js';
import * as M from '../../math/matrix.js';
import { unpack } from '../../math/packed.js';
import { createRandom, randomWord } from '../../math/random.js';
import { dispersion, rankTolerance } from '../differences.js';
import type { Scheme } from '../scheme.js';
import { halvesOf, pairAt } from './halves.js';
import { addFailure, addLine, emptyScan, type Scan } from './spectrum.js';

/** This many take some seconds. */
const MOST_EIGENVALUE_TERMS = 2e9;

/** Eigenvectors that ΔᴴΔ has for every Δ, if there are such: those of one random Δ must serve another. */
function sharedEigenvectors(matrices: M.Matrix[]): M.Matrix | undefined {
  const random = createRandom(1);
  const [one, other] = [0, 1].map(() =>
    matrices.map((matrix) => M.scale(matrix, randomWord(random) * 2 ** -31 - 1)).reduce(M.add),
  );
  const { vectors } = M.hermitianEigen(M.gram(one));
  const gram = M.gram(M.product(other, vectors));
  const off = gram.map((row, i) => row.with(i, C.ZERO));
  return M.energy(off) <= 1e-22 * M.energy(gram) ? vectors : undefined;
}

/** An eigenvalue as the sum of the squares of `rows` times the differences' reals, and how often it occurs. */
interface Form {
  rows: number[][];
  times: number;
}

function eigenvalueForms(matrices: M.Matrix[], vectors: M.Matrix): Form[] {
  const images = matrices.map((matrix) => M.product(matrix, vectors));
  const found: (Form & { square: M.Matrix })[] = [];
  for (const i of vectors.keys()) {
    const stacked = M.tabulate(images[0].length, images.length, (t, u) => images[u][t][i]);
    const square = M.gram(stacked).map((row) => row.map(({ re }) => C.complex(re)));
    const same = found.find((form) => M.energy(M.subtract(form.square, square)) <= 1e-22 * M.energy(square));
    if (same) same.times++;
    else {
      const { values, vectors: axes } = M.hermitianEigen(square);
      const rows = values.flatMap((value, j) =>
        value > 1e-12 * values[0] ? [axes.map((row) => row[j].re * Math.sqrt(value))] : [],
      );
      found.push({ square, rows, times: 1 });
    }
  }
  return found;
}

/** For codes whose ΔᴴΔ all commute, as quasi-orthogonal and diagonal ones do: det is a product of fixed forms. */
export function scanCommuting(scheme: Scheme, symbols: number[], count: number): Scan | undefined {
  if (count > MOST_EIGENVALUE_TERMS) return undefined;
  const { rows, parts } = dispersion(scheme, symbols);
  const matrices = parts.flat().map((part) => unpack(part, rows));
  const vectors = sharedEigenvectors(matrices);
  if (!vectors) return undefined;
  const distinct = eigenvalueForms(matrices, vectors);
  const power = distinct.reduce((common, { times }) => gcd(common, times), 0);
  const forms = distinct.flatMap((form) => new Array<number[][]>(form.times / power).fill(form.rows));
  const all = forms.flat();
  const halves = halvesOf(
    scheme,
    symbols,
    symbols.map((_, k) => [0, 1].map((part) => all.map((row) => row[2 * k + part]))),
  );
  if (!halves || forms.length > 30 || count * all.length > MOST_EIGENVALUE_TERMS) return undefined;

  const scan = emptyScan(scheme.code.antennas);
  const [left, right] = halves;
  const [seconds, lengths] = [
    Float64Array.from(right.vectors.flat()),
    Int32Array.from(forms, ({ length }) => length),
  ];
  const least = rankTolerance(scheme) ** 2;
  const failing = new Map<number, { indices: number[]; pairs: number }>();
  let cutoff = Infinity;
  for (let i = left.pairs.length >> 1; i < left.pairs.length; i++) {
    const first = Float64Array.from(left.vectors[i]);
    // Of Δ and −Δ, only the one past the middle is tried.
    const start = i === left.pairs.length >> 1 ? (right.pairs.length >> 1) + 1 : 0;
    for (let j = start; j < right.pairs.length; j++) {
      let [product, zeros] = [1, 0];
      for (let form = 0, at = 0, from = j * first.length; form < lengths.length; form++) {
        let value = 0;
        for (const end = at + lengths[form]; at < end; at++) value += (first[at] + seconds[from + at]) ** 2;
        if (value <= least) zeros |= 1 << form;
        product *= value;
      }
      if (zeros !== 0) {
        const known = failing.get(zeros);
        if (known) known.pairs += left.pairs[i] * right.pairs[j];
        else failing.set(zeros, { indices: [i, j], pairs: left.pairs[i] * right.pairs[j] });
      } else if (product <= cutoff) {
        addLine(scan, product ** (power / 2), left.pairs[i] * right.pairs[j]);
        cutoff = scan.cutoff ** (2 / power);
      }
    }
  }
  for (const [zeros, { indices, pairs }] of failing) {
    addFailure(
      scan,
      pairAt(scheme, halves, indices, power * forms.filter((_, form) => !((zeros >> form) & 1)).length),
      pairs,
    );
  }
  return scan;
}
