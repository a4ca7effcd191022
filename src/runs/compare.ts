import * as z from 'zod';
import type { ResultHeader } from '../plans/result.js';
import type { Command } from './job.js';

export const compareCommand: Command<ResultHeader<'compare'>> = {
  kind: 'compare',
  summary: '',
  options: z.strictObject({}),
  check() {},
  prepare: () => Promise.reject(new Error('compare is not built yet')),
};
