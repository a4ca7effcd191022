// Every exact detector against brute-force ML, from −20 to 50 dB.
import { describe, expect, test } from 'vitest';
import { expectPlainDecisions, TO_50_DB } from './decisions.js';
import { randomCode } from './random-codes.js';
import { titleOf, useLinks } from './support.js';

const { open } = useLinks();

/** Each case names the method that it is there to test, so that a new cost model cannot quietly drop one. */
function cases(list) {
  const named = list.map(([method, options, run]) => [method, titleOf(options), options, run]);
  test.each(named)('%s: %s', async (method, _, options, run) => {
    expect((await expectPlainDecisions(open, options, run)).method).toContain(method);
  });
}

describe('catalogue codes', () =>
  cases([
    ['slicer', { code: 'alamouti', mod: '16qam,8psk', rx: 2, snr: TO_50_DB }],
    ['conditional', { code: 'dalton-2', mod: '16qam,4pam,qpsk,bpsk', rotate: '0,0.5,0,0.5' }],
    ['codebook', { code: 'vblast:2', mod: 'qpsk,8psk', detector: 'exhaustive' }],
    ['codebook', { code: 'dalton-1', mod: 'qpsk', rotate: '[0,1,2,3]pi/16', expurgate: true }],
  ]));

describe('random codes', () =>
  cases([
    ['conditional', { code: randomCode(1, 'dense', 3), mod: '16qam,qpsk,4pam', rotate: '0.1,0.2,0.3' }],
    ['conditional', { code: randomCode(2, 'layered', 3), mod: '8psk', snr: TO_50_DB, rx: 2 }],
    ['conditional', { code: randomCode(3, 'layered', 4), mod: '16qam,16qam,bpsk,bpsk', snr: TO_50_DB }],
    ['sphere', { code: randomCode(4, 'dense', 2), mod: '64qam,16qam', detector: 'sphere', rx: 2 }],
    ['sphere', { code: randomCode(5, 'dense', 3), mod: '8psk,32qam,bpsk', detector: 'sphere' }],
    ['codebook', { code: randomCode(6, 'nonlinear', 2), mod: '16qam', rx: 2 }],
    ['codebook', { code: randomCode(7, 'nonlinear', 3), mod: '8psk,qpsk,4pam', rotate: '0,1,2' }],
    ['slicer', { code: '[s1 + 0.5, s2; -s2*, s1* + j]', mod: '16qam' }],
  ]));

describe('rank-deficient channels', () =>
  cases([
    ['sphere', { code: 'vblast:3', mod: '8psk', snr: TO_50_DB, rx: 2, detector: 'sphere' }],
    ['sphere', { code: 'golden', mod: 'bpsk', txCorr: 1, rxCorr: 1, rx: 2, detector: 'sphere' }],
    ['sphere', { code: 'vblast:3', mod: '16qam,qpsk,4pam', detector: 'sphere', snr: TO_50_DB }],
    ['conditional', { code: 'abba', mod: 'bpsk', channel: 'awgn' }, { ties: true }],
  ]));

describe('channels that change or are not known', () =>
  cases([
    ['conditional', { code: 'alamouti', mod: '16qam,qpsk', doppler: 0.1, frame: 2, rician: 1 }],
    [
      'codebook',
      { code: randomCode(8, 'nonlinear', 2), mod: 'qpsk', doppler: 0.05, csiError: 0.05, snr: TO_50_DB },
    ],
    ['slicer', { code: 'alamouti', mod: '8psk', doppler: 0.01, frame: 3, pilots: 1, rx: 2 }],
    ['slicer', { code: 'alamouti', mod: 'qpsk', frame: 3, coherence: 2, csiError: 0.2 }],
  ]));
