// The zero-forcing rates of shaders/broadcast.wgsl, in float64, from the same random numbers.
import { type BroadcastPlan, broadcastSums } from '../../plans/broadcast.js';
import type { ChunkRunner } from '../engine.js';
import { createChannel } from './channel.js';
import { samplingRunner } from './sampling.js';
import { record, shannonRate } from './shannon.js';

/** Complex vectors of one length, stored one after another as real and imaginary parts in turn. */
function vectorAlgebra(antennas: number) {
  const length = 2 * antennas;
  const product = { re: 0, im: 0 };
  return {
    /** aᵢᴴ·bⱼ. The next call overwrites the answer. */
    inner(a: Float64Array, i: number, b: Float64Array, j: number) {
      let [re, im] = [0, 0];
      for (let p = i * length, q = j * length; p < (i + 1) * length; p += 2, q += 2) {
        re += a[p] * b[q] + a[p + 1] * b[q + 1];
        im += a[p] * b[q + 1] - a[p + 1] * b[q];
      }
      product.re = re;
      product.im = im;
      return product;
    },
    /** aᵢ −= (re + j·im)·aⱼ */
    subtract(a: Float64Array, i: number, re: number, im: number, j: number): void {
      for (let p = i * length, q = j * length; p < (i + 1) * length; p += 2, q += 2) {
        a[p] -= re * a[q] - im * a[q + 1];
        a[p + 1] -= re * a[q + 1] + im * a[q];
      }
    },
    scale(a: Float64Array, i: number, factor: number): void {
      for (let p = i * length; p < (i + 1) * length; p++) a[p] *= factor;
    },
  };
}

export function broadcastRunner(plan: BroadcastPlan): ChunkRunner {
  const { transmit, receive: users } = plan.channel;
  const channel = createChannel(plan.channel);
  const { gains, known } = channel;
  const { inner, subtract, scale } = vectorAlgebra(transmit);
  const beams = new Float64Array(gains.length);
  const error = new Float64Array(gains.length);
  const triangle = new Float64Array(2 * users * users);
  const drive = new Float64Array(users);

  function steer(): void {
    beams.set(known);
    for (let k = 0; k < users; k++) {
      triangle[2 * (k * users + k)] = 1 / Math.sqrt(inner(beams, k, beams, k).re);
      scale(beams, k, triangle[2 * (k * users + k)]);
      for (let j = k + 1; j < users; j++) {
        const { re, im } = inner(beams, k, beams, j);
        triangle[2 * (k * users + j)] = re;
        triangle[2 * (k * users + j) + 1] = im;
        subtract(beams, j, re, im, k);
      }
    }
    for (let k = users - 1; k >= 0; k--) {
      for (let j = k + 1; j < users; j++) {
        subtract(beams, k, triangle[2 * (k * users + j)], -triangle[2 * (k * users + j) + 1], j);
      }
      scale(beams, k, triangle[2 * (k * users + k)]);
      drive[k] = (plan.power * (k === 0 ? plan.first : plan.other)) / inner(beams, k, beams, k).re;
    }
  }

  function zeroForcingRate(user: number): number {
    let signal = 0;
    let disturbance = 1;
    for (let k = 0; k < users; k++) {
      const { re, im } = inner(error, user, beams, k);
      if (k === user) signal = drive[k] * ((1 + re) ** 2 + im ** 2);
      else disturbance += drive[k] * (re ** 2 + im ** 2);
    }
    return shannonRate(signal / disturbance);
  }

  function rateAlone(user: number): number {
    const { re, im } = inner(gains, user, known, user);
    return shannonRate((plan.power * (re ** 2 + im ** 2)) / inner(known, user, known, user).re);
  }

  return samplingRunner(plan.sampling, broadcastSums(plan), (random, sums) => {
    channel.next(random, 0);
    for (let i = 0; i < error.length; i++) error[i] = gains[i] - known[i];
    steer();
    let sumRate = 0;
    let timeSharing = 0;
    for (let user = 0; user < users; user++) {
      const rate = zeroForcingRate(user);
      record(sums, 2 + user, rate);
      sumRate += rate;
      timeSharing += rateAlone(user) / users;
    }
    record(sums, 0, sumRate);
    record(sums, 1, timeSharing);
  });
}
