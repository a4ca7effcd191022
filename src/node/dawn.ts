// Loads Dawn, the WebGPU implementation, and asks it for adapters of one driver.
import { closeSync, openSync } from 'node:fs';
import { devNull } from 'node:os';
import { type Driver, driverVariable, hasAvx512, installedLavapipe, vulkanLoaders } from './driver.js';

export interface Dawn {
  /** The names of a driver's adapters, the most powerful first. */
  names(driver: Driver): Promise<string[]>;
  request(driver: Driver, name: string): Promise<GPUAdapter | null>;
}

type Wrapper = <Value>(call: () => Value) => Value;
type Koffi = typeof import('koffi').default;

const STDERR = 2;
/** Native objects that must outlive their users: collecting one would unload it. */
const kept = new Map<string, unknown>();

/**
 * Dawn opens the Vulkan loader by name, and LD_LIBRARY_PATH cannot be changed once Node runs.
 * But a library that is already in memory answers to its name, wherever it came from.
 */
function preloadVulkan(koffi: Koffi): void {
  for (const loader of vulkanLoaders()) {
    try {
      kept.set('loader', koffi.load(loader));
      return;
    } catch {
      // Not there, or not for this machine: try the next.
    }
  }
}

/**
 * The system's drivers and layers bring the system's libxcb and libdrm, and the installed lavapipe would then
 * be bound to those, which can be too old for it. Loaded first, it brings its own, which suit both.
 */
function preloadLavapipe(koffi: Koffi): void {
  try {
    if (!driverVariable()) kept.set('lavapipe', koffi.load(installedLavapipe()));
  } catch {
    // It is not installed.
  }
}

/** Dawn and the drivers write warnings straight to descriptor 2 while they look for adapters. */
function silencer(koffi: Koffi): Wrapper {
  const libc = koffi.load('libc.so.6');
  const dup = libc.func('int dup(int)');
  const dup2 = libc.func('int dup2(int, int)');
  return (call) => {
    const sink = openSync(devNull, 'w');
    const saved = dup(STDERR);
    dup2(sink, STDERR);
    try {
      return call();
    } finally {
      dup2(saved, STDERR);
      closeSync(saved);
      closeSync(sink);
    }
  };
}

function withManifest<Value>({ manifest }: Driver, call: () => Value): Value {
  if (!manifest) return call();
  process.env.VK_ICD_FILENAMES = manifest;
  try {
    return call();
  } finally {
    delete process.env.VK_ICD_FILENAMES;
  }
}

async function load(): Promise<Dawn> {
  let quietly: Wrapper = (call) => call();
  if (process.platform === 'linux') {
    const { default: koffi } = await import('koffi');
    preloadVulkan(koffi);
    preloadLavapipe(koffi);
    if (!process.env.STBC_DRIVER_LOG) quietly = silencer(koffi);
    // Lavapipe keeps to 256-bit vectors unless told otherwise.
    if (hasAvx512()) process.env.LP_NATIVE_VECTOR_WIDTH ??= '512';
  }
  const { create, globals } = await import('webgpu');
  Object.assign(globalThis, globals);

  // Dawn finds its adapters before `requestAdapter` returns its promise.
  const request = (driver: Driver, name: string): Promise<GPUAdapter | null> => {
    const key = `${driver.source} ${name}`;
    const gpu = (kept.get(key) as GPU | undefined) ?? create([`adapter=${name}`]);
    kept.set(key, gpu);
    return withManifest(driver, () =>
      quietly(() => gpu.requestAdapter({ powerPreference: 'high-performance' })),
    );
  };
  // Dawn lists its adapters only in its refusal of a name that none of them has.
  const names = (driver: Driver): Promise<string[]> =>
    request(driver, '?').then(
      () => [],
      (refusal) => [...String(refusal).matchAll(/^ \* backend: .*, name: '(.*)'$/gm)].map(([, name]) => name),
    );
  return { names, request };
}

let dawn: Promise<Dawn> | undefined;

export function loadDawn(): Promise<Dawn> {
  dawn ??= load();
  return dawn;
}
