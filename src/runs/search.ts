import * as z from 'zod';
import type { ResultHeader } from '../plans/result.js';
import type { Command } from './job.js';

export const searchCommand: Command<ResultHeader<'search'>> = {
  kind: 'search',
  summary: '',
  options: z.strictObject({}),
  check() {},
  prepare: () => Promise.reject(new Error('search is not built yet')),
};
