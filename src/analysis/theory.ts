// Closed forms and bounds to set beside a simulation.
import { withCommas } from '../base/text.js';
import { isLinear } from '../codes/code.js';
import type { Constellation } from '../codes/constellation.js';
import * as C from '../math/complex.js';
import * as M from '../math/matrix.js';
import { powerScale } from './algebra.js';
import { craigIntegrals, type Fading, type GainLaw, gainLaws, lawKey } from './gain.js';
import { findGroups } from './groups.js';
import { unionBound, unionBoundSize } from './pairwise.js';
import { type ErrorWedges, errorWedges, type Wedge } from './regions.js';
import { codeword, type Scheme } from './scheme.js';

interface TheoryRates {
  ser?: number;
  ber?: number;
  bler?: number;
}

export interface Theory {
  /** The exact rates of an orthogonal design. */
  exact?: TheoryRates;
  /** An ideal code with full diversity and the same constellation: maximal-ratio combining. */
  ideal?: TheoryRates;
  unionBound?: TheoryRates;
  /** The channel's outage probability at a trellis code's rate. */
  outage?: number;
}

/** The options of a simulation that decide which formulas apply. A request is one. */
export interface TheorySettings extends Fading {
  detector?: string;
  csiError?: number;
  pilots?: number;
  doppler?: number;
  users?: number;
}

/** The most differences, times transmit antennas squared, that a union bound sums: a few seconds' work. */
const MOST_BOUND_WORK = 2 ** 21;
const ML_DETECTORS = ['ml', 'exhaustive', 'sphere'];
/** On an orthogonal design, these decide as ML does. */
const LINEAR_DETECTORS = ['zf', 'mmse'];

function farthest(points: readonly C.Complex[], distance: (point: C.Complex) => number): number {
  const distances = points.map(distance);
  return distances.indexOf(Math.max(...distances));
}

/**
 * The A for which every two points of symbol k give ΔᴴΔ = |s − s̃|²·A, if there is one. The receiver then sees
 * the constellation undistorted, at the gain tr(HᴴAH). Distances to three points in general position fix all others.
 */
export function symbolGram(scheme: Scheme, k: number): M.Matrix | undefined {
  const { points } = scheme.constellations[k];
  const second = farthest(points, (point) => C.energy(C.subtract(point, points[0])));
  const side = C.subtract(points[second], points[0]);
  const third = farthest(points, (point) => Math.abs(C.divide(C.subtract(point, points[0]), side).im));
  const anchors = new Set([0, second, third]);
  // A linear code's ΔᴴΔ is a quadratic form in s − s̃, which the anchors alone fix.
  const tried = [...new Set([...anchors, ...(isLinear(scheme.code) ? [] : points.keys())])];
  const rows = scheme.code.entries.filter((row) =>
    row.flat().some(({ variables }) => variables.some((x) => x >> 1 === k)),
  );
  const part = { ...scheme, code: { ...scheme.code, entries: rows } };
  const words = tried.map((index) =>
    codeword(
      part,
      scheme.rotation.map((_, i) => (i === k ? index : 0)),
    ),
  );
  const gramOf = (a: number, b: number) =>
    M.scale(
      M.gram(M.subtract(words[a], words[b])),
      1 / C.energy(C.subtract(points[tried[a]], points[tried[b]])),
    );
  const gram = gramOf(0, 1);
  for (let a = 0; a < anchors.size; a++) {
    for (let b = a + 1; b < tried.length; b++) {
      if (M.energy(M.subtract(gramOf(a, b), gram)) > 1e-18 * M.energy(gram)) return undefined;
    }
  }
  return gram;
}

/** Each symbol's A, power scaling included, if the scheme is an orthogonal design with any branch gains. */
export function orthogonalGrams(scheme: Scheme): M.Matrix[] | undefined {
  if (scheme.expurgated?.length || findGroups(scheme).groups.some((group) => group.length > 1))
    return undefined;
  const power = powerScale(scheme) ** 2;
  const grams = scheme.constellations.map((_, k) => symbolGram(scheme, k));
  return grams.every((gram) => gram !== undefined) ? grams.map((gram) => M.scale(gram, power)) : undefined;
}

function sumWedges(wedges: readonly Wedge[], law: GainLaw, snrDb: readonly number[]): number[] {
  const totals = snrDb.map(() => 0);
  for (const { distance, angle, weight } of wedges) {
    const s = snrDb.map((decibels) => 10 ** (decibels / 10) * distance ** 2);
    for (const [at, integral] of craigIntegrals(law, s, angle).entries()) totals[at] += weight * integral;
  }
  return totals;
}

/** Returns the function that gives the exact rates when symbol k is received alone, at the gain tr(Hᴴ·grams[k]·H). */
function symbolwiseRates(
  constellations: readonly Constellation[],
  fading: Fading,
  snrDb: readonly number[],
): (grams: readonly M.Matrix[]) => TheoryRates[] {
  const lawOf = gainLaws(fading);
  const bits = constellations.reduce((total, constellation) => total + constellation.bits, 0);
  const shapes = new Map<string, ErrorWedges>();
  const known = new Map<string, { symbols: number[]; bits?: number[] }>();
  const errorsOf = (constellation: Constellation, law: GainLaw) => {
    const wedges = shapes.get(constellation.text) ?? errorWedges(constellation);
    shapes.set(constellation.text, wedges);
    const key = `${lawKey(law)} ${constellation.text}`;
    const errors = known.get(key) ?? {
      symbols: sumWedges(wedges.symbols, law, snrDb),
      bits: wedges.bits && sumWedges(wedges.bits, law, snrDb),
    };
    known.set(key, errors);
    return errors;
  };
  return (grams) => {
    const errors = constellations.map((constellation, k) => errorsOf(constellation, lawOf(grams[k])));
    return snrDb.map((_, at) => {
      const ser = errors.reduce((total, each) => total + each.symbols[at], 0) / errors.length;
      if (errors.some((each) => !each.bits)) return { ser };
      return { ser, ber: errors.reduce((total, each) => total + (each.bits?.[at] ?? 0), 0) / bits };
    });
  };
}

/** An orthogonal design of this rate, if one existed, would spread each symbol's energy evenly over the antennas. */
function idealGrams({ code: { antennas, delay, symbols } }: Scheme): M.Matrix[] {
  return new Array(symbols).fill(M.scale(M.identity(antennas), delay / (symbols * antennas)));
}

/** Why no formula describes this receiver, if none does. */
function obstacle(settings: TheorySettings, orthogonal: boolean): string | undefined {
  const { detector = 'ml', csiError, pilots, doppler, users = 1 } = settings;
  if (csiError || pilots || detector === 'joint') return 'the receiver does not know the channel exactly';
  if (doppler) return 'the channel changes within a block';
  if (users > 1) return 'several users interfere';
  if (ML_DETECTORS.includes(detector) || (orthogonal && LINEAR_DETECTORS.includes(detector)))
    return undefined;
  return `--detector ${detector} is not ML for this code`;
}

function boundObstacle(scheme: Scheme): string | undefined {
  const size = unionBoundSize(scheme);
  const most = Math.floor(MOST_BOUND_WORK / scheme.code.antennas ** 2);
  if (size <= most) return undefined;
  return `the bound would sum ${size.toPrecision(2)} codeword differences, past the limit of ${withCommas(most)}`;
}

/** What is known at each SNR. The ideal code is a yardstick, so it is given even where nothing else applies. */
export function theoryFor(
  scheme: Scheme,
  settings: TheorySettings,
  snrDb: readonly number[],
): { points: Theory[]; warnings: string[] } {
  const ratesOf = symbolwiseRates(scheme.constellations, settings, snrDb);
  const ideal = ratesOf(idealGrams(scheme));
  const warnings = ideal.some(({ ber }) => ber === undefined)
    ? ['--theory gives no exact or ideal BER: the constellation has too many decision boundaries.']
    : [];
  const grams = orthogonalGrams(scheme);
  const reason = obstacle(settings, grams !== undefined) ?? (grams ? undefined : boundObstacle(scheme));
  if (reason) {
    warnings.push(
      `--theory gives only the ideal code, for one user with a known channel, because ${reason}.`,
    );
    return { points: ideal.map((rates) => ({ ideal: rates })), warnings };
  }
  if (grams) return { points: ratesOf(grams).map((exact, at) => ({ exact, ideal: ideal[at] })), warnings };
  const points = unionBound(scheme, settings, snrDb).map(({ ser, ber, bler }, at) => ({
    unionBound: { ser: Math.min(1, ser), ber: Math.min(1, ber), bler: Math.min(1, bler) },
    ideal: ideal[at],
  }));
  return { points, warnings };
}
