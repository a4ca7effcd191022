// Whether codewords look the same to a receiver when every gain is 1.
import type { BranchTable } from '../codes/trellis/trellis.js';
import * as C from '../math/complex.js';
import type { Matrix } from '../math/matrix.js';
import { evaluate } from '../math/polynomial.js';
import { type Algebra, stackUsers } from './algebra.js';
import { components, metricCoupling } from './groups.js';
import { eventSearch } from './trellis/events.js';
import { setVariables, totalBits, type Unit } from './units.js';

/** A larger group is checked on this many of its candidates. */
const MOST_CHECKED_BITS = 12;

export const COINCIDENCE_WARNING =
  'With every gain equal to 1, some codewords coincide at the receiver, so errors remain at any SNR.';

const heardKey = (parts: ArrayLike<number>): string =>
  Array.from(parts, (part) => Math.round(part * 1e7)).join();

/** `gains` has one real gain for each column. */
function groupCoincides(
  { cells, rows, units, symbols, removed }: Algebra,
  group: Unit[],
  gains: number[],
): boolean {
  const variables = new Float64Array(2 * symbols);
  for (const unit of units) setVariables(variables, [unit], 0);
  const own = new Set(group.flatMap(({ variable }) => [variable, variable + 1]));
  const moving = cells.filter(({ value }) =>
    value.some((term) => term.variables.some((variable) => own.has(variable))),
  );
  const seen = new Set<string>();
  for (let word = 0; word < 2 ** Math.min(totalBits(group), MOST_CHECKED_BITS); word++) {
    if (removed.includes(word)) continue;
    setVariables(variables, group, word);
    const heard = new Float64Array(2 * rows);
    for (const { row, column, value } of moving) {
      const { re, im } = evaluate(value, variables);
      heard[2 * row] += gains[column] * re;
      heard[2 * row + 1] += gains[column] * im;
    }
    const key = heardKey(heard);
    if (seen.has(key)) return true;
    seen.add(key);
  }
  return false;
}

/** Groups are orthogonal at the receiver, so two codewords coincide only if two of a group's candidates do. */
export function codewordsCoincide(algebra: Algebra, amplitudes: readonly number[]): boolean {
  // Two users of equal strength can swap their codewords.
  if (new Set(amplitudes).size < amplitudes.length) return true;
  const all = stackUsers(algebra, amplitudes.length);
  const gains = amplitudes.flatMap((amplitude) => new Array<number>(algebra.columns).fill(amplitude));
  return components(metricCoupling(all)).some((group) => groupCoincides(all, group, gains));
}

/** Whether two paths of a trellis part and meet again, and sound alike all the way. Its points are `codewords`. */
export function pathsCoincide(branches: BranchTable, codewords: readonly Matrix[]): boolean {
  const heard = codewords.map((codeword) =>
    heardKey(codeword.map((row) => row.reduce(C.add)).flatMap(({ re, im }) => [re, im])),
  );
  const search = eventSearch(branches, (a, b) => Number(heard[a] !== heard[b]));
  const silent = search<boolean>({
    starts: [true],
    extend: (_, gaps) => !gaps.includes(1),
    weight: (alike) => (alike ? 0 : Infinity),
    key: () => '',
  });
  return silent === true;
}
