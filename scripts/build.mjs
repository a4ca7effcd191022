// Embeds the WGSL in a TypeScript module, then compiles the package into dist/.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const path = (relative) => fileURLToPath(new URL(`../${relative}`, import.meta.url));

const shaders = Object.fromEntries(
  readdirSync(path('shaders'))
    .filter((file) => file.endsWith('.wgsl'))
    .map((file) => [file.slice(0, -'.wgsl'.length), readFileSync(path(`shaders/${file}`), 'utf8')]),
);
writeFileSync(
  path('src/engines/gpu/shaders.generated.ts'),
  `export const shaders = ${JSON.stringify(shaders, null, 2)};\n`,
);
if (!process.argv.includes('--shaders')) {
  execFileSync(process.execPath, [path('node_modules/typescript/bin/tsc')], {
    cwd: path(''),
    stdio: 'inherit',
  });
}
