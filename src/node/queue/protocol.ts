// What a coordinator and its workers say to each other.
//
// Each run has a BullMQ queue of its own, whose name the coordinator announces several times a second. Workers
// take batches from it, and answer on the run's channel. Only that queue is stored, so deleting it leaves
// nothing in Redis. Both sides check all that they receive.
import type { Redis } from 'ioredis';
import * as z from 'zod';
import type { Tally } from '../../plans/plan.js';
import type { Server } from './redis.js';

export const PREFIX = 'stbc-lab';
export const ANNOUNCE_MS = 250;
/** Either side gives the other up after this long without a word. */
export const SILENCE_MS = 5000;

/** Channels are shared by all of a server's databases, so their names hold the number. */
export const announcementChannel = ({ options }: Server): string => `${PREFIX}:${options.db}:runs`;
export const runChannel = ({ options }: Server, run: string): string => `${PREFIX}:${options.db}:${run}`;

const shortText = z.string().max(2000);

export const announcement = z.object({
  run: z.string().regex(/^run-[0-9a-f-]{36}$/),
  version: shortText,
  over: z.boolean().optional(),
});

/** A batch as it is queued. The worker makes the plan itself, from the request. */
export const order = z.strictObject({
  version: shortText,
  id: z.int(),
  origin: z.strictObject({
    kind: shortText,
    request: z.record(z.string(), z.unknown()),
    task: z.int().min(0),
  }),
  batch: z.strictObject({ first: z.int().min(0), count: z.int().min(1), floor: z.number().optional() }),
});

const engine = z.object({
  name: z.enum(['gpu', 'cpu']),
  adapter: shortText,
  software: z.boolean().optional(),
});

const isTally = (value: unknown): boolean => Array.isArray(value) && value.every(Number.isFinite);
const tallies = z.custom<Tally[]>((value) => Array.isArray(value) && value.every(isTally));

export const reply = z.discriminatedUnion('type', [
  z.object({ type: z.literal('here'), worker: shortText, version: shortText, engine }),
  z.object({
    type: z.literal('counted'),
    worker: shortText,
    version: shortText,
    engine,
    id: z.int(),
    tallies,
  }),
  // `unfinished` are the orders that the worker hands back, and `problem` is why it cannot serve this run.
  z.object({
    type: z.literal('left'),
    worker: shortText,
    unfinished: z.array(z.int()),
    problem: shortText.optional(),
  }),
]);

export type Announcement = z.output<typeof announcement>;
export type Order = z.output<typeof order>;
export type Reply = z.output<typeof reply>;

/** A message from a channel, unless it is not one of ours. */
export function readMessage<Message>(schema: z.ZodType<Message>, text: string): Message | undefined {
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

/** Deletes the queues of runs that have ended or been killed: nobody listens on their channels. */
export async function sweep(redis: Redis, server: Server): Promise<void> {
  for await (const keys of redis.scanStream({ match: `${PREFIX}:run-*`, count: 1000 })) {
    const found: string[] = keys;
    for (const run of new Set(found.map((key) => key.split(':')[1]))) {
      const listeners = [await redis.pubsub('NUMSUB', runChannel(server, run))].flat(2).at(-1);
      if (Number(listeners) === 0)
        await redis.del(found.filter((key) => key.startsWith(`${PREFIX}:${run}:`)));
    }
  }
}
