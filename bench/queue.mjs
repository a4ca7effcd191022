// What checkpoints and the queue cost, and how many chunks a second one coordinator can fold.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeAtomic } from '../dist/node/files.js';
import { seal } from '../dist/node/sealed.js';
import { provide } from '../scripts/tools.mjs';
import { figure, library, measure, printTable, product, settings, verdict } from './harness/index.mjs';

const JOB = { code: 'dalton-2', rotate: '0,pi/4,0,pi/4', snr: 10 };
const CHUNK_BLOCKS = 65_536;
const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const percent = (share, digits = 1) => `${(100 * share).toFixed(digits)}%`;

/** Runs `use` while a program is up. The program is up once it prints "ready". */
async function withProgram(program, args, use) {
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'pipe'] });
  const exited = once(child, 'exit');
  try {
    await new Promise((resolve, reject) => {
      for (const stream of [child.stdout, child.stderr])
        stream.on('data', (text) => /ready/i.test(text) && resolve());
      exited.then(() => reject(new Error(`${program} ${args.join(' ')} ended early`)), reject);
    });
    return await use();
  } finally {
    child.kill();
    await exited;
  }
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A run of fixed length, timed from its first batch's end: a worker compiles once, but each local run again. */
const timed = (name, blocks, controls) => ({
  name,
  async run(_seconds, seed) {
    let first;
    const onProgress = (progress) => {
      first ??= progress;
    };
    const { seconds } = await library.simulate({ ...JOB, blocks, seed, onProgress, ...controls });
    return { rate: (blocks - first.work) / (seconds - first.seconds) };
  },
});

/** The rates differ by less than their noise, so the cost of a save is also timed by itself. */
async function saveSeconds(out) {
  const options = { ...JOB, snr: '0:2:20', blocks: 1e4, adapter: settings.adapter, out };
  await library.simulate(options);
  const checkpoint = JSON.parse(readFileSync(`${out}.checkpoint`, 'utf8'));
  const saves = 200;
  const start = process.cpuUsage();
  for (let i = 0; i < saves; i++) await writeAtomic(`${out}.copy`, JSON.stringify(seal(checkpoint)));
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6 / saves;
}

async function overheads(queue, out) {
  const { adapter } = settings;
  const { rate } = await product(JOB).run(0.3, 1);
  const blocks = Math.max(100 * CHUNK_BLOCKS, Math.round(2 * settings.seconds * rate));
  const contenders = [
    timed('Local', blocks, { adapter }),
    timed('Local, with --out', blocks, { adapter, out }),
    timed('--queue, one worker', blocks, { queue }),
  ];
  const worker = [
    path('../dist/cli/stbc.js'),
    'worker',
    '--queue',
    queue,
    ...(adapter ? ['--adapter', adapter] : []),
  ];
  const rates = await withProgram(process.execPath, worker, () => measure(contenders));
  const cost = (index) => rates[0].median / rates[index].median - 1;
  const row = (index) => [
    contenders[index].name,
    `${figure(rates[index].median)} ±${percent(rates[index].spread)}`,
  ];
  const save = await saveSeconds(out);
  printTable(
    'Checkpoints and the queue',
    ['Run', 'blocks/s', 'Cost', 'Target'],
    [
      row(0),
      [...row(1), percent(cost(1))],
      [
        'One save a second, by CPU time',
        '',
        `${percent(save, 2)} of a core`,
        `under 1%, ${verdict(save < 0.01)}`,
      ],
      [...row(2), percent(cost(2)), `under 10%, ${verdict(cost(2) < 0.1)}`],
    ],
  );
  return rates[0].median;
}

/** A simulated worker floods the coordinator, whose limit is the chunks that it folds in a second of its CPU time. */
async function coordinator(queue, localRate) {
  const worker = [path('./harness/simulated-worker.mjs'), queue, '1e7', String(CHUNK_BLOCKS)];
  const chunks = Math.round(2e6 * settings.seconds);
  const flood = {
    async run() {
      const start = process.cpuUsage();
      await library.simulate({ ...JOB, blocks: chunks * CHUNK_BLOCKS, queue });
      const { user, system } = process.cpuUsage(start);
      return { rate: chunks / ((user + system) / 1e6) };
    },
  };
  const [{ median }] = await withProgram(process.execPath, worker, () => measure([flood]));
  const workers = (blocksPerSecond) => figure((median * CHUNK_BLOCKS) / blocksPerSecond);
  printTable(
    'What one coordinator can feed',
    ['Chunks per CPU second', 'Workers like this machine', 'Workers of 10 G blocks/s'],
    [[figure(median), workers(localRate), workers(1e10)]],
  );
}

export default async function () {
  const folder = mkdtempSync(join(tmpdir(), 'stbc-bench-'));
  const port = await freePort();
  const queue = `redis://127.0.0.1:${port}`;
  const redis = ['--bind', '127.0.0.1', '--port', String(port), '--save', '', '--dir', folder];
  await withProgram(await provide('redis'), redis, async () => {
    await coordinator(queue, await overheads(queue, join(folder, 'run.json')));
  }).finally(() => rmSync(folder, { recursive: true }));
}
