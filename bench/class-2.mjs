// Class II with rotated QPSK on 4×1 fading, against every kind of peer; then the CPU engine against NumPy.
import { hasAvx512 } from '../dist/node/driver.js';
import { compare, compiledPeer, nodePeer, product, pythonPeer } from './harness/index.mjs';

const snr = 10;
const work = { code: 'dalton-2', mod: 'qpsk', rotate: '0,pi/4,0,pi/4', snr };
const kernel = { source: 'class2.c', flags: ['-fno-math-errno', '-ffp-contract=fast'] };
const numpy = { name: 'NumPy', source: 'class2_numpy.py', args: [snr] };

export default async function () {
  await compare({
    title: `Class II, rotated QPSK, 4×1, ML, ${snr} dB`,
    product: product(work),
    peers: [
      product({ ...work, shortcut: false }, 'stbc-lab --no-shortcut'),
      compiledPeer({
        name: 'C by hand, sending each block',
        ...kernel,
        args: ['transmit', snr],
        target: 0.7,
      }),
      compiledPeer({ name: 'C by hand, drawing the filter output', ...kernel, args: ['direct', snr] }),
      nodePeer({ name: 'gpu.js', source: 'class2-gpujs.mjs', needs: 'gpu.js', args: [snr] }),
      pythonPeer({ name: 'JAX', source: 'class2_jax.py', needs: 'jax', args: [snr], target: 12 }),
      pythonPeer({ ...numpy, target: hasAvx512() ? 40 : 12 }),
    ],
  });
  await compare({
    title: 'The CPU engine on the same work',
    product: product({ ...work, engine: 'cpu' }, 'stbc-lab, float64'),
    peers: [pythonPeer({ ...numpy, target: 0.5 })],
  });
}
