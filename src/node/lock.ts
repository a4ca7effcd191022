// Keeps two processes from writing one output. The lock is a file beside it that names its holder.
import { closeSync, openSync, readdirSync, readFileSync, rmSync, statSync, writeSync } from 'node:fs';
import { utimes } from 'node:fs/promises';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../base/errors.js';
import { causeOf, errorCode, realFile, unwritable } from './files.js';

interface Holder {
  host: string;
  pid: number;
  /** When the process began, where the system tells. It shows that a process number has been reused. */
  began?: string;
}

export interface Lock {
  /** Throws if another process has taken the lock over. */
  confirm(): void;
  release(): void;
}

const HEARTBEAT_MS = 5000;
/** A holder on another machine cannot be looked up, so it counts as dead after this long without a beat. */
const SILENT_MS = 60_000;
/** How long a lock may stay empty between its creation and its first write. */
const EMPTY_MS = 1000;

/** Linux's view of a process: its state letter and its start time. */
function processStatus(pid: number): { state: string; began: string } | undefined {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1)?.split(' ') ?? [];
    return { state: fields[0], began: fields[19] };
  } catch {
    return undefined;
  }
}

function isRunning({ pid, began }: Holder): boolean {
  const status = processStatus(pid);
  if (status) return status.state !== 'Z' && status.began === began;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

function readHolder(file: string): Holder | undefined {
  try {
    const holder = JSON.parse(readFileSync(file, 'utf8'));
    return Number.isInteger(holder.pid) && holder.pid > 0 ? holder : undefined;
  } catch {
    return undefined;
  }
}

const ageMs = (file: string): number =>
  Date.now() - (statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0);

/** False if the lock exists already. */
function create(file: string, text: string): boolean {
  let handle: number | undefined;
  try {
    handle = openSync(file, 'wx');
    writeSync(handle, text);
    return true;
  } catch (error) {
    if (handle !== undefined) rmSync(file, { force: true });
    if (errorCode(error) === 'EEXIST') return false;
    throw error;
  } finally {
    if (handle !== undefined) closeSync(handle);
  }
}

/** Removes a dead holder's lock, and the drafts that it was writing. */
function clear(target: string, file: string, holder?: Holder): void {
  for (const name of holder ? readdirSync(dirname(target)) : []) {
    if (name.startsWith(basename(target)) && name.endsWith(`.${holder?.pid}.tmp`)) {
      rmSync(join(dirname(target), name), { force: true });
    }
  }
  if (readHolder(file)?.pid === holder?.pid) rmSync(file, { force: true });
}

/** Takes the lock, or returns the living process that holds it. */
async function acquire(target: string, file: string, text: string): Promise<Holder | undefined> {
  while (!create(file, text)) {
    if (!readHolder(file)) await sleep(EMPTY_MS);
    const holder = readHolder(file);
    if (holder && (holder.host === hostname() ? isRunning(holder) : ageMs(file) < SILENT_MS)) return holder;
    clear(target, file, holder);
  }
  return undefined;
}

/** Locks an output, or refuses it with an InputError. A lock whose holder was killed is taken over. */
export async function lockOutput(path: string, option = 'out'): Promise<Lock> {
  const target = realFile(path);
  const file = `${target}.lock`;
  const me: Holder = { host: hostname(), pid: process.pid, began: processStatus(process.pid)?.began };
  const rival = await acquire(target, file, JSON.stringify(me)).catch((error) => {
    throw unwritable(path, option, causeOf(error));
  });
  if (rival) {
    throw new InputError(
      `${path} is being written by process ${rival.pid} on ${rival.host}. Wait for it, or choose another name. ` +
        `If that process is gone, delete ${file}`,
      { option },
    );
  }
  const beat = setInterval(() => utimes(file, new Date(), new Date()).catch(() => {}), HEARTBEAT_MS).unref();
  const other = (): Holder | undefined => {
    const holder = readHolder(file);
    return holder && (holder.pid !== me.pid || holder.host !== me.host) ? holder : undefined;
  };
  return {
    confirm() {
      const holder = other();
      if (holder) throw new Error(`Process ${holder.pid} on ${holder.host} has taken over ${path}.`);
    },
    release() {
      clearInterval(beat);
      if (!other()) rmSync(file, { force: true });
    },
  };
}
