// The exact sphere decoder of shaders/sphere.wgsl, which explains the method, in float64.
import { unitValues } from '../../../analysis/units.js';
import {
  eliminate,
  entry,
  meanDiagonal,
  swapCoordinates,
  swapValues,
  systemLength,
  triangle,
} from '../../../math/system.js';
import { reachOf, relaxationSweeps } from '../../../plans/group-shapes.js';
import type { GroupShape } from '../../../plans/link.js';
import type { GroupDetector } from './enumerate.js';

/** Some seconds of work. A tree this large would be followed by others, and the run would never end. */
const MOST_NODES = 2 ** 28;

/** A system in search order: level i holds unit `order[i]`, whose λ is `ridges[order[i]]`. */
interface Problem {
  width: number;
  size: number;
  system: Float64Array;
  order: Int32Array;
  ridges: Float64Array;
  reaches: number[];
  /** Each unit's values, as x and y in turn. */
  values: Float64Array[];
  /** The point in hand, by coordinate. */
  x: Float64Array;
}

function relax({ width, size, system, ridges, reaches, x }: Problem, leastRidge: number): void {
  const free = [0, 0];
  for (let sweep = relaxationSweeps(size); sweep > 0; sweep--) {
    for (let unit = 0, first = 0; first < size; unit++, first += width) {
      const last = first + width - 1;
      const stiffness = leastRidge + Math.max(system[entry(first, first)], system[entry(last, last)]);
      for (let i = first; i <= last; i++) {
        let pull = system[triangle(size) + i];
        for (let j = 0; j < size; j++) pull -= system[entry(i, j)] * x[j];
        free[i - first] = x[i] + pull / stiffness;
      }
      const overshoot = Math.max(1, Math.sqrt((free[0] ** 2 + free[1] ** 2) / reaches[unit]));
      for (let i = first; i <= last; i++) x[i] = free[i - first] / overshoot;
      ridges[unit] = leastRidge + stiffness * (overshoot - 1);
    }
  }
}

function factorise({ width, size, system, order, ridges }: Problem, leastRidge: number): void {
  const strength = (level: number): number => {
    const last = level * width + width - 1;
    return system[entry(level * width, level * width)] + system[entry(last, last)];
  };
  for (let level = 0; level < order.length; level++) order[level] = level;
  for (let k = 0; k < size; k++) system[entry(k, k)] += ridges[Math.floor(k / width)];
  for (let level = 0; level < order.length; level++) {
    let weakest = level;
    for (let other = level + 1; other < order.length; other++)
      if (strength(other) < strength(weakest)) weakest = other;
    swapValues(order, level, weakest);
    for (let part = 0; part < width; part++)
      swapCoordinates(system, size, level * width + part, weakest * width + part);
    for (let part = 0; part < width; part++) eliminate(system, size, level * width + part, 0.5 * leastRidge);
  }
}

/** The cost of each of a level's values, given the values above it. */
function stepCosts(problem: Problem, level: number, costs: Float64Array): number {
  const { width, size, system, x } = problem;
  const unit = problem.order[level];
  const first = level * width;
  const last = first + width - 1;
  let centreX = system[triangle(size) + first];
  let centreY = system[triangle(size) + last];
  for (let i = last + 1, row = triangle(i); i < size; row += ++i) {
    centreX -= system[row + first] * x[i];
    centreY -= system[row + last] * x[i];
  }
  const values = problem.values[unit];
  const pivotY = width === 2 ? system[entry(last, last)] : 0;
  for (let index = 0; 2 * index < values.length; index++) {
    const px = values[2 * index];
    const py = values[2 * index + 1];
    const missX = px + system[entry(last, first)] * py - centreX;
    const slack = Math.max(0, problem.reaches[unit] - px * px - py * py);
    costs[index] =
      system[entry(first, first)] * missX * missX +
      pivotY * (py - centreY) ** 2 +
      problem.ridges[unit] * slack;
  }
  return values.length / 2;
}

export function sphereDetector({ alphabets, width }: GroupShape): GroupDetector {
  const units = alphabets.length;
  const size = units * width;
  const problem: Problem = {
    width,
    size,
    system: new Float64Array(systemLength(size)),
    order: new Int32Array(units),
    ridges: new Float64Array(units),
    reaches: alphabets.map(reachOf),
    values: alphabets.map((alphabet) => Float64Array.from(unitValues(alphabet).flat())),
    x: new Float64Array(size),
  };
  const { system, order, values, x } = problem;
  const costs = alphabets.map(() => new Float64Array(Math.max(...values.map(({ length }) => length / 2))));
  const path = new Int32Array(units);
  let radius = 0;
  let nodes = 0;

  function take(level: number, unit: number, index: number): void {
    path[unit] = index;
    for (let part = 0; part < width; part++) x[level * width + part] = values[unit][2 * index + part];
  }

  function visit(level: number, above: number, best: Int32Array): void {
    if (level < 0) {
      radius = above;
      best.set(path);
      return;
    }
    if (++nodes > MOST_NODES) {
      throw new Error(
        'Exact ML is out of reach here: one block needs over 2²⁸ nodes. Raise the SNR or --rx, or use --detector mmse.',
      );
    }
    const own = costs[level];
    const count = stepCosts(problem, level, own);
    for (;;) {
      let index = 0;
      for (let other = 1; other < count; other++) if (own[other] < own[index]) index = other;
      const metric = above + own[index];
      if (!(metric < radius)) return;
      own[index] = Infinity;
      take(level, order[level], index);
      visit(level - 1, metric, best);
    }
  }

  return (weights, at, indices) => {
    for (let i = 0; i < system.length; i++) system[i] = weights[at + i];
    for (let unit = 0; unit < units; unit++) take(unit, unit, indices[unit]);
    const leastRidge = Math.max(2 ** -14 * meanDiagonal(system, size), 1e-150);
    relax(problem, leastRidge);
    factorise(problem, leastRidge);
    // The radius is a little over the hint's, so that a tie goes to the first found and not to the hint.
    radius = 1e-9 * leastRidge;
    for (let level = units - 1; level >= 0; level--) {
      stepCosts(problem, level, costs[level]);
      take(level, order[level], indices[order[level]]);
      radius += 1.0001 * costs[level][indices[order[level]]];
    }
    nodes = 0;
    visit(units - 1, 0, indices);
  };
}
