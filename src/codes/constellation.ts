// A labelled set of points.
import type { Complex } from '../math/complex.js';

export interface Constellation {
  /** A label, such as "16qam" or "custom". Nothing may depend on it. */
  name: string;
  /** What `resolveConstellation` reads back as this constellation: its name, or a table of points. */
  text: string;
  /** A power of two of distinct points, with unit mean energy. PSK point k lies at 2πk/M. */
  points: Complex[];
  /** The bits that each point carries: a permutation of 0 … M − 1. */
  labels: number[];
  bits: number;
}
