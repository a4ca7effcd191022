// Peers are programs in bench/peers/. Each is called as `PEER ARGS... SECONDS SEED`, warms up, works for
// that long, and prints one line of JSON: {"work", "seconds"} with "errors" (of "trials", by default
// "work") or an exact "value". A single-threaded peer runs once on each core, and the rates add up.
import { execFile, execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { cacheFolder } from '../../dist/node/programs.js';
import { provide } from '../../scripts/tools.mjs';
import { settings } from './settings.mjs';

const peerFile = (name) => fileURLToPath(new URL(`../peers/${name}`, import.meta.url));

/** Runs `copies` of a peer at once, each with its own seed. */
async function runPeer([program, ...args], { seconds, seed, copies = settings.cores, env }) {
  const reports = await Promise.all(
    Array.from({ length: copies }, async (_, copy) => {
      const all = [...args, seconds, seed * copies + copy].map(String);
      const { stdout } = await promisify(execFile)(program, all, { env: { ...process.env, ...env } });
      return JSON.parse(stdout.trim().split('\n').at(-1));
    }),
  );
  const sum = (term) => reports.reduce((total, report) => total + term(report), 0);
  return {
    rate: sum((report) => report.work / report.seconds),
    trials: sum((report) => (report.errors === undefined ? 0 : (report.trials ?? report.work))),
    errors: sum((report) => report.errors ?? 0),
    value: reports[0].value,
  };
}

/** Compiles a C or C++ program for this CPU, and returns its path. */
export function compile({ source, flags = [], libraries = [] }) {
  const folder = join(cacheFolder(), 'bench');
  const binary = join(folder, source.replace(/\.\w+$/, process.platform === 'win32' ? '.exe' : ''));
  const compiler = provide(source.endsWith('.c') ? 'cc' : 'c++');
  mkdirSync(folder, { recursive: true });
  const tuning = ['-O3', process.arch === 'arm64' ? '-mcpu=native' : '-march=native', '-DNDEBUG', ...flags];
  const linked = ['m', ...libraries].map((library) => `-l${library}`);
  execFileSync(compiler, [...tuning, peerFile(source), '-o', binary, ...linked], { stdio: 'inherit' });
  return binary;
}

/** A C or C++ peer. `itpp` links it with IT++. */
export function compiledPeer({ name, target, source, args = [], flags, itpp = false, copies }) {
  let binary;
  return {
    name,
    target,
    prepare() {
      if (itpp) provide('itpp');
      binary = compile({ source, flags, libraries: itpp ? ['itpp'] : [] });
    },
    run: (seconds, seed) => runPeer([binary, ...args], { seconds, seed, copies }),
  };
}

/** A JavaScript peer that uses every core by itself. Its first argument is the path of the package it `needs`. */
export function nodePeer({ name, target, source, args = [], needs }) {
  let path;
  return {
    name,
    target,
    prepare() {
      path = provide(needs);
    },
    run: (seconds, seed) =>
      runPeer([process.execPath, peerFile(source), path, ...args], { seconds, seed, copies: 1 }),
  };
}

/** Each copy gets one thread, and OpenBLAS chooses its own kernels for the CPU. */
const PYTHON_ENV = {
  OMP_NUM_THREADS: '1',
  OPENBLAS_NUM_THREADS: '1',
  OPENBLAS_CORETYPE: undefined,
  OPENBLAS_L2_SIZE: undefined,
  PYTHONDONTWRITEBYTECODE: '1',
};

/** A Python peer. `needs` is 'numpy' or 'jax'. */
export function pythonPeer({ name, target, source, args = [], needs = 'numpy', copies }) {
  let python;
  return {
    name,
    target,
    prepare() {
      python = provide(needs);
    },
    run: (seconds, seed) =>
      runPeer([python, peerFile(source), ...args], { seconds, seed, copies, env: PYTHON_ENV }),
  };
}
