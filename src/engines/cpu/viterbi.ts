// The Viterbi decoder of shaders/viterbi.wgsl, in float64.
import { inputBits, pointsPerBranch } from '../../codes/trellis/trellis.js';
import { decoderTables, letterCount, type TrellisLink } from '../../plans/trellis.js';

export interface Viterbi {
  /** The squared distance from each letter, for each place on the branch in hand. */
  metrics: Float64Array;
  start(): void;
  /** Add, compare and select, once `metrics` holds this step's distances. */
  advance(step: number): void;
  /** The branch numbers of the best path into state 0. */
  traceBack(): Int32Array;
}

export function createViterbi({ branches, signal, steps, tail }: TrellisLink): Viterbi {
  const tables = decoderTables(branches);
  const { parallel, edges, subsets, nextStates, branchLetters, chosenBranches, branchChoices } = tables;
  const [states, bits, width] = [branches.length, inputBits(branches), pointsPerBranch(branches)];
  const letters = letterCount(signal);
  const metricsAt = Int32Array.from(tables.subsetLetters, (letter, i) => (i % width) * letters + letter);
  const edgeSources = Int32Array.from(tables.edgeSources);
  const edgeSubsets = Int32Array.from(tables.edgeSubsets);
  const metrics = new Float64Array(width * letters);
  const closest = new Float64Array(subsets);
  const closestMember = new Int32Array(subsets);
  const choices = new Uint16Array(steps * states);
  const decided = new Int32Array(steps);
  let paths = new Float64Array(states);
  let next = new Float64Array(states);

  function decodeSubsets(): void {
    for (let subset = 0, at = 0; subset < subsets; subset++) {
      let least = Infinity;
      let best = 0;
      for (let member = 0; member < parallel; member++) {
        let metric = 0;
        for (let place = 0; place < width; place++) metric += metrics[metricsAt[at++]];
        if (metric >= least) continue;
        least = metric;
        best = member;
      }
      closest[subset] = least;
      closestMember[subset] = best;
    }
  }

  function selectEdges(step: number): void {
    for (let state = 0; state < states; state++) {
      let least = Infinity;
      let best = 0;
      for (let edge = 0, at = state * edges; edge < edges; edge++, at++) {
        const metric = paths[edgeSources[at]] + closest[edgeSubsets[at]];
        if (metric >= least) continue;
        least = metric;
        best = edge;
      }
      next[state] = least;
      choices[step * states + state] = best * parallel + closestMember[edgeSubsets[state * edges + best]];
    }
  }

  /** In the tail a state has only the one branch that the encoder would send. */
  function followTail(step: number, inputs: readonly number[]): void {
    next.fill(Infinity);
    for (let state = 0; state < states; state++) {
      const branch = (state << bits) | inputs[state];
      let metric = paths[state];
      for (let place = 0; place < width; place++) {
        metric += metrics[place * letters + branchLetters[branch * width + place]];
      }
      const to = nextStates[branch];
      if (metric >= next[to]) continue;
      next[to] = metric;
      choices[step * states + to] = branchChoices[branch];
    }
  }

  return {
    metrics,
    start() {
      paths.fill(Infinity)[0] = 0;
    },
    advance(step) {
      if (step < steps - tail.length) {
        decodeSubsets();
        selectEdges(step);
      } else followTail(step, tail[step - steps + tail.length]);
      const before = paths;
      paths = next;
      next = before;
    },
    traceBack() {
      for (let step = steps - 1, state = 0; step >= 0; step--) {
        decided[step] = chosenBranches[state * edges * parallel + choices[step * states + state]];
        state = decided[step] >> bits;
      }
      return decided;
    },
  };
}
