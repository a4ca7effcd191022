import * as z from 'zod';
import type { ResultHeader } from '../plans/result.js';
import type { Command } from './job.js';

export const broadcastCommand: Command<ResultHeader<'broadcast'>> = {
  kind: 'broadcast',
  summary: '',
  options: z.strictObject({}),
  check() {},
  prepare: () => Promise.reject(new Error('broadcast is not built yet')),
};
