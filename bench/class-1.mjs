// Class I, a non-linear code whose ML receiver scores the whole codebook, against NumPy's matrix products.
import { compare, product, pythonPeer } from './harness/index.mjs';

const snr = 10;

export default async function () {
  await compare({
    title: `Class I, rotated QPSK, 4×1, ML over 256 codewords, ${snr} dB`,
    product: product({ code: 'dalton-1', mod: 'qpsk', rotate: '[0,0,32,19]pi/128', snr }),
    peers: [pythonPeer({ name: 'NumPy', source: 'class1_numpy.py', args: [snr], target: 5 })],
  });
}
