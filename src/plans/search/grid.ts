// Turns a search request into the grids that are left after symmetries, and refuses one that is too large.
import type { Scheme } from '../../analysis/scheme.js';
import { createScorer, type Goal, LOWEST_FLOOR } from '../../analysis/search/scorer.js';
import { type Axis, gridSize, type Space, slopesOf } from '../../analysis/search/space.js';
import { rotationOrder } from '../../analysis/search/symmetry.js';
import { plateauShare } from '../../analysis/search/walk.js';
import { InputError, refuseOption } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import type { Steps } from '../../base/steps.js';
import { formatAngle } from '../../codes/angles.js';
import { gcd } from '../../math/integers.js';
import { readScheme, withResolved } from '../scheme.js';
import type { SearchRequest, Symmetry } from '../search.js';
import { angleAxis, dividesTurn, moveRangesToVary, readStep, readVaried, type Turning } from './axes.js';
import { buildParts, type Part, type Parts } from './parts.js';

export interface Grid extends Parts {
  request: SearchRequest & { step: number };
  /** The symbols that vary are at zero here. */
  base: Scheme;
  goal: Goal;
  /** For each part, the pairs that its ties cost in float64, as a mean over its grid points. */
  tieCosts: number[];
  /** Before symmetries. */
  points: number;
  symmetries: Symmetry[];
  warnings: string[];
}

const FINEST_DEFAULT_STEP = Math.PI / 4096;
const DEFAULT_BOUND_SNR_DB = 20;
/** What a search of some seconds can do, in the units of `effort`. */
const DEFAULT_EFFORT = 2 ** 24;

/** What a pair costs, beside one of a 4×4 code. */
export const pairCost = ({ rows, antennas }: Space): number => Math.max(0.25, (rows * antennas ** 2) / 64);

/** Grid points, counted several times over where each is costly. No pair can be skipped in a union bound. */
function effort({ space }: Part, axes: Axis[], isBound: boolean, tieCost: number): number {
  const pairs = space.multiplicities.length;
  return gridSize(axes) * (pairCost(space) * (isBound ? pairs : Math.max(1, pairs / 4096)) + 4 * tieCost);
}

/** Nothing prunes a tie, so each point of a plateau takes every pair, and several times that with a union bound. */
function tieCostOf({ space }: Part, goal: Goal): number {
  const cost = space.multiplicities.length * pairCost(space);
  const samples = goal.bound?.isObjective ? 0 : Math.min(256, Math.floor(2 ** 17 / cost));
  return plateauShare(createScorer(space, goal), space.axes, samples) * cost * (goal.bound ? 8 : 1);
}

/** The level of the worst part that nothing moves. */
function ceilingOf(still: Part[]): number | undefined {
  const levels = still.map(({ space }) =>
    createScorer(space, {}).level(
      space.axes.map(() => 0),
      LOWEST_FLOOR,
    ),
  );
  return levels.length > 0 ? Math.min(...levels) : undefined;
}

/** The part's axes at this step, without those that a cancelling phase holds at zero, and cut to one period. */
function reducedAxes({ space, phases }: Part, turning: Turning[], step: number, orders: number[]): Axis[] {
  return space.axes.flatMap((axis, k) => {
    const own = turning.find(({ symbols }) => symbols === axis.symbols);
    if (!own) return [axis];
    if (phases.some((direction) => direction.findIndex(Boolean) === k)) return [];
    const whole = angleAxis(own, step);
    const order = whole.periodic
      ? axis.symbols.reduce((common, symbol) => gcd(common, orders[symbol - 1]), whole.count)
      : 1;
    return [{ ...whole, count: whole.count / order }];
  });
}

function restrict(part: Part, axes: Axis[]): Part {
  const { space } = part;
  const kept = axes.map((axis) => space.axes.findIndex(({ symbols }) => symbols === axis.symbols));
  const narrow = { ...space, axes, harmonics: space.harmonics.map((row) => kept.map((k) => row[k])) };
  return { ...part, space: { ...narrow, slopes: slopesOf(narrow) } };
}

const nameOf = ({ symbols }: Axis): string => `φ${symbols.join('=φ')}`;

function describeSymmetries(parts: Part[], reduced: Axis[][]): Symmetry[] {
  const moving = parts.filter(({ space }) => space.axes.length > 0);
  const sets = moving.map(({ symbols }) => `{${symbols.map((k) => k + 1).join(',')}}`).join(' ');
  const groups = moving.length > 1 ? [`Symbols ${sets} are searched apart`] : [];
  const phases = parts.flatMap(({ space, phases }) =>
    phases.map((direction) => {
      const turns = direction.flatMap((times, k) =>
        times === 0 ? [] : [`${nameOf(space.axes[k])} by ${times === 1 ? '' : times === -1 ? '-' : times}t`],
      );
      return `Turning ${turns.join(' and ')} changes nothing, so ${nameOf(space.axes[direction.findIndex(Boolean)])} stays 0`;
    }),
  );
  const cut = reduced
    .flat()
    .filter(({ periodic, count, step }) => periodic && (count + 0.5) * step < 2 * Math.PI);
  const periods = [...new Set(cut.map(({ count, step }) => count * step))].map((period) => {
    const names = cut.filter(({ count, step }) => count * step === period).map(nameOf);
    return `The constellation repeats every ${formatAngle(period)} in ${names.join(', ')}`;
  });
  const labelled = (kind: Symmetry['kind'], descriptions: string[]) =>
    descriptions.map((description) => ({ kind, description }));
  return [...labelled('groups', groups), ...labelled('phase', phases), ...labelled('period', periods)];
}

function tooLarge(step: number, points: number, better: number | undefined): InputError {
  const size = `The grid at step ${formatAngle(step)} has ${points.toExponential(1)} points to search, which is too many to finish.`;
  const coarser = better
    ? `--step ${formatAngle(better)} would do, with --refine to polish. Or vary`
    : 'Vary';
  return new InputError(
    `${size} ${coarser} fewer angles, or climb from random points with --starts 100, which is not exhaustive`,
    { option: 'step' },
  );
}

/** The bound's settings, unless it would need a power that the spaces do not follow. */
function readBound(
  { objective, snr, rx }: SearchRequest,
  { powerChanges }: Parts,
  warnings: string[],
): Goal['bound'] {
  if (objective !== 'min-det' && powerChanges === 'rotation') {
    refuseOption(
      'objective',
      `${objective} needs a mean power that rotation leaves alone, and this code's changes. Use --objective min-det`,
    );
  }
  if (objective === 'min-det' && powerChanges) {
    const wayOut = powerChanges === 'constants' ? ' --objective coding-gain compares at equal power.' : '';
    warnings.push(
      `The mean power changes with the ${powerChanges}, so minDet favours more power${snr === undefined ? '' : ', and ties are not broken by the union bound'}.${wayOut}`,
    );
    return undefined;
  }
  return snr === undefined
    ? undefined
    : { snrDb: snr, receiveAntennas: rx, isObjective: objective === 'union-bound' };
}

/** Sorting millions of pairs into kinds takes tens of seconds, so this comes in steps. */
export function* readGrid(parsed: SearchRequest): Steps<Grid> {
  const given = moveRangesToVary(parsed);
  const { scheme, resolved, wantsBest } = readScheme(given);
  if (wantsBest)
    refuseOption(
      'rotate',
      'best is what search finds. Leave it out, or give the angles of the symbols that do not vary',
    );
  const { turning, parameters, resolved: varied } = readVaried(given, scheme.code);
  const base = {
    ...scheme,
    rotation: scheme.rotation.map((angle, k) =>
      turning.some(({ symbols }) => symbols.includes(k + 1)) ? 0 : angle,
    ),
  };
  const isBound = given.objective === 'union-bound';
  const request = {
    ...withResolved(given, resolved),
    ...varied,
    snr: given.snr ?? (isBound ? DEFAULT_BOUND_SNR_DB : undefined),
  };
  const finest = given.step === undefined ? FINEST_DEFAULT_STEP : readStep(given.step);
  const axesAt = (step: number) => [...turning.map((each) => angleAxis(each, step)), ...parameters];
  const whole = yield* buildParts(base, axesAt(finest), {
    symmetry: given.symmetry,
    unitPower: given.objective !== 'min-det',
  });
  const warnings: string[] = [];
  const bound = readBound(request, whole, warnings);
  if (given.symmetry && turning.some(({ range }) => !range) && !dividesTurn(finest)) {
    warnings.push(
      `Steps of ${finest} do not make a whole turn, so no turn maps the grid onto itself and it cannot be cut down. --step pi/${2 * Math.ceil(Math.PI / finest / 2)} can.`,
    );
  }

  const orders = base.constellations.map((constellation) =>
    given.symmetry ? rotationOrder(constellation) : 1,
  );
  const reducedAt = (step: number) => whole.parts.map((part) => reducedAxes(part, turning, step, orders));
  const isStill = reducedAt(finest).map((axes) => axes.length === 0);
  const goal = { bound, ceiling: isBound ? undefined : ceilingOf(whole.parts.filter((_, i) => isStill[i])) };
  const tieCosts = whole.parts.map((part, i) => (isStill[i] ? 0 : tieCostOf(part, goal)));
  const effortAt = (step: number) =>
    reducedAt(step).reduce((total, axes, i) => total + effort(whole.parts[i], axes, isBound, tieCosts[i]), 0);
  const coarser = Array.from({ length: 12 }, (_, halvings) => FINEST_DEFAULT_STEP * 2 ** halvings);
  const isFree = given.starts !== undefined || (!isBound && whole.parts.some(({ singular }) => singular));
  const step =
    given.step !== undefined || isFree
      ? finest
      : (coarser.find((each) => effortAt(each) <= DEFAULT_EFFORT) ?? Math.PI / 2);
  const reduced = reducedAt(step);
  if (!isFree && effortAt(step) > LIMITS.gridPoints.most) {
    const points = reduced.reduce((total, axes) => total + gridSize(axes), 0);
    throw tooLarge(
      step,
      points,
      coarser.find((each) => effortAt(each) <= 2 ** 7 * DEFAULT_EFFORT),
    );
  }
  return {
    ...whole,
    parts: whole.parts.map((part, i) => restrict(part, reduced[i])),
    request: { ...request, step },
    base,
    goal,
    tieCosts,
    points: Math.min(gridSize(axesAt(step)), Number.MAX_VALUE),
    symmetries: describeSymmetries(whole.parts, reduced),
    warnings,
  };
}
