// The outage probability that no code of a given rate can beat on long frames: the chance that
// log₂ det(I + (ρ/Nt)·HᴴH), averaged over the frame's channels, is below the rate (Foschini and Gans 1998).
import { createChannel } from '../engines/cpu/channel.js';
import { lowerGram, shiftedDeterminant } from '../math/packed.js';
import { createRandom, type Random } from '../math/random.js';
import { type ChannelPlan, channelCost, usesPerBlock } from '../plans/channel.js';

/** About this many multiply-adds go into an estimate: a few tenths of a second. */
const EFFORT = 1e8;
const MOST_SAMPLES = 200_000;
/** An estimate that rests on fewer effective samples, a standard error above 20%, is left out. */
const LEAST_EFFECTIVE_SAMPLES = 25;
/** With more gains than this in a frame, their total energy hardly varies and is not worth integrating out. */
const MOST_INTEGRATED_GAINS = 64;

/** The chance that the energy of n CN(0, 1) gains is below x: e⁻ˣ·Σ xᵏ/k! over k ≥ n. */
function energyBelow(n: number, x: number): number {
  if (x > n + 10 * Math.sqrt(n) + 40) return 1;
  let logTerm = n * Math.log(x) - x;
  for (let k = 2; k <= n; k++) logTerm -= Math.log(k);
  let term = Math.exp(logTerm);
  let sum = 0;
  for (let k = n + 1; term > 1e-16 * sum; k++) {
    sum += term;
    term *= x / k;
  }
  return Math.min(1, sum);
}

/** A frame's channels, each as the Gram matrix of its shorter side. `draw` fills them anew. */
function frameGrams(plan: ChannelPlan) {
  const { transmit, receive, frame, coherence, doppler } = plan;
  const channel = createChannel({ ...plan, pilots: 0, csiDeviation: 0 });
  const [size, rows] = [Math.min(transmit, receive), Math.max(transmit, receive)];
  const stride = doppler > 0 ? 1 : coherence;
  const uses = usesPerBlock(plan);
  const fades = Array.from({ length: Math.ceil(frame / stride) * uses }, (_, i) => {
    const block = Math.floor(i / uses) * stride;
    const share = Math.min(stride, frame - block) / (frame * uses);
    return { block, use: i % uses, share, gram: new Float64Array(2 * size * size), energy: 0 };
  });
  const matrix = new Float64Array(2 * size * rows);
  function draw(random: Random): void {
    for (const fade of fades) {
      if (fade.use === 0) channel.next(random, fade.block);
      for (let rx = 0; rx < receive; rx++) {
        for (let tx = 0; tx < transmit; tx++) {
          const to = 2 * (receive === size ? rx * rows + tx : tx * rows + rx);
          matrix[to] = channel.gains[channel.at(rx, fade.use, tx)];
          matrix[to + 1] = channel.gains[channel.at(rx, fade.use, tx) + 1];
        }
      }
      lowerGram(matrix, rows, fade.gram);
      fade.energy = matrix.reduce((sum, part) => sum + part * part, 0);
    }
  }
  return { size, fades, draw, work: new Float64Array(2 * size * size) };
}

/**
 * The ρ/Nt at which a frame's mutual information is `rate`. That is convex in ln ρ, so the secant method
 * descends to it from the answer for channels of rank one.
 */
function neededPower({ size, fades, work }: ReturnType<typeof frameGrams>, rate: number): number {
  const excess = (x: number): number => {
    let nats = size * x - rate * Math.LN2;
    for (const { share, gram } of fades)
      nats += share * Math.log(shiftedDeterminant(gram, size, Math.exp(-x), work));
    return nats;
  };
  let x = fades.reduce((sum, { share, energy }) => sum - share * Math.log(energy), Math.log(2 ** rate - 1));
  let [before, excessBefore] = [x + 0.1, excess(x + 0.1)];
  for (let i = 0, now = excess(x); i < 50 && now > 1e-7; i++, now = excess(x)) {
    const slope = (excessBefore - now) / (before - x);
    [before, excessBefore] = [x, now];
    x -= now / slope;
  }
  return Math.exp(x);
}

/**
 * Seeded Monte Carlo. Where the gains are white, their direction is sampled and their energy integrated
 * exactly, which reaches any depth; with one channel of rank one, the direction does not matter and a single
 * sample gives the closed form. Undefined where the outage is too rare to estimate.
 */
export function outageProbabilities(
  plan: ChannelPlan,
  rate: number,
  snrDb: readonly number[],
  seed: number,
): (number | undefined)[] {
  const frame = frameGrams(plan);
  const { size, fades } = frame;
  const gains = fades.length * plan.transmit * plan.receive;
  const white = [plan.lineOfSight, plan.txCorr, plan.rxCorr, plan.doppler].every((value) => value === 0);
  const integrated = white && (gains <= MOST_INTEGRATED_GAINS || (size === 1 && fades.length === 1));
  const exact = plan.scatter === 0 || (white && size === 1 && fades.length === 1);
  const cost =
    channelCost(plan) + 4 * gains * size + fades.length * (200 + 10 * size ** 3) + 30 * snrDb.length;
  const samples = exact ? 1 : Math.min(MOST_SAMPLES, Math.ceil(EFFORT / cost));
  const points = snrDb.map((db) => ({ power: 10 ** (db / 10) / plan.transmit, sum: 0, squares: 0 }));
  const random = createRandom(seed);
  for (let i = 0; i < samples; i++) {
    frame.draw(random);
    const needed = neededPower(frame, rate);
    const energy = fades.reduce((sum, fade) => sum + fade.energy, 0);
    for (const point of points) {
      const chance = integrated
        ? energyBelow(gains, (energy * needed) / point.power)
        : Number(point.power < needed);
      point.sum += chance;
      point.squares += chance * chance;
    }
  }
  return points.map(({ sum, squares }) =>
    exact || (sum * sum) / squares >= LEAST_EFFECTIVE_SAMPLES ? sum / samples : undefined,
  );
}
