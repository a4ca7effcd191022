// The queue engine: hands batches to workers through Redis, and takes the first answer to each.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Engine } from '../../engines/engine.js';
import type { Tally } from '../../plans/plan.js';
import type { EngineInfo } from '../../plans/result.js';
import { joinEngines } from '../../runs/merge.js';
import { VERSION } from '../version.js';
import { ANNOUNCE_MS, type Order, type Reply, SILENCE_MS } from './protocol.js';
import { readServer, type Server } from './redis.js';
import { openSession, type Session } from './session.js';

interface QueueChoice {
  queue: string;
  queueWait?: number;
  onWarning?(warning: string): void;
}

interface Answer {
  resolve(tallies: Tally[]): void;
  reject(error: Error): void;
}

interface Pending extends Answer {
  order: Order;
  posted: number;
  /** How long after `posted` the order is posted again. */
  patienceMs: number;
}

/** All that a coordinator knows. */
interface Books {
  server: Server;
  session?: Session;
  orders: number;
  /** The batches that have no answer yet. A second answer finds nothing here, so each counts once. */
  pending: Map<number, Pending>;
  /** When each worker was last heard. */
  workers: Map<string, number>;
  /** The engines that have counted, by adapter, and their joint description. */
  engines: Map<string, EngineInfo>;
  info: EngineInfo;
  /** The latest reason for a worker or Redis to be of no use. */
  problem?: string;
  closed: boolean;
  warn(warning: string): void;
}

const DEFAULT_WAIT_SECONDS = 20;
const QUIET_WAIT_SECONDS = 2;
const PATIENCE_MS = 30_000;
/** More wait than a worker can take, so that none idles while a slower one holds up the fold. */
const BATCHES_PER_WORKER = 8;
/** A worker's time for one batch: long beside a round trip through Redis. */
const BATCH_SECONDS = 0.25;

function place(books: Books, order: Omit<Order, 'id'>, answer: Answer, urgent?: boolean): void {
  const numbered = { ...order, id: books.orders++ };
  books.pending.set(numbered.id, {
    ...answer,
    order: numbered,
    posted: performance.now(),
    patienceMs: PATIENCE_MS,
  });
  books.session?.post(numbered, urgent);
}

/** Takes a worker's tallies. Where they are only the first of their batch, the rest is ordered again. */
function take(books: Books, { id, tallies, engine }: Extract<Reply, { type: 'counted' }>): void {
  const pending = books.pending.get(id);
  if (!pending) return;
  books.pending.delete(id);
  books.problem = undefined;
  books.engines.set(engine.adapter, engine);
  Object.assign(books.info, joinEngines([...books.engines.values()]), { name: 'queue' });
  const { order, resolve, reject } = pending;
  const done = tallies.length;
  const batch = { ...order.batch, first: order.batch.first + done, count: order.batch.count - done };
  if (batch.count <= 0) resolve(tallies);
  else place(books, { ...order, batch }, { resolve: (rest) => resolve(tallies.concat(rest)), reject }, true);
}

function hear(books: Books, message: Reply): void {
  if (message.type !== 'left') {
    if (message.version !== VERSION) return;
    books.workers.set(message.worker, performance.now());
    if (message.type === 'counted') take(books, message);
    return;
  }
  books.workers.delete(message.worker);
  if (message.problem) {
    books.problem = `Worker ${message.worker} is refused: ${message.problem}`;
    books.warn(books.problem);
  }
  for (const id of message.unfinished) {
    const pending = books.pending.get(id);
    if (pending) books.session?.post(pending.order, true);
  }
}

/** After Redis is lost, connects again with a new queue and posts the unanswered batches there. */
async function stayConnected(books: Books, first: Session): Promise<void> {
  for (let session: Session | undefined = first; !books.closed; ) {
    if (session) {
      books.session = session;
      for (const { order } of books.pending.values()) session.post(order);
      const cause = await session.broken;
      if (books.closed) return;
      const problem = `Redis at ${books.server.name} failed: ${cause}.`;
      if (problem !== books.problem) books.warn(`${problem} Trying again.`);
      Object.assign(books, { problem, session: undefined });
      books.workers.clear();
      await session.close();
    }
    await sleep(ANNOUNCE_MS);
    session = await openSession(books.server, (message) => hear(books, message)).catch(() => undefined);
    if (books.closed) await session?.close();
  }
}

/** BullMQ recovers a dead worker's batches, but not those of one whose GPU hangs, nor any that Redis drops. */
function chaseOverdue(books: Books): void {
  for (const pending of books.pending.values()) {
    if (performance.now() - pending.posted < pending.patienceMs) continue;
    pending.patienceMs *= 2;
    books.session?.post(pending.order, true);
  }
}

/** Forgets silent workers, and fails the batches when nobody has been there to take them for `waitSeconds`. */
function watch(books: Books, waitSeconds: number): NodeJS.Timeout {
  const advice = `Start one with: stbc worker --queue ${books.server.address}`;
  let waited = 0;
  return setInterval(() => {
    for (const [worker, heard] of books.workers) {
      if (performance.now() - heard > SILENCE_MS) books.workers.delete(worker);
    }
    if (books.workers.size > 0) chaseOverdue(books);
    waited = books.workers.size > 0 || books.pending.size === 0 ? 0 : waited + ANNOUNCE_MS / 1000;
    if (waited === QUIET_WAIT_SECONDS && books.session) {
      books.warn(`No worker is there. Waiting up to ${waitSeconds} s. ${advice}`);
    }
    if (waited < waitSeconds) return;
    const silence = `No worker has served Redis at ${books.server.name} for ${waitSeconds} s.`;
    for (const { reject } of books.pending.values())
      reject(new Error(`${silence} ${books.problem ?? advice}`));
    books.pending.clear();
  }, ANNOUNCE_MS);
}

export async function openQueueEngine({ queue, queueWait, onWarning }: QueueChoice): Promise<Engine> {
  const books: Books = {
    server: readServer(queue),
    orders: 0,
    pending: new Map(),
    workers: new Map(),
    engines: new Map(),
    info: { name: 'queue', adapter: 'no worker yet' },
    closed: false,
    warn: (warning) => onWarning?.(warning),
  };
  stayConnected(books, await openSession(books.server, (message) => hear(books, message)));
  const watching = watch(books, queueWait ?? DEFAULT_WAIT_SECONDS);
  return {
    info: books.info,
    get depth() {
      return BATCHES_PER_WORKER * Math.max(1, books.workers.size);
    },
    batchSeconds: BATCHES_PER_WORKER * BATCH_SECONDS,
    run: (_plan, batch, origin) =>
      new Promise((resolve, reject) => {
        if (!origin) throw new Error('The queue can only run the tasks of a command.');
        const request = { ...origin.request };
        place(books, { version: VERSION, origin: { ...origin, request }, batch }, { resolve, reject });
      }),
    async close() {
      books.closed = true;
      clearInterval(watching);
      books.pending.clear();
      await books.session?.close(async () => {
        for (let polls = 0; books.workers.size > 0 && polls < 200; polls++) await sleep(5);
      });
    },
  };
}
