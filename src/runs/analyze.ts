import * as z from 'zod';
import type { ResultHeader } from '../plans/result.js';
import type { Command } from './job.js';

export const analyzeCommand: Command<ResultHeader<'analyze'>> = {
  kind: 'analyze',
  summary: '',
  options: z.strictObject({}),
  check() {},
  prepare: () => Promise.reject(new Error('analyze is not built yet')),
};
