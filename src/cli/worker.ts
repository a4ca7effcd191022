// `stbc worker`: computes the batches that other machines hand out with --queue.
import type { Command } from 'commander';
import * as z from 'zod';
import { parseOptions } from '../plans/fields.js';
import { engineOptions } from '../runs/library.js';
import { addExamples, addFlags } from './flags.js';
import { interruptible, say, warn } from './terminal.js';

const workerOptions = z.object({
  queue: z.string().describe('The address of the Redis server, as in redis://host:6379'),
  ...engineOptions,
  quiet: z.boolean().optional().describe('Log nothing but warnings and errors'),
});

async function work(flags: unknown, signal: AbortSignal): Promise<void> {
  const { queue, quiet, ...choice } = parseOptions(workerOptions, flags);
  const server = (await import('../node/queue/redis.js')).readServer(queue);
  const { serveQueue } = await import('../node/queue/worker.js');
  const engine = await (await import('../node/engine.js')).openEngine({ ...choice, onWarning: warn });
  await serveQueue(server, engine, signal, quiet ? () => {} : say).finally(() => engine.close());
}

export function register(program: Command): void {
  const command = program
    .command('worker')
    .description("Serve other machines' --queue runs with this one's GPU or CPU, until stopped")
    .action((flags: unknown) => interruptible((signal) => work(flags, signal)));
  addExamples(addFlags(command, workerOptions.shape), ['stbc worker --queue redis://lab-server:6379']);
}
