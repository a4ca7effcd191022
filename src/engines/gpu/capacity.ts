// The sizes and tables of shaders/capacity.wgsl.
import { CAPACITY_SUMS, type CapacityPlan } from '../../plans/capacity.js';
import { channelModule } from './channel.js';
import type { Kernel } from './kernel.js';
import { samplingKernel } from './sampling.js';
import { shaders } from './shaders.generated.js';

/** Past this many columns, written-out loops take longer to compile than a sweep takes to run. */
const MOST_UNROLLED_COLUMNS = 16;
const MOST_PRIVATE_COLUMNS = 32;

export function capacityKernel({ sampling, channel, snr, rate, equivalent }: CapacityPlan): Kernel {
  const { size, forms, weights } = equivalent;
  const triangle = Math.max(1, (size * (size - 1)) / 2);
  const spills = size > MOST_PRIVATE_COLUMNS;
  const constants = {
    PARTS: weights.length,
    ANTENNAS: equivalent.antennas,
    ROWS: equivalent.rows,
    SIZE: size,
    FEW_COLUMNS: size <= MOST_UNROLLED_COLUMNS,
    SPILLS: spills,
    TRIANGLE: triangle,
    PRIVATE_TRIANGLE: spills ? 1 : triangle,
    WIDTH: equivalent.width,
    ANTENNA_STRIDE: equivalent.antennaStride,
    GAIN_STRIDE: equivalent.gainStride,
  };
  const capacity = { source: shaders.capacity, constants, tables: { FORMS: forms, WEIGHTS: weights } };
  const modules = [channelModule(channel), { source: shaders.shannon }, capacity];
  return samplingKernel({
    sampling,
    sums: CAPACITY_SUMS,
    modules,
    settings: { snr, rate },
    scratchWordsPerLane: spills ? triangle : 0,
  });
}
