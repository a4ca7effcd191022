// Textbook error rates that share no code with the product.

/** BPSK with maximal-ratio combining of Rayleigh branches, each at this mean SNR (Proakis's binomial sum). */
export function combinedBpsk(branchSnr: number, branches: number): number {
  const mu = Math.sqrt(branchSnr / (1 + branchSnr));
  const wrong = 1 / (2 * (1 + branchSnr) * (1 + mu));
  let sum = 0;
  for (let k = 0, term = 1; k < branches; term *= ((branches + k) / ++k) * (1 - wrong)) sum += term;
  return wrong ** branches * sum;
}
