#!/usr/bin/env node
// The `stbc` command: runs the program, and turns whatever goes wrong into a message and an exit status.
import { CommanderError } from 'commander';
import { InputError } from '../base/errors.js';
import { buildProgram } from './program.js';
import { clearProgress, EXIT, say } from './terminal.js';

/** Says what went wrong, and returns the exit status for it. STBC_DEBUG=1 adds the stack trace. */
function report(error: unknown): number {
  clearProgress();
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  if (process.exitCode === EXIT.interrupted && (error as Error).name === 'AbortError') {
    say('Interrupted.');
    return EXIT.interrupted;
  }
  const { message = String(error), stack } = Object(error) as Partial<Error>;
  say(`error: ${process.env.STBC_DEBUG ? stack : message}`);
  return error instanceof InputError ? EXIT.badInput : EXIT.failed;
}

// A reader that leaves early, as `head` does, is no failure, and a run's files are still written.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE')
    process.exitCode = report(new Error(`Standard output failed: ${error.message}`));
});
process.stderr.on('error', () => {});
process.on('uncaughtException', (error) => process.exit(report(error)));

try {
  const program = await buildProgram(process.argv[2]);
  await program.parseAsync();
} catch (error) {
  process.exitCode = report(error);
}
