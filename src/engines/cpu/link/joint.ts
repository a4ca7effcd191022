// The joint detector of a frame in unknown fading: shaders/joint.wgsl, which derives it, in float64.
import { dataBlocks } from '../../../plans/channel.js';
import { countErrors } from '../../../plans/error-tally.js';
import type { JointReceiver, LinkPlan } from '../../../plans/link.js';
import { createChannel } from '../channel.js';
import type { Sample } from '../sampling.js';
import { columnsOf, createBlock } from './block.js';

/** Adds conj(a[i])·b[j] to out[at]. */
function addConjugateProduct(
  out: Float64Array,
  at: number,
  a: Float64Array,
  i: number,
  b: Float64Array,
  j: number,
): void {
  out[at] += a[i] * b[j] + a[i + 1] * b[j + 1];
  out[at + 1] += a[i] * b[j + 1] - a[i + 1] * b[j];
}

const factor = new Float64Array(2);

/** σ²·Nr·ln det(A/σ²) − tr(Zᴴ·A⁻¹·Z), from rows that hold A's upper triangle and then Z. It overwrites them. */
function frameMetric(normal: Float64Array, transmit: number, receive: number, variance: number): number {
  const row = 2 * (transmit + receive);
  let metric = 0;
  for (let k = 0; k < transmit; k++) {
    const pivot = Math.max(normal[k * row + 2 * k], variance);
    metric += variance * receive * Math.log(pivot / variance);
    for (let j = 2 * transmit; j < row; j++) metric -= normal[k * row + j] ** 2 / pivot;
    for (let i = k + 1; i < transmit; i++) {
      factor[0] = -normal[k * row + 2 * i] / pivot;
      factor[1] = -normal[k * row + 2 * i + 1] / pivot;
      for (let j = 2 * i; j < row; j += 2)
        addConjugateProduct(normal, i * row + j, factor, 0, normal, k * row + j);
    }
  }
  return metric;
}

export function jointSample(plan: LinkPlan, { codewords, blockBits }: JointReceiver): Sample {
  const { transmit, receive, delay, pilots } = plan.channel;
  const blocks = dataBlocks(plan.channel);
  const channel = createChannel(plan.channel);
  const columns = columnsOf(channel.gains, receive);
  const block = createBlock(plan);
  const heard = new Float64Array(2 * blocks * receive * delay);
  const row = 2 * (transmit + receive);
  const normals = Array.from({ length: blocks + 1 }, () => new Float64Array(transmit * row));
  const variance = plan.noise ** 2;
  const mask = 2 ** blockBits - 1;
  let best = Infinity;
  let winner = 0;

  function addBlock(normal: Float64Array, index: number, codeword: number): void {
    for (let t = 0; t < delay; t++) {
      const at = 2 * (codeword * delay + t) * transmit;
      for (let i = 0; i < transmit; i++) {
        for (let j = i; j < transmit; j++)
          addConjugateProduct(normal, i * row + 2 * j, codewords, at + 2 * i, codewords, at + 2 * j);
        for (let rx = 0; rx < receive; rx++) {
          addConjugateProduct(
            normal,
            i * row + 2 * (transmit + rx),
            codewords,
            at + 2 * i,
            heard,
            2 * ((index * receive + rx) * delay + t),
          );
        }
      }
    }
  }

  /** Tries every codeword in the first `left` blocks, given the later ones. */
  function search(left: number, later: number): void {
    if (left === 0) {
      const metric = frameMetric(normals[0], transmit, receive, variance);
      if (metric < best) [best, winner] = [metric, later];
      return;
    }
    for (let codeword = 0; codeword <= mask; codeword++) {
      normals[left - 1].set(normals[left]);
      addBlock(normals[left - 1], left - 1, codeword);
      search(left - 1, (later << blockBits) | codeword);
    }
  }

  function startFromPilots(normal: Float64Array): void {
    const energy = (pilots * delay) / transmit;
    for (let i = 0; i < transmit; i++) {
      normal[i * row + 2 * i] = energy + variance;
      for (let j = 0; j < 2 * receive; j++) {
        normal[i * row + 2 * transmit + j] = energy * channel.known[channel.at(j >> 1, 0, i) + (j % 2)];
      }
    }
  }

  return (random, sums) => {
    let truth = 0;
    channel.beginFrame(random, plan.noise);
    for (let index = 0; index < blocks; index++) {
      channel.next(random, index);
      block.drawSymbols(random);
      block.encode(block.sent);
      truth |= (block.sent[0] & mask) << (index * blockBits);
      for (let rx = 0; rx < receive; rx++) {
        block.receive(random, columns[rx]);
        heard.set(block.received, 2 * (index * receive + rx) * delay);
      }
    }
    startFromPilots(normals[blocks]);
    best = Infinity;
    search(blocks, 0);
    const errors = new Float64Array(3);
    for (let index = 0; index < blocks; index++) {
      block.addErrors(errors, 0, Int32Array.of((truth ^ winner) >> (index * blockBits)), 0);
    }
    countErrors(sums, 0, errors[0], errors[1], errors[2]);
  };
}
