// The time from start to exit of small jobs, compiling included.
import { coldRuns, printTable, timeCells } from './harness/index.mjs';

const JOBS = [
  'simulate --code alamouti --snr 10 --blocks 1e4',
  'simulate --code dalton-2 --rotate 0,pi/4,0,pi/4 --snr 0:2:20 --blocks 1e4',
  'simulate --code alamouti --snr 10 --blocks 1e4 --engine cpu',
];

export default async function () {
  const rows = [];
  for (const job of JOBS) {
    const times = (await coldRuns(job)).map(({ seconds }) => seconds);
    rows.push([`\`stbc ${job}\``, ...timeCells(times, 1)]);
  }
  printTable('Start to exit', ['Command', 'Seconds', 'Target'], rows);
}
