// A worker: serves every run that is announced on a Redis server, with its own engine, until it is stopped.
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'bullmq';
import type { Engine } from '../../engines/engine.js';
import { unlessAborted } from '../../runs/batches.js';
import { VERSION } from '../version.js';
import { orderRunner, readOrder } from './orders.js';
import {
  type Announcement,
  announcement,
  announcementChannel,
  PREFIX,
  readMessage,
  runChannel,
  SILENCE_MS,
  sweep,
} from './protocol.js';
import { connect, type Link, type Server, succeedsWithin } from './redis.js';

interface Workplace {
  server: Server;
  link: Link;
  engine: Engine;
  log(line: string): void;
}

/** A worker's part in one run. */
interface Shift {
  /** Answers an announcement. */
  greet(): void;
  leave(problem?: string): Promise<void>;
}

const NAME = `${hostname()}:${process.pid}`;
/** Batches computed at once, so that the device stays busy while the worker talks to Redis. */
const WORKER_SLOTS = 2;
const LEAVING_MS = 1000;
const RECONNECT_MS = 500;

/** BullMQ gives a dead worker's batches to another after about five seconds, however often that happens. */
const STALLS = { lockDuration: 4000, lockRenewTime: 1000, stalledInterval: 1000, maxStalledCount: 1e9 };

function startShift({ server, link, engine, log }: Workplace, { run, version }: Announcement): Shift {
  const stop = new AbortController();
  // Each slot keeps the engine's own number of batches in flight, so each batch waits that much longer.
  const compute = orderRunner({ ...engine, batchSeconds: WORKER_SLOTS * engine.batchSeconds }, stop.signal);
  const unfinished = new Set<number>();
  const signed = { version: VERSION, engine: engine.info };
  const title = run.slice(0, 12);
  let chunks = 0;
  let leaving: Promise<void> | undefined;

  const send = (message: object): Promise<unknown> =>
    link.commands
      .publish(runChannel(server, run), JSON.stringify({ worker: NAME, ...message }))
      .catch(() => {});

  async function work(data: unknown): Promise<void> {
    try {
      const order = readOrder(data);
      unfinished.add(order.id);
      const tallies = await compute(order);
      if (stop.signal.aborted) return;
      await send({ type: 'counted', ...signed, id: order.id, tallies });
      unfinished.delete(order.id);
      chunks += tallies.length;
    } catch (error) {
      // A worker that fails once would fail again, faster than the others can work. So it leaves the run to them.
      leave((error as Error).message.slice(0, 1000));
    }
  }

  const options = { connection: link.commands, prefix: PREFIX, concurrency: WORKER_SLOTS, ...STALLS };
  const worker = version === VERSION ? new Worker(run, ({ data }) => work(data), options) : undefined;
  worker?.on('error', () => {}); // A lost connection shows as `link.lost`.

  async function finish(problem?: string): Promise<void> {
    stop.abort();
    log(problem ? `Refused for ${title}: ${problem}` : `Left ${title} after ${chunks} chunks.`);
    if (worker) await succeedsWithin(LEAVING_MS, worker.close(link.commands.status !== 'ready'));
    await succeedsWithin(LEAVING_MS, send({ type: 'left', unfinished: [...unfinished], problem }));
  }

  function leave(problem?: string): Promise<void> {
    leaving ??= finish(problem);
    return leaving;
  }

  if (worker) log(`Joined ${title}.`);
  else leave(`it runs stbc-lab ${VERSION}, and the job ${version}. Install one version everywhere.`);
  return { greet: () => void (leaving ?? send({ type: 'here', ...signed })), leave };
}

/** Serves until the link is lost or the signal aborts. */
async function attend(place: Workplace, signal: AbortSignal): Promise<void> {
  const { server, link } = place;
  const shifts = new Map<string, { shift: Shift; silence: NodeJS.Timeout }>();

  async function end(run: string): Promise<void> {
    const found = shifts.get(run);
    shifts.delete(run);
    clearTimeout(found?.silence);
    await found?.shift.leave();
    await succeedsWithin(LEAVING_MS, sweep(link.commands, server));
  }

  link.subscriber.on('message', (_channel, text) => {
    const heard = readMessage(announcement, text);
    if (!heard || signal.aborted) return;
    if (heard.over) return void end(heard.run);
    const found = shifts.get(heard.run) ?? {
      shift: startShift(place, heard),
      silence: setTimeout(end, SILENCE_MS, heard.run),
    };
    shifts.set(heard.run, found);
    found.silence.refresh();
    found.shift.greet();
  });
  try {
    await link.subscriber.subscribe(announcementChannel(server));
    place.log(`Worker ${NAME} is ready at ${server.name}, with ${place.engine.info.adapter}.`);
    await unlessAborted(link.lost, signal);
    await Promise.all([...shifts.keys()].map(end));
  } finally {
    link.close();
  }
}

/** Serves until the signal aborts. Redis must be there at first. If it is lost later, the worker waits for it. */
export async function serveQueue(
  server: Server,
  engine: Engine,
  signal: AbortSignal,
  log: (line: string) => void,
): Promise<void> {
  let link: Link | undefined = await connect(server);
  for (;;) {
    if (link) await attend({ server, link, engine, log }, signal);
    if (signal.aborted) return;
    if (link) log(`Lost Redis at ${server.name}. Waiting for it to return.`);
    await sleep(RECONNECT_MS);
    link = await connect(server).catch(() => undefined);
  }
}
