// The plan of a trellis code's frames, and the tables that both Viterbi decoders read.
import { type BranchTable, edgeGraph } from '../codes/trellis/trellis.js';
import type { Complex } from '../math/complex.js';
import type { Matrix } from '../math/matrix.js';
import type { ChannelPlan } from './channel.js';
import type { Sampling } from './sampling.js';

/** One non-zero real coefficient of an orthogonal design. Parts are real and imaginary in turn. */
interface DesignTerm {
  /** Which part of the codeword, row by row. */
  entry: number;
  /** Which part of the block's points. */
  coordinate: number;
  weight: number;
}

/** A letter is a point. A linear combiner turns each block into one noisy value for each of its points. */
export interface DesignSignal {
  kind: 'design';
  points: Complex[];
  /** With the power scale. */
  terms: DesignTerm[];
  /** SᴴS = gain·Σ|s|²·I. */
  gain: number;
}

/** A letter is a whole block, and the receiver measures its distance to each. */
interface CodewordSignal {
  kind: 'codewords';
  /** With the power scale. */
  codewords: Matrix[];
}

/** What a frame's points share, whatever the SNR. */
export interface TrellisLink {
  channel: ChannelPlan;
  signal: DesignSignal | CodewordSignal;
  /** A branch's `points` are letters of the signal. */
  branches: BranchTable;
  lettersPerBlock: number;
  /** The branches of a frame, tail included. */
  steps: number;
  /** `tail[step][state]` is the input at a step of the tail. */
  tail: number[][];
  /** The bits of a symbol. Where branches were merged into whole blocks, an input holds several symbols. */
  symbolBits: number;
}

export interface TrellisPlan extends TrellisLink {
  kind: 'trellis';
  sampling: Sampling;
  /** The noise's standard deviation. */
  noise: number;
}

/**
 * Branch number state·inputs + input. Subsets are filled up to one size and states to one number of entering
 * edges by repeating their first, which never wins against itself. A choice is edge·parallel + member.
 */
interface DecoderTables {
  parallel: number;
  /** Edges that enter each state. */
  edges: number;
  subsets: number;
  /** By subset, member and place. */
  subsetLetters: number[];
  /** By state, then entering edge. */
  edgeSources: number[];
  edgeSubsets: number[];
  /** By state, then choice. */
  chosenBranches: number[];
}

const fill = <Item>(items: readonly Item[], length: number): Item[] =>
  Array.from({ length }, (_, i) => items[i] ?? items[0]);

/** The sizes of the tables, which are cheap to find. */
export function decoderShape(table: BranchTable) {
  const { leaving, subsets } = edgeGraph(table);
  const entering = table.map((_, state) => leaving.flat().filter(({ to }) => to === state));
  const parallel = Math.max(...subsets.map((subset) => subset.length));
  const edges = Math.max(...entering.map((list) => list.length));
  const choiceBits = Math.ceil(Math.log2(edges * parallel));
  const choicesPerWord = Math.floor(32 / choiceBits);
  // A step keeps the branch that was sent, and each state's choice.
  const stepWords = 1 + Math.ceil(table.length / choicesPerWord);
  const stepCost = subsets.length * parallel * (table[0][0].points.length + 2) + 4 * table.length * edges;
  return { entering, subsets, parallel, edges, choiceBits, choicesPerWord, stepWords, stepCost };
}

export function decoderTables(table: BranchTable): DecoderTables {
  const { entering, subsets, parallel, edges } = decoderShape(table);
  const filled = entering.flatMap((list) => fill(list, edges));
  const chosenBranches = filled.flatMap(({ from, inputs }) =>
    fill(inputs, parallel).map((input) => from * table[0].length + input),
  );
  return {
    parallel,
    edges,
    subsets: subsets.length,
    subsetLetters: subsets.flatMap((subset) => fill(subset, parallel).flat()),
    edgeSources: filled.map(({ from }) => from),
    edgeSubsets: filled.map(({ subset }) => subset),
    chosenBranches,
  };
}

export const letterCount = (signal: TrellisLink['signal']): number =>
  signal.kind === 'design' ? signal.points.length : signal.codewords.length;

/** A rough count of the multiply-adds that send one block and measure its letters. */
export function blockCost({ channel, signal, lettersPerBlock }: TrellisLink): number {
  const products = channel.receive * channel.delay * (4 * channel.transmit + 4);
  const noise = 30 * channel.receive * channel.delay;
  if (signal.kind === 'codewords') return noise + products * (1 + signal.codewords.length);
  return noise + 2 * products + 2 * signal.terms.length + 4 * lettersPerBlock * signal.points.length;
}

/** Each letter's entries, row by row, as real and imaginary parts in turn. */
export function letterParts(signal: TrellisLink['signal']): number[][] {
  const letters = signal.kind === 'design' ? signal.points.map((point) => [[point]]) : signal.codewords;
  return letters.map((letter) => letter.flat().flatMap(({ re, im }) => [re, im]));
}

/** For each step of the tail, the one state that the encoder goes to from each state. */
export const tailTargets = ({ branches, tail }: TrellisLink): number[][] =>
  tail.map((inputs) => inputs.map((input, state) => branches[state][input].to));
