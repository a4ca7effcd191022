// What each kind of kernel would need on a real GPU, from AMD's Vulkan compiler run without the hardware.
// Lavapipe writes out the SPIR-V that Dawn gives it, and bench/peers/radeon.c compiles that for a Radeon.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { provide } from '../scripts/tools.mjs';
import { compile, printTable, runStbc } from './harness/index.mjs';

const FAMILY = 'navi21';
const ONE_POINT = '--snr 10 --blocks 64';
const JOBS = [
  ...[
    '--code alamouti',
    '--code dalton-2 --rotate paper',
    '--code dalton-2 --rotate paper --no-shortcut',
    '--code dalton-2 --rotate paper --detector mmse',
    '--code dalton-1 --rotate paper',
    '--code dalton-1 --sampling importance',
    '--code golden --mod 16qam --rx 2',
    '--code sharma:16 --rotate paper',
    '--code alamouti --users 2 --rx 2 --detector cancel',
    '--code alamouti --frame 3 --pilots 1 --detector joint',
    '--code alamouti --trellis ungerboeck-8 --frame 65',
    '--trellis tsc-16 --frame 130',
  ].map((link) => `simulate ${link} ${ONE_POINT}`),
  `capacity --tx 4 --rx 4 ${ONE_POINT}`,
  `broadcast --tx 4 --users 4 ${ONE_POINT}`,
  'search --code dalton-1 --step pi/1024 --map 0',
];
const COLUMNS = {
  Instructions: 'Instructions',
  'Live values': 'Pre-Sched VGPRs',
  Registers: 'VGPRs',
  Spilled: 'Spilled VGPRs',
  'Scratch bytes a wave': 'Scratch size',
  'Waves a SIMD': 'Subgroups per SIMD',
};

async function statisticsOf(job, program, manifest) {
  const folder = mkdtempSync(join(tmpdir(), 'stbc-bench-'));
  const dump = { MESA_SPIRV_DUMP_PATH: folder, MESA_SHADER_CACHE_DISABLE: 'true' };
  await runStbc(job.split(' '), dump);
  const files = readdirSync(folder).map((name) => join(folder, name));
  const [largest] = files.sort((a, b) => statSync(b).size - statSync(a).size);
  const env = { ...process.env, VK_ICD_FILENAMES: manifest, RADV_FORCE_FAMILY: FAMILY };
  const statistics = largest && JSON.parse(execFileSync(program, [largest], { env }));
  rmSync(folder, { recursive: true });
  return statistics
    ? Object.values(COLUMNS).map((name) => statistics[name])
    : ['missing: needs a Mesa driver'];
}

export default async function () {
  const title = `Kernels compiled for a Radeon (${FAMILY}), without running them`;
  let tools;
  try {
    const manifest = provide('radv');
    tools = [compile({ source: 'radeon.c', libraries: ['vulkan'] }), manifest];
  } catch (error) {
    printTable(title, ['Compiler', 'Status'], [['RADV', `missing: ${error.message.split('\n')[0]}`]]);
    return;
  }
  const rows = [];
  for (const job of JOBS)
    rows.push([`\`${job.replace(` ${ONE_POINT}`, '')}\``, ...(await statisticsOf(job, ...tools))]);
  printTable(title, ['Job', ...Object.keys(COLUMNS)], rows);
}
