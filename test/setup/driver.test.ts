// Finding an adapter, `stbc doctor`, and what happens where there is none.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { listAdapters, requestAdapter } from '../../src/node/gpu.js';
import { cacheFolder } from '../../src/node/programs.js';
import { swiftShaderPath } from '../support/programs.js';

const STBC = resolve(import.meta.dirname, '../../dist/cli/stbc.js');
const SMALL_JOB = ['simulate', '--code', 'alamouti', '--snr', '10', '--blocks', '1000', '--json'];
const folder = mkdtempSync(join(tmpdir(), 'stbc-driver-'));
afterAll(() => rmSync(folder, { recursive: true }));

const stbc = (args: string[], env = {}) =>
  spawnSync(process.execPath, [STBC, ...args], { encoding: 'utf8', env: { ...process.env, ...env } });

test("keeps to each platform's cache folder", () => {
  expect(cacheFolder({}, 'linux')).toBe(join(homedir(), '.cache/stbc-lab'));
  expect(cacheFolder({}, 'darwin')).toBe(join(homedir(), 'Library/Caches/stbc-lab'));
  expect(cacheFolder({ LOCALAPPDATA: 'local' }, 'win32')).toBe(join('local', 'stbc-lab'));
  expect(cacheFolder({ XDG_CACHE_HOME: 'xdg' }, 'linux')).toBe(join('xdg', 'stbc-lab'));
  expect(cacheFolder({ XDG_CACHE_HOME: 'xdg', STBC_CACHE: 'own' }, 'linux')).toBe(resolve('own'));
});

test('gives a new adapter after a device is lost', async () => {
  const first = await (await requestAdapter()).requestDevice();
  first.destroy();
  await first.lost;
  const second = await (await requestAdapter()).requestDevice();
  expect(second.limits.maxComputeInvocationsPerWorkgroup).toBeGreaterThanOrEqual(256);
  second.destroy();
});

test('chooses an adapter by its number or its name, and lists them for a wrong choice', async () => {
  const adapters = await listAdapters();
  for (const { index, name, description } of adapters) {
    expect((await requestAdapter(String(index))).info.description).toBe(description);
    expect((await requestAdapter(name.toUpperCase())).info.description).toBe(description);
  }
  await expect(requestAdapter('abacus')).rejects.toThrow(InputError);
  await expect(requestAdapter(String(adapters.length))).rejects.toThrow(`0 is ${adapters[0].name}`);
});

test("doctor names the adapter, without Dawn's warnings", async () => {
  const [first] = await listAdapters();
  const { status, stdout, stderr } = stbc(['doctor']);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout).toContain(first.name);
  expect(stdout).toContain(first.software ? 'software' : 'hardware');
  expect(JSON.parse(stbc(['doctor', '--json']).stdout).adapters[0]).toEqual(first);
});

describe.runIf(process.platform === 'linux')('with Vulkan', () => {
  const none = { VK_ICD_FILENAMES: join(folder, 'absent.json') };

  test("uses only the user's VK_ICD_FILENAMES", () => {
    const { adapters } = JSON.parse(
      stbc(['doctor', '--json'], { VK_ICD_FILENAMES: swiftShaderPath() }).stdout,
    );
    expect(adapters).toMatchObject([{ name: expect.stringContaining('SwiftShader'), software: true }]);
  });

  test("finds Chromium's driver and a loader when nothing was installed", () => {
    const { stdout } = stbc([...SMALL_JOB, '--adapter', 'swiftshader'], { STBC_CACHE: folder });
    expect(JSON.parse(stdout).engine).toMatchObject({ name: 'gpu', software: true });
  });

  test('without an adapter, doctor says why', () => {
    const { engine, adapters, advice } = JSON.parse(stbc(['doctor', '--json'], none).stdout);
    expect([engine.name, adapters]).toEqual(['cpu', []]);
    expect(advice.join(' ')).toContain('VK_ICD_FILENAMES');
  });

  test('without an adapter, a job falls back to the CPU and says so, unless it asked for the GPU', () => {
    const { stdout, stderr } = stbc(SMALL_JOB, none);
    expect(JSON.parse(stdout).engine.name).toBe('cpu');
    expect(stderr).toContain('CPU engine');
    const refused = stbc([...SMALL_JOB, '--engine', 'gpu'], none);
    expect([refused.status, refused.stdout]).toEqual([1, '']);
    expect(refused.stderr).toContain('no WebGPU adapter');
  });

  test('doctor --install asks conda-forge for lavapipe only where there is no better adapter', () => {
    const log = join(folder, 'asked');
    writeFileSync(join(folder, 'micromamba'), `#!/bin/sh\necho "$@" > '${log}'\n`, { mode: 0o755 });
    const env = { PATH: folder, STBC_CACHE: folder, STBC_CHROMIUM: undefined };
    const { status, stdout } = stbc(['doctor', '--install', '--json'], env);
    expect(status).toBe(0);
    const wanted = `create -y -q -p ${folder}/vulkan -c conda-forge --override-channels mesa-lavapipe libvulkan-loader\n`;
    const hasOwn = JSON.parse(stdout).adapters[0].source === 'system';
    expect(existsSync(log) && readFileSync(log, 'utf8')).toBe(hasOwn ? false : wanted);
  });
});
