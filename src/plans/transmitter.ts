// Plans how a block's symbols are drawn, encoded and sent.
import { type Algebra, expandTime, stackUsers } from '../analysis/algebra.js';
import { signalMaps } from '../analysis/link-maps.js';
import { totalBits, wordCount } from '../analysis/units.js';
import { checkLimit } from '../base/limits.js';
import { range } from '../math/integers.js';
import type { ChannelPlan } from './channel.js';
import type { Transmitter } from './link.js';

/** The packed indices of every codeword that is sent. */
export function sentWords({ units, removed }: Algebra): number[] {
  const count = 2 ** totalBits(units);
  checkLimit('hypotheses', count, 'Use a smaller constellation.', { option: 'mod' });
  const gone = new Set(removed);
  return range(count).filter((word) => !gone.has(word));
}

/** `algebra` is one user's, with its power scaled. */
export function planTransmitter(algebra: Algebra, channel: ChannelPlan): Transmitter {
  const users = channel.amplitudes.length;
  const all = stackUsers(algebra, users);
  const masks = Array.from({ length: wordCount(algebra.units) }, () => ({ used: 0, tops: 0, gray: 0 }));
  for (const [i, { symbol, place, bits, points }] of algebra.units.entries()) {
    const mask = masks[place >> 5];
    const lowest = 2 ** (place % 32);
    mask.used += lowest * (2 ** bits - 1);
    if (!points) mask.gray += lowest * (2 ** (bits - 1) - 1);
    if (algebra.units[i + 1]?.symbol !== symbol) mask.tops += lowest * 2 ** (bits - 1);
  }
  return {
    ...signalMaps(channel.doppler > 0 ? expandTime(all) : all),
    users,
    userWords: masks.length,
    units: all.units,
    variables: 2 * all.symbols,
    masks,
    ...(algebra.removed.length > 0 && { allowed: sentWords(algebra) }),
  };
}
