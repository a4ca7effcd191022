// The random numbers of shaders/random.wgsl, in float64.

type Words = [number, number, number, number];

const ROTATIONS = [10, 26, 11, 21, 13, 27, 23, 5, 6, 20, 17, 11, 25, 10, 18, 20];
const rotateLeft = (x: number, bits: number): number => (x << bits) | (x >>> (32 - bits));

/** Threefry4x32-20 (Salmon, Moraes, Dror and Shaw, 2011). */
export function threefry(counter: Readonly<Words>, key: Readonly<Words>): Words {
  const keys = [...key, 0x1bd11bda ^ key[0] ^ key[1] ^ key[2] ^ key[3]];
  let a = (counter[0] + key[0]) | 0;
  let b = (counter[1] + key[1]) | 0;
  let c = (counter[2] + key[2]) | 0;
  let d = (counter[3] + key[3]) | 0;
  for (let step = 1; step <= 5; step++) {
    const first = step % 2 === 1 ? 0 : 8;
    for (let at = first; at < first + 8; at += 4) {
      a = (a + b) | 0;
      b = rotateLeft(b, ROTATIONS[at]) ^ a;
      c = (c + d) | 0;
      d = rotateLeft(d, ROTATIONS[at + 1]) ^ c;
      a = (a + d) | 0;
      d = rotateLeft(d, ROTATIONS[at + 2]) ^ a;
      c = (c + b) | 0;
      b = rotateLeft(b, ROTATIONS[at + 3]) ^ c;
    }
    a = (a + keys[step % 5]) | 0;
    b = (b + keys[(step + 1) % 5]) | 0;
    c = (c + keys[(step + 2) % 5]) | 0;
    d = (d + keys[(step + 3) % 5] + step) | 0;
  }
  return [a >>> 0, b >>> 0, c >>> 0, d >>> 0];
}

/** A whole number below 2⁵³ as its low and high words. */
export const splitWords = (value: number): [number, number] => [value >>> 0, Math.floor(value / 2 ** 32)];

/** The state of xoshiro128** (Blackman and Vigna, 2021). */
export type Random = Int32Array;

/** The Threefry key of a seed and a stream. */
export const randomKey = (seed: number, stream: number): Words => [...splitWords(seed), stream >>> 0, 0];

/** The generator for one numbered run of samples. */
export function createRandom(seed: number, stream = 0, run = 0): Random {
  return new Int32Array(threefry([...splitWords(run), 0, 0], randomKey(seed, stream)));
}

/** 32 uniform bits. */
export function randomWord(state: Random): number {
  const second = state[1];
  const third = state[2] ^ state[0];
  const fourth = state[3] ^ second;
  state[0] ^= fourth;
  state[1] = second ^ third;
  state[2] = third ^ (second << 9);
  state[3] = rotateLeft(fourth, 11);
  return Math.imul(rotateLeft(Math.imul(second, 5), 7), 9) >>> 0;
}

/** Strictly between 0 and 1. */
export const randomUniform = (state: Random): number => (randomWord(state) + 0.5) * 2 ** -32;

/** sin x for |x| ≤ π/4 by its series, to float64's precision. Math.sin takes five times as long. */
function smallSine(x: number): number {
  const x2 = x * x;
  const tail = 1 / 362880 - x2 * (1 / 39916800 - x2 * (1 / 6227020800 - x2 * (1 / 1307674368000)));
  return x * (1 - x2 * (1 / 6 - x2 * (1 / 120 - x2 * (1 / 5040 - x2 * tail))));
}

/** Writes a CN(0, 1) number to `out[at]` and `out[at + 1]`. It takes two words. */
export function randomGaussian(state: Random, out: Float64Array, at: number): void {
  const radius = Math.sqrt(-Math.log(randomUniform(state)));
  const word = randomWord(state) | 0;
  const half = smallSine((word << 1) * (Math.PI * 2 ** -33));
  out[at] = radius * (1 - 2 * half * half) * (1 | (word >> 31));
  out[at + 1] = radius * 2 * half * Math.sqrt(1 - half * half);
}
