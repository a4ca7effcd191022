// Where WebGPU adapters can come from. On Linux Dawn needs Vulkan: a loader, and a driver that an
// ICD file names. Windows and macOS always have Direct3D 12 or Metal.
import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cacheFolder, findChromium, isFile } from './programs.js';

export interface Driver {
  /** `system` is whatever the platform or the user's VK_ICD_FILENAMES offers. */
  source: 'system' | 'installed' | 'chromium';
  /** The ICD file to point the Vulkan loader at. */
  manifest?: string;
}

const LOADER = 'libvulkan.so.1';
const CHROMIUM_FOLDERS = [
  '/usr/lib/chromium',
  '/usr/lib/chromium-browser',
  '/usr/lib64/chromium-browser',
  '/opt/google/chrome',
  '/opt/microsoft/msedge',
];

/** The conda environment that holds lavapipe and a loader. */
export const driverFolder = (): string => join(cacheFolder(), 'vulkan');

export const installedLavapipe = (): string => join(driverFolder(), 'lib/libvulkan_lvp.so');

function installedManifest(): string | undefined {
  const folder = join(driverFolder(), 'share/vulkan/icd.d');
  try {
    const name = readdirSync(folder).find((file) => file.startsWith('lvp_icd'));
    return name && join(folder, name);
  } catch {
    return undefined;
  }
}

/** The ICD file of SwiftShader, which Chromium keeps beside its binary, together with a loader. */
export function swiftShaderManifest(): string | undefined {
  const browser = findChromium();
  return [...(browser ? [dirname(realpathSync(browser))] : []), ...CHROMIUM_FOLDERS]
    .map((folder) => join(folder, 'vk_swiftshader_icd.json'))
    .find(isFile);
}

/** The Vulkan loaders to try: the system's by its name, then those that come with a software driver. */
export function vulkanLoaders(): string[] {
  const swiftShader = swiftShaderManifest();
  const folders = [join(driverFolder(), 'lib'), ...(swiftShader ? [dirname(swiftShader)] : [])];
  return [LOADER, ...folders.map((folder) => join(folder, LOADER)).filter(isFile)];
}

/** The variable by which the user has chosen Vulkan drivers, if any. */
export function driverVariable(): string | undefined {
  return ['VK_DRIVER_FILES', 'VK_ICD_FILENAMES'].find((name) => process.env[name]);
}

/** The drivers on this machine. Where the user has chosen some, there are no others. */
export function findDrivers(): Driver[] {
  const system: Driver = { source: 'system' };
  if (process.platform !== 'linux' || driverVariable()) return [system];
  const software: Driver[] = [
    { source: 'installed', manifest: installedManifest() },
    { source: 'chromium', manifest: swiftShaderManifest() },
  ];
  return [system, ...software.filter(({ manifest }) => manifest)];
}

/** Loading the system's drivers takes a while, and without one of these devices they are all software. */
export const mayHaveGpu = (): boolean =>
  process.platform !== 'linux' ||
  ['/dev/dri', '/dev/nvidiactl', '/dev/dxg'].some((device) => existsSync(device));

export function hasAvx512(): boolean {
  try {
    return /\bavx512bw\b/.test(readFileSync('/proc/cpuinfo', 'utf8'));
  } catch {
    return false;
  }
}

/** How to get an adapter on this platform, as a sentence. */
export function driverAdvice(): string {
  if (process.platform === 'win32') return 'Update the graphics driver: WebGPU needs Direct3D 12.';
  if (process.platform === 'darwin') return 'WebGPU needs Metal, which some virtual machines lack.';
  const variable = driverVariable();
  return variable
    ? `${variable} allows only ${process.env[variable]}. Correct it or unset it.`
    : 'Install your GPU\'s Vulkan driver, or a software one with "stbc doctor --install", which needs micromamba, mamba or conda, or root.';
}
