// Installs programs: conda-forge's builds into the cache folder, or the system's packages when root.
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { type Driver, driverFolder, driverVariable } from './driver.js';
import { findProgram, isFile } from './programs.js';

/** The same software under each package manager's names. */
interface SystemPackages {
  'apt-get'?: string[];
  dnf?: string[];
}

/** Runs a program with its output on standard error, which leaves standard output to results. */
function run(program: string, args: string[]): boolean {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(program, args, { stdio: ['ignore', 2, 2], env }).status === 0;
}

/** Makes a conda environment in `folder`. False where there is no micromamba, mamba or conda, or it fails. */
export function installFromConda(folder: string, packages: string[]): boolean {
  // An activated shell has these as functions, and their programs in variables.
  const conda =
    findProgram(['micromamba', 'mamba', 'conda']) ??
    [process.env.MAMBA_EXE, process.env.CONDA_EXE].find((path) => path && isFile(path));
  if (!conda) return false;
  console.error(`Installing ${packages.join(', ')} from conda-forge into ${folder}`);
  // What an interrupted install left behind would make `create` refuse the folder.
  rmSync(folder, { recursive: true, force: true });
  return run(conda, [
    'create',
    '-y',
    '-q',
    '-p',
    folder,
    '-c',
    'conda-forge',
    '--override-channels',
    ...packages,
  ]);
}

/** Installs system packages. False where the user is not root, or it fails. */
export function installFromSystem(packages: SystemPackages): boolean {
  const manager = (['apt-get', 'dnf'] as const).find((name) => packages[name] && findProgram([name]));
  if (!manager || process.getuid?.() !== 0) return false;
  const names = packages[manager] ?? [];
  console.error(`Installing ${names.join(', ')} with ${manager}`);
  if (manager === 'dnf') return run(manager, ['install', '-y', '-q', ...names]);
  run(manager, ['update', '-qq']);
  return run(manager, ['install', '-y', '-qq', '--no-install-recommends', ...names]);
}

/** Where the default adapter comes from. Another process looks, since a Vulkan loader stays loaded for good. */
function defaultSource(): Driver['source'] | undefined {
  const module = JSON.stringify(new URL('../node/gpu.js', import.meta.url).href);
  const script = `import(${module}).then(async (gpu) => console.log((await gpu.listAdapters())[0]?.source ?? ''))`;
  const { stdout } = spawnSync(process.execPath, ['--eval', script], { encoding: 'utf8' });
  return (stdout.trim() as Driver['source']) || undefined;
}

/** Some releases ship a lavapipe too old for Dawn. Chromium's SwiftShader is slower, but always accepted. */
const SYSTEM_DRIVERS: SystemPackages[] = [
  { 'apt-get': ['mesa-vulkan-drivers', 'libvulkan1'], dnf: ['mesa-vulkan-drivers', 'vulkan-loader'] },
  { 'apt-get': ['chromium'], dnf: ['chromium'] },
];

/** Installs a software Vulkan driver where the machine has no adapter, or only SwiftShader. Says whether there is one. */
export function provideAdapter(): boolean {
  const source = defaultSource();
  const installable = process.platform === 'linux' && !driverVariable();
  if (!installable || (source && source !== 'chromium')) return source !== undefined;
  if (installFromConda(driverFolder(), ['mesa-lavapipe', 'libvulkan-loader']) && defaultSource()) return true;
  return (
    source !== undefined || SYSTEM_DRIVERS.some((packages) => installFromSystem(packages) && defaultSource())
  );
}
