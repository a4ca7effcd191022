// The rotations that the catalogue's authors used. They depend on a constellation's shape, not its name.
import { energy } from '../math/complex.js';
import type { Constellation } from './constellation.js';

export interface PaperRotation {
  /** The constellations that the source gives angles for. */
  covers: string;
  /** One angle for each symbol, or nothing where the source does not cover the constellation. */
  angles(constellation: Constellation, symbols: number): number[] | undefined;
}

const near = (a: number, b: number): boolean => Math.abs(a - b) < 1e-3;
const isReal = ({ points }: Constellation): boolean => points.every(({ im }) => near(im, 0));

function isPsk({ points }: Constellation): boolean {
  const steps = points.map(({ re, im }) => (Math.atan2(im, re) * points.length) / (2 * Math.PI));
  const onGrid = steps.every((step) => near(step - steps[0], Math.round(step - steps[0])));
  return onGrid && points.every((point) => near(energy(point), 1));
}

function isSquareQam({ points }: Constellation): boolean {
  const levels = new Set(points.flatMap(({ re, im }) => [Math.round(re * 1e3), Math.round(im * 1e3)]));
  return levels.size ** 2 === points.length;
}

/** Dalton 2002, chapter III: the best point of the π/4096 grid for QPSK, and the linear code of BPSK. */
export const DALTON_1: PaperRotation = {
  covers: 'BPSK and QPSK',
  angles(constellation) {
    if (!isPsk(constellation) || constellation.bits > 2) return undefined;
    return (constellation.bits === 1 ? [0, 0, 64, 64] : [0, 0, 32, 19]).map(
      (steps) => (steps * Math.PI) / 128,
    );
  },
};

/** Dalton 2002, chapter III: the second of each pair turns by π/M for M-PSK, and by π/2 for PAM. */
export const DALTON_2: PaperRotation = {
  covers: 'PSK and PAM',
  angles(constellation) {
    if (!isReal(constellation) && !isPsk(constellation)) return undefined;
    const angle = Math.PI / (isReal(constellation) ? 2 : constellation.points.length);
    return [0, angle, 0, angle];
  },
};

/**
 * Sharma and Papadias 2004, section 4: each partition's i-th symbol turns by (i − 1)π/N, and by 0.52 rad
 * for N = 4. Symbols 2i − 1 and 2i are the i-th of the two partitions.
 */
export const SHARMA: PaperRotation = {
  covers: 'any constellation',
  angles: (_, symbols) =>
    Array.from({ length: symbols }, (_, k) => (k >> 1) * (symbols === 4 ? 0.52 : Math.PI / symbols)),
};

/** ½·arctan 2 from the axes of a square QAM. PSK's four points start an eighth of a turn from those. */
export const CIOD: PaperRotation = {
  covers: 'square QAM and QPSK',
  angles(constellation, symbols) {
    const angle = Math.atan(2) / 2;
    if (isSquareQam(constellation)) return Array(symbols).fill(angle);
    if (constellation.bits !== 2 || !isPsk(constellation)) return undefined;
    const [{ re, im }] = constellation.points;
    return Array(symbols).fill(angle + Math.PI / 4 - Math.atan2(im, re));
  },
};
