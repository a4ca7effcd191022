// Reading users' files within a limit, and replacing files only by complete ones.
import {
  accessSync,
  closeSync,
  constants,
  fstatSync,
  openSync,
  readSync,
  realpathSync,
  statSync,
} from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import { dirname, extname } from 'node:path';
import { flagName, InputError } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';
import { decodeText } from '../base/text.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of its path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  ENAMETOOLONG: 'its name is too long',
  ELOOP: 'its links form a loop',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the limit on file size is reached',
};

export const errorCode = (error: unknown): string | undefined => (error as NodeJS.ErrnoException)?.code;

/** Why a file operation failed, in words. */
export const causeOf = (error: unknown): string => CAUSES[errorCode(error) ?? ''] ?? (error as Error).message;

/** Reads a text file, or a pipe, and stops at the limit. */
export function readTextFile(
  path: string,
  limit: 'textBytes' | 'resultBytes' = 'textBytes',
  option?: string,
): string {
  const within = (bytes: number): void =>
    checkLimit(limit, bytes, `Check that ${path} is the file you meant.`, { option });
  const pieces: Buffer[] = [];
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    within(fstatSync(file).size);
    for (let total = 0, count = 1; count > 0; total += count) {
      within(total);
      const piece = Buffer.allocUnsafe(1 << 16);
      count = readSync(file, piece);
      pieces.push(piece.subarray(0, count));
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${path} cannot be read: ${causeOf(error)}. Check its name.`, { option });
  } finally {
    if (file !== undefined) closeSync(file);
  }
  return aboutFile(path, () => decodeText(Buffer.concat(pieces)));
}

/** Names the file in any InputError that `read` throws. */
export function aboutFile<Value>(path: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`, error) : error;
  }
}

/** The file that a write to `path` replaces: a link is followed, not replaced. */
export function realFile(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

function obstacle(path: string): string | undefined {
  try {
    const folder = dirname(realFile(path));
    if (!statSync(folder, { throwIfNoEntry: false })) return `the folder ${folder} does not exist`;
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile())
      return existing.isDirectory() ? CAUSES.EISDIR : 'it is not a plain file';
    if (existing) accessSync(path, constants.W_OK);
    accessSync(folder, constants.W_OK);
    return undefined;
  } catch (error) {
    return causeOf(error);
  }
}

export const unwritable = (path: string, option: string, cause: string): InputError =>
  new InputError(`${flagName(option)} ${path} cannot be written: ${cause}. Choose another place.`, {
    option,
  });

/** Refuses an output that has none of the endings, or could not be written when the work is done. */
export function checkOutput(path: string, option: string, endings: string[]): void {
  const cause = obstacle(path);
  if (cause) throw unwritable(path, option, cause);
  if (endings.includes(extname(path).toLowerCase())) return;
  throw new InputError(`${flagName(option)} is "${path}". Give a name that ends in ${endings.join(' or ')}`, {
    option,
  });
}

/** Writes beside the file, syncs and renames, so that a crash or a full disk leaves the old file whole. */
export async function writeAtomic(path: string, text: string): Promise<void> {
  const target = realFile(path);
  const draft = `${target}.${process.pid}.tmp`;
  try {
    const file = await open(draft, 'w', statSync(target, { throwIfNoEntry: false })?.mode);
    try {
      await file.writeFile(text);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, target);
  } catch (cause) {
    await rm(draft, { force: true }).catch(() => {});
    throw new Error(`${path} cannot be written: ${causeOf(cause)}.`, { cause });
  }
}
