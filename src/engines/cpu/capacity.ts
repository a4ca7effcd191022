// The mutual information of shaders/capacity.wgsl, in float64, from the same random numbers.
import { CAPACITY_SUMS, type CapacityPlan } from '../../plans/capacity.js';
import type { ChunkRunner } from '../engine.js';
import { createChannel } from './channel.js';
import { samplingRunner } from './sampling.js';
import { record, shannonRate } from './shannon.js';

export function capacityRunner(plan: CapacityPlan): ChunkRunner {
  const { antennas, rows, size, width, antennaStride, gainStride, weights } = plan.equivalent;
  const forms = Float64Array.from(plan.equivalent.forms);
  const channel = createChannel(plan.channel);
  const excess = new Float64Array(size);
  const upper = new Float64Array(size * size);
  const row = new Float64Array(size);

  function takeRow(): void {
    let weight = plan.snr;
    for (let k = 0; k < size; k++) {
      const pivot = row[k];
      const growth = weight * pivot * pivot;
      const inverse = 1 / (1 + excess[k] + growth);
      const keep = (1 + excess[k]) * inverse;
      const take = weight * pivot * inverse;
      weight *= keep;
      excess[k] += growth;
      for (let j = k + 1; j < size; j++) {
        const entry = row[j];
        row[j] = entry - pivot * upper[k * size + j];
        upper[k * size + j] = keep * upper[k * size + j] + take * entry;
      }
    }
  }

  function takeAntenna(part: number, antenna: number): void {
    const { gains } = channel;
    let form = part * rows * size * 2 * width;
    for (let r = 0; r < rows; r++) {
      for (let k = 0; k < size; k++) {
        let entry = 0;
        for (let i = 0; i < width; i++, form += 2) {
          const at = 2 * (antenna * antennaStride + i * gainStride);
          entry += forms[form] * gains[at] + forms[form + 1] * gains[at + 1];
        }
        row[k] = entry;
      }
      takeRow();
    }
  }

  return samplingRunner(plan.sampling, CAPACITY_SUMS, (random, sums) => {
    channel.next(random, 0);
    let information = 0;
    for (let part = 0; part < weights.length; part++) {
      excess.fill(0);
      upper.fill(0);
      for (let antenna = 0; antenna < antennas; antenna++) takeAntenna(part, antenna);
      for (let k = 0; k < size; k++) information += weights[part] * shannonRate(excess[k]);
    }
    record(sums, 0, information);
    sums[2] += Number(information < plan.rate);
  });
}
