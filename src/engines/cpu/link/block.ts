// Draws, encodes and transmits one block, as shaders/block.wgsl does.
import { unitValue } from '../../../analysis/units.js';
import { countOnes } from '../../../math/integers.js';
import { type Random, randomGaussian, randomWord } from '../../../math/random.js';
import { compileMap } from '../../../math/sparse-map.js';
import type { LinkPlan } from '../../../plans/link.js';

export interface Block {
  /** Every unit's index is a bit field of these words. */
  sent: Int32Array;
  variables: Float64Array;
  /** The matrix's distinct real values. */
  values: Float64Array;
  received: Float64Array;
  drawSymbols(random: Random): void;
  setVariables(words: Int32Array): void;
  /** Sets `values` to those of the words' codeword. */
  encode(words: Int32Array): void;
  /** Sets `received` to S·h + n, for one receive antenna's gains. */
  receive(random: Random, column: Float64Array): void;
  /** Adds the symbol, bit and block errors of one user's differing words to `errors`, from `at` on. */
  addErrors(errors: Float64Array, at: number, differing: Int32Array, user: number): void;
}

/** Views of each receive antenna's gains. */
export function columnsOf(gains: Float64Array, receive: number): Float64Array[] {
  const length = gains.length / receive;
  return Array.from({ length: receive }, (_, rx) => gains.subarray(rx * length, (rx + 1) * length));
}

export function createBlock({ transmitter, noise }: LinkPlan): Block {
  const { units, userWords, masks, allowed } = transmitter;
  const sent = new Int32Array(transmitter.users * userWords);
  const variables = new Float64Array(transmitter.variables);
  const values = new Float64Array(transmitter.encode.length);
  const received = new Float64Array(transmitter.transmit.length);
  const encodeValues = compileMap(transmitter.encode);
  const transmit = compileMap(transmitter.transmit);

  function setVariables(words: Int32Array): void {
    for (const unit of units) {
      const index = (words[unit.place >> 5] >>> unit.place) & ((1 << unit.bits) - 1);
      variables[unit.variable] = unitValue(unit, index);
      if (unit.points) variables[unit.variable + 1] = unitValue(unit, index, 1);
    }
  }

  return {
    sent,
    variables,
    values,
    received,
    setVariables,
    drawSymbols(random) {
      for (let w = 0; w < sent.length; w++) sent[w] = randomWord(random);
      if (allowed) sent[0] = allowed[(sent[0] >>> 0) % allowed.length];
    },
    encode(words) {
      setVariables(words);
      for (let i = 0; i < values.length; i++) values[i] = 0;
      encodeValues(values, 0, variables);
    },
    receive(random, column) {
      for (let i = 0; i < received.length; i += 2) {
        randomGaussian(random, received, i);
        received[i] *= noise;
        received[i + 1] *= noise;
      }
      transmit(received, 0, values, column);
    },
    addErrors(errors, at, differing, user) {
      let symbols = 0;
      for (let w = 0; w < userWords; w++) {
        const { used, tops, gray } = masks[w];
        const wrong = differing[user * userWords + w] & used;
        if (wrong === 0) continue;
        const lower = used & ~tops;
        symbols += countOnes((((wrong & lower) + lower) | wrong) & tops);
        errors[at + 1] += countOnes(wrong ^ ((wrong >>> 1) & gray));
      }
      errors[at] += symbols;
      errors[at + 2] += Math.min(symbols, 1);
    },
  };
}
