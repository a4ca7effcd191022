// `--theory` beside the simulation that it describes.
import { expect, test } from 'vitest';
import { resultChart, resultText } from '../../src/report/views.js';
import { simulateCommand } from '../../src/runs/simulate.js';
import { useEngines } from '../support/engines.js';

const { run } = useEngines();
const simulated = (options: object) => run(simulateCommand, { ...options, theory: true, blocks: 3e4 }, 'cpu');

test.each([
  { code: 'tarokh-h3', mod: '8qam', rician: 2, txCorr: 0.6, snr: 10 },
  { code: 'sttd-otd', mod: '8psk', rx: 2, rxCorr: 0.5, detector: 'zf', ebn0: 4 },
  { code: 'alamouti', mod: '32qam', channel: 'awgn', snr: 12 },
  { code: 'alamouti', powers: -6, snr: 10 },
])('%o has the exact rates', async (options) => {
  const [point] = (await simulated(options)).points;
  for (const rate of ['ser', 'ber']) {
    const { value, low, high } = point[rate];
    expect(high - low).toBeLessThan(0.15 * value);
    // The 95% interval is about four standard errors wide.
    expect(Math.abs(value - point.theory.exact[rate])).toBeLessThan(high - low);
  }
});

test('another code lies between the ideal code and its union bound, and both are shown', async () => {
  const result = await simulated({ code: 'dalton-2', rotate: '0,pi/4,0,pi/4', snr: '6,10' });
  for (const { ser, theory } of result.points) {
    expect(ser.low).toBeGreaterThan(theory.ideal.ser);
    expect(ser.high).toBeLessThan(theory.unionBound.ser);
  }
  expect(resultText(result)).toMatch(/Union bound SER.*Ideal SER/);
  expect(resultChart([result]).series[0].guides.map(({ label }) => label)).toEqual([
    'union bound',
    'ideal code (MRC)',
  ]);
});
