// The constants and tables of shaders/channel.wgsl.
import {
  type ChannelPlan,
  clarkeBasis,
  clarkePaths,
  pilotRoots,
  transmitters,
  usesPerBlock,
} from '../../plans/channel.js';
import { float, list, type Module } from './assemble.js';
import { shaders } from './shaders.generated.js';

const MOST_UNROLLED_GAINS = 64;

export function channelModule(channel: ChannelPlan): Module {
  const { amplitudes } = channel;
  const gains = channel.receive * usesPerBlock(channel) * transmitters(channel);
  return {
    source: shaders.complex + shaders.channel,
    constants: {
      TRANSMIT: channel.transmit,
      TRANSMITTERS: transmitters(channel),
      RECEIVE: channel.receive,
      DELAY: channel.delay,
      USES: usesPerBlock(channel),
      GAINS: gains,
      FEW_GAINS: gains <= MOST_UNROLLED_GAINS,
      COHERENCE: channel.coherence,
      PILOTS: channel.pilots,
      DOPPLER: channel.doppler > 0,
      PATHS: clarkePaths(channel),
      AMPLITUDES: list(amplitudes.map(float)),
      LINE_OF_SIGHT: float(channel.lineOfSight),
      SCATTER: float(channel.scatter),
      TX_CORR: float(channel.txCorr),
      RX_CORR: float(channel.rxCorr),
      CSI_DEVIATION: float(channel.csiDeviation),
      // Each is 1 or 0, and multiplies the length of a loop that the channel may not need.
      TX_CORRELATED: Number(channel.txCorr !== 0),
      RX_CORRELATED: Number(channel.rxCorr !== 0),
      SHIFTED: Number(channel.lineOfSight > 0 || amplitudes.some((amplitude) => amplitude !== 1)),
      MISESTIMATED: Number(channel.csiDeviation > 0),
    },
    tables: { CLARKE_BASIS: clarkeBasis(channel), PILOT_ROOTS: pilotRoots(channel) },
  };
}
