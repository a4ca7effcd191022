// The Golden code with 16-QAM, against IT++'s sphere decoder.
import { compare, compiledPeer, product } from './harness/index.mjs';

const snr = 18;
const itpp = { name: 'IT++, sphere decoder', source: 'golden_itpp.cpp', itpp: true, args: [snr] };

export default async function () {
  await compare({
    title: `Golden, 16-QAM, 2×2, exact ML, ${snr} dB`,
    product: product({ code: 'golden', mod: '16qam', rx: 2, snr }),
    peers: [compiledPeer({ ...itpp, flags: ['-ffast-math'], target: 5 })],
  });
}
