// The frames of shaders/trellis.wgsl, in float64, from the same random numbers.
import { period } from '../../analysis/trellis/scheme.js';
import { inputBits, pointsPerBranch } from '../../codes/trellis/trellis.js';
import { randomWord } from '../../math/random.js';
import { COUNTER_SUMS, countErrors } from '../../plans/error-tally.js';
import type { TrellisPlan } from '../../plans/trellis.js';
import type { ChunkRunner } from '../engine.js';
import { createChannel } from './channel.js';
import { samplingRunner } from './sampling.js';
import { createSignal } from './trellis-signal.js';
import { createViterbi } from './viterbi.js';

export function trellisRunner(plan: TrellisPlan): ChunkRunner {
  const { steps, tail, symbolBits, lettersPerBlock } = plan;
  const [bits, width] = [inputBits(plan.branches), pointsPerBranch(plan.branches)];
  const branches = plan.branches.flat();
  const dataSteps = steps - tail.length;
  const unit = period(plan.branches, lettersPerBlock);
  const channel = createChannel(plan.channel);
  const viterbi = createViterbi(plan);
  const letters = new Int32Array(unit.branches * width);
  const signal = createSignal(plan, { channel, letters, metrics: viterbi.metrics });
  const sent = new Int32Array(steps);

  function count(decided: Int32Array, sums: Float64Array): void {
    let [symbolErrors, bitErrors, blockErrors, lastWrongBlock] = [0, 0, 0, -1];
    for (let step = 0; step < steps; step++) {
      if (decided[step] === sent[step]) continue;
      const wrongBits = step < dataSteps ? (decided[step] ^ sent[step]) & ((1 << bits) - 1) : 0;
      for (let rest = wrongBits; rest > 0; rest >>= symbolBits)
        symbolErrors += Math.sign(rest & ((1 << symbolBits) - 1));
      for (let rest = wrongBits; rest > 0; rest >>= 1) bitErrors += rest & 1;
      for (let place = 0; place < width; place++) {
        const block = Math.floor((step * width + place) / lettersPerBlock);
        if (block === lastWrongBlock) continue;
        if (branches[decided[step]].points[place] === branches[sent[step]].points[place]) continue;
        blockErrors += 1;
        lastWrongBlock = block;
      }
    }
    countErrors(sums, 0, symbolErrors, bitErrors, blockErrors);
  }

  return samplingRunner(plan.sampling, COUNTER_SUMS, (random, sums) => {
    channel.beginFrame(random, plan.noise);
    viterbi.start();
    for (let first = 0, block = 0, state = 0; first < steps; first += unit.branches) {
      for (let i = 0, step = first; i < unit.branches; i++, step++) {
        const input = randomWord(random) >>> (32 - bits);
        sent[step] = (state << bits) | (step < dataSteps ? input : tail[step - dataSteps][state]);
        const { to, points } = branches[sent[step]];
        for (let place = 0; place < width; place++) letters[i * width + place] = points[place];
        state = to;
      }
      for (let i = 0; i < unit.blocks; i++) {
        channel.next(random, block++);
        signal.sendBlock(random, i);
      }
      for (let i = 0; i < unit.branches; i++) {
        signal.measureBranch(i);
        viterbi.advance(first + i);
      }
    }
    count(viterbi.traceBack(), sums);
  });
}
