// Multiple trellis-coded modulation for an orthogonal inner code in fast fading (Memarzadeh 2001, sections
// 4.2 and 5.2): expand the constellation, partition its Cartesian product, and assign the subsets to edges.
import type { Complex } from '../../math/complex.js';
import { digitsOf, expandInDimension, expandInSize } from './expansion.js';
import { pairLetters } from './pairing.js';
import { partition } from './partition.js';
import type { BranchTable } from './trellis.js';

export interface MtcmSizes {
  states: number;
  /** Input bits of a branch. */
  bits: number;
  /** Points on a branch: a whole number of blocks. */
  multiplicity: number;
  /** Symbols in a block of the inner code. */
  block: number;
  /** Parallel branches on an edge. */
  parallel: number;
  expand: 'size' | 'dimension';
}

/**
 * The states form a shift register, which is fully connected when it has as many edges as states. No two
 * edges that leave or enter a state share a subset. The input's high bits name the subset within its family,
 * so that the points sent fix the input and the code cannot be catastrophic.
 */
export function mtcmTable(points: readonly Complex[], sizes: MtcmSizes): BranchTable {
  const { states, block, parallel } = sizes;
  const edges = 2 ** sizes.bits / parallel;
  const transmitted = expandInDimension(points, block);
  const { size, distances } = transmitted;
  const inSize = sizes.expand === 'size' && block > 1;
  const families = partition(
    inSize ? expandInSize(size) : transmitted,
    sizes.multiplicity / block,
    edges,
    parallel,
  );
  const blocks = inSize ? pairLetters(families, distances, size) : undefined;
  const subsets = families.map((family) =>
    family.map((subset) =>
      subset.map((word) =>
        word.flatMap((letter) => digitsOf(blocks?.[letter] ?? letter, points.length, block)),
      ),
    ),
  );
  return Array.from({ length: states }, (_, state) => {
    const leavingDigit = Math.floor((state * edges) / states);
    return subsets[state % subsets.length].flatMap((subset, index) => {
      const to = (state * edges + (index ^ leavingDigit)) % states;
      return subset.map((word) => ({ to, points: word }));
    });
  });
}
