// Writes a non-linear group's metric as a polynomial in the signs of its index bits, for shaders/walsh.wgsl.
// A code of low degree has few such terms, and all candidates' metrics then share most of their sums.
import { totalBits } from '../../../analysis/units.js';
import { type MapTerm, type SparseMap, termCount } from '../../../math/sparse-map.js';
import type { GroupShape } from '../../../plans/link.js';
import { join, list, type Module } from '../assemble.js';
import { constant, createExpressions, input, scaled, type Value, wgsl } from '../expression.js';
import { mapModule } from '../map.js';
import { shaders } from '../shaders.generated.js';

/** The candidates that differ in this many low bits are compared in straight-line code. */
const LOW_BITS = 7;
const MOST_MONOMIALS = 1300;
const MOST_TERMS = 3000;

/** Each product of signs that the metric has, by its bit mask, with its coefficient in the group's weights. */
function walshSpectrum(codebook: Float64Array, stride: number, at: number): Map<number, MapTerm[]> {
  const count = codebook.length / (stride + 1);
  const spectrum = new Map<number, MapTerm[]>();
  for (let k = 0; k < stride; k++) {
    const values = Float64Array.from(
      { length: count },
      (_, word) => codebook[word * (stride + 1) + 1 + k] / count,
    );
    for (let bit = 1; bit < count; bit *= 2) {
      for (let word = bit; word < count; word = (word + 1) | bit) {
        const low = values[word - bit];
        values[word - bit] = low + values[word];
        values[word] = low - values[word];
      }
    }
    // The constant term is the same for every candidate.
    for (let mask = 1; mask < count && spectrum.size <= MOST_MONOMIALS; mask++) {
      if (Math.abs(values[mask]) > 1e-12)
        spectrum.set(mask, [...(spectrum.get(mask) ?? []), [values[mask], at + k]]);
    }
  }
  return spectrum;
}

/** Fixes one bit after another, depth first, so that few values are live at once. */
function lowCandidates(masks: ReadonlySet<number>, bits: number): Module {
  const { sum, statements } = createExpressions();
  const lines: string[] = [];
  let written = 0;
  const visit = (coefficients: Value[], word: number): void => {
    const half = coefficients.length / 2;
    if (half < 1) {
      lines.push(...statements().slice(written), `  consider(${wgsl(coefficients[0])}, high + ${word}u);`);
      written = statements().length;
      return;
    }
    for (const bit of [0, 1]) {
      const fixed = coefficients
        .slice(half)
        .map((value, i) => sum([coefficients[i], scaled(value, 1 - 2 * bit)]));
      visit(fixed, word + bit * half);
    }
  };
  const present = (mask: number) => (masks.has(mask) ? input(`low_terms[${mask}]`) : constant(0));
  visit(
    Array.from({ length: 2 ** bits }, (_, mask) => present(mask)),
    0,
  );
  return { source: ['fn consider_all(high: u32) {', ...lines, '}'].join('\n') };
}

/** Nothing where codewords are missing or the polynomial is long. The table of candidates then serves. */
export function walshModule({ codebook, stride, weightsAt, alphabets }: GroupShape): Module | undefined {
  const bits = totalBits(alphabets);
  if (codebook?.length !== 2 ** bits * (stride + 1)) return undefined;
  const spectrum = walshSpectrum(codebook, stride, weightsAt);
  const map: SparseMap = [...spectrum.values()];
  if (map.length === 0 || map.length > MOST_MONOMIALS || termCount(map) > MOST_TERMS) return undefined;
  const lowBits = Math.min(bits, LOW_BITS);
  const masks = [...spectrum.keys()];
  const lowMasks = masks.map((mask) => mask % 2 ** lowBits);
  return join([
    {
      source: shaders.walsh,
      constants: {
        MONOMIALS: masks.length,
        MASKS: list(masks),
        CANDIDATES: 2 ** bits,
        LOW_CANDIDATES: 2 ** lowBits,
      },
    },
    mapModule({ name: 'find_terms', map, inputs: ['weights'], output: 'terms' }),
    lowCandidates(new Set(lowMasks), lowBits),
  ]);
}
