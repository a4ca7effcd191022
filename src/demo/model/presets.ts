// The set-up that the page opens with, and the papers' main comparisons.
import type { Metric, Settings, Setup } from './setup.js';

interface Preset {
  source: string;
  title: string;
  setup: Setup;
}

function comparison(metric: Metric, common: Settings, curves: Settings[], search?: Settings): Setup {
  return { curves: curves.map((curve) => ({ ...curve, ...common })), selected: 0, metric, search };
}

const CLASS_I = { code: 'dalton-1', mod: 'qpsk', rotate: '0,0,32*pi/128,19*pi/128' };
const CLASS_II = { code: 'dalton-2', mod: 'qpsk', rotate: '0,pi/4,0,pi/4' };
const CLASS_II_BPSK = { code: 'dalton-2', mod: 'bpsk', rotate: '0,pi/2,0,pi/2' };
const ABBA = { code: 'abba', mod: 'qpsk' };
const ALAMOUTI = { code: 'alamouti', mod: 'qpsk' };
const HALF_RATE = { code: 'half-rate:4', mod: '16qam' };
const STTD_OTD = { code: 'sttd-otd', mod: 'qpsk' };
const LCP = { code: 'lcp:4', mod: '4qam' };

/** Alamouti's code comes first, since its kernel is the quickest to compile. */
export const OPENING: Setup = {
  ...comparison('ser', { snr: '0:2:20', theory: 'true' }, [ALAMOUTI, ABBA, CLASS_II]),
  selected: 2,
  search: { vary: '2,4', step: 'pi/128' },
};

export const PRESETS: Preset[] = [
  { source: 'Start', title: 'Alamouti, ABBA and class II', setup: OPENING },
  {
    source: 'Dalton',
    title: 'Class I and its best rotation (figures 7, 8)',
    setup: comparison(
      'ser',
      { ebn0: '0:2:16' },
      [CLASS_I, { code: 'dalton-1', mod: 'qpsk' }, ABBA, STTD_OTD, LCP, HALF_RATE],
      { vary: '3,4', step: 'pi/128' },
    ),
  },
  {
    source: 'Dalton',
    title: 'Class II with linear receivers (figure 10)',
    setup: comparison('ser', { ebn0: '0:2:18' }, [
      CLASS_II,
      { ...CLASS_II, detector: 'mmse' },
      { ...CLASS_II, detector: 'zf' },
      HALF_RATE,
    ]),
  },
  {
    source: 'Dalton',
    title: 'Class II and its rivals (figure 11)',
    setup: comparison('ser', { ebn0: '0:2:16' }, [CLASS_II, ABBA, STTD_OTD, LCP, HALF_RATE]),
  },
  {
    source: 'Dalton',
    title: 'Pilots against known fading (figure 12)',
    setup: comparison('ser', { ebn0: '0:2:16' }, [
      { ...CLASS_II_BPSK, pilots: '4', frame: '14' },
      { ...CLASS_II_BPSK, pilots: '1', frame: '14' },
      CLASS_II_BPSK,
    ]),
  },
  {
    source: 'Tarokh, Jafarkhani, Calderbank',
    title: 'Orthogonal designs at 3 bit/s/Hz',
    setup: comparison('ber', { snr: '6:2:28', theory: 'true' }, [
      { code: 'tarokh-h4', mod: '16qam' },
      { code: 'tarokh-h3', mod: '16qam' },
      { code: 'alamouti', mod: '8psk' },
      { code: 'siso', mod: '8psk' },
    ]),
  },
  {
    source: 'Memarzadeh',
    title: 'Trellis codes in slow fading (figures 4.1, 4.2)',
    setup: comparison('fer', { snr: '8:2:20' }, [
      { code: 'alamouti', trellis: 'ungerboeck-4', frame: '65' },
      { code: 'alamouti', trellis: 'ungerboeck-8', frame: '65' },
      { trellis: 'tsc-4', frame: '130' },
      { trellis: 'tsc-8', frame: '130' },
    ]),
  },
  {
    source: 'Murali, Sri Gowri, Murthy',
    title: 'Rate against diversity (figure 1)',
    setup: comparison('ber', { snr: '0:2:24' }, [
      { code: 'abba', mod: '4qam' },
      HALF_RATE,
      { code: 'siso', mod: '4qam' },
    ]),
  },
  {
    source: 'Murali, Sri Gowri, Murthy',
    title: 'Cancelling a second user',
    setup: comparison('ber', { snr: '0:2:16', rx: '2' }, [
      ABBA,
      { ...ABBA, users: '2', detector: 'cancel' },
      { ...ABBA, users: '2', detector: 'mmse' },
    ]),
  },
  {
    source: 'Sharma, Papadias',
    title: 'More antennas at full rate (figure 3)',
    setup: comparison('ser', { mod: 'qpsk', snr: '0:2:16' }, [
      { code: 'sharma:4', rotate: 'paper' },
      { code: 'sharma:8', rotate: 'paper' },
      { code: 'siso', channel: 'awgn', label: 'qpsk without fading' },
    ]),
  },
  {
    source: 'Beyond the papers',
    title: 'Golden, Silver and V-BLAST at 4 bit/s/Hz',
    setup: comparison('ber', { rx: '2', snr: '0:2:20' }, [
      { code: 'golden', mod: '4qam' },
      { code: 'silver', mod: '4qam' },
      { code: 'vblast:2', mod: '4qam' },
      { code: 'alamouti', mod: '16qam' },
    ]),
  },
  {
    source: 'Beyond the papers',
    title: 'Rare errors by importance sampling',
    setup: comparison('ser', { snr: '10:5:40', sampling: 'importance', theory: 'true' }, [
      HALF_RATE,
      CLASS_II,
    ]),
  },
];
