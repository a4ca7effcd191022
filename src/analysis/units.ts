// Splits each symbol into the real coordinates that its constellation really uses.
import type { Constellation } from '../codes/constellation.js';
import * as C from '../math/complex.js';
import { gray } from '../math/integers.js';

/**
 * The smallest thing that is chosen independently: one axis of a Gray-labelled grid, or a whole symbol.
 * An axis with n levels takes the odd values 1 − n … n − 1, in order of index. The points of a whole symbol
 * are indexed by their labels.
 */
export interface Unit {
  symbol: number;
  /** Its first variable: 2·symbol, or one more for a grid's second axis. */
  variable: number;
  bits: number;
  /** A whole symbol's points, as x and y in turn. They take two variables. An axis has none. */
  points?: number[];
  /** Where its index sits in a block's packed 32-bit words. No symbol straddles two words. */
  place: number;
}

export type Alphabet = Pick<Unit, 'bits' | 'points'>;

export interface SymbolLayout {
  alphabets: (Alphabet & { axis: 0 | 1 })[];
  /** The unrotated symbol is directions[0]·x + directions[1]·y. */
  directions: [C.Complex, C.Complex];
  /** For each point of the constellation, its units' indices packed together. */
  packed: number[];
}

const TOLERANCE = 1e-9;

/** The index of each value among evenly spaced levels about zero, if they are such levels. */
function evenLevels(values: number[]): { indices: number[]; bits: number; step: number } | undefined {
  const sorted = values.toSorted((a, b) => a - b);
  const count = 1 + sorted.filter((value, i) => i > 0 && value - sorted[i - 1] > TOLERANCE).length;
  const step = count > 1 ? sorted[sorted.length - 1] / (count - 1) : 0;
  const indices = values.map((value) => (count > 1 ? Math.round((value / step + count - 1) / 2) : 0));
  const even = values.every((value, i) => Math.abs(value - step * (2 * indices[i] + 1 - count)) < TOLERANCE);
  const bits = Math.log2(count);
  return even && Number.isInteger(bits) ? { indices, bits, step } : undefined;
}

/** Whether labels differ in as many bits as the Gray codes of the axes' indices do. */
function isGray(labels: number[], packed: number[], lowBits: number): boolean {
  const labelOf = new Map(
    packed.map((word, i) => [gray(word % 2 ** lowBits) | (gray(word >> lowBits) << lowBits), labels[i]]),
  );
  if (labelOf.size !== labels.length) return false;
  const flipped = (code: number) => (labelOf.get(code) ?? 0) ^ (labelOf.get(0) ?? 0);
  return [...labelOf.keys()].every((code) => {
    const lowest = code & -code;
    const mask = flipped(lowest);
    return (mask & (mask - 1)) === 0 && flipped(code) === (flipped(code ^ lowest) ^ mask);
  });
}

/** A grid may stand at any angle, as QPSK's does. Its axes follow the step to a nearest neighbour. */
export function symbolLayout({ points, labels, bits }: Constellation): SymbolLayout {
  const steps = points.slice(1).map((point) => C.subtract(point, points[0]));
  const shortest = steps.reduce((best, step) => (C.energy(step) < C.energy(best) ? step : best));
  const angle = Math.atan2(shortest.im, shortest.re);
  const across = C.phasor(angle - (Math.PI / 2) * Math.round(angle / (Math.PI / 2) - 1e-6));
  const aligned = points.map((point) => C.multiply(point, C.conjugate(across)));
  const x = evenLevels(aligned.map(({ re }) => re));
  const y = evenLevels(aligned.map(({ im }) => im));
  if (x && y && x.bits + y.bits === bits) {
    const packed = x.indices.map((index, i) => index | (y.indices[i] << x.bits));
    if (isGray(labels, packed, x.bits)) {
      const axes = [{ axis: 0, bits: x.bits } as const, { axis: 1, bits: y.bits } as const];
      return {
        alphabets: axes.filter((axis) => axis.bits > 0),
        directions: [C.scale(across, x.step), C.scale(C.multiply(across, C.J), y.step)],
        packed,
      };
    }
  }
  const onLine = aligned.every(({ im }) => Math.abs(im) < TOLERANCE);
  const upright = aligned.every(({ re }) => Math.abs(re) < TOLERANCE);
  const byLabel = labels
    .map((_, label) => labels.indexOf(label))
    .map((i) => (onLine || upright ? aligned : points)[i]);
  return {
    alphabets: [{ axis: 0, bits, points: byLabel.flatMap(({ re, im }) => [re, im]) }],
    directions: onLine ? [across, C.ZERO] : upright ? [C.ZERO, C.multiply(across, C.J)] : [C.ONE, C.J],
    packed: labels,
  };
}

export function placeUnits(layouts: readonly SymbolLayout[]): Unit[] {
  let next = 0;
  return layouts.flatMap(({ alphabets }, symbol) => {
    const symbolBits = alphabets.reduce((total, { bits }) => total + bits, 0);
    if ((next % 32) + symbolBits > 32) next += 32 - (next % 32);
    return alphabets.map(({ axis, ...alphabet }) => {
      next += alphabet.bits;
      return { ...alphabet, symbol, variable: 2 * symbol + axis, place: next - alphabet.bits };
    });
  });
}

export const wordCount = (units: readonly Unit[]): number => 1 + (units[units.length - 1].place >> 5);

export const totalBits = (units: readonly Alphabet[]): number =>
  units.reduce((total, { bits }) => total + bits, 0);

export const variablesOf = ({ variable, points }: Unit): number[] =>
  points ? [variable, variable + 1] : [variable];

/** The value of a unit's first or second variable. */
export function unitValue({ bits, points }: Alphabet, index: number, part = 0): number {
  if (points) return points[2 * index + part];
  return part === 0 ? 2 * index + 1 - (1 << bits) : 0;
}

/** Every value of a unit, as [x, y]. */
export const unitValues = (unit: Alphabet): [number, number][] =>
  Array.from({ length: 2 ** unit.bits }, (_, index) => [unitValue(unit, index), unitValue(unit, index, 1)]);

/** Sets the variables of some units from their indices, packed one after another from the lowest bit. */
export function setVariables(values: Float64Array, units: readonly Unit[], packed: number): void {
  let rest = packed;
  for (const unit of units) {
    const index = rest & ((1 << unit.bits) - 1);
    rest >>>= unit.bits;
    values[unit.variable] = unitValue(unit, index);
    if (unit.points) values[unit.variable + 1] = unitValue(unit, index, 1);
  }
}
