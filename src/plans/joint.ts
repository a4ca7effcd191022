// Plans the joint detector of a frame in unknown fading.
import type { Algebra } from '../analysis/algebra.js';
import { setVariables, totalBits } from '../analysis/units.js';
import { refuseOption } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';
import { counted, withCommas } from '../base/text.js';
import { evaluate } from '../math/polynomial.js';
import { type ChannelPlan, dataBlocks } from './channel.js';
import type { PlannedReceiver } from './receiver.js';

function checkChannel(channel: ChannelPlan): void {
  const obstacles: [boolean, string][] = [
    [channel.scatter === 0, '--channel awgn'],
    [channel.lineOfSight > 0, '--rician'],
    [channel.txCorr !== 0, '--tx-corr'],
    [channel.rxCorr !== 0, '--rx-corr'],
    [channel.doppler > 0, '--doppler'],
    [channel.coherence < channel.frame, '--coherence'],
    [channel.csiDeviation > 0, '--csi-error'],
    [channel.amplitudes.length > 1, '--users'],
  ];
  const [, flag] = obstacles.find(([present]) => present) ?? [];
  if (!flag) return;
  const model = 'one user in unknown, uncorrelated Rayleigh fading that holds for a frame';
  refuseOption(
    'detector',
    `joint is optimal only for ${model}, so it cannot take ${flag}. Leave that out, or use --detector ml.`,
  );
}

export function planJoint(
  { units, cells, rows, columns, symbols }: Algebra,
  channel: ChannelPlan,
): PlannedReceiver {
  checkChannel(channel);
  const blockBits = totalBits(units);
  const blocks = dataBlocks(channel);
  const hypotheses = 2 ** (blockBits * blocks);
  const place = { option: 'detector' };
  checkLimit(
    'hypotheses',
    hypotheses,
    'Shorten --frame, add --pilots, or use a smaller constellation.',
    place,
  );
  checkLimit('codebookValues', 2 ** blockBits * 2 * rows * columns, 'Use a smaller constellation.', place);
  const codewords = new Float64Array(2 ** blockBits * 2 * rows * columns);
  const variables = new Float64Array(2 * symbols);
  for (let word = 0; word < 2 ** blockBits; word++) {
    setVariables(variables, units, word);
    for (const { row, column, value } of cells) {
      const { re, im } = evaluate(value, variables);
      codewords.set([re, im], 2 * ((word * rows + row) * columns + column));
    }
  }
  const count = withCommas(hypotheses);
  return {
    receiver: { kind: 'joint', codewords, blockBits },
    summary: {
      method: 'joint',
      reason: `The fading is unknown, so all ${count} sequences of ${counted(blocks, 'data block')} are compared, together with the pilots.`,
    },
    cost: hypotheses * 4 * columns * (rows + columns / 2) * (columns / 2 + channel.receive),
  };
}
