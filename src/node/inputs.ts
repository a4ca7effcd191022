// Replaces the names of files in a command's options by the files' text. Below this layer there are no files.
import { statSync } from 'node:fs';
import { isAbsolute, join, parse } from 'node:path';
import { flagName, InputError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { readTextFile } from './files.js';

type Options = Record<string, unknown>;
type FileOption = 'code' | 'mod' | 'trellis';

/** Each throws unless it knows the name. */
const BUILT_IN: Record<FileOption, (name: string) => Promise<unknown>> = {
  code: () => Promise.reject(),
  mod: () => Promise.reject(),
  trellis: async (name) => {
    const { TRELLISES } = await import('../codes/trellis/built-in.js');
    if (!TRELLISES.some((trellis) => trellis.name === name.toLowerCase())) throw new Error('unknown');
  },
};

/** `codes/mine`, `mine.txt` or `C:\mine`, but no matrix, number or expression. */
const LOOKS_LIKE_PATH = /^(?!\\)[^\n[\]{}()=;*,]*(\.[a-z][a-z0-9]+|\.m|[/\\][a-z_][\w.-]+)$/i;

function isReadable(path: string): boolean {
  try {
    return !statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** The text of the file that a value names, if it names one. A built-in name wins over a file of that name. */
async function fileText(option: FileOption, value: unknown, folder: string): Promise<string | undefined> {
  if (typeof value !== 'string' || value.length > 4096 || value.includes('\n')) return undefined;
  const path = isAbsolute(value) || folder === '.' ? value : join(folder, value);
  if (!LOOKS_LIKE_PATH.test(value)) {
    if (!isReadable(path)) return undefined;
    const known = await BUILT_IN[option](value).then(
      () => /^[a-z]/i.test(value) || option === 'mod',
      () => false,
    );
    if (known) return undefined;
  }
  const text = readTextFile(path, 'textBytes', option);
  if (text.trim() === '') throw new InputError(`${flagName(option)} ${path} is an empty file.`, { option });
  return text.endsWith('\n') ? text : `${text}\n`;
}

async function inlineMod(mod: unknown, folder: string): Promise<unknown> {
  const whole = typeof mod === 'string' && (await fileText('mod', mod, folder));
  if (whole) return whole;
  const listed =
    typeof mod === 'string' && !/[\n[]/.test(mod) ? mod.split(',').map((one) => one.trim()) : mod;
  if (!Array.isArray(listed) || listed.length > LIMITS.symbols.most) return mod;
  const texts = await Promise.all(listed.map((one) => fileText('mod', one, folder)));
  return texts.some(Boolean) ? texts.map((text, i) => text ?? listed[i]) : mod;
}

/** Reads the files that `code`, `mod` and `trellis` name, relative to `folder`. A code is called after its file. */
export async function inlineFiles(options: Options, folder = '.'): Promise<Options> {
  const inlined = { ...options };
  const code = await fileText('code', options.code, folder);
  if (code) {
    inlined.code = code;
    inlined.codeName ??= parse(String(options.code)).name.slice(0, LIMITS.label.most);
  }
  const trellis = await fileText('trellis', options.trellis, folder);
  if (trellis) inlined.trellis = trellis;
  if (options.mod !== undefined) inlined.mod = await inlineMod(options.mod, folder);
  return inlined;
}
