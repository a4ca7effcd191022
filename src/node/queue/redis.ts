// Connecting to Redis. Passwords stay in this file: everything else knows a server by host and port.
import { Redis, type RedisOptions } from 'ioredis';
import { InputError } from '../../base/errors.js';

export interface Server {
  /** `host:port`, for messages. */
  name: string;
  /** The address without its login, for a command that a message suggests. */
  address: string;
  options: RedisOptions & { db: number };
}

/**
 * Two connections, since one that subscribes can do nothing else. They never reconnect: Redis may have lost
 * its data meanwhile, so their owner starts again with a new pair.
 */
export interface Link {
  commands: Redis;
  subscriber: Redis;
  /** Resolves when either connection ends. */
  lost: Promise<void>;
  close(): void;
}

const CONNECT_MS = 5000;

function parseAddress(address: string): { url: URL; username: string; password: string } | undefined {
  try {
    const url = new URL(address);
    const valid =
      /^rediss?:$/.test(url.protocol) && url.hostname && /^\/?\d*$/.test(url.pathname) && !url.hash;
    const [username, password] = [url.username, url.password].map(decodeURIComponent);
    return valid ? { url, username, password } : undefined;
  } catch {
    return undefined;
  }
}

/** Reads `redis[s]://[user:password@]host[:port][/db]`. The environment supplies what it leaves out. */
export function readServer(address: string): Server {
  const parsed = parseAddress(address);
  if (!parsed) {
    throw new InputError(
      '--queue is not a Redis address. Give redis://host:6379, or rediss:// for TLS. ' +
        'Percent-encode a password in it, or set STBC_QUEUE_PASSWORD instead',
      { option: 'queue' },
    );
  }
  const { url, username, password } = parsed;
  const { STBC_QUEUE_USER, STBC_QUEUE_PASSWORD, STBC_QUEUE_TLS } = process.env;
  const port = Number(url.port || 6379);
  const db = Number(url.pathname.slice(1));
  const secure = url.protocol === 'rediss:' || STBC_QUEUE_TLS === '1';
  const name = `${url.hostname}:${port}`;
  return {
    name,
    address: `${secure ? 'rediss' : 'redis'}://${name}${db ? `/${db}` : ''}`,
    options: {
      host: url.hostname.replace(/^\[|\]$/g, ''),
      port,
      db,
      username: username || STBC_QUEUE_USER || undefined,
      password: password || STBC_QUEUE_PASSWORD || undefined,
      tls: secure ? {} : undefined,
    },
  };
}

/** Waits for a promise for a limited time, and tells whether it was fulfilled. */
export async function succeedsWithin(ms: number, promise: Promise<unknown>): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<boolean>((resolve) => {
    timer = setTimeout(resolve, ms, false);
  });
  const settled = promise.then(
    () => true,
    () => false,
  );
  return Promise.race([settled, late]).finally(() => clearTimeout(timer));
}

function explain(server: Server, error?: Error): string {
  if (error && /NOAUTH|WRONGPASS|NOPERM|AUTH/.test(error.message)) {
    return `Redis at ${server.name} refuses the login. Check the password in the address or in STBC_QUEUE_PASSWORD`;
  }
  const { password } = server.options;
  const cause = error?.message ?? 'it does not answer';
  const safe = password ? cause.replaceAll(password, '***') : cause;
  const wayOut = /certificate/.test(cause)
    ? 'Name its certificate authority in NODE_EXTRA_CA_CERTS, and use the host name of its certificate'
    : 'Check that the server runs, and that --queue has rediss:// if it uses TLS';
  return `Cannot use Redis at ${server.name}: ${safe}. ${wayOut}`;
}

export async function connect(server: Server): Promise<Link> {
  const options = {
    ...server.options,
    lazyConnect: true,
    retryStrategy: () => null,
    maxRetriesPerRequest: null,
    keepAlive: 10_000,
    disconnectTimeout: 100,
  };
  const clients = [new Redis(options), new Redis(options)];
  const [commands, subscriber] = clients;
  let firstError: Error | undefined;
  for (const client of clients) client.setMaxListeners(0).on('error', (error) => (firstError ??= error));
  const lost = Promise.race(clients.map((client) => new Promise<void>((end) => client.once('end', end))));
  const close = (): void => {
    for (const client of clients) client.disconnect();
  };
  const ready = await succeedsWithin(CONNECT_MS, Promise.all(clients.map((client) => client.connect())));
  if (ready && !firstError) return { commands, subscriber, lost, close };
  close();
  throw new Error(explain(server, firstError));
}
