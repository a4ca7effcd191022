// ML by trying every frame, on the same channels and noise as the engines. It uses no combiner and no
// decoder table: a frame's metric is ‖R − S·H‖² over its blocks.
import { codeword } from '../../src/analysis/scheme.js';
import { blockShape, period, type TrellisScheme } from '../../src/analysis/trellis/scheme.js';
import { type BranchTable, inputBits } from '../../src/codes/trellis/trellis.js';
import { createChannel } from '../../src/engines/cpu/channel.js';
import * as M from '../../src/math/matrix.js';
import { createRandom, randomGaussian, randomWord } from '../../src/math/random.js';
import type { TrellisPlan } from '../../src/plans/trellis.js';

interface Frame {
  inputs: number[];
  /** Indices into the distinct codewords. */
  blocks: number[];
}

function allFrames({ trellis, inner }: TrellisScheme, table: BranchTable, { steps, tail }: TrellisPlan) {
  const { symbols } = blockShape({ trellis, inner });
  const keys = new Map<string, number>();
  const codewords: M.Matrix[] = [];
  const indexOf = (points: number[]): number => {
    const matrix = () =>
      inner ? codeword(inner, points) : [points.map((i) => trellis.constellation.points[i])];
    const index = keys.get(points.join()) ?? codewords.push(matrix()) - 1;
    keys.set(points.join(), index);
    return index;
  };
  const [bits, dataSteps] = [inputBits(table), steps - tail.length];
  const frames = Array.from({ length: 2 ** (bits * dataSteps) }, (_, number): Frame => {
    const inputs = Array.from({ length: dataSteps }, (_, step) => (number >> (step * bits)) % 2 ** bits);
    const sent: number[] = [];
    let state = 0;
    for (let step = 0; step < steps; step++) {
      const branch = table[state][inputs[step] ?? tail[step - dataSteps][state]];
      sent.push(...branch.points);
      state = branch.to;
    }
    if (state !== 0) throw new Error('The tail does not end in state 0.');
    const length = sent.length / symbols;
    return {
      inputs,
      blocks: Array.from({ length }, (_, i) => indexOf(sent.slice(i * symbols, (i + 1) * symbols))),
    };
  });
  return { frames, codewords };
}

function countErrors(sent: Frame, decided: Frame, symbolBits: number) {
  const wrong = sent.inputs.map((input, step) => (input ^ decided.inputs[step]).toString(2));
  const symbols = wrong.flatMap(
    (bits) =>
      [...bits]
        .reverse()
        .join('')
        .match(new RegExp(`.{1,${symbolBits}}`, 'g')) ?? [],
  );
  return {
    frameErrors: Number(sent !== decided),
    symbolErrors: symbols.filter((bits) => bits.includes('1')).length,
    bitErrors: wrong.join('').replaceAll('0', '').length,
    blockErrors: sent.blocks.filter((block, i) => block !== decided.blocks[i]).length,
  };
}

/** `table` is the trellis whose branch takes one random word. Its codewords must all have one energy. */
export function bruteForce(scheme: TrellisScheme, table: BranchTable, plan: TrellisPlan) {
  const { frames, codewords } = allFrames(scheme, table, plan);
  const { receive, delay } = plan.channel;
  const amplitude = Math.sqrt(delay / M.energy(codewords[0]));
  const unit = period(table, blockShape(scheme).symbols);
  const channel = createChannel(plan.channel);
  const faded = (index: number, gains: Float64Array, rx: number, t: number): [number, number] => {
    const sum: [number, number] = [0, 0];
    for (const [tx, { re, im }] of codewords[index][t].entries()) {
      const at = channel.at(rx, t, tx);
      sum[0] += amplitude * (re * gains[at] - im * gains[at + 1]);
      sum[1] += amplitude * (re * gains[at + 1] + im * gains[at]);
    }
    return sum;
  };
  const noise = new Float64Array(2);
  const distances = (random: Int32Array, sent: number): Float64Array => {
    const sums = new Float64Array(codewords.length);
    for (let i = 0; i < receive * delay; i++) {
      const [rx, t] = [Math.floor(i / delay), i % delay];
      randomGaussian(random, noise, 0);
      const received = faded(sent, channel.gains, rx, t).map((part, k) => part + plan.noise * noise[k]);
      for (const index of codewords.keys()) {
        const [re, im] = faded(index, channel.known, rx, t);
        sums[index] += (received[0] - re) ** 2 + (received[1] - im) ** 2;
      }
    }
    return sums;
  };

  /** Goes through a frame's random numbers in the engines' order. The inputs do not depend on what is sent. */
  function replay(number: number, sent: Frame) {
    const random = createRandom(plan.sampling.seed, plan.sampling.stream, number);
    channel.beginFrame(random, plan.noise);
    const inputs: number[] = [];
    const metrics = sent.blocks.map((index, block) => {
      for (let i = 0; block % unit.blocks === 0 && i < unit.branches; i++)
        inputs.push(randomWord(random) >>> (32 - inputBits(table)));
      channel.next(random, block);
      return distances(random, index);
    });
    return { inputs, metrics };
  }

  const totals = { frameErrors: 0, symbolErrors: 0, bitErrors: 0, blockErrors: 0 };
  for (let number = 0; number < plan.sampling.samples; number++) {
    const inputs = replay(number, frames[0]).inputs.slice(0, frames[0].inputs.length);
    const sent = frames[inputs.reduceRight((rest, input) => rest * table[0].length + input)];
    const { metrics } = replay(number, sent);
    const sums = frames.map(({ blocks }) => blocks.reduce((sum, index, i) => sum + metrics[i][index], 0));
    const errors = countErrors(
      sent,
      frames[sums.indexOf(Math.min(...sums))],
      inputBits(scheme.trellis.branches),
    );
    for (const key of Object.keys(totals) as (keyof typeof totals)[]) totals[key] += errors[key];
  }
  return totals;
}
