// Plans a trellis code's link: chooses the receiver, and fits the frame.
import {
  blockPower,
  blockShape,
  blockTrellis,
  type Design,
  designPower,
  findDesign,
  period,
  type TrellisScheme,
} from '../analysis/trellis/scheme.js';
import { refuseOption } from '../base/errors.js';
import { checkLimit, LIMITS } from '../base/limits.js';
import { counted } from '../base/text.js';
import { inputBits, pointsPerBranch, tailOf } from '../codes/trellis/trellis.js';
import { scale } from '../math/matrix.js';
import { planChannel } from './channel.js';
import type { FadingOptions, FrameOptions } from './options.js';
import { type DesignSignal, decoderShape, letterCount, type TrellisLink } from './trellis.js';

function designSignal(scheme: TrellisScheme, design: Design): DesignSignal {
  const power = designPower(scheme, design);
  const terms = design.dispersion.flatMap((matrix, coordinate) =>
    matrix
      .flat()
      .flatMap(({ re, im }) => [re, im])
      .map((part, entry) => ({ entry, coordinate, weight: Math.sqrt(power) * part }))
      .filter(({ weight }) => weight ** 2 > 1e-24 * power * design.weight),
  );
  return { kind: 'design', points: scheme.trellis.constellation.points, terms, gain: power * design.weight };
}

type Signalling = Pick<TrellisLink, 'signal' | 'branches' | 'lettersPerBlock'>;

/** The combiner is ML only while the receiver's channel is the same throughout a block. */
function chooseSignalling(scheme: TrellisScheme, { doppler, pilots }: FrameOptions): Signalling {
  const { delay, symbols } = blockShape(scheme);
  const design = scheme.inner && findDesign(scheme.inner);
  if (design && (!doppler || pilots || delay === 1)) {
    return {
      signal: designSignal(scheme, design),
      branches: scheme.trellis.branches,
      lettersPerBlock: symbols,
    };
  }
  const blocks = blockTrellis(
    scheme,
    design
      ? 'Under --doppler the points of a block must be decoded together. Use a shorter inner code, or add --pilots.'
      : 'Whole blocks are decoded at once here. Use a smaller trellis, constellation or block.',
  );
  const amplitude = Math.sqrt(blockPower(blocks));
  if (!Number.isFinite(amplitude))
    refuseOption('trellis', 'sends no energy. Give it some points other than zero.');
  const codewords = blocks.codewords.map((codeword) => scale(codeword, amplitude));
  return { signal: { kind: 'codewords', codewords }, branches: blocks.branches, lettersPerBlock: 1 };
}

/** The frame of Tarokh, Seshadri and Calderbank (1998), which most later papers keep. */
const DEFAULT_CHANNEL_USES = 130;

function fitFrame(
  { branches, lettersPerBlock }: Signalling,
  tail: number,
  delay: number,
  options: FrameOptions,
): number {
  const { pilots = 0, coherence = 1 } = options;
  const unit = period(branches, lettersPerBlock);
  const roundUp = (blocks: number) => pilots + unit.blocks * Math.ceil(blocks / unit.blocks);
  const shortest = pilots + unit.blocks * Math.ceil((tail + 1) / unit.branches);
  const { frame = Math.max(shortest, roundUp(DEFAULT_CHANNEL_USES / delay), roundUp(coherence - pilots)) } =
    options;
  checkLimit('frame', Math.max(frame, shortest), 'Use fewer pilots, or a trellis with a shorter tail.', {
    option: 'frame',
  });
  if (frame < shortest) {
    refuseOption(
      'frame',
      `${frame} leaves no data beside the tail of ${counted(tail, 'branch', 'branches')}${pilots ? ' and the pilots' : ''}. Use at least ${shortest}.`,
    );
  }
  const above = roundUp(frame - pilots);
  if (above !== frame) {
    const fitting = [above - unit.blocks, above].filter((blocks) => blocks <= LIMITS.frame.most);
    refuseOption(
      'frame',
      `${frame} ends in the middle of a branch: its data blocks must come in runs of ${unit.blocks}. Use ${fitting.join(' or ')}.`,
    );
  }
  return frame;
}

export function planTrellisLink(scheme: TrellisScheme, options: FadingOptions & FrameOptions): TrellisLink {
  const { delay, antennas } = blockShape(scheme);
  const signalling = chooseSignalling(scheme, options);
  const { branches, signal, lettersPerBlock } = signalling;
  const tail = tailOf(branches);
  const frame = fitFrame(signalling, tail.length, delay, options);
  const channel = planChannel({ ...options, frame }, { transmit: antennas, delay });
  const width = pointsPerBranch(branches);
  const steps = ((frame - channel.pilots) * lettersPerBlock) / width;
  const { parallel, edges, stepWords } = decoderShape(branches);
  const place = { option: 'trellis' };
  checkLimit(
    'trellisMetrics',
    width * letterCount(signal),
    'Use shorter branches or a smaller constellation.',
    place,
  );
  checkLimit(
    'hypotheses',
    branches.length * edges * parallel,
    'Spread the parallel branches more evenly.',
    place,
  );
  checkLimit('survivorBytes', 4 * stepWords * steps, 'Shorten --frame.', { option: 'frame' });
  return { ...signalling, channel, steps, tail, symbolBits: inputBits(scheme.trellis.branches) };
}
