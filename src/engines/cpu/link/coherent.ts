// A coherent receiver in float64: statistics, then interference cancellation if any, then each group.
import { compileMap } from '../../../math/sparse-map.js';
import {
  type CoherentReceiver,
  type GroupShape,
  type LinkPlan,
  statisticCount,
} from '../../../plans/link.js';
import type { Block } from './block.js';
import { cancellingDetector, type Decide } from './cancel.js';
import { codebookDetector, conditionalDetector, type GroupDetector } from './enumerate.js';
import { linearDetector } from './linear.js';
import { sphereDetector } from './sphere.js';

export interface Receiver {
  statistics: Float64Array;
  begin(): void;
  /** Takes in the block's `received`, as heard through gains that the receiver takes to be `column`. */
  observe(column: Float64Array): void;
  /** The bits in which the decided words differ from those sent. */
  differing(): Int32Array;
}

function groupDetector(shape: GroupShape, noise: number): GroupDetector {
  if (shape.method === 'conditional') return conditionalDetector(shape);
  if (shape.method === 'codebook') return codebookDetector(shape);
  return shape.method === 'sphere' ? sphereDetector(shape) : linearDetector(shape, noise);
}

interface Group {
  detect: GroupDetector;
  /** Where its weights begin. */
  at: number;
  places: Int32Array;
  indices: Int32Array;
  /** Each unit's highest index, where the detector takes a hint. */
  tops: Int32Array;
}

function decideGroup(group: Group, weights: Float64Array, hint: Int32Array, decided: Int32Array): void {
  const { places, indices, tops } = group;
  for (let unit = 0; unit < tops.length; unit++)
    indices[unit] = (hint[places[unit] >> 5] >> places[unit]) & tops[unit];
  group.detect(weights, group.at, indices);
  for (let unit = 0; unit < places.length; unit++)
    decided[places[unit] >> 5] |= indices[unit] << places[unit];
}

function groupsDecider(shapes: readonly GroupShape[], noise: number): Decide {
  const groups = shapes.flatMap((shape) => {
    const detect = groupDetector(shape, noise);
    const tops = Int32Array.from(
      shape.method === 'sphere' ? shape.alphabets : [],
      ({ bits }) => 2 ** bits - 1,
    );
    return shape.places.map((places, group): Group => {
      const at = shape.weightsAt + group * shape.stride;
      return { detect, at, places: Int32Array.from(places), indices: new Int32Array(places.length), tops };
    });
  });
  return (weights, hint, decided) => {
    for (let w = 0; w < decided.length; w++) decided[w] = 0;
    for (let i = 0; i < groups.length; i++) decideGroup(groups[i], weights, hint, decided);
  };
}

export function createReceiver(plan: LinkPlan, receiver: CoherentReceiver, block: Block): Receiver {
  const { matched, forms, shapes, canceller } = receiver;
  const [matchFilter, addForms, weigh] = [matched, forms, receiver.weights].map(compileMap);
  const statistics = new Float64Array(statisticCount(receiver));
  const weights = new Float64Array(receiver.weights.length);
  const decided = new Int32Array(block.sent.length);
  const decideGroups = groupsDecider(shapes, plan.noise);
  const decide = canceller ? cancellingDetector(plan, canceller, block, decideGroups) : decideGroups;
  return {
    statistics,
    begin() {
      for (let i = 0; i < statistics.length; i++) statistics[i] = 0;
    },
    observe(column) {
      matchFilter(statistics, 0, column, block.received);
      addForms(statistics, matched.length, column);
    },
    differing() {
      for (let i = 0; i < weights.length; i++) weights[i] = 0;
      weigh(weights, 0, statistics);
      decide(weights, block.sent, decided);
      for (let w = 0; w < decided.length; w++) decided[w] ^= block.sent[w];
      return decided;
    },
  };
}
