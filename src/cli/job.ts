// The commands that are jobs, such as `stbc simulate`: flags from the command's schema, then the library.
import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import * as z from 'zod';
import { InputError } from '../base/errors.js';
import { checkpointFile } from '../node/checkpoint.js';
import { longRunOptions, outputOptions, placeOptions } from '../node/controls.js';
import { isEmpty, isFinished, resultJson } from '../node/outputs.js';
import { runCommand } from '../node/run.js';
import { overrideRequest, readSaved } from '../node/saved.js';
import type { ResultHeader } from '../plans/result.js';
import type { Kind } from '../runs/commands.js';
import { loadCommand } from '../runs/library.js';
import { RunError } from '../runs/run.js';
import { type ShardResult, shardName } from '../runs/shard.js';
import { addExamples, addFlags } from './flags.js';
import { clearProgress, EXIT, interruptible, progressPrinter, say, warn } from './terminal.js';

type Flags = Record<string, unknown>;

export const printOptions = {
  json: z.boolean().optional().describe('Print the result as JSON, and nothing else, on standard output'),
  quiet: z.boolean().optional().describe('Show no progress'),
};

const fromOption = {
  from: z.string().optional().describe('Take the options of a saved result; flags override them'),
};

const EXAMPLES: Record<Kind, string[]> = {
  simulate: [
    'stbc simulate --code dalton-2 --mod qpsk --rotate 0,pi/4,0,pi/4 --snr 0:2:20 --plot ser.svg',
    'stbc simulate --code "[s1 s2; -s2* s1*]" --mod 16qam --rx 2 --ebn0 -2:2:10 --json',
    'stbc simulate --code golden --rx 2 --precision 0.01 --out golden.json --resume',
  ],
  analyze: ['stbc analyze --code abba --mod qpsk', 'stbc analyze --code mine.txt --rotate 0,0,pi/4,pi/4'],
  search: ['stbc search --code jafarkhani --mod qpsk --vary 3=4 --step pi/128 --plot landscape.svg'],
  compare: [
    'stbc compare --code mine.txt --bits 2 --plot rivals.svg',
    'stbc compare --code golden --rx 2 --bits 4 --rivals silver,alamouti --target 1e-3',
  ],
  capacity: ['stbc capacity --tx 4 --rx 2 --snr 0:5:30', 'stbc capacity --code alamouti --snr 10 --rate 2'],
  broadcast: ['stbc broadcast --tx 4 --users 4 --snr 0:5:30 --csit-error 0.01'],
};

async function printResult(result: ResultHeader | ShardResult, json: unknown): Promise<void> {
  clearProgress();
  if (json) {
    process.stdout.write(resultJson(result));
  } else if (isEmpty(result)) {
    say('Nothing had been counted yet.');
  } else if ('shard' in result) {
    const state = result.shard.finished ? 'is done. Join all the shards with stbc merge' : 'is unfinished';
    process.stdout.write(`Shard ${shardName(result.shard)} ${state}.\n`);
  } else {
    process.stdout.write(`${(await import('../report/views.js')).resultText(result)}\n`);
  }
}

/** Prints what a run gives, or what it had counted when it failed. */
export async function printOutcome(running: Promise<ResultHeader>, json: unknown): Promise<ResultHeader> {
  const result = await running.catch(async (error) => {
    if (error instanceof RunError) await printResult(error.result, json);
    throw error;
  });
  await printResult(result, json);
  return result;
}

/** Runs a job from its flags, with progress and Ctrl-C, and prints the result. */
async function runFlags(kind: Kind, { json, quiet, ...input }: Flags): Promise<void> {
  const run = (signal?: AbortSignal): Promise<ResultHeader> =>
    runCommand(kind, {
      ...input,
      signal,
      onWarning: warn,
      onProgress: quiet ? undefined : progressPrinter(),
    });
  // An analysis has no batches between which to notice a signal, so Ctrl-C just ends it.
  const result = await printOutcome(kind === 'analyze' ? run() : interruptible(run), json);
  process.exitCode = isFinished(result) ? EXIT.done : EXIT.interrupted;
  if (isFinished(result)) return;
  const resumable = typeof input.out === 'string' && existsSync(checkpointFile(input.out));
  say(`Interrupted.${resumable ? ' The same command with --resume continues the run.' : ''}`);
}

/** Runs a saved result again. `flags` are those of every job, and any options that override the saved ones. */
export function runAgain(file: string, flags: Flags, expected?: Kind): Promise<void> {
  const { kind, request } = readSaved(file);
  if (expected && kind !== expected) {
    throw new InputError(
      `${file} is a result of ${kind}, not of ${expected}. Use stbc ${kind} --from ${file}`,
    );
  }
  return runFlags(kind, overrideRequest(request, flags));
}

/** Adds the flags that every job has. */
function addRunFlags(command: Command): Command {
  addFlags(command, { ...printOptions, ...outputOptions }, 'Output:');
  return addFlags(command, { ...placeOptions, ...longRunOptions }, 'Engines and long runs:');
}

export async function registerJob(program: Command, kind: Kind): Promise<void> {
  const { summary, options } = await loadCommand(kind);
  const command = program.command(kind).description(summary).allowExcessArguments();
  addRunFlags(addFlags(command, { ...options.shape, ...fromOption }));
  addExamples(command, EXAMPLES[kind]).action(({ from, ...flags }: Flags) => {
    if (command.args.length > 0) {
      throw new InputError(
        `"${command.args[0]}" belongs to no flag. Quote a value with spaces, and join a list with commas, ` +
          'as in --code "[s1 s2; -s2* s1*]" --snr 0,5,10',
      );
    }
    return typeof from === 'string' ? runAgain(from, flags, kind) : runFlags(kind, flags);
  });
}
