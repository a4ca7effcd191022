// The Viterbi decoder of shaders/viterbi.wgsl, in float64.
import { inputBits, pointsPerBranch } from '../../codes/trellis/trellis.js';
import { decoderTables, letterCount, type TrellisLink, tailTargets } from '../../plans/trellis.js';

interface Viterbi {
  /** The squared distance from each letter, for each place on the branch in hand. */
  metrics: Float64Array;
  start(): void;
  /** Add, compare and select, once `metrics` holds this step's distances. */
  advance(step: number): void;
  /** The branch numbers of the best path into state 0. */
  traceBack(): Int32Array;
}

export function createViterbi(link: TrellisLink): Viterbi {
  const { branches, signal, steps, tail } = link;
  const tables = decoderTables(branches);
  const { parallel, edges, subsets, chosenBranches } = tables;
  const [states, bits, width] = [branches.length, inputBits(branches), pointsPerBranch(branches)];
  const letters = letterCount(signal);
  const metricsAt = Int32Array.from(tables.subsetLetters, (letter, i) => (i % width) * letters + letter);
  const edgeSources = Int32Array.from(tables.edgeSources);
  const edgeSubsets = Int32Array.from(tables.edgeSubsets);
  const dataSteps = steps - tail.length;
  const tailEnds = tailTargets(link);
  const metrics = new Float64Array(width * letters);
  const closest = new Float64Array(subsets);
  const closestMember = new Int32Array(subsets);
  const choices = new Uint16Array(steps * states);
  const decided = new Int32Array(steps);
  let paths = new Float64Array(states);
  let next = new Float64Array(states);

  /** The closest of each subset's first `members` parallel branches. */
  function decodeSubsets(members: number): void {
    for (let subset = 0; subset < subsets; subset++) {
      let least = Infinity;
      let best = 0;
      for (let member = 0, at = subset * parallel * width; member < members; member++) {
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

  /** `targets` is the one state that each state may go to, in the tail. */
  function selectEdges(step: number, targets?: readonly number[]): void {
    for (let state = 0; state < states; state++) {
      let least = Infinity;
      let best = 0;
      for (let edge = 0, at = state * edges; edge < edges; edge++, at++) {
        const metric = paths[edgeSources[at]] + closest[edgeSubsets[at]];
        if (metric >= least || (targets && targets[edgeSources[at]] !== state)) continue;
        least = metric;
        best = edge;
      }
      next[state] = least;
      choices[step * states + state] = best * parallel + closestMember[edgeSubsets[state * edges + best]];
    }
  }

  return {
    metrics,
    start() {
      paths.fill(Infinity)[0] = 0;
    },
    advance(step) {
      const targets = step < dataSteps ? undefined : tailEnds[step - dataSteps];
      decodeSubsets(targets ? 1 : parallel);
      selectEdges(step, targets);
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
