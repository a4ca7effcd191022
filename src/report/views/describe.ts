// The words for a request and a run that several views share.
import { counted } from '../../base/text.js';
import type { BlockAnalyzeResult } from '../../plans/analyze.js';
import type { SimulateRequest } from '../../plans/simulate.js';
import { plainText } from '../format.js';

/** "dalton-1, qpsk". A table of points is not printed. */
export function describeScheme({
  label,
  codeName,
  mod,
}: Pick<BlockAnalyzeResult['request'], 'label' | 'codeName' | 'mod'>): string {
  const names = [mod ?? []].flat().map((text) => (/^[\w-]+$/.test(text) ? text : 'custom points'));
  return plainText(label ?? `${codeName}, ${names.join(',')}`);
}

type ChannelSettings = Pick<SimulateRequest, 'rx' | 'channel'> & Partial<SimulateRequest>;

export function describeChannel(request: ChannelSettings): string {
  const { channel, rician, rx, txCorr, rxCorr, csiError, frame, pilots, coherence, doppler, users, powers } =
    request;
  const parts = [
    channel === 'awgn' ? 'AWGN' : rician ? `Rician (K = ${rician})` : 'Rayleigh',
    counted(rx, 'receive antenna'),
    txCorr && `transmit correlation ${txCorr}`,
    rxCorr && `receive correlation ${rxCorr}`,
    csiError && `estimation error ${csiError}`,
    frame && frame > 1 && `${frame} blocks a frame`,
    pilots && `${pilots} of them pilots`,
    coherence && coherence !== frame && `redrawn every ${coherence === 1 ? 'block' : `${coherence} blocks`}`,
    doppler && `Doppler fT = ${doppler}`,
    users && users > 1
      ? `${users} users${powers ? ` at ${powers.join(', ')} dB` : ''}`
      : powers && `one user at ${powers} dB`,
  ];
  return parts.filter(Boolean).join(', ');
}

export const INCOMPLETE = 'The run is incomplete: this is what had been counted.';
