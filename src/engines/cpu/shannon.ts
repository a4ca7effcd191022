// shaders/shannon.wgsl in float64.

export const shannonRate = (snr: number): number => Math.log1p(snr) * Math.LOG2E;

export function record(sums: Float64Array, quantity: number, rate: number): void {
  sums[2 * quantity] += rate;
  sums[2 * quantity + 1] += rate * rate;
}
