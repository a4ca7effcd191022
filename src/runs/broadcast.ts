import { type BroadcastResult, broadcastOptions } from '../plans/broadcast.js';
import type { Command } from './job.js';

export const broadcastCommand: Command<BroadcastResult> = {
  kind: 'broadcast',
  summary: '',
  options: broadcastOptions,
  check() {},
  prepare: () => Promise.reject(new Error('broadcast is not built yet')),
};
