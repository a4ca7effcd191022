// The linear and joint detectors against plain implementations of their definitions.
import { describe, test } from 'vitest';
import { expectPlainDecisions, TO_50_DB } from './decisions.js';
import { randomCode } from './random-codes.js';
import { titleOf, useLinks } from './support.js';

const { open } = useLinks();

function cases(list) {
  test.each(list.map((options) => [titleOf(options), options]))('%s', (_, options) =>
    expectPlainDecisions(open, options),
  );
}

describe('zero forcing and unbiased MMSE', () =>
  cases([
    { detector: 'zf', code: 'vblast:2', mod: '16qam', rx: 2, txCorr: 0.99, snr: TO_50_DB },
    { detector: 'zf', code: randomCode(11, 'dense', 3), mod: '8psk,qpsk,4pam', rotate: '0,1,2', rx: 2 },
    { detector: 'mmse', code: 'dalton-2', mod: '16qam,16qam,qpsk,bpsk', rotate: '0,0.5,0,0.5' },
    { detector: 'mmse', code: randomCode(12, 'dense', 3), mod: '8psk,16qam,bpsk' },
    { detector: 'mmse', code: 'vblast:3', mod: '16qam,qpsk,4pam', rx: 2, snr: TO_50_DB },
  ]));

describe('joint detection of a frame', () => {
  cases([
    { detector: 'joint', code: 'alamouti', mod: 'qpsk,bpsk', frame: 3, pilots: 1 },
    { detector: 'joint', code: 'siso', mod: '16qam', frame: 4, pilots: 2, rx: 2, snr: TO_50_DB },
    { detector: 'joint', code: randomCode(13, 'nonlinear', 2), mod: '8psk,4pam', frame: 3, pilots: 2, rx: 2 },
    { detector: 'joint', code: '[1, 0; 0, 1; s1, s2; -s2*, s1*]', mod: 'bpsk', frame: 2 },
    { detector: 'joint', code: '[0.6, 0.8*j; 0.6*s1, 0.8*j*s1]', mod: '16qam', snr: [0, 140, 200] },
  ]);
});
