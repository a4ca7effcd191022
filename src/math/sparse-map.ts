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

export function compileMap(map: SparseMap): CompiledMap {
  const terms = map.flat();
  const ends = termEnds(map);
  const coefficients = Float64Array.from(terms, (term) => term[0]);
  const [left, right] = [1, 2].map((factor) => Int32Array.from(terms, (term) => term[factor] ?? 0));
  const degree = uniformDegree(map);
  if (degree === 1) {
    return (out, at, first) => {
      for (let row = 0, i = 0; row < ends.length; row++) {
        let sum = 0;
        for (const end = ends[row]; i < end; i++) sum += coefficients[i] * first[left[i]];
        out[at + row] += sum;
      }
    };
  }
  if (degree === 2) {
    return (out, at, first, last = first) => {
      for (let row = 0, i = 0; row < ends.length; row++) {
        let sum = 0;
        for (const end = ends[row]; i < end; i++) sum += coefficients[i] * first[left[i]] * last[right[i]];
        out[at + row] += sum;
      }
    };
  }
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
