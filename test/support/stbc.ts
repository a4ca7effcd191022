// Runs the built `stbc` command as a user would.
import { type ChildProcess, spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const STBC = fileURLToPath(new URL('../../dist/cli/stbc.js', import.meta.url));

interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

export interface Started {
  child: ChildProcess;
  /** What it has printed so far. */
  output: Outcome;
  ended: Promise<Outcome>;
  /** Waits until either stream has shown the pattern. */
  printed(pattern: RegExp): Promise<void>;
}

interface Setting {
  cwd?: string;
  env?: Record<string, string>;
}

/** Polls until the condition holds. The test's own time limit ends a hopeless wait. */
export async function until(condition: () => unknown): Promise<void> {
  while (!(await condition())) await sleep(10);
}

/** Starts a program, which is killed when the test ends if it still runs. */
export function startProgram(program: string, args: string[], { cwd, env }: Setting = {}): Started {
  const child = spawn(program, args, {
    cwd,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const output: Outcome = { status: null, stdout: '', stderr: '' };
  let over = false;
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      output[stream] += text;
    });
  }
  const ended = new Promise<Outcome>((resolve) =>
    child.on('close', (status) => {
      over = true;
      resolve({ ...output, status });
    }),
  );
  onTestFinished(() => void child.kill('SIGKILL'));
  const printed = (pattern: RegExp): Promise<void> =>
    until(() => {
      if (pattern.test(output.stdout + output.stderr)) return true;
      if (over) throw new Error(`It ended without printing ${pattern}:\n${output.stderr}`);
      return false;
    });
  return { child, output, ended, printed };
}

/** A string of arguments is split at its spaces. */
export const startStbc = (args: string | string[], setting?: Setting): Started =>
  startProgram(process.execPath, [STBC, ...(typeof args === 'string' ? args.split(' ') : args)], setting);

export const stbc = (args: string | string[], setting?: Setting): Promise<Outcome> =>
  startStbc(args, setting).ended;
