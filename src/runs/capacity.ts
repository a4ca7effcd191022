import { type CapacityResult, capacityOptions } from '../plans/capacity.js';
import type { Command } from './job.js';

export const capacityCommand: Command<CapacityResult> = {
  kind: 'capacity',
  summary: '',
  options: capacityOptions,
  check() {},
  prepare: () => Promise.reject(new Error('capacity is not built yet')),
};
