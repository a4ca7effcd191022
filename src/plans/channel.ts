// The channel of a plan: how gains are drawn, how long they last, and what the receiver knows of them.
import { refuseOption } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';
import type { FadingOptions, FrameOptions } from './options.js';

export interface ChannelPlan {
  /** Antennas of each user. */
  transmit: number;
  receive: number;
  /** Channel uses in a block. */
  delay: number;
  /** The received amplitude of each user. It is part of that user's gains. */
  amplitudes: number[];
  /** H = lineOfSight·ones + scatter·W. Without scatter the channel is AWGN, and nothing is drawn. */
  lineOfSight: number;
  scatter: number;
  txCorr: number;
  rxCorr: number;
  /** The standard deviation of the receiver's error in each gain. */
  csiDeviation: number;
  frame: number;
  coherence: number;
  pilots: number;
  doppler: number;
}

interface ChannelShape {
  transmit: number;
  delay: number;
  amplitudes?: number[];
}

type ChannelOptions = FadingOptions & FrameOptions;

function checkPilots(channel: ChannelPlan, options: ChannelOptions): void {
  const { pilots, frame, coherence, delay } = channel;
  if (options.frame === undefined && options.coherence === undefined) {
    refuseOption('pilots', `needs a frame to be part of. Add one, as in --frame ${pilots + 10}`);
  }
  if (pilots >= frame)
    refuseOption('pilots', `${pilots} leaves no data in a frame of ${frame} blocks. Lengthen --frame.`);
  if (coherence < frame) {
    refuseOption(
      'pilots',
      `estimate one channel a frame, but --coherence ${coherence} redraws it within the frame. Leave it out, or use --doppler.`,
    );
  }
  if (options.csiError)
    refuseOption('csiError', 'and --pilots both set what the receiver knows. Choose one.');
  const gains = transmitters(channel);
  if (pilots * delay < gains) {
    refuseOption(
      'pilots',
      `${pilots} gives ${pilots * delay} channel uses, too few to tell ${gains} antennas apart. Use at least ${Math.ceil(gains / delay)}.`,
    );
  }
}

export function planChannel(options: ChannelOptions, shape: ChannelShape): ChannelPlan {
  const { rician = 0, txCorr = 0, rxCorr = 0, csiError = 0, pilots = 0, doppler = 0 } = options;
  const awgn = options.channel === 'awgn';
  const fading = (['rician', 'txCorr', 'rxCorr', 'doppler'] as const).find((name) => options[name]);
  if (awgn && fading)
    refuseOption(fading, 'describes fading, but --channel awgn has none. Leave one of them out.');
  const frame = options.frame ?? options.coherence ?? 1;
  const coherence = options.coherence ?? frame;
  if (coherence > frame) {
    refuseOption(
      'coherence',
      `${coherence} is longer than the frame of ${frame} blocks, and frames are independent. Lengthen --frame.`,
    );
  }
  const channel: ChannelPlan = {
    transmit: shape.transmit,
    receive: options.rx,
    delay: shape.delay,
    amplitudes: shape.amplitudes ?? [1],
    lineOfSight: awgn ? 1 : Math.sqrt(rician / (rician + 1)),
    scatter: awgn ? 0 : Math.sqrt(1 / (rician + 1)),
    txCorr,
    rxCorr,
    csiDeviation: Math.sqrt(csiError),
    frame,
    coherence,
    pilots,
    doppler,
  };
  if (pilots > 0) checkPilots(channel, options);
  const clarkeValues = doppler > 0 ? clarkePaths(channel) * coherence * shape.delay : 0;
  checkLimit('clarkeValues', clarkeValues, 'Shorten --frame or --coherence.', { option: 'doppler' });
  return channel;
}

/** The transmit antennas of all users. */
export const transmitters = (channel: ChannelPlan): number => channel.transmit * channel.amplitudes.length;

/** How many different channels a block meets. */
export const usesPerBlock = (channel: ChannelPlan): number => (channel.doppler > 0 ? channel.delay : 1);

export const dataBlocks = (channel: ChannelPlan): number => channel.frame - channel.pilots;

/** The noise's standard deviation. Pilots scale all power by (F − P)/F, which is the same as more noise. */
export const noiseDeviation = (channel: ChannelPlan, snrDb: number): number =>
  Math.sqrt(channel.frame / dataBlocks(channel) / 10 ** (snrDb / 10));

/** The words that the channel draws in a frame of one block. */
export function channelWords(channel: ChannelPlan): number {
  const gains = transmitters(channel) * channel.receive;
  const paths = channel.scatter > 0 ? clarkePaths(channel) : 0;
  return 2 * gains * (paths + (channel.csiDeviation > 0 ? usesPerBlock(channel) : 0));
}

/** A rough count of the channel's multiply-adds in a frame. */
export function channelCost(channel: ChannelPlan): number {
  const draws = channel.doppler > 0 ? channel.frame : Math.ceil(channel.frame / channel.coherence);
  const gains = transmitters(channel) * channel.receive;
  return (
    gains * (draws * clarkePaths(channel) * (20 + usesPerBlock(channel)) + 8 * channel.pilots * channel.delay)
  );
}

/** Enough paths that the autocorrelation is J0 to about 10⁻⁷ at every lag within a channel's life. */
export function clarkePaths({ doppler, coherence, delay }: ChannelPlan): number {
  if (doppler === 0) return 1;
  const longest = 2 * Math.PI * doppler * (coherence * delay - 1);
  return 2 * Math.ceil((longest + 6 * Math.cbrt(longest) + 3) / 4);
}

/**
 * Clarke fading as an exactly Gaussian process: gain(t) = Σ basis[t][q]·w_q, with w_q independent CN(0, 1).
 * The basis is a cosine and a sine at each of n Doppler shifts fT·cos θ, with θ the midpoints of (0, π/2).
 * The autocorrelation is then the midpoint rule for J0(2π·fT·τ), whose error is about 2·J_4n.
 */
export function clarkeBasis(channel: ChannelPlan): Float64Array {
  const paths = clarkePaths(channel);
  const length = channel.doppler > 0 ? channel.coherence * channel.delay * paths : 0;
  return Float64Array.from({ length }, (_, at) => {
    const path = at % paths;
    const arrival = (((path >> 1) + 0.5) * Math.PI) / paths;
    const phase = 2 * Math.PI * channel.doppler * Math.cos(arrival) * Math.floor(at / paths);
    return Math.sqrt(2 / paths) * (path % 2 === 0 ? Math.cos(phase) : Math.sin(phase));
  });
}

/** Antenna a sends root (n·a mod L) at the nth of L pilot uses: orthogonal columns, at a data block's energy. */
export function pilotRoots({ pilots, delay, transmit }: ChannelPlan): Float64Array {
  return Float64Array.from({ length: 2 * pilots * delay }, (_, at) => {
    const phase = (2 * Math.PI * (at >> 1)) / (pilots * delay);
    return (at % 2 === 0 ? Math.cos(phase) : Math.sin(phase)) / Math.sqrt(transmit);
  });
}
