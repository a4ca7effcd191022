import * as z from 'zod';
import type { ResultHeader } from '../plans/result.js';
import type { Command } from './job.js';

export const capacityCommand: Command<ResultHeader<'capacity'>> = {
  kind: 'capacity',
  summary: '',
  options: z.strictObject({}),
  check() {},
  prepare: () => Promise.reject(new Error('capacity is not built yet')),
};
