// Made-up results with known curves, for testing how results are shown.
import type { SimulatePoint, SimulateResult } from '../../src/plans/simulate.js';

/** The SER is 10^(−diversity·(SNR + gain)/10), known to ±5%; the BER is half of it. */
export function samplePoint(snrDb: number, diversity = 2, gainDb = 3): SimulatePoint {
  const estimate = (value: number) => ({ value, low: 0.95 * value, high: 1.05 * value });
  const ser = 10 ** ((-diversity * (snrDb + gainDb)) / 10);
  return {
    snrDb,
    ebn0Db: snrDb - 3,
    blocks: 5_000_000_000,
    symbolErrors: 1601,
    bitErrors: 1702,
    blockErrors: 1503,
    ser: estimate(ser),
    ber: estimate(ser / 2),
    bler: estimate(1.5 * ser),
    stoppedBy: 'precision',
    seconds: 250,
  };
}

export function cleanPoint(snrDb: number): SimulatePoint {
  const none = { value: 0, low: 0, high: 3.69e-6 };
  const counts = { blocks: 1e6, symbolErrors: 0, bitErrors: 0, blockErrors: 0 };
  return { ...samplePoint(snrDb), ...counts, ser: none, ber: none, bler: none, stoppedBy: 'max-blocks' };
}

export function sampleResult(
  label: string,
  points = [0, 5, 10, 15, 20].map((snrDb) => samplePoint(snrDb)),
): SimulateResult {
  return {
    format: 'stbc-lab/1',
    kind: 'simulate',
    request: { code: 'alamouti', detector: 'ml', sampling: 'plain', rx: 1, channel: 'rayleigh', seed: 1 },
    engine: { name: 'gpu', adapter: 'llvmpipe', software: true },
    complete: true,
    seconds: 1,
    warnings: [],
    label,
    spectralEfficiency: 2,
    detector: { method: 'slicer', reason: 'each symbol decodes alone' },
    points,
  };
}
