// The kernels of a search. They only shortlist: every number in a tally comes from engines/cpu/search.ts.
import { BOX_BALANCE, LEVELS_PER_NEPER, quadratureShifts } from '../../analysis/search/scorer.js';
import type { Space } from '../../analysis/search/space.js';
import { digitsOf } from '../../math/integers.js';
import { pairCost } from '../../plans/search/grid.js';
import {
  type GridPlan,
  type LandscapePlan,
  piecesAlong,
  SEARCH_LANES,
  type SearchPlan,
} from '../../plans/search.js';
import { gridRunner, landscapeRunner, searchRunner } from '../cpu/search.js';
import { assemble, list, type Module, packTables } from './assemble.js';
import type { Kernel } from './kernel.js';
import { pairsModule } from './search-algebra.js';
import { shaders } from './shaders.generated.js';

/** The pairs of a 4×4 code that a lane may try, which keeps a dispatch well inside a driver's watchdog. */
const LANE_BUDGET = 60_000;
/** A small tile is cleared sooner by halving it than by looking through many pairs. */
const POINTS_PER_SCANNED_PAIR = 32;
const SAMPLE_WORDS = 5;
/** In pairs of a 4×4 code. The host draws a smaller landscape in less time than a kernel takes to compile. */
const LEAST_LANDSCAPE = 2 ** 18;
/** Past these a kernel would outgrow registers, the time to compile or the size of a binding. */
const MOST = { entries: 256, terms: 4000, tableWords: 2 ** 24 };

const budgetOf = (space: Space): number => Math.floor(LANE_BUDGET / Math.max(1, pairCost(space)));

/** The `Batch` of shaders/pairs.wgsl. */
function batchUniforms(
  { axes }: Space,
  lengths: number[],
  chunk: number,
  floor = 0,
  balance = 0,
): ArrayBuffer {
  const pieces = piecesAlong(axes, lengths);
  const first = digitsOf(chunk * SEARCH_LANES, pieces);
  const words = Uint32Array.of(
    ...axes.flatMap(({ count }, k) => [first[k], pieces[k], count, lengths[k]]),
    0,
    0,
    2,
    0,
  );
  new Float32Array(words.buffer).set([floor, balance], 4 * axes.length);
  return words.buffer;
}

/** The axis and the step of each bit of a position in a tile, lowest first, and a spare so that none is empty. */
function tileBits(sides: number[]): { axis: number; step: number }[] {
  const bits = sides.flatMap((side, axis) =>
    Array.from({ length: Math.log2(side) }, (_, bit) => ({ axis, step: 2 ** bit })),
  );
  return [...bits.sort((a, b) => a.step - b.step || b.axis - a.axis), { axis: 0, step: 0 }];
}

function gridKernel(plan: GridPlan): Kernel {
  const { space, sides } = plan;
  const bound = plan.goal.bound?.isObjective ? plan.goal.bound : undefined;
  const shifts = bound ? quadratureShifts(bound, space.antennas) : [1];
  const bits = tileBits(sides);
  const scan = Math.min(
    space.multiplicities.length,
    Math.ceil(2 ** (bits.length - 1) / POINTS_PER_SCANNED_PAIR),
  );
  const modules: Module[] = [
    pairsModule(space),
    {
      source: shaders.search,
      constants: {
        LANES: SEARCH_LANES,
        BUDGET: budgetOf(space),
        SCAN: scan,
        SCAN_PERIOD: Math.ceil(scan / 2),
        TILE_BITS: bits.length - 1,
        BIT_AXES: list(bits.map(({ axis }) => axis)),
        BIT_STEPS: list(bits.map(({ step }) => step)),
        BOUND_IS_OBJECTIVE: bound !== undefined,
        NODES: shifts.length,
        RECEIVE: bound?.receiveAntennas ?? 1,
      },
      tables: { SHIFTS: shifts },
    },
  ];
  const finish = gridRunner(plan);
  return {
    source: assemble(modules),
    tables: packTables(modules),
    wordsPerChunk: SEARCH_LANES / 32,
    uniforms({ first, floor = plan.floor }) {
      const nepers = Math.max(floor, plan.floor) / LEVELS_PER_NEPER;
      const balance = BOX_BALANCE / Math.max(Math.exp(nepers / space.antennas), 1e-6);
      return batchUniforms(space, sides, first, ((bound ? -1 : 2) * nepers) / Math.LN2, balance);
    },
    tally: ({ words }, at, chunk, { floor }) =>
      finish(chunk, floor, (lane) => ((words[at + (lane >> 5)] >>> (lane % 32)) & 1) === 0),
  };
}

function gainsByShortlist({ space, goal, strides }: LandscapePlan): boolean {
  const pairs = space.multiplicities.length;
  const work = piecesAlong(space.axes, strides).reduce(
    (total, count) => total * count,
    pairs * pairCost(space),
  );
  return !goal.bound?.isObjective && pairs <= budgetOf(space) && work >= LEAST_LANDSCAPE;
}

function landscapeKernel(plan: LandscapePlan): Kernel {
  const modules = [
    pairsModule(plan.space),
    { source: shaders.landscape, constants: { LANES: SEARCH_LANES, SAMPLE_WORDS } },
  ];
  const finish = landscapeRunner(plan);
  return {
    source: assemble(modules),
    tables: packTables(modules),
    wordsPerChunk: SEARCH_LANES * SAMPLE_WORDS,
    uniforms: ({ first }) => batchUniforms(plan.space, plan.strides, first),
    tally: ({ words, floats }, at, chunk) =>
      finish(chunk, (lane) => {
        const own = at + lane * SAMPLE_WORDS;
        return words[own + 4] === 1
          ? { pairs: [...words.subarray(own, own + 3)], others: 2 ** (floats[own + 3] / 2) }
          : undefined;
      }),
  };
}

/** Shortlists nothing, and leaves the whole chunk to the host. */
function hostKernel(plan: SearchPlan): Kernel {
  const run = searchRunner(plan);
  return {
    source: '@compute @workgroup_size(1) fn main() {}',
    wordsPerChunk: 1,
    uniforms: () => new ArrayBuffer(16),
    tally: (_output, _at, chunk, { floor }) => run(chunk, floor),
  };
}

export function searchKernel(plan: SearchPlan): Kernel {
  const { rows, antennas, inputs, pairs, slopes, coefficients, axes } = plan.space;
  const tableWords =
    pairs.length +
    slopes.length +
    coefficients.length * inputs.length +
    axes.reduce((total, { count }) => total + 4 * count, 0);
  const fits =
    Math.max(rows, antennas) * antennas <= MOST.entries &&
    inputs.length > 0 &&
    inputs.length <= MOST.terms &&
    tableWords <= MOST.tableWords;
  if (fits && plan.method === 'grid') return gridKernel(plan);
  return fits && plan.method === 'landscape' && gainsByShortlist(plan)
    ? landscapeKernel(plan)
    : hostKernel(plan);
}
