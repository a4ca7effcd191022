// What the Node and browser libraries share: the controls of a run, and the life of its engine.
import * as z from 'zod';
import { InputError } from '../base/errors.js';
import type { Engine } from '../engines/engine.js';
import { choiceField, parseOptions } from '../plans/fields.js';
import { COMMANDS, type Kind, type ResultOf } from './commands.js';
import type { Command, Context } from './job.js';
import { type Progress, runJob } from './run.js';

export const engineOptions = {
  engine: choiceField(['auto', 'gpu', 'cpu'])
    .default('auto')
    .describe('auto, gpu (WebGPU on any adapter, software ones included) or cpu'),
  adapter: z.coerce
    .string()
    .optional()
    .describe("The WebGPU adapter's number or part of its name, as stbc doctor lists them"),
};

const callback = z.custom((value) => typeof value === 'function', 'must be a function').optional();

export const watchOptions = {
  signal: z.custom((value) => value instanceof AbortSignal, 'must be an AbortSignal').optional(),
  onProgress: callback,
  onWarning: callback,
};

export interface EngineChoice {
  /** `gpu` is WebGPU on any adapter, and fails if there is none. `auto`, the default, falls back to `cpu`. */
  engine?: 'auto' | 'gpu' | 'cpu';
  /** The WebGPU adapter's number, or part of its name. */
  adapter?: string;
}

export interface Watchers<Result> {
  /** Aborting ends the run promptly. The result so far comes back with `complete: false`. */
  signal?: AbortSignal;
  /** Called after every batch of work, which is many times a second. */
  onProgress?(progress: Progress<Result>): void;
  /** Called with each warning as soon as it is known. */
  onWarning?(warning: string): void;
}

/** What every command takes beside its own options. */
export type Controls<Result> = EngineChoice & Watchers<Result>;

export const loadCommand = <K extends Kind>(kind: K): Promise<Command<ResultOf<K>>> =>
  COMMANDS[kind]() as Promise<Command<ResultOf<K>>>;

export const isKind = (kind: unknown): kind is Kind =>
  typeof kind === 'string' && Object.hasOwn(COMMANDS, kind);

/** Separates the controls that `shape` names, checked, from the command's own options. */
export function splitControls<Taken>(
  input: unknown,
  shape: z.ZodRawShape,
): { controls: Taken; options: Record<string, unknown> } {
  if (typeof input !== 'object' || input === null || Array.isArray(input)) {
    throw new InputError('Options must be an object of names and values.');
  }
  const given = Object.entries(input).filter(([, value]) => value !== undefined);
  return {
    controls: parseOptions(z.object(shape), input) as Taken,
    options: Object.fromEntries(given.filter(([name]) => !Object.hasOwn(shape, name))),
  };
}

/** For preparing a resolved request, which never needs an engine. */
export const WITHOUT_ENGINE: Context = {
  engine: () => Promise.reject(new InputError('The request is not resolved: it still asks for a search.')),
};

/** Lends `use` an engine that opens on first use, and closes it afterwards. */
export async function withEngine<Value>(
  open: () => Promise<Engine>,
  signal: AbortSignal | undefined,
  use: (context: Context) => Promise<Value>,
): Promise<Value> {
  let opening: Promise<Engine> | undefined;
  const engine = (): Promise<Engine> => {
    opening ??= open();
    return opening;
  };
  try {
    return await use({ engine, signal });
  } finally {
    await (await opening?.catch(() => undefined))?.close();
  }
}

/** Runs a command with no files: `input` is its options and `Controls`. */
export async function runInMemory<K extends Kind>(
  kind: K,
  input: unknown,
  openEngine: (choice: EngineChoice) => Promise<Engine>,
): Promise<ResultOf<K>> {
  const shape = { ...engineOptions, ...watchOptions };
  const { controls, options } = splitControls<Controls<ResultOf<K>>>(input, shape);
  const command = await loadCommand(kind);
  return withEngine(
    () => openEngine(controls),
    controls.signal,
    async (context) => {
      const job = await command.prepare(options, context);
      for (const warning of job.warnings) controls.onWarning?.(warning);
      return runJob(job, { ...context, onProgress: controls.onProgress });
    },
  );
}
