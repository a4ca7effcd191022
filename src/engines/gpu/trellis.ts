// The sizes and tables of the trellis kernel: shaders/trellis.wgsl, viterbi.wgsl and one signal.
import { period } from '../../analysis/trellis-scheme.js';
import { inputBits, pointsPerBranch } from '../../codes/trellis/trellis.js';
import { COUNTER_SUMS } from '../../plans/error-tally.js';
import {
  blockCost,
  decoderShape,
  decoderTables,
  letterCount,
  signalParts,
  type TrellisPlan,
} from '../../plans/trellis.js';
import { float, type Module } from './assemble.js';
import { channelModule } from './channel.js';
import type { Kernel } from './kernel.js';
import { samplingKernel } from './sampling.js';
import { shaders } from './shaders.generated.js';

/** Work up to about this many multiply-adds is unrolled, with its tables as constants. More compiles slowly. */
const MOST_UNROLLED = 6000;
const MOST_SHARED_SUBSETS = 256;

const loops = (source: string, unrolled: boolean): string =>
  unrolled ? source : source.replaceAll(' // unroll', '');

/** Declares `fn name(i)`, which reads a table: a constant where loops are unrolled, and else the buffer. */
function lookup(name: string, type: 'u32' | 'f32', values: readonly number[], unrolled: boolean): Module {
  const table = `${name.toUpperCase()}_TABLE`;
  const read = (body: string) => `fn ${name}(i: u32) -> ${type} { return ${body}; }`;
  if (!unrolled) return { source: read(`${type}(tables[${table} + i])`), tables: { [table]: values } };
  const literals = values.map((value) => (type === 'f32' ? float(value) : `${value}u`));
  return { source: read(`${table}[i]`), constants: { [table]: `array(${literals.join(', ')})` } };
}

function signalModules({ signal }: TrellisPlan, unrolled: boolean): Module[] {
  const parts = signalParts(signal);
  if (signal.kind === 'codewords') {
    return [
      { source: loops(shaders.trellis_codewords, unrolled), tables: { CODEWORDS: parts } },
      lookup('codeword_part', 'f32', parts, unrolled),
    ];
  }
  const column = (key: 'entry' | 'coordinate' | 'weight') => signal.terms.map((term) => term[key]);
  return [
    {
      source: loops(shaders.trellis_design, unrolled),
      constants: { TERMS: signal.terms.length, DESIGN_GAIN: float(signal.gain) },
      tables: { POINTS: parts },
    },
    lookup('point_part', 'f32', parts, unrolled),
    lookup('term_entry', 'u32', column('entry'), unrolled),
    lookup('term_coordinate', 'u32', column('coordinate'), unrolled),
    lookup('term_weight', 'f32', column('weight'), unrolled),
  ];
}

export function trellisKernel(plan: TrellisPlan): Kernel {
  const { branches, steps, tail } = plan;
  const { choiceBits, choicesPerWord, stepWords, stepCost } = decoderShape(branches);
  const tables = decoderTables(branches);
  const unit = period(branches, plan.lettersPerBlock);
  const small = stepCost <= MOST_UNROLLED;
  const periodCost = unit.branches * stepCost + unit.blocks * blockCost(plan);
  const frame: Module = {
    source: loops(shaders.trellis, unit.branches === 1 || periodCost <= MOST_UNROLLED),
    constants: {
      STATES: branches.length,
      INPUT_BITS: inputBits(branches),
      SYMBOL_BITS: plan.symbolBits,
      WIDTH: pointsPerBranch(branches),
      LETTERS: letterCount(plan.signal),
      BLOCK_LETTERS: plan.lettersPerBlock,
      PERIOD_STEPS: unit.branches,
      PERIOD_BLOCKS: unit.blocks,
      STEPS: steps,
      DATA_STEPS: steps - tail.length,
    },
    tables: {
      NEXT_STATES: tables.nextStates,
      BRANCH_LETTERS: tables.branchLetters,
      TAIL_INPUTS: tail.flat(),
    },
  };
  const decoder: Module = {
    source: loops(shaders.viterbi, small),
    constants: {
      PARALLEL: tables.parallel,
      EDGES: tables.edges,
      SHARED_SUBSETS: tables.subsets <= MOST_SHARED_SUBSETS ? tables.subsets : 0,
      CHOICE_BITS: choiceBits,
      CHOICES_PER_WORD: choicesPerWord,
      STEP_WORDS: stepWords,
    },
    tables: { CHOSEN_BRANCHES: tables.chosenBranches, BRANCH_CHOICES: tables.branchChoices },
  };
  return samplingKernel({
    sampling: plan.sampling,
    sums: COUNTER_SUMS,
    settings: { noise: plan.noise },
    scratchWordsPerLane: steps * stepWords,
    modules: [
      channelModule(plan.channel),
      { source: shaders.errors },
      frame,
      ...signalModules(plan, unit.blocks * blockCost(plan) <= MOST_UNROLLED),
      decoder,
      lookup('subset_letter', 'u32', tables.subsetLetters, small),
      lookup('edge_source', 'u32', tables.edgeSources, small),
      lookup('edge_subset', 'u32', tables.edgeSubsets, small),
    ],
  });
}
