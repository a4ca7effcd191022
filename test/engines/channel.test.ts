// The channel's statistics, and the agreement of its shader with its float64 twin.
import besselj0 from '@stdlib/math-base-special-besselj0';
import { expect, test } from 'vitest';
import { createChannel } from '../../src/engines/cpu/channel.js';
import { samplingRunner } from '../../src/engines/cpu/sampling.js';
import { channelModule } from '../../src/engines/gpu/channel.js';
import { samplingKernel } from '../../src/engines/gpu/sampling.js';
import { clarkeBasis, clarkePaths, dataBlocks, planChannel } from '../../src/plans/channel.js';
import { planSampling } from '../../src/plans/sampling.js';
import { useDevice } from '../support/device.js';

const device = useDevice();
const NOISE = 0.5;
const sampling = planSampling({ seed: 5, snrDb: 0, samples: 16384, cost: 4096 });

// A probe is one gain: [array, data block, rx, use, tx]. Each case lists E[Re(a·conj b)] for pairs of them.
const gain = (rx, tx, block = 0, use = 0) => ['gains', block, rx, use, tx];
const known = (rx, tx, block = 0) => ['known', block, rx, 0, tx];
const clarke = (lag) => besselj0(2 * Math.PI * 0.03 * lag);
const CASES = {
  rayleigh: [{}, [gain(0, 0), gain(0, 0), 1], [gain(0, 0), gain(1, 2), 0]],
  awgn: [{ channel: 'awgn' }, [gain(0, 0), known(1, 2), 1]],
  kronecker: [
    { txCorr: 0.7, rxCorr: -0.4 },
    [gain(1, 2), gain(1, 2), 1],
    [gain(0, 0), gain(0, 2), 0.49],
    [gain(0, 1), gain(1, 1), -0.4],
    [gain(0, 2), gain(1, 1), -0.28],
  ],
  rician: [{ rician: 3, txCorr: 0.5 }, [gain(0, 0), gain(0, 0), 1], [gain(0, 0), gain(0, 1), 0.875]],
  'estimation error': [{ csiError: 0.3 }, [known(0, 1), known(0, 1), 1.3], [known(0, 1), gain(0, 1), 1]],
  coherence: [
    { frame: 4, coherence: 2 },
    [gain(0, 0, 0), gain(0, 0, 1), 1],
    [gain(0, 0, 1), gain(0, 0, 2), 0],
  ],
  // The least-squares error has variance σ²·Nt/(P·T).
  pilots: [
    { frame: 4, pilots: 2 },
    [known(1, 1, 1), known(1, 1, 1), 1 + (NOISE ** 2 * 3) / 4],
    [known(1, 1), gain(1, 1), 1],
    [known(1, 1), gain(1, 2), 0],
  ],
  clarke: [
    { frame: 10, doppler: 0.03, txCorr: 0.5 },
    [gain(0, 0, 9, 1), gain(0, 0, 9, 1), 1],
    [gain(0, 0), gain(0, 0, 2, 1), clarke(5)],
    [gain(1, 0), gain(1, 1, 9, 1), 0.5 * clarke(19)],
  ],
  'pilots under Doppler': [
    { frame: 8, pilots: 2, doppler: 0.03 },
    [known(0, 0), gain(0, 0, 3), (clarke(7) + clarke(8) + clarke(9) + clarke(10)) / 4],
  ],
};

function onDevice(plan, probes) {
  const read = ([array, block, rx, use, tx], i) =>
    `p[${i}] = select(p[${i}], ${array === 'gains' ? 'channel' : 'known'}[gain_index(${rx}u, ${use}u, ${tx}u)], block == ${block}u);`;
  const source = `fn sample() {
    var p: array<vec2f, ${probes.length}>;
    begin_frame(${NOISE});
    for (var block = 0u; block < ${dataBlocks(plan)}u; block++) { next_channel(block); ${probes.map(read).join(' ')} }
    for (var i = 0; i < ${probes.length / 2}; i++) { sums[i] += dot(p[2 * i], p[2 * i + 1]); }
}`;
  const kernel = samplingKernel({
    sampling,
    sums: probes.length / 2,
    modules: [channelModule(plan), { source }],
  });
  return device.run(kernel, { first: 0, count: 1 });
}

function onCpu(plan, probes) {
  const channel = createChannel(plan);
  const seen = [];
  return samplingRunner(sampling, probes.length / 2, (random, sums) => {
    channel.beginFrame(random, NOISE);
    for (let block = 0; block < dataBlocks(plan); block++) {
      channel.next(random, block);
      for (const [i, [array, when, ...place]] of probes.entries()) {
        if (when === block) seen[i] = [0, 1].map((part) => channel[array][channel.at(...place) + part]);
      }
    }
    for (let i = 0; i < sums.length; i++) {
      sums[i] += seen[2 * i][0] * seen[2 * i + 1][0] + seen[2 * i][1] * seen[2 * i + 1][1];
    }
  })(0);
}

test.each(Object.entries(CASES))(
  '%s has the stated covariance on both engines',
  async (_, [options, ...pairs]) => {
    const plan = planChannel({ rx: 2, channel: 'rayleigh', ...options }, { transmit: 3, delay: 2 });
    const probes = pairs.flatMap((pair) => pair.slice(0, 2));
    const [[samples, ...gpu]] = await onDevice(plan, probes);
    const [, ...cpu] = onCpu(plan, probes);
    for (const [i, [, , expected]] of pairs.entries()) {
      // A product of Gaussians of power at most 1.3 has a standard deviation of at most 1.3.
      expect(Math.abs(gpu[i] / samples - expected)).toBeLessThan((4 * 1.3) / Math.sqrt(samples));
      expect(cpu[i] / samples).toBeCloseTo(gpu[i] / samples, 4);
    }
  },
);

test.each([0.001, 0.03, 0.5])("Clarke's autocorrelation is J0 at every lag, for fT = %f", (doppler) => {
  for (const frame of [1, 200]) {
    const plan = planChannel({ rx: 1, channel: 'rayleigh', doppler, frame }, { transmit: 1, delay: 4 });
    const [basis, paths] = [clarkeBasis(plan), clarkePaths(plan)];
    for (let lag = 0; lag < 4 * frame - 1; lag++) {
      let correlation = 0;
      for (let q = 0; q < paths; q++) correlation += basis[paths + q] * basis[(1 + lag) * paths + q];
      expect(correlation).toBeCloseTo(besselj0(2 * Math.PI * doppler * lag), 6);
    }
  }
});
