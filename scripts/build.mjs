// Embeds the WGSL in a TypeScript module, then compiles the package into dist/.
// --all starts from an empty dist/, builds the demo page and bundles the command. --shaders stops after the WGSL.
import { spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { installDependencies } from './npm.mjs';

const path = (relative) => fileURLToPath(new URL(`../${relative}`, import.meta.url));

function embedShaders() {
  const shaders = Object.fromEntries(
    readdirSync(path('shaders'))
      .filter((file) => file.endsWith('.wgsl'))
      .map((file) => [file.slice(0, -'.wgsl'.length), readFileSync(path(`shaders/${file}`), 'utf8')]),
  );
  writeFileSync(
    path('src/engines/gpu/shaders.generated.ts'),
    `export const shaders = ${JSON.stringify(shaders, null, 2)};\n`,
  );
}

/** Tools print on standard error, since `npm pack --json` owns standard output. */
function runTool(script, ...args) {
  const options = { cwd: path(''), stdio: ['ignore', 2, 2] };
  if (spawnSync(process.execPath, [path(`node_modules/${script}`), ...args], options).status !== 0)
    process.exit(1);
}

const all = process.argv.includes('--all');
if (all) {
  installDependencies(path(''));
  rmSync(path('dist'), { recursive: true, force: true });
}
embedShaders();
if (!process.argv.includes('--shaders')) runTool('typescript/bin/tsc');
if (all) {
  for (const config of ['vite.config.ts', 'vite.command.ts']) {
    runTool('vite/bin/vite.js', 'build', '--config', config, '--logLevel', 'warn');
  }
  chmodSync(path('dist/cli/stbc.js'), 0o755);
}
