// An outer trellis code over Alamouti's, and a space-time trellis code, against the same chains in C++.
import { compare, compiledPeer, product } from './harness/index.mjs';

const snr = 14;
const chains = [
  {
    title: 'ungerboeck-8 over Alamouti',
    peer: 'ungerboeck',
    options: { trellis: 'ungerboeck-8', code: 'alamouti', frame: 65 },
  },
  { title: 'tsc-8', peer: 'tsc', options: { trellis: 'tsc-8', frame: 130 } },
];
const cpp = { name: 'C++', source: 'trellis.cpp', flags: ['-std=c++17', '-ffast-math'], target: 1 };

/** The product's rate is in blocks. */
function productInFrames(options) {
  const { name, run } = product(options);
  return {
    name,
    async run(seconds, seed) {
      const sample = await run(seconds, seed);
      return { ...sample, rate: sample.rate / options.frame };
    },
  };
}

export default async function () {
  for (const { title, peer, options } of chains) {
    await compare({
      title: `${title}, 2×1, 130 channel uses a frame, ${snr} dB`,
      unit: 'frames',
      checked: 'FER',
      product: productInFrames({ ...options, snr }),
      peers: [compiledPeer({ ...cpp, args: [peer, snr] })],
    });
  }
}
