// Splits a search into parts that no angle, constant or decoding group links, and builds each part's space.
import { powerScale } from '../../analysis/algebra.js';
import { groupDifferences } from '../../analysis/differences.js';
import { findGroups } from '../../analysis/groups.js';
import type { Scheme } from '../../analysis/scheme.js';
import { featureDifferences, offendersFirst, pairKinds } from '../../analysis/search/pairs.js';
import { createProbe } from '../../analysis/search/probe.js';
import { type Axis, expand, gridSize, harmonicOf, type Space, valueAt } from '../../analysis/search/space.js';
import { cancellingPhases } from '../../analysis/search/symmetry.js';
import { InputError } from '../../base/errors.js';
import { checkLimit } from '../../base/limits.js';
import type { Steps } from '../../base/steps.js';
import type { Code } from '../../codes/code.js';
import { parseCode } from '../../codes/parse.js';
import { complex } from '../../math/complex.js';
import { digitsOf, range } from '../../math/integers.js';
import * as P from '../../math/polynomial.js';
import { createRandom, type Random, randomWord } from '../../math/random.js';

export interface Part {
  /** From 0. */
  symbols: number[];
  /** Without its slopes, which depend on the axes that symmetries leave. */
  space: Space;
  /** Directions along its axes in which nothing changes. */
  phases: number[][];
  /** Some pair lacks full rank everywhere. */
  singular: boolean;
  /** The coefficients for a scheme's constants, on the grid or off it. */
  coefficientsOf(scheme: Scheme): number[];
}

export interface Parts {
  parts: Part[];
  /** The factor by which the spaces scale a scheme's matrix. */
  scaleOf(scheme: Scheme): number;
  /** What changes the mean power, if anything does. */
  powerChanges?: 'rotation' | 'constants';
}

/** Values at which a symbol cancels or an entry divides by zero give the all-zero code, which never wins. */
function codeWith(code: Code, parameters: Record<string, number>): Code {
  try {
    return parseCode(code.text, { name: code.name, parameters });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...code, parameters, entries: code.entries.map((row) => row.map(() => [])) };
  }
}

const isSilent = ({ code }: Scheme): boolean => code.entries.flat(2).length === 0;

/** The scheme with each axis at the given value. */
export function schemeAt(base: Scheme, axes: readonly Axis[], values: readonly number[]): Scheme {
  const rotation = base.rotation.map(
    (angle, k) => values[axes.findIndex(({ symbols }) => symbols.includes(k + 1))] ?? angle,
  );
  const varied = axes.flatMap(({ parameter }, k) => (parameter ? [[parameter, values[k]]] : []));
  if (varied.length === 0) return { ...base, rotation };
  const parameters = { ...base.code.parameters, ...Object.fromEntries(varied) };
  return { ...base, rotation, code: codeWith(base.code, parameters) };
}

const uniform = (random: Random): number => randomWord(random) * 2 ** -32;

/** Random angles, and a random sum of the codes. What holds for it holds for each of them at every angle. */
function genericScheme(schemes: Scheme[], axes: readonly Axis[], random: Random): Scheme {
  const angles = axes.filter(({ parameter }) => !parameter);
  const scheme = schemeAt(
    schemes[0],
    angles,
    angles.map(() => 2 * Math.PI * uniform(random)),
  );
  if (schemes.length === 1) return scheme;
  const weights = schemes.map(() => complex((4 * uniform(random) - 2) / Math.sqrt(schemes.length)));
  const entries = scheme.code.entries.map((row, t) =>
    row.map((_, antenna) =>
      P.sum(schemes.map(({ code }, i) => P.scale(code.entries[t][antenna], weights[i]))),
    ),
  );
  return { ...scheme, code: { ...scheme.code, entries } };
}

/** The smallest sets of symbols that hold each link whole. */
function linkedSets(symbols: number, links: (readonly number[])[]): number[][] {
  let labels = range(symbols);
  for (const link of links) {
    const joined = link.map((k) => labels[k]);
    if (new Set(joined).size > 1)
      labels = labels.map((label) => (joined.includes(label) ? joined[0] : label));
  }
  return [...new Set(labels)].map((label) => labels.flatMap((each, k) => (each === label ? [k] : [])));
}

function partSymbols(code: Code, groups: number[][], axes: readonly Axis[], apart: boolean): number[][] {
  if (axes.some(({ parameter }) => parameter)) return [groups.flat()];
  const turned = axes.map(({ symbols }) => symbols.map((symbol) => symbol - 1));
  const products = code.entries
    .flat(2)
    .filter(({ variables }) => variables.length > 1)
    .map(({ variables }) => variables.map((variable) => variable >> 1));
  return linkedSets(code.symbols, [...groups, ...products, ...(apart ? turned : [turned.flat()])]);
}

const differ = (a: number, b: number): boolean => Math.abs(a - b) > 1e-9 * a;

/** `unitPower` scales each combination of constants to unit power, instead of all by the same factor. */
export function* buildParts(
  base: Scheme,
  axes: Axis[],
  { symmetry, unitPower }: { symmetry: boolean; unitPower: boolean },
): Steps<Parts> {
  const constants = axes.filter(({ parameter }) => parameter);
  const counts = constants.map(({ count }) => count);
  const schemes = Array.from({ length: gridSize(constants) }, (_, index) =>
    schemeAt(
      base,
      constants,
      digitsOf(index, counts).map((digit, k) => valueAt(constants[k], digit)),
    ),
  );
  if (schemes.every(isSilent)) {
    throw new InputError(
      `At every value in --vary, ${base.code.name} loses a symbol or cannot be evaluated. Give another range`,
      { option: 'vary' },
    );
  }
  const random = createRandom(1);
  const generic = [0, 1].map(() => genericScheme(schemes, axes, random));
  const { groups } = findGroups(generic[0]);
  const differences = groups.reduce((total, group) => total + groupDifferences(generic[0], group).count, 0);
  checkLimit(
    'searchPairs',
    differences,
    'Search with a smaller constellation, and try its angles with this one.',
  );
  const scale = powerScale(base);
  const scaleOf = (scheme: Scheme) =>
    unitPower && constants.length > 0 && !isSilent(scheme) ? powerScale(scheme) : scale;

  const parts: Part[] = [];
  for (const symbols of partSymbols(generic[0].code, groups, axes, symmetry)) {
    const own = axes.filter((axis) => axis.parameter || symbols.includes(axis.symbols[0] - 1));
    const { rows, features, inputs, outputs, coefficientsOf } = expand(generic[0].code, symbols);
    const scaled = ({ code }: Scheme, factor: number) => coefficientsOf(code).map((value) => value * factor);
    const kinds = yield* pairKinds(
      generic,
      groups.filter(([first]) => symbols.includes(first)),
      scale,
    );
    const space = offendersFirst({
      axes: own,
      rows,
      antennas: base.code.antennas,
      harmonics: features.map((feature) => own.map((axis) => harmonicOf(feature, axis))),
      inputs,
      outputs,
      coefficients: schemes.map((scheme) => scaled(scheme, scaleOf(scheme))),
      pairs: featureDifferences(base, features, kinds),
      multiplicities: kinds.map(({ multiplicity }) => multiplicity),
      slopes: [],
    });
    const angles = own.map((axis) => generic[0].rotation[axis.symbols[0] - 1] ?? 0);
    const coefficients = scaled(generic[0], scale);
    const free = own.flatMap(({ periodic }, k) => (periodic && symmetry ? [k] : []));
    const probe = createProbe(space);
    probe.place(angles, coefficients);
    parts.push({
      symbols,
      space,
      phases: cancellingPhases(space, free, angles, coefficients),
      singular: kinds.some((_, pair) => probe.volume(pair) === 0),
      coefficientsOf: (scheme) => scaled(scheme, scaleOf(scheme)),
    });
  }

  const some = schemes.filter(
    (scheme, index) => index % Math.ceil(schemes.length / 7) === 0 && !isSilent(scheme),
  );
  if (
    some.some((scheme) =>
      differ(powerScale(scheme), powerScale({ ...scheme, rotation: generic[0].rotation })),
    )
  ) {
    return { parts, scaleOf, powerChanges: 'rotation' };
  }
  return {
    parts,
    scaleOf,
    powerChanges: some.some((scheme) => differ(powerScale(scheme), scale)) ? 'constants' : undefined,
  };
}
