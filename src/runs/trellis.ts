// Simulation of a trellis code.
import type { SimulateRequest, SimulateResult } from '../plans/simulate.js';
import type { Context, Job } from './job.js';

export function checkTrellis(request: SimulateRequest): void {
  throw new Error(`${request.trellis} is not built yet`);
}

export function prepareTrellis(request: SimulateRequest, _context: Context): Promise<Job<SimulateResult>> {
  return Promise.reject(new Error(`${request.trellis} is not built yet`));
}
