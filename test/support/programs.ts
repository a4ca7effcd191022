// The programs that tests need, as `npm test` installed or found them. A missing one is a failure.
import { join } from 'node:path';
import { swiftShaderManifest } from '../../src/node/driver.js';
import { cacheFolder, findChromium, findProgram } from '../../src/node/programs.js';

function required(path: string | undefined, name: string): string {
  if (!path) throw new Error(`${name} is missing. "npm test" installs it; see docs/install.md`);
  return path;
}

export const chromiumPath = (): string => required(findChromium(), 'Chromium');

/** The ICD file, for VK_ICD_FILENAMES. In-process, `adapter: 'swiftshader'` is enough. */
export const swiftShaderPath = (): string => required(swiftShaderManifest(), "Chromium's SwiftShader");

export const redisServerPath = (): string =>
  required(findProgram(['redis-server', 'valkey-server'], [join(cacheFolder(), 'redis/bin')]), 'Redis');
