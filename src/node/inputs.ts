// Replaces the names of files in a command's options by the files' text. Below this layer there are no files.
import { existsSync } from 'node:fs';
import { isAbsolute, join, parse } from 'node:path';
import { flagName, InputError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { plainText } from '../report/format.js';
import { readTextFile } from './files.js';

type Options = Record<string, unknown>;
type FileOption = 'code' | 'mod' | 'trellis';

/** Each is false, or throws, unless the word is a built-in name. */
const BUILT_IN: Record<FileOption, (word: string) => Promise<unknown>> = {
  code: async (word) => (await import('../codes/catalogue.js')).findCode(word),
  mod: async (word) => (await import('../codes/constellations.js')).resolveConstellation(word),
  trellis: async (word) =>
    (await import('../codes/trellis/built-in.js')).TRELLISES.some(({ name }) => name === word.toLowerCase()),
};

/** The text of the file that a value names, if it names one. A built-in name wins over a file of that name. */
async function fileText(option: FileOption, value: unknown, folder: string): Promise<string | undefined> {
  if (typeof value !== 'string' || value.trim() === '') return undefined;
  const path = isAbsolute(value) || folder === '.' ? value : join(folder, value);
  if (!existsSync(path)) return undefined;
  if (/^[\w:-]+$/.test(value) && (await BUILT_IN[option](value).catch(() => false))) return undefined;
  const text = readTextFile(path, 'textBytes', option);
  if (text.trim() === '') throw new InputError(`${flagName(option)} ${path} is an empty file.`, { option });
  return text;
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

const stem = (path: unknown): string => plainText(parse(String(path)).name).slice(0, LIMITS.label.most);

/** Reads the files that `code`, `mod` and `trellis` name, relative to `folder`. Their names become labels. */
export async function inlineFiles(options: Options, folder = '.'): Promise<Options> {
  const inlined = { ...options };
  const code = await fileText('code', options.code, folder);
  if (code) {
    inlined.code = code;
    inlined.codeName ??= stem(options.code);
  }
  const trellis = await fileText('trellis', options.trellis, folder);
  // The first `name` line of a trellis counts, so this one is only a default.
  if (trellis) inlined.trellis = `${trellis}\nname ${stem(options.trellis)}`;
  if (options.mod !== undefined) inlined.mod = await inlineMod(options.mod, folder);
  return inlined;
}

/** An error that points into the text of a file, with that file's name before it. Other errors stay as they are. */
export function nameTheFile(error: unknown, given: Options, inlined: Options): unknown {
  if (!(error instanceof InputError) || !error.option || !error.position) return error;
  const name = given[error.option];
  return name === inlined[error.option] ? error : new InputError(`${name}: ${error.message}`, error);
}
