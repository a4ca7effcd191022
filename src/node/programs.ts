// Where set-up keeps what it installs, and how other programs are found on this machine.
import { statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';

/** The user's cache folder for stbc-lab, by each platform's convention. STBC_CACHE overrides it. */
export function cacheFolder(env = process.env, platform = process.platform): string {
  if (env.STBC_CACHE) return resolve(env.STBC_CACHE);
  if (env.XDG_CACHE_HOME) return join(env.XDG_CACHE_HOME, 'stbc-lab');
  if (platform === 'win32') return join(env.LOCALAPPDATA ?? join(homedir(), 'AppData', 'Local'), 'stbc-lab');
  return join(homedir(), platform === 'darwin' ? 'Library/Caches' : '.cache', 'stbc-lab');
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The first of the named programs that is on the PATH or in one of the further folders. */
export function findProgram(names: readonly string[], folders: readonly string[] = []): string | undefined {
  const places = [...(process.env.PATH ?? '').split(delimiter), ...folders].filter(Boolean);
  const ending = process.platform === 'win32' ? '.exe' : '';
  return names.flatMap((name) => places.map((place) => join(place, name + ending))).find(isFile);
}

/** Chromium, Chrome or Edge. STBC_CHROMIUM overrides the search. */
export function findChromium(): string | undefined {
  const { env } = process;
  if (env.STBC_CHROMIUM) return isFile(env.STBC_CHROMIUM) ? env.STBC_CHROMIUM : undefined;
  const macApps = ['Chromium', 'Google Chrome', 'Microsoft Edge'];
  const windowsFolders = [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA].flatMap((root) =>
    root ? ['Google/Chrome', 'Microsoft/Edge'].map((app) => join(root, app, 'Application')) : [],
  );
  return findProgram(
    ['chromium', 'google-chrome', 'chromium-browser', 'chrome', 'microsoft-edge', 'msedge', ...macApps],
    [...macApps.map((app) => `/Applications/${app}.app/Contents/MacOS`), ...windowsFolders],
  );
}
