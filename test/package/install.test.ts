// The package as its users get it: installed in an empty folder, from `npm pack` and from a git URL.
import { execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { build, preview } from 'vite';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { chromiumPath } from '../support/programs.js';

const ROOT = resolve(import.meta.dirname, '../..');
const top = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'stbc-package-')));
afterAll(() => fs.rmSync(top, { recursive: true }));

/** Alamouti's code with QPSK at 10 dB, in closed form. The tolerance is five deviations of 1e5 blocks. */
const expectAlamouti = (ser: number) =>
  expect(Math.abs(ser - 0.0323762)).toBeLessThan(5 * Math.sqrt(0.0324 / 1e5));

function shell(command: string, cwd: string): string {
  try {
    return execSync(command, { cwd, encoding: 'utf8', stdio: 'pipe' });
  } catch (error) {
    const { message, stdout } = error as Error & { stdout: string };
    throw new Error(`${message}\n${stdout}`);
  }
}

function tarball(): string {
  const [{ filename }] = JSON.parse(shell(`npm pack --json --pack-destination "${top}"`, ROOT));
  return join(top, filename);
}

/** A repository of the work tree as it is now, without what git ignores. */
function gitUrl(): string {
  const repository = join(top, 'repository');
  for (const file of shell('git ls-files -z --cached --others --exclude-standard', ROOT).split('\0')) {
    if (file && fs.existsSync(join(ROOT, file))) fs.cpSync(join(ROOT, file), join(repository, file));
  }
  const git = 'git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false';
  shell(`${git} init -q && ${git} add -A && ${git} commit -q -m snapshot`, repository);
  return `git+${pathToFileURL(repository)}`;
}

describe.each([
  ['pack', tarball],
  ['git', gitUrl],
])('installed from %s', (name, source) => {
  const folder = join(top, name);
  const installed = join(folder, 'node_modules/stbc-lab');
  const stbc = (args: string): string => shell(`npx --no-install stbc ${args}`, folder);
  const tsc = (args: string): string =>
    shell(`node "${join(ROOT, 'node_modules/typescript/bin/tsc')}" ${args}`, folder);

  beforeAll(() => {
    fs.cpSync(join(import.meta.dirname, 'consumer'), folder, { recursive: true });
    fs.writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
    shell(`npm install --prefer-offline --no-audit --no-fund "${source()}"`, folder);
  });

  test('simulates on WebGPU and on worker threads', () => {
    for (const engine of ['gpu', 'cpu']) {
      const job = `simulate --code alamouti --snr 10 --blocks 1e5 --engine ${engine} --plot ${engine}.svg --json`;
      expectAlamouti(JSON.parse(stbc(job)).points[0].ser.value);
      expect(fs.readFileSync(join(folder, `${engine}.svg`), 'utf8')).toContain('</svg>');
    }
  });

  test('searches', () => {
    const { best } = JSON.parse(stbc('search --code dalton-1 --vary 3,4 --step pi/128 --json'));
    expect(best.minDet).toBeCloseTo(1.615098, 5); // Dalton (2002), [0,0,32,19]π/128.
  });

  test('reproduces a figure', () => {
    stbc('reproduce dalton 5 --quick --out report');
    const [page] = fs.readdirSync(join(folder, 'report')).filter((file) => file.endsWith('.html'));
    expect(fs.readFileSync(join(folder, 'report', page), 'utf8')).toContain('<svg');
  });

  test('serves the demo and its script', async () => {
    const server = spawn(process.execPath, [join(installed, 'dist/cli/stbc.js'), 'demo', '--port', '0'], {
      cwd: folder,
    });
    onTestFinished(() => void server.kill());
    const url = String((await once(server.stdout, 'data'))[0]).trim();
    const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text()) ?? [];
    expect((await fetch(new URL(script, url))).headers.get('content-type')).toContain('javascript');
  });

  test('imports with its types in Node', () => {
    tsc('--strict --module nodenext --target es2023 --outDir out script.ts');
    expectAlamouti(Number(shell('node out/script.js', folder)));
  });

  test('imports with its types in a Vite page', async () => {
    tsc(
      '--strict --module esnext --moduleResolution bundler --customConditions browser --target es2023 --noEmit page.ts',
    );
    await build({ root: folder, configFile: false, logLevel: 'error' });
    const server = await preview({
      root: folder,
      configFile: false,
      preview: { host: '127.0.0.1', port: 0 },
    });
    onTestFinished(() => server.close());
    const browser = await chromium.launch({
      executablePath: chromiumPath(),
      args: ['--enable-unsafe-webgpu'],
    });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const failure = new Promise<never>((_, reject) => page.on('pageerror', reject));
    await page.goto(server.resolvedUrls?.local[0] ?? '');
    for (const engine of ['gpu', 'cpu']) {
      expectAlamouti(
        Number(await Promise.race([failure, page.textContent(`#${engine}`, { timeout: 60_000 })])),
      );
    }
  });
});
