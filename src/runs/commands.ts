// The commands that are jobs. Each loads on first use, which keeps start-up short.
import type { Command } from './job.js';

const LOADERS = {
  simulate: async () => (await import('./simulate.js')).simulateCommand,
  analyze: async () => (await import('./analyze.js')).analyzeCommand,
  search: async () => (await import('./search.js')).searchCommand,
  compare: async () => (await import('./compare.js')).compareCommand,
  capacity: async () => (await import('./capacity.js')).capacityCommand,
  broadcast: async () => (await import('./broadcast.js')).broadcastCommand,
} satisfies Record<string, () => Promise<Command>>;

export type Kind = keyof typeof LOADERS;
export type ResultOf<K extends Kind> = Results[K];
export type Result = Results[Kind];
type Results = {
  [K in Kind]: Awaited<ReturnType<(typeof LOADERS)[K]>> extends Command<infer Made> ? Made : never;
};

export const COMMANDS: { [K in Kind]: () => Promise<Command<ResultOf<K>>> } = LOADERS;
