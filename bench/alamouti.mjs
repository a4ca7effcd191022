// Alamouti's code with QPSK on 2×1 fading, against IT++.
import { hasAvx512 } from '../dist/node/driver.js';
import { compare, compiledPeer, product } from './harness/index.mjs';

const snr = 10;
const itpp = { name: 'IT++', source: 'alamouti_itpp.cpp', itpp: true, args: [snr] };

export default async function () {
  await compare({
    title: `Alamouti, QPSK, 2×1, ${snr} dB`,
    product: product({ code: 'alamouti', mod: 'qpsk', snr }),
    peers: [compiledPeer({ ...itpp, flags: ['-ffast-math'], target: hasAvx512() ? 40 : 10 })],
  });
}
