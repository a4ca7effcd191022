// Importance sampling at rates whose squared weights float64 cannot hold.
import { expect, test } from 'vitest';
import { simulateCommand } from '../../src/runs/simulate.js';
import { ENGINES, useEngines } from '../support/engines.js';

const { run } = useEngines();

test.each(ENGINES)(
  'a rate too small to weigh ends at once with an upper bound, on the %s',
  async (engine) => {
    const link = { code: 'siso', mod: 'bpsk', channel: 'awgn', sampling: 'importance', maxBlocks: 1e6 };
    const { points } = await run(simulateCommand, { ...link, snr: [25, 25.6, 28, 40] }, engine);
    const [weighed, ...beyond] = points;
    // Q(√(2ρ)), to one part in 2ρ.
    const snr = 10 ** 2.5;
    expect(Math.abs(weighed.ber.value / (Math.exp(-snr) / Math.sqrt(4 * Math.PI * snr)) - 1)).toBeLessThan(
      0.1,
    );
    expect(weighed.stoppedBy).toBe('precision');
    for (const { blocks, stoppedBy, ber, importance } of beyond) {
      expect(blocks).toBeLessThan(1e4);
      expect([stoppedBy, importance.trusted]).toEqual(['underflow', false]);
      expect(ber).toEqual({ value: 0, low: 0, high: 1e-140 });
    }
  },
);
