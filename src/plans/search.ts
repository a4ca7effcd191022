// The options, the plan and the result of a search over rotations and `param` constants.
import * as z from 'zod';
import type { Goal } from '../analysis/search/scorer.js';
import type { Axis, Space } from '../analysis/search/space.js';
import { LIMITS } from '../base/limits.js';
import { choiceField, numberField } from './fields.js';
import {
  codeOptions,
  commonOptions,
  fadingOptions,
  modulationOptions,
  samplingOptions,
  schemeOptions,
} from './options.js';
import type { ResultHeader } from './result.js';

const OBJECTIVES = ['min-det', 'coding-gain', 'union-bound'] as const;
const scalar = z.union([z.string(), z.number()]);

export const searchOptions = z.strictObject({
  ...codeOptions,
  ...modulationOptions,
  rotate: schemeOptions.rotate.describe('Angles of the symbols that do not vary (default: zero)'),
  step: scalar
    .optional()
    .describe("The grid's step, as in pi/4096 or 1deg (default: one that takes seconds)"),
  vary: z
    .union([scalar, z.array(scalar)])
    .optional()
    .describe('Symbols to turn, as in 3,4 or 2=4, and param ranges, as in a=0:0.01:1 (default: all symbols)'),
  range: z
    .string()
    .optional()
    .describe('Search angles from:to only, as in 0:pi/8; one range, or one for each angle that varies'),
  symmetry: z
    .boolean()
    .default(true)
    .describe('Search the whole grid, without cutting it down by its symmetries'),
  objective: choiceField(OBJECTIVES).default('min-det').describe(OBJECTIVES.join(', ')),
  snr: numberField({ least: 0, most: 100 })
    .optional()
    .describe('SNR in dB of the union bound, which is the objective or breaks its ties'),
  rx: fadingOptions.rx.describe('Receive antennas of the union bound'),
  top: numberField({ least: 1, most: 100, whole: true }).optional().describe('List this many distinct peaks'),
  refine: z.boolean().optional().describe('Polish the best point and the peaks off the grid'),
  starts: numberField({ least: 1, most: LIMITS.searchStarts.most, whole: true })
    .optional()
    .describe('Climb from this many random points instead: fast, but not exhaustive'),
  seed: samplingOptions.seed.describe('Seed of --starts'),
  map: numberField({ least: 0, most: 512, whole: true })
    .optional()
    .describe('Most samples along each side of the landscape, or 0 for none'),
  ...commonOptions,
});

export type SearchOptions = z.input<typeof searchOptions>;
export type SearchRequest = z.output<typeof searchOptions>;

export interface SearchPoint {
  /** One angle for each symbol, in radians. */
  rotation: number[];
  /** The same, as `--rotate` takes it: "[0,0,32,19]pi/128". */
  rotate: string;
  /** The `param` constants that vary. */
  parameters?: Record<string, number>;
  minDet: number;
  diversityProduct: number;
  codingGain: number;
  /** On the block error rate, where the request has an SNR. */
  unionBound?: number;
}

export interface Peak extends SearchPoint {
  /** The nearby optimum off the grid, under `refine`. */
  refined?: SearchPoint;
}

/** True values of the objective on a coarser grid. Whatever the axes leave out is as in `best`. */
export interface Landscape {
  /** One or two. */
  axes: Axis[];
  /** `minDet`, `codingGain` or `unionBound`, the last axis running fastest. Shorter while the search is going. */
  values: number[];
  /** A cut through `best` in a grid of more than two dimensions. */
  slice: boolean;
}

export interface Symmetry {
  kind: 'period' | 'phase' | 'groups';
  description: string;
}

export interface SearchResult extends ResultHeader<'search', SearchRequest> {
  /** The best grid point, or under `refine` the best polished one. */
  best: SearchPoint;
  /** The best grid point, under `refine`. */
  gridBest?: SearchPoint;
  /** The first grid points that equal the best, in grid order. */
  ties: SearchPoint[];
  tieCount: number;
  /** Stretches of ties through the best grid point, along one axis each. */
  plateaus: { axis: Axis; from: number; to: number }[];
  /** Under `top`, best first. */
  peaks: Peak[];
  /** Whether it is proved that no grid point is better. */
  exhaustive: boolean;
  /** Pruned points included. */
  pointsEvaluated: number;
  grid: {
    /** Before symmetries. */
    points: number;
    /** After them. */
    searched: number;
    /** The axes that are left, in parts that are searched apart. */
    parts: Axis[][];
    symmetries: Symmetry[];
  };
  landscapes: Landscape[];
}

/** Tiles or samples in a chunk: one for each lane of a workgroup. */
export const SEARCH_LANES = 64;

interface PlanBase {
  kind: 'search';
  space: Space;
  goal: Goal;
}

/** The whole grid, cut into tiles in grid order. A tally is packed `Findings`. */
export interface GridPlan extends PlanBase {
  method: 'grid';
  /** A tile's length along each axis: a power of two. */
  sides: number[];
  /** A level that the result is known to reach. */
  floor: number;
  /** How many peaks to keep. A peak is the best point within `radii` of itself. */
  top: number;
  radii: number[];
}

/** One climb in each chunk, from the grid's first point and then from random ones. A tally's peaks are summits. */
export interface ClimbPlan extends PlanBase {
  method: 'climb';
  seed: number;
  top: number;
}

/** Every `strides`-th point along each axis. A tally is the least volume or the union bound at each. */
export interface LandscapePlan extends PlanBase {
  method: 'landscape';
  strides: number[];
}

export type SearchPlan = GridPlan | ClimbPlan | LandscapePlan;

/** How many pieces of these lengths cover each axis. */
export const piecesAlong = (axes: readonly Axis[], lengths: readonly number[]): number[] =>
  axes.map(({ count }, k) => Math.ceil(count / lengths[k]));
