// The two signals of shaders/trellis_design.wgsl and trellis_codewords.wgsl, in float64.
import { pointsPerBranch } from '../../codes/trellis/trellis.js';
import { type Random, randomGaussian } from '../../math/random.js';
import { type DesignSignal, letterCount, letterParts, type TrellisPlan } from '../../plans/trellis.js';
import type { Channel } from './channel.js';

interface Signal {
  /** Sends one block of the period's letters. */
  sendBlock(random: Random, block: number): void;
  /** Fills the metrics of one branch of the period, once its blocks are sent. */
  measureBranch(step: number): void;
}

/** What a signal works on: the letters of the period in hand, and the decoder's metrics. */
interface SignalBuffers {
  channel: Channel;
  letters: Int32Array;
  metrics: Float64Array;
}

/** Adds to `sum` the product of the row of `parts` at `row` and the gains at `at`, with the given sign. */
function addProduct(
  sum: Float64Array,
  sign: number,
  parts: Float64Array,
  row: number,
  gains: Float64Array,
  at: number,
  antennas: number,
): void {
  for (let i = 0; i < 2 * antennas; i += 2) {
    sum[0] += sign * (parts[row + i] * gains[at + i] - parts[row + i + 1] * gains[at + i + 1]);
    sum[1] += sign * (parts[row + i] * gains[at + i + 1] + parts[row + i + 1] * gains[at + i]);
  }
}

function drawNoise(random: Random, noise: number, received: Float64Array): void {
  randomGaussian(random, received, 0);
  received[0] *= noise;
  received[1] *= noise;
}

function designSignal(
  plan: TrellisPlan,
  { terms, gain }: DesignSignal,
  { channel, letters, metrics }: SignalBuffers,
): Signal {
  const { transmit, receive, delay } = plan.channel;
  const { gains, known } = channel;
  const points = Float64Array.from(letterParts(plan.signal).flat());
  const width = pointsPerBranch(plan.branches);
  const codeword = new Float64Array(2 * delay * transmit);
  const matched = new Float64Array(codeword.length);
  const received = new Float64Array(2);
  const combined = new Float64Array(2 * letters.length);
  const amplitudes = new Float64Array(letters.length);

  /** Adds one antenna's share of R·Hᴴ to `matched`, and returns its share of ‖H‖². */
  function hear(random: Random, rx: number): number {
    const at = channel.at(rx, 0, 0);
    for (let t = 0, row = 0; t < delay; t++, row += 2 * transmit) {
      drawNoise(random, plan.noise, received);
      addProduct(received, 1, codeword, row, gains, channel.at(rx, t, 0), transmit);
      for (let i = 0; i < 2 * transmit; i += 2) {
        matched[row + i] += known[at + i] * received[0] + known[at + i + 1] * received[1];
        matched[row + i + 1] += known[at + i] * received[1] - known[at + i + 1] * received[0];
      }
    }
    let strength = 0;
    for (let i = 0; i < 2 * transmit; i++) strength += known[at + i] * known[at + i];
    return strength;
  }

  return {
    sendBlock(random, block) {
      const first = block * plan.lettersPerBlock;
      for (let i = 0; i < codeword.length; i++) codeword[i] = matched[i] = 0;
      for (const { entry, coordinate, weight } of terms) {
        codeword[entry] += weight * points[2 * letters[first + (coordinate >> 1)] + (coordinate & 1)];
      }
      let strength = 0;
      for (let rx = 0; rx < receive; rx++) strength += hear(random, rx);
      const amplitude = Math.sqrt(gain * strength);
      for (let k = first; k < first + plan.lettersPerBlock; k++) {
        amplitudes[k] = amplitude;
        combined[2 * k] = combined[2 * k + 1] = 0;
      }
      for (const { entry, coordinate, weight } of terms) {
        combined[2 * first + coordinate] += (weight * matched[entry]) / amplitude;
      }
    },
    measureBranch(step) {
      for (let k = step * width, at = 0; k < (step + 1) * width; k++) {
        for (let i = 0; i < points.length; i += 2) {
          const re = combined[2 * k] - amplitudes[k] * points[i];
          const im = combined[2 * k + 1] - amplitudes[k] * points[i + 1];
          metrics[at++] = re * re + im * im;
        }
      }
    },
  };
}

function codewordSignal(plan: TrellisPlan, { channel, letters, metrics }: SignalBuffers): Signal {
  const { transmit, receive, delay } = plan.channel;
  const parts = Float64Array.from(letterParts(plan.signal).flat());
  const count = letterCount(plan.signal);
  const rowOf = (letter: number, t: number) => 2 * (letter * delay + t) * transmit;
  const received = new Float64Array(2);
  const miss = new Float64Array(2);
  return {
    sendBlock(random, block) {
      metrics.fill(0, block * count, (block + 1) * count);
      for (let rx = 0; rx < receive; rx++) {
        for (let t = 0; t < delay; t++) {
          const at = channel.at(rx, t, 0);
          drawNoise(random, plan.noise, received);
          addProduct(received, 1, parts, rowOf(letters[block], t), channel.gains, at, transmit);
          for (let letter = 0; letter < count; letter++) {
            miss[0] = received[0];
            miss[1] = received[1];
            addProduct(miss, -1, parts, rowOf(letter, t), channel.known, at, transmit);
            metrics[block * count + letter] += miss[0] * miss[0] + miss[1] * miss[1];
          }
        }
      }
    },
    measureBranch() {},
  };
}

export function createSignal(plan: TrellisPlan, buffers: SignalBuffers): Signal {
  return plan.signal.kind === 'design'
    ? designSignal(plan, plan.signal, buffers)
    : codewordSignal(plan, buffers);
}
