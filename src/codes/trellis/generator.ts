// Space-time trellis codes given by a generator matrix (Tarokh, Seshadri and Calderbank 1998).
import type { BranchTable } from './trellis.js';

/** `generator[row][delay][antenna]`, with one row for each input bit, the highest first. */
type Generator = number[][][];

export const generatorMemory = (generator: Generator): number =>
  generator.reduce((bits, taps) => bits + taps.length - 1, 0);

/**
 * Each antenna sends the sum, modulo `size`, of the taps whose delayed input bit is 1. The state holds the
 * last input in its lowest bits, and older inputs above it.
 */
export function generatorTable(generator: Generator, size: number): BranchTable {
  // One cell for each tap. The register is the input with the state above it, and cell i is its bit i.
  const cells = generator
    .flatMap((taps, row) => taps.map((tap, delay) => ({ tap, delay, row })))
    .sort((a, b) => a.delay - b.delay || b.row - a.row);
  const sources = cells
    .slice(generator.length)
    .map(({ row, delay }) => cells.findIndex((cell) => cell.row === row && cell.delay === delay - 1));
  return Array.from({ length: 2 ** sources.length }, (_, state) =>
    Array.from({ length: 2 ** generator.length }, (_, input) => {
      const bit = (cell: number) => (((state << generator.length) | input) >> cell) & 1;
      return {
        to: sources.reduce((next, source, place) => next | (bit(source) << place), 0),
        points: cells[0].tap.map(
          (_, antenna) => cells.reduce((sum, { tap }, cell) => sum + bit(cell) * tap[antenna], 0) % size,
        ),
      };
    }),
  );
}
