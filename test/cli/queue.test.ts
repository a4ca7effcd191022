// Many machines: real workers and coordinators on a real Redis server, which each test starts on loopback.
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { Redis } from 'ioredis';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import type { Engine } from '../../src/engines/engine.js';
import { openQueueEngine } from '../../src/node/queue/engine.js';
import { orderRunner, readOrder } from '../../src/node/queue/orders.js';
import { SILENCE_MS } from '../../src/node/queue/protocol.js';
import { readServer } from '../../src/node/queue/redis.js';
import { serveQueue } from '../../src/node/queue/worker.js';
import { VERSION } from '../../src/node/version.js';
import { runJob } from '../../src/runs/run.js';
import { simulateCommand } from '../../src/runs/simulate.js';
import { on, toyEngine, untimed } from '../runs/toy.js';
import { freshFolder } from '../support/folder.js';
import { redisServerPath } from '../support/programs.js';
import { type Started, startProgram, startStbc, stbc, until } from '../support/stbc.js';

const PASSWORD = 'hunter2/@x';

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

async function startRedis(wanted?: number) {
  const port = wanted ?? (await freePort());
  const args = ['--bind', '127.0.0.1', '--port', String(port), '--save', '', '--requirepass', PASSWORD];
  const server = startProgram(redisServerPath(), args, { cwd: freshFolder().path() });
  await server.printed(/Ready to accept/);
  const client = new Redis({ host: '127.0.0.1', port, password: PASSWORD }).on('error', () => {});
  onTestFinished(() => client.disconnect());
  return { server, port, client, queue: `redis://:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}` };
}

const withoutEngine = (result: object): object => ({ ...untimed(result), engine: undefined });

test('three workers and shards give the local result, though a worker and the coordinator are killed', {
  timeout: 600_000,
}, async () => {
  const { client, port, queue } = await startRedis();
  const folder = freshFolder();
  const cwd = folder.path();
  const job =
    'simulate --code dalton-2 --rotate 0,pi/4,0,pi/4 --snr 8,12,16 --precision 0.005 --max-blocks 6e7 --json';
  const workers: Started[] = [
    startStbc(`worker --queue ${queue}`),
    startStbc(`worker --queue ${queue}`),
    startStbc(`worker --queue redis://127.0.0.1:${port}`, { env: { STBC_QUEUE_PASSWORD: PASSWORD } }),
  ];
  await Promise.all(workers.map((worker) => worker.printed(/is ready/)));

  const first = startStbc(`${job} --queue ${queue} --out a.json`, { cwd });
  await until(() => existsSync(folder.path('a.json.checkpoint')));
  first.child.kill('SIGKILL');
  expect((await first.ended).status).toBeNull();

  const second = startStbc(`${job} --queue ${queue} --out a.json --resume`, { cwd });
  await workers[0].printed(/Joined.*Joined/s);
  await second.printed(/8 dB.* in /);
  workers[0].child.kill('SIGKILL');
  const { status, stdout } = await second.ended;
  expect(status).toBe(0);
  // The finished run has left nothing. The workers delete the killed run's queue when it has been silent.
  const [killedRun] = workers[0].output.stderr.match(/(?<=Joined )run-\w+/);
  expect((await client.keys('*')).filter((key) => !key.includes(killedRun))).toEqual([]);
  await expect.poll(() => client.keys('*'), { timeout: 4 * SILENCE_MS }).toEqual([]);

  const [queued, local] = [JSON.parse(stdout), JSON.parse((await stbc(job)).stdout)];
  expect(withoutEngine(queued)).toEqual(withoutEngine(local));
  expect(queued.engine).toEqual({ ...local.engine, name: 'queue' });

  for (const index of [1, 2]) await stbc(`${job} --shard ${index}/2 --out ${index}.json`, { cwd });
  const merged = await stbc('merge 2.json 1.json --json', { cwd });
  expect(untimed(JSON.parse(merged.stdout))).toEqual(untimed(local));

  const search = 'search --code dalton-1 --step pi/256 --json';
  const [there, here] = [await stbc(`${search} --queue ${queue}`), await stbc(search)];
  expect(withoutEngine(JSON.parse(there.stdout))).toEqual(withoutEngine(JSON.parse(here.stdout)));

  workers[1].child.kill('SIGINT');
  expect((await workers[1].ended).status).toBe(130);
  expect(await client.keys('*')).toEqual([]);
  const said = [first, second, ...workers].map(({ output }) => output.stdout + output.stderr);
  expect([...said, ...folder.list().map(folder.read)].join()).not.toContain('hunter2');
});

describe('in one process, with made-up tallies', () => {
  const OPTIONS = { code: 'alamouti', snr: [0, 5], blocks: 2e7 };
  const prepare = () => simulateCommand.prepare(OPTIONS, on());

  function startWorker(queue: string, engine: Engine = toyEngine()) {
    const controller = new AbortController();
    const serving = serveQueue(readServer(queue), engine, controller.signal, () => {});
    const stop = (): Promise<void> => {
      controller.abort();
      return serving;
    };
    onTestFinished(stop);
    return stop;
  }

  async function runQueued(queue: string, choice: object = {}, onProgress?: () => void) {
    const engine = await openQueueEngine({ queue, ...choice });
    return runJob(await prepare(), { ...on(engine), onProgress }).finally(() => engine.close());
  }

  const expectLocalResult = async (result: object): Promise<void> =>
    expect(withoutEngine(result)).toEqual(withoutEngine(await runJob(await prepare(), on())));

  test('a worker that leaves hands its batches to one that joins', async () => {
    const { queue } = await startRedis();
    const hanging = toyEngine({}, () => new Promise(() => {}));
    const stop = startWorker(queue, hanging);
    const running = runQueued(queue);
    await until(() => hanging.batches.length > 0);
    await stop();
    startWorker(queue);
    await expectLocalResult(await running);
  });

  test('a run and its worker outlive a restart of Redis', async () => {
    const { server, port, queue } = await startRedis();
    startWorker(queue);
    const onWarning = vi.fn();
    const running = runQueued(queue, { onWarning }, () => server.child.kill('SIGKILL'));
    await server.ended;
    const { client } = await startRedis(port);
    await expectLocalResult(await running);
    expect(onWarning).toHaveBeenCalledWith(expect.stringContaining('Trying again'));
    expect(await client.keys('*')).toEqual([]);
  });

  test('a worker whose engine fails is named, and the run gives up when none is left', async () => {
    const { client, queue } = await startRedis();
    startWorker(
      queue,
      toyEngine({}, () => Promise.reject(new Error('The GPU was lost.'))),
    );
    await expect(runQueued(queue, { queueWait: 1.5 })).rejects.toThrow(
      /No worker.*refused: The GPU was lost/,
    );
    expect(await client.keys('*')).toEqual([]);
  });

  test('a worker refuses a run of another version', async () => {
    const { client, queue } = await startRedis();
    const engine = toyEngine();
    startWorker(queue, engine);
    const run = `run-${crypto.randomUUID()}`;
    const listener = client.duplicate().on('error', () => {});
    onTestFinished(() => listener.disconnect());
    await listener.subscribe(`stbc-lab:0:${run}`);
    const heard = once(listener, 'message');
    await until(() => client.publish('stbc-lab:0:runs', JSON.stringify({ run, version: '0.0.1' })));
    const [, text] = await heard;
    expect(JSON.parse(text)).toMatchObject({
      type: 'left',
      problem: expect.stringContaining('and the job 0.0.1'),
    });
    expect(engine.batches).toEqual([]);
  });

  test('no worker, no Redis and a wrong password are said, not waited for', async () => {
    const { server, port, queue } = await startRedis();
    await expect(runQueued(queue, { queueWait: 0.25 })).rejects.toThrow(
      `stbc worker --queue redis://127.0.0.1:${port}`,
    );
    await expect(runQueued(`redis://:wrong@127.0.0.1:${port}`)).rejects.toThrow('refuses the login');
    server.child.kill();
    await server.ended;
    await expect(runQueued(queue)).rejects.toThrow(`Cannot use Redis at 127.0.0.1:${port}`);
  });
});

describe('a worker takes only data', () => {
  const good = {
    version: VERSION,
    id: 1,
    origin: { kind: 'simulate', request: { code: 'alamouti', snr: [0], blocks: 1e6 }, task: 0 },
    batch: { first: 0, count: 1 },
  };
  const compute = async (data: unknown) =>
    orderRunner(toyEngine(), new AbortController().signal)(readOrder(data));
  const asking = (request: object) => ({
    ...good,
    origin: { ...good.origin, request: { ...good.origin.request, ...request } },
  });

  test('and computes a good order', async () => {
    expect(await compute(good)).toHaveLength(1);
  });

  test.each([
    ['a plan', { ...good, plan: { kind: 'link' } }, 'not a batch'],
    ['another version', { ...good, version: '0.0.1' }, 'and the job 0.0.1'],
    ['an unknown command', { ...good, origin: { ...good.origin, kind: 'constructor' } }, 'not a command'],
    ['chunks past the end', { ...good, batch: { first: 1e6, count: 1 } }, 'does not have'],
    ['an unknown option', asking({ out: 'a.json' }), '"out" is not an option'],
    ['a value past a limit', asking({ rx: 1000 }), '--rx is limited'],
  ])('and refuses %s', async (_, order, message) => {
    await expect(compute(order)).rejects.toThrow(message);
  });

  test('and reads no file', async () => {
    const code = freshFolder().write('code.txt', '[s1]');
    await expect(compute(asking({ code }))).rejects.toThrow('no file or catalogue code');
  });
});

test('an address gives its login, database and TLS, and a bad one is not repeated', () => {
  expect(readServer('rediss://me:p%40ss@lab.example:7000/2')).toEqual({
    name: 'lab.example:7000',
    address: 'rediss://lab.example:7000/2',
    options: { host: 'lab.example', port: 7000, db: 2, username: 'me', password: 'p@ss', tls: {} },
  });
  for (const address of ['lab:6379', 'http://:hunter2@lab', 'redis://:hunter2/x@lab']) {
    expect(() => readServer(address)).toThrow(/^--queue is not a Redis address(?!.*hunter2)/);
  }
});
