// `npm run bench [names] [flags]`: runs the benchmarks in this folder and prints Markdown tables.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus, totalmem, type } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { hasAvx512 } from '../dist/node/driver.js';
import { requestAdapter } from '../dist/node/gpu.js';

const FIRST = ['class-2', 'alamouti', 'class-1', 'golden', 'typed', 'start', 'scaling'];
const files = readdirSync(new URL('.', import.meta.url)).filter((file) => /(?<!^run)\.mjs$/.test(file));
const all = files.map((file) => file.slice(0, -'.mjs'.length));
const known = [...new Set([...FIRST.filter((name) => all.includes(name)), ...all])];

function refuse(message) {
  console.error(`error: ${message}
usage: npm run bench -- [names] [--seconds S] [--rounds N] [--adapter NAME]
names: ${known.join(', ')}`);
  process.exit(2);
}

function readArguments() {
  const text = { type: 'string' };
  const options = { seconds: text, rounds: text, adapter: text };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  for (const name of positionals) if (!known.includes(name)) throw new Error(`there is no benchmark ${name}`);
  for (const flag of ['seconds', 'rounds'].filter((name) => name in values)) {
    if (!(Number(values[flag]) > 0)) throw new Error(`--${flag} ${values[flag]} is not a positive number`);
    values[flag] = Number(values[flag]);
  }
  return { names: positionals.length > 0 ? positionals : known, settings: values };
}

async function printMachine(choice) {
  const { description, device, isFallbackAdapter } = (await requestAdapter(choice)).info;
  const cpu = `${cpus()[0]?.model.trim()}${hasAvx512() ? ' with AVX-512' : ''}`;
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  const kind = isFallbackAdapter
    ? "This is a software driver on the same cores as the peers: its speed says nothing about a GPU's."
    : 'The targets were set for a software driver on the same cores as the peers.';
  console.log(`Machine: ${cpu}, ${availableParallelism()} cores, ${memory}, ${type()}, Node ${process.version}.

Adapter: ${description} (${device}). ${kind}

Rates are medians ± half the range, without compiling. A ratio is the product's rate over the peer's.`);
}

/** Each benchmark has its own process, so that none inherits another's threads or memory. */
function runBenchmark(name, settings) {
  const url = new URL(`./${name}.mjs`, import.meta.url).href;
  const main = new URL('./harness/main.mjs', import.meta.url);
  const env = { ...process.env, STBC_BENCH: JSON.stringify(settings) };
  return spawnSync(process.execPath, [fileURLToPath(main), url], { stdio: 'inherit', env }).status === 0;
}

try {
  const { names, settings } = readArguments();
  await printMachine(settings.adapter);
  const failed = names.filter((name) => !runBenchmark(name, settings));
  console.log(`\nThe benchmarks took ${Math.round(performance.now() / 1000)} s.`);
  if (failed.length > 0) console.error(`error: these failed: ${failed.join(', ')}`);
  process.exitCode = failed.length > 0 ? 1 : 0;
} catch (error) {
  refuse(error.message);
}
