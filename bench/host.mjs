// Whether the host can keep a very fast GPU busy. Only the device is simulated: the kernel is assembled, and
// dispatches are sized, submitted, read back, folded, tested for a stop and checkpointed by the product's code.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createGpuEngine } from '../dist/engines/gpu/engine.js';
import { napUntil } from '../dist/node/nap.js';
import { runKept } from '../dist/node/run.js';
import { loadCommand } from '../dist/runs/library.js';
import { figure, printTable, settings, summarize, verdict } from './harness/index.mjs';
import { simulatedAdapter } from './harness/simulated-gpu.mjs';

const BLOCKS_PER_SECOND = 1e11;
const CHUNK_BLOCKS = 65_536;
const TARGET = 0.95;
const CODE = { code: 'dalton-2', rotate: '0,pi/4,0,pi/4' };

const jobs = (seconds) => ({
  'One point, --blocks': { snr: 10, blocks: Math.round(2 * seconds * BLOCKS_PER_SECOND) },
  'One point, --precision': {
    snr: 10,
    precision: 1e-9,
    maxBlocks: Math.round(2 * seconds * BLOCKS_PER_SECOND),
  },
  'Four points, --blocks': { snr: '0:5:15', blocks: Math.round(0.5 * seconds * BLOCKS_PER_SECOND) },
});

/** The share of the run, ramp-up included, that the device would need for the counted blocks at full speed. */
async function busyShare(options, file) {
  const adapter = simulatedAdapter({
    chunksPerSecond: BLOCKS_PER_SECOND / CHUNK_BLOCKS,
    chunkBlocks: CHUNK_BLOCKS,
  });
  const engine = await createGpuEngine(async () => adapter, napUntil);
  const command = await loadCommand('simulate');
  const cpu = process.cpuUsage();
  const { points, seconds } = await runKept(command, options, { file }, { engine: async () => engine });
  const { user, system } = process.cpuUsage(cpu);
  await engine.close();
  const blocks = points.reduce((total, point) => total + point.blocks, 0);
  return { busy: blocks / BLOCKS_PER_SECOND / seconds, cores: (user + system) / 1e6 / seconds };
}

const wholeChunks = (options) =>
  Object.fromEntries(
    Object.entries(options).map(([name, value]) => [
      name,
      /blocks$/i.test(name) ? CHUNK_BLOCKS * Math.ceil(value / CHUNK_BLOCKS) : value,
    ]),
  );

export default async function () {
  const folder = mkdtempSync(join(tmpdir(), 'stbc-bench-'));
  const rows = [];
  for (const [name, job] of Object.entries(jobs(settings.seconds))) {
    const runs = [];
    while (runs.length < settings.rounds) {
      runs.push(await busyShare({ ...CODE, ...wholeChunks(job) }, join(folder, 'checkpoint')));
    }
    const [busy, cores] = ['busy', 'cores'].map((field) => summarize(runs.map((run) => run[field])).median);
    rows.push([
      name,
      `${(100 * busy).toFixed(1)}%`,
      `${100 * TARGET}%, ${verdict(busy >= TARGET)}`,
      cores.toFixed(2),
    ]);
  }
  rmSync(folder, { recursive: true });
  const title = `A simulated GPU of ${figure(BLOCKS_PER_SECOND)} blocks a second, in chunks of ${CHUNK_BLOCKS}`;
  printTable(title, ['Job', 'Device busy', 'Target', 'Host cores'], rows);
}
