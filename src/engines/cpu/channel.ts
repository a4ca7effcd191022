// The fading channel of shaders/channel.wgsl, in float64, from the same random numbers.
import { type Random, randomGaussian } from '../../math/random.js';
import {
  type ChannelPlan,
  clarkeBasis,
  clarkePaths,
  pilotRoots,
  transmitters,
  usesPerBlock,
} from '../../plans/channel.js';

export interface Channel {
  /** The true gains, as real and imaginary parts in turn. */
  gains: Float64Array;
  /** What the receiver takes for them. */
  known: Float64Array;
  /** Where a gain's real part is, in either array. */
  at(rx: number, use: number, tx: number): number;
  /** Sends the pilots, if any. `noise` is the noise's standard deviation. */
  beginFrame(random: Random, noise: number): void;
  /** Sets `gains` and `known` for a data block, counted from 0. */
  next(random: Random, dataBlock: number): void;
}

export function createChannel(plan: ChannelPlan): Channel {
  const { transmit, receive, delay, pilots, txCorr, rxCorr, scatter, lineOfSight, csiDeviation } = plan;
  const width = transmitters(plan);
  const uses = usesPerBlock(plan);
  const paths = clarkePaths(plan);
  const basis = clarkeBasis(plan);
  const roots = pilotRoots(plan);
  const gains = new Float64Array(2 * receive * uses * width);
  const known = pilots > 0 || csiDeviation > 0 ? new Float64Array(gains.length) : gains;
  const amplitudes = gains.map((_, i) => plan.amplitudes[Math.floor(((i >> 1) % width) / transmit)]);
  const shifted = lineOfSight > 0 || amplitudes.some((amplitude) => amplitude !== 1);
  const pathWeights = new Float64Array(2 * receive * width * paths);
  const draw = new Float64Array(2);
  const at = (rx: number, use: number, tx: number): number => 2 * ((rx * uses + (use % uses)) * width + tx);

  function sumPaths(random: Random, age: number): void {
    if (age === 0) for (let i = 0; i < pathWeights.length; i += 2) randomGaussian(random, pathWeights, i);
    gains.fill(0);
    for (let link = 0; link < receive * width; link++) {
      for (let use = 0; use < uses; use++) {
        const to = at(Math.floor(link / width), use, link % width);
        for (let path = 0; path < paths; path++) {
          const value = basis[(age * uses + use) * paths + path];
          gains[to] += value * pathWeights[2 * (link * paths + path)];
          gains[to + 1] += value * pathWeights[2 * (link * paths + path) + 1];
        }
      }
    }
  }

  function colour(): void {
    for (let i = 2; txCorr !== 0 && i < gains.length; i++) {
      if ((i >> 1) % transmit !== 0) gains[i] = txCorr * gains[i - 2] + Math.sqrt(1 - txCorr ** 2) * gains[i];
    }
    const stride = 2 * uses * width;
    for (let i = stride; rxCorr !== 0 && i < gains.length; i++) {
      gains[i] = rxCorr * gains[i - stride] + Math.sqrt(1 - rxCorr ** 2) * gains[i];
    }
    for (let i = 0; shifted && i < gains.length; i++) {
      gains[i] = amplitudes[i] * ((i % 2 === 0 ? lineOfSight : 0) + scatter * gains[i]);
    }
  }

  function fade(random: Random, block: number): boolean {
    const age = block % plan.coherence;
    if (plan.doppler > 0) sumPaths(random, age);
    else if (age !== 0) return false;
    else if (scatter > 0) for (let i = 0; i < gains.length; i += 2) randomGaussian(random, gains, i);
    colour();
    return true;
  }

  function hearPilot(random: Random, noise: number, n: number, rx: number): void {
    randomGaussian(random, draw, 0);
    let re = noise * draw[0];
    let im = noise * draw[1];
    for (let tx = 0; tx < width; tx++) {
      const root = (2 * n * tx) % roots.length;
      const gain = at(rx, n, tx);
      re += roots[root] * gains[gain] - roots[root + 1] * gains[gain + 1];
      im += roots[root] * gains[gain + 1] + roots[root + 1] * gains[gain];
    }
    const weight = transmit / (pilots * delay);
    for (let i = 0; i < uses * width; i++) {
      const root = (2 * n * (i % width)) % roots.length;
      known[at(rx, 0, i)] += weight * (roots[root] * re + roots[root + 1] * im);
      known[at(rx, 0, i) + 1] += weight * (roots[root] * im - roots[root + 1] * re);
    }
  }

  function beginFrame(random: Random, noise: number): void {
    if (pilots > 0) known.fill(0);
    for (let n = 0; n < pilots * delay; n++) {
      if (n % delay === 0) fade(random, n / delay);
      for (let rx = 0; rx < receive; rx++) hearPilot(random, noise, n, rx);
    }
  }

  function next(random: Random, dataBlock: number): void {
    if (!fade(random, pilots + dataBlock) || csiDeviation === 0) return;
    for (let i = 0; i < known.length; i += 2) randomGaussian(random, known, i);
    for (let i = 0; i < known.length; i++) known[i] = gains[i] + amplitudes[i] * csiDeviation * known[i];
  }

  return { gains, known, at, beginFrame, next };
}
