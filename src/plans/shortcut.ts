// Decides whether a link's statistics can be drawn directly, and whether that saves work.
import type { Algebra } from '../analysis/algebra.js';
import { channelModes } from '../analysis/channel-modes.js';
import type { Statistics } from '../analysis/link-maps.js';
import type { ChannelPlan } from './channel.js';
import type { SystemSource } from './group-shapes.js';
import { fadingWords, type Shortcut } from './link.js';

/** One user's independent Rayleigh gains, known to the receiver and drawn anew for each block. */
function isPlainRayleigh(channel: ChannelPlan): boolean {
  const { lineOfSight, txCorr, rxCorr, csiDeviation, doppler, frame, amplitudes } = channel;
  const plain = [lineOfSight, txCorr, rxCorr, csiDeviation, doppler].every((value) => value === 0);
  return plain && frame === 1 && amplitudes.length === 1 && amplitudes[0] === 1;
}

export function planShortcut(
  statistics: Statistics,
  algebra: Algebra,
  channel: ChannelPlan,
): { shortcut: Shortcut; source: SystemSource } | undefined {
  const modes = isPlainRayleigh(channel) ? channelModes(statistics, algebra) : undefined;
  if (!modes) return undefined;
  const { dimensions, owners, spread } = modes;
  const shortcut = { degrees: dimensions.map((dimension) => dimension * channel.receive), owners, spread };
  return fadingWords(channel, shortcut) < fadingWords(channel) ? { shortcut, source: modes } : undefined;
}
