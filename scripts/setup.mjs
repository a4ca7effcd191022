// Makes a fresh clone ready: dependencies, the build, a WebGPU adapter, and the tools named as arguments.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const build = fileURLToPath(new URL('./build.mjs', import.meta.url));
if (spawnSync(process.execPath, [build, '--all'], { stdio: 'inherit' }).status !== 0) process.exit(1);

// These exist only after the build.
const { driverAdvice } = await import('../dist/node/driver.js');
const { provideAdapter } = await import('../dist/node/install.js');
const { provide } = await import('./tools.mjs');

if (!provideAdapter()) {
  console.error(
    `No WebGPU adapter was found or could be installed, so jobs run on the CPU engine. ${driverAdvice()}`,
  );
}
for (const tool of process.argv.slice(2)) {
  try {
    provide(tool);
  } catch (error) {
    console.error(`${error.message}. The tests that need it will fail.`);
  }
}
