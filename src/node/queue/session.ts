// The coordinator's side of one connection to Redis: a run's queue, its announcements and its channel.
import { randomUUID } from 'node:crypto';
import { Queue } from 'bullmq';
import { VERSION } from '../version.js';
import {
  ANNOUNCE_MS,
  type Announcement,
  announcementChannel,
  type Order,
  PREFIX,
  type Reply,
  readMessage,
  reply,
  runChannel,
  sweep,
} from './protocol.js';
import { connect, type Server, succeedsWithin } from './redis.js';

export interface Session {
  /** An urgent order goes to the head of the queue. */
  post(order: Order, urgent?: boolean): void;
  /** Resolves with the cause when Redis is lost, or refuses a command. */
  broken: Promise<string>;
  /** Tells the workers, gives them until `gone` to leave, and deletes the queue. */
  close(gone?: () => Promise<void>): Promise<void>;
}

const GOODBYE_MS = 1500;

export async function openSession(server: Server, onReply: (reply: Reply) => void): Promise<Session> {
  const { commands, subscriber, lost, close } = await connect(server);
  const run = `run-${randomUUID()}`;
  let fail: (error: Error) => void = () => {};
  const broken = new Promise<string>((resolve) => {
    fail = (error) => resolve(error.message);
    lost.then(() => resolve('the connection was lost'));
  });
  subscriber.on('message', (_channel, text) => {
    const message = readMessage(reply, text);
    if (message) onReply(message);
  });
  // The subscription comes first, since it is what keeps others from sweeping the queue away.
  await subscriber.subscribe(runChannel(server, run)).catch(fail);
  const queue = new Queue<Order>(run, {
    connection: commands,
    prefix: PREFIX,
    streams: { events: { maxLen: 100 } },
    defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
  }).on('error', fail);
  const announce = (over?: boolean): Promise<unknown> => {
    const message: Announcement = { run, version: VERSION, over };
    return commands.publish(announcementChannel(server), JSON.stringify(message)).catch(fail);
  };
  const announcing = setInterval(announce, ANNOUNCE_MS);
  announce();

  async function erase(): Promise<void> {
    await queue.obliterate({ force: true });
    await subscriber.unsubscribe();
    await sweep(commands, server);
  }

  return {
    post: (order, urgent) => void queue.add('batch', order, { lifo: urgent }).catch(fail),
    broken,
    async close(gone) {
      clearInterval(announcing);
      if (commands.status === 'ready') {
        await succeedsWithin(GOODBYE_MS, announce(true).then(gone));
        await succeedsWithin(GOODBYE_MS, erase());
      }
      close();
      await succeedsWithin(GOODBYE_MS, queue.close());
    },
  };
}
