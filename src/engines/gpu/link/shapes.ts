// The detector of each shape of group, as its own copy of the shaders.
import { totalBits } from '../../../analysis/units.js';
import { triangle } from '../../../math/system.js';
import { inverseEnergies, reachOf, relaxationSweeps } from '../../../plans/group-shapes.js';
import type { GroupShape } from '../../../plans/link.js';
import { float, instantiate, join, list, type Module } from '../assemble.js';
import { shaders } from '../shaders.generated.js';
import { pointTables } from './block.js';
import { walshModule } from './walsh.js';

/** Up to these sizes, loops are written out. */
const SMALL_SYSTEM = 16;
const FEW_POINTS = 16;
const MOST_UNROLLED_GROUPS = 64;
const FEW_HYPOTHESIS_UNITS = 128;

export function systemModule(size: number): Module {
  return {
    source: shaders.system,
    constants: { SIZE: size, TRIANGLE: triangle(size), SMALL: size <= SMALL_SYSTEM },
  };
}

function conditionalModule({ alphabets, enumerated, width }: GroupShape): Module {
  const hypotheses = 2 ** totalBits(alphabets.slice(0, enumerated));
  return {
    source: shaders.conditional,
    constants: {
      TRIANGLE: triangle(alphabets.length * width),
      ENUMERATED: enumerated,
      HYPOTHESES: hypotheses,
      FEW_HYPOTHESES: hypotheses * alphabets.length * width ** 3 <= FEW_HYPOTHESIS_UNITS,
    },
  };
}

function sphereModule({ alphabets, width }: GroupShape): Module {
  const size = alphabets.length * width;
  const levelName = (level: number) => (level < 0 ? 'leaf' : level === alphabets.length - 1 ? 'root' : level);
  const levels = alphabets.map((_, level) => ({
    source: shaders.sphere_level
      .replace(/\bLEVEL\b/g, `${level}u`)
      .replaceAll('_here', `_${levelName(level)}`)
      .replaceAll('_below', `_${levelName(level - 1)}`),
  }));
  const constants = {
    REACHES: list(alphabets.map((alphabet) => float(reachOf(alphabet)))),
    SWEEPS: relaxationSweeps(size),
  };
  return join([systemModule(size), { source: shaders.sphere, constants }, ...levels]);
}

function detectorModule(shape: GroupShape): Module {
  const { method, codebook = [], stride, alphabets, width } = shape;
  if (method === 'conditional') return conditionalModule(shape);
  if (method === 'sphere') return sphereModule(shape);
  if (method === 'codebook') {
    const constants = { CANDIDATES: codebook.length / (stride + 1) };
    return walshModule(shape) ?? { source: shaders.codebook, constants, tables: { CODEBOOK: codebook } };
  }
  const constants = {
    MMSE: Number(method === 'mmse'),
    INVERSE_ENERGIES: list(inverseEnergies(shape).map(float)),
  };
  return join([systemModule(alphabets.length * width), { source: shaders.linear, constants }]);
}

function groupModule(shape: GroupShape): Module {
  const { alphabets, places, method } = shape;
  const { points, offsets } = pointTables(alphabets);
  const mostPoints = 2 ** Math.max(...alphabets.map(({ bits }) => bits));
  return {
    source: shaders.group,
    constants: {
      GROUPS: places.length,
      // A large detector is compiled once, and gains little from constant offsets.
      FEW_GROUPS:
        places.length === 1 ||
        (method !== 'sphere' && alphabets.length <= 8 && places.length <= MOST_UNROLLED_GROUPS),
      WEIGHTS_AT: shape.weightsAt,
      STRIDE: shape.stride,
      UNITS: alphabets.length,
      WIDTH: shape.width,
      PLACES: list(places.flat()),
      BITS: list(alphabets.map(({ bits }) => bits)),
      SHIFTS: list(alphabets.map((_, unit) => Math.min(31, totalBits(alphabets.slice(0, unit))))),
      POINTS_AT: list(offsets),
      MOST_POINTS: mostPoints,
      FEW_POINTS: shape.width === 2 && mostPoints <= FEW_POINTS && places.length <= 8,
    },
    tables: { POINTS: points },
  };
}

/** Defines `decide_groups`. */
export function shapesModule(shapes: readonly GroupShape[]): Module {
  const calls = shapes.map((_, i) => `  decide_shape_${i}();`);
  return join([
    ...shapes.map((shape, i) => instantiate(join([groupModule(shape), detectorModule(shape)]), `_${i}`)),
    { source: ['fn decide_groups() {', ...calls, '}'].join('\n') },
  ]);
}
