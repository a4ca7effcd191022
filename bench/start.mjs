// The time from start to exit of small jobs, compiling included.
import { printTable, runStbc, settings, timeCells } from './harness/index.mjs';

const JOBS = [
  'simulate --code alamouti --snr 10 --blocks 1e4',
  'simulate --code dalton-2 --rotate 0,pi/4,0,pi/4 --snr 0:2:20 --blocks 1e4',
  'simulate --code alamouti --snr 10 --blocks 1e4 --engine cpu',
];
/** Mesa keeps compiled kernels on disk. Without them, every run is a code's first. */
const NO_CACHE = { MESA_SHADER_CACHE_DISABLE: 'true' };

export default async function () {
  const rows = [];
  for (const job of JOBS) {
    const times = [];
    while (times.length < settings.rounds) times.push((await runStbc(job.split(' '), NO_CACHE)).seconds);
    rows.push([`\`stbc ${job}\``, ...timeCells(times, 1)]);
  }
  printTable('Start to exit', ['Command', 'Seconds', 'Target'], rows);
}
