// The sizes and tables of the trellis kernel: shaders/trellis.wgsl, viterbi.wgsl and one signal.
import { period } from '../../analysis/trellis/scheme.js';
import { inputBits, pointsPerBranch } from '../../codes/trellis/trellis.js';
import { COUNTER_SUMS } from '../../plans/error-tally.js';
import {
  blockCost,
  decoderShape,
  decoderTables,
  letterCount,
  letterParts,
  type TrellisPlan,
  tailTargets,
} from '../../plans/trellis.js';
import { float, type Module } from './assemble.js';
import { channelModule } from './channel.js';
import { createExpressions, input, wgsl } from './expression.js';
import type { Kernel } from './kernel.js';
import { laneLookup, loopLookup } from './lookup.js';
import { samplingKernel } from './sampling.js';
import { shaders } from './shaders.generated.js';

/** Work up to about this many multiply-adds is unrolled, with its tables as constants. More compiles slowly. */
const MOST_UNROLLED = 6000;
const MOST_SHARED_SUBSETS = 256;

function signalModules({ signal }: TrellisPlan, unrolled: boolean): Module[] {
  const rows = letterParts(signal);
  const parts = rows.flat();
  if (signal.kind === 'codewords') {
    return [
      { source: shaders.trellis_signal + shaders.trellis_codewords, constants: { SMALL_SIGNAL: unrolled } },
      laneLookup('sent_codeword', 'f32', rows),
      loopLookup('codeword_part', 'f32', parts, unrolled),
    ];
  }
  const column = (key: 'entry' | 'coordinate' | 'weight') => signal.terms.map((term) => term[key]);
  return [
    {
      source: shaders.trellis_signal + shaders.trellis_design,
      constants: { SMALL_SIGNAL: unrolled, TERMS: signal.terms.length, DESIGN_GAIN: float(signal.gain) },
    },
    laneLookup('sent_point', 'f32', rows),
    loopLookup('point_part', 'f32', parts, unrolled),
    loopLookup('term_entry', 'u32', column('entry'), unrolled),
    loopLookup('term_coordinate', 'u32', column('coordinate'), unrolled),
    loopLookup('term_weight', 'f32', column('weight'), unrolled),
  ];
}

/** `fn sum_members()`. Branches that begin alike share the beginning of their sum. */
function memberSums(
  { branches, signal }: TrellisPlan,
  subsetLetters: readonly number[],
  small: boolean,
): Module {
  const width = pointsPerBranch(branches);
  const expressions = createExpressions();
  const sums = Array.from({ length: small ? subsetLetters.length / width : 0 }, (_, member) => {
    const letters = subsetLetters.slice(member * width, (member + 1) * width);
    const sum = expressions.sum(
      letters.map((letter, place) => input(`metrics[${place * letterCount(signal) + letter}]`)),
    );
    return `  member_sums[${member}] = ${wgsl(sum)};`;
  });
  return {
    source: ['fn sum_members() {', ...expressions.statements(), ...sums, '}'].join('\n'),
    constants: { SUMMED_MEMBERS: sums.length },
    tables: { SUBSET_LETTERS: subsetLetters },
  };
}

export function trellisKernel(plan: TrellisPlan): Kernel {
  const { branches, steps, tail } = plan;
  const { choiceBits, choicesPerWord, stepWords, stepCost } = decoderShape(branches);
  const tables = decoderTables(branches);
  const unit = period(branches, plan.lettersPerBlock);
  const small = stepCost <= MOST_UNROLLED;
  const periodCost = unit.branches * stepCost + unit.blocks * blockCost(plan);
  const frame: Module = {
    source: shaders.trellis,
    constants: {
      SMALL_PERIOD: unit.branches === 1 || periodCost <= MOST_UNROLLED,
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
    tables: { TAIL_INPUTS: tail.flat() },
  };
  const decoder: Module = {
    source: shaders.viterbi,
    constants: {
      SMALL_STEP: small,
      PARALLEL: tables.parallel,
      EDGES: tables.edges,
      SHARED_SUBSETS: tables.subsets <= MOST_SHARED_SUBSETS ? tables.subsets : 0,
      CHOICE_BITS: choiceBits,
      CHOICES_PER_WORD: choicesPerWord,
      STEP_WORDS: stepWords,
    },
    tables: { TAIL_TARGETS: tailTargets(plan).flat() },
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
      laneLookup(
        'branch_end',
        'u32',
        branches.flat().map(({ to }) => [to]),
      ),
      laneLookup(
        'branch_letters',
        'u32',
        branches.flat().map(({ points }) => points),
      ),
      laneLookup(
        'chosen_branch',
        'u32',
        tables.chosenBranches.map((branch) => [branch]),
      ),
      memberSums(plan, tables.subsetLetters, small),
      loopLookup('edge_source', 'u32', tables.edgeSources, small),
      loopLookup('edge_subset', 'u32', tables.edgeSubsets, small),
    ],
  });
}
