import * as z from 'zod';
import type { ResultHeader } from '../plans/result.js';
import type { Command } from './job.js';

export const simulateCommand: Command<ResultHeader<'simulate'>> = {
  kind: 'simulate',
  summary: '',
  options: z.strictObject({}),
  check() {},
  prepare: () => Promise.reject(new Error('simulate is not built yet')),
};
