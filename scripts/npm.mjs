// Installs npm packages. This runs before any are installed, so it uses only Node's own modules.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const readJson = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined);

/** Runs an installing command of npm in a folder, and says whether it succeeded. */
export function npm(args, folder) {
  mkdirSync(folder, { recursive: true });
  // An outer `npm install --global` would hand down its own prefix.
  const all = [...args, '--prefix=.', '--global=false', '--ignore-scripts', '--no-audit', '--no-fund'];
  // On Windows npm is a batch file, which only a shell starts.
  return (
    spawnSync(`npm ${all.join(' ')}`, { cwd: folder, shell: true, stdio: ['ignore', 2, 2] }).status === 0
  );
}

/** Runs `npm ci` unless every direct dependency is there in its locked version. */
export function installDependencies(root) {
  const { packages } = readJson(join(root, 'package-lock.json'));
  const current = Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies })
    .map((name) => `node_modules/${name}`)
    .every((folder) => readJson(join(root, folder, 'package.json'))?.version === packages[folder].version);
  if (!current && !npm(['ci', '--include=dev'], root)) throw new Error('npm ci failed');
}
