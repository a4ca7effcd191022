// Sparse polynomial maps between real vectors: the code-dependent algebra of a link, as plain data.

/** A coefficient, then the indices of its factors. */
export type MapTerm = [coefficient: number, ...factors: number[]];

/** For each output, its terms. A term's first factor comes from the first input, and the rest from the last. */
export type SparseMap = MapTerm[][];

/** Adds the map of the inputs to `out`, from `out[at]` on. */
export type CompiledMap = (out: Float64Array, at: number, first: Float64Array, last?: Float64Array) => void;

export const termCount = (map: SparseMap): number => map.reduce((total, terms) => total + terms.length, 0);

/** The number of factors that every term has, or 0 where they differ. */
export function uniformDegree(map: SparseMap): number {
  const degrees = new Set(map.flatMap((terms) => terms.map((term) => term.length - 1)));
  return degrees.size === 1 ? [...degrees][0] : 0;
}

/** Where each output's terms end, in the list of all terms. */
export function termEnds(map: SparseMap): Int32Array {
  let end = 0;
  return Int32Array.from(map, (terms) => {
    end += terms.length;
    return end;
  });
}

type Terms = Record<'rows' | 'left' | 'right', Int32Array> & { amounts: Float64Array };

// One flat loop takes two terms of a row at a time. A loop for each row has its short lengths mispredicted,
// and single terms wait for each other's stores.
function addLinear({ amounts, rows, left }: Terms, out: Float64Array, at: number, first: Float64Array): void {
  for (let i = 0; i < amounts.length; i += 2) {
    out[at + rows[i]] += amounts[i] * first[left[i]] + amounts[i + 1] * first[left[i + 1]];
  }
}

function addBilinear(
  { amounts, rows, left, right }: Terms,
  out: Float64Array,
  at: number,
  first: Float64Array,
  last: Float64Array,
): void {
  for (let i = 0; i < amounts.length; i += 2) {
    out[at + rows[i]] +=
      amounts[i] * first[left[i]] * last[right[i]] + amounts[i + 1] * first[left[i + 1]] * last[right[i + 1]];
  }
}

/** A row's terms, with a zero term after an odd number of them. */
function inPairs(terms: MapTerm[]): MapTerm[] {
  return terms.length % 2 === 0 ? terms : [...terms, [0, ...terms[0].slice(1)]];
}

export function compileMap(map: SparseMap): CompiledMap {
  const paired = map.map(inPairs);
  const all = paired.flat();
  const terms: Terms = {
    amounts: Float64Array.from(all, (term) => term[0]),
    rows: Int32Array.from(paired.flatMap((own, row) => own.map(() => row))),
    left: Int32Array.from(all, (term) => term[1] ?? 0),
    right: Int32Array.from(all, (term) => term[2] ?? 0),
  };
  const degree = uniformDegree(map);
  if (degree === 1) return (out, at, first) => addLinear(terms, out, at, first);
  if (degree === 2) return (out, at, first, last = first) => addBilinear(terms, out, at, first, last);
  return (out, at, first, last = first) => {
    for (let row = 0; row < map.length; row++) {
      for (const term of map[row]) {
        let product = term[0];
        for (let k = 1; k < term.length; k++) product *= (k === 1 ? first : last)[term[k]];
        out[at + row] += product;
      }
    }
  };
}
