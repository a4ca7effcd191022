// The signal model, R = S·H + N, written plainly. It takes from the product only the random numbers, the
// channel's gains and the order in which they are drawn. Vectors hold real and imaginary parts in turn.
import { codeword } from '../../src/analysis/scheme.js';
import { symbolLayout } from '../../src/analysis/units.js';
import { createChannel } from '../../src/engines/cpu/channel.js';
import { createRandom, randomGaussian, randomWord } from '../../src/math/random.js';
import { codewordsOf } from '../design/brute.js';

export const flatten = (matrix) => matrix.flat().flatMap(({ re, im }) => [re, im]);

/** Every codeword that is sent: its symbols' point indices, and its matrix at unit power per channel use. */
export function codebookOf(scheme) {
  const removed = new Set(scheme.expurgated?.map(String));
  const words = codewordsOf(scheme).filter((word) => !removed.has(String(word)));
  const written = words.map((word) => flatten(codeword(scheme, word)));
  const energy = written.reduce((total, matrix) => total + Math.hypot(...matrix) ** 2, 0) / words.length;
  const scale = Math.sqrt(scheme.code.delay / energy);
  return { words, scale, matrices: written.map((matrix) => matrix.map((part) => scale * part)) };
}

/** Returns `hear(matrix, gains, user, out)`, which gives one user's S·H, by receive antenna and then by time. */
function listener({ transmit, receive, delay }, at) {
  const rows = Array.from({ length: receive * delay }, (_, i) => at(Math.floor(i / delay), i % delay, 0));
  return (matrix, gains, user, out = []) => {
    for (let i = 0; i < rows.length; i++) {
      let re = 0;
      let im = 0;
      let h = rows[i] + 2 * user * transmit;
      for (let s = 2 * (i % delay) * transmit, end = s + 2 * transmit; s < end; s += 2, h += 2) {
        re += matrix[s] * gains[h] - matrix[s + 1] * gains[h + 1];
        im += matrix[s] * gains[h + 1] + matrix[s + 1] * gains[h];
      }
      out[2 * i] = re;
      out[2 * i + 1] = im;
    }
    return out;
  };
}

/** Returns a function that draws one user's codeword, as its number in the codebook. */
function sender({ constellations }, words, { units, userWords, allowed }) {
  const numbers = new Map(words.map((word, number) => [String(word), number]));
  const fields = constellations.map((constellation, k) => ({
    packed: symbolLayout(constellation).packed,
    place: units.find(({ symbol }) => symbol === k).place,
  }));
  return (random) => {
    const drawn = Array.from({ length: userWords }, () => randomWord(random));
    if (allowed) drawn[0] = allowed[drawn[0] % allowed.length];
    const word = fields.map(({ packed, place }) =>
      packed.indexOf((drawn[place >> 5] >>> place) % packed.length),
    );
    return numbers.get(String(word));
  };
}

/** A link at one SNR. `frames(first, count)` replays those samples of the plan, each as its data blocks. */
export function linkOf(scheme, codebook, plan, options, snrDb: number) {
  const { frame = options.coherence ?? 1, pilots = 0, users = 1, rx = 1 } = options;
  const variance = frame / (frame - pilots) / 10 ** (snrDb / 10);
  const noise = Math.sqrt(variance);
  const channel = createChannel(plan.channel);
  const hear = listener(plan.channel, channel.at);
  const send = sender(scheme, codebook.words, plan.transmitter);

  function nextBlock(random, index: number) {
    channel.next(random, index);
    const sent = Array.from({ length: users }, () => send(random));
    const white = new Float64Array(2 * rx * scheme.code.delay);
    for (let i = 0; i < white.length; i += 2) randomGaussian(random, white, i);
    const signals = sent.map((number, user) => hear(codebook.matrices[number], channel.gains, user));
    const received = Array.from(white, (n, i) =>
      signals.reduce((total, signal) => total + signal[i], noise * n),
    );
    return { sent, received, known: channel.known.slice() };
  }

  function* frames(first: number, count: number) {
    const { seed, stream, runSamples } = plan.sampling;
    let random = null;
    for (let sample = first; sample < first + count; sample++) {
      if (sample % runSamples === 0) random = createRandom(seed, stream, sample / runSamples);
      channel.beginFrame(random, noise);
      yield Array.from({ length: frame - pilots }, (_, index) => nextBlock(random, index));
    }
  }

  return { ...codebook, scheme, users, rx, pilots, variance, hear, at: channel.at, frames };
}
