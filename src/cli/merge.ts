// `stbc merge`: joins the shards of a run.
import type { Command } from 'commander';
import { outputOptions } from '../node/controls.js';
import { merge } from '../node/merge.js';
import type { Outputs } from '../node/outputs.js';
import { addExamples, addFlags } from './flags.js';
import { printOptions, printOutcome } from './job.js';
import { warn } from './terminal.js';

export function register(program: Command): void {
  const command = program
    .command('merge')
    .description('Join the shards of a run into its result')
    .argument('<shards...>', 'The files that --shard wrote, in any order')
    .action(async (files: string[], { json, out, plot }: Outputs & { json?: boolean }) => {
      await printOutcome(merge({ files, out, plot, onWarning: warn }), json);
    });
  const out = outputOptions.out.describe('Write the result to a .json or .csv file');
  addFlags(command, { json: printOptions.json, ...outputOptions, out });
  addExamples(command, ['stbc merge part-*.json --out ser.json --plot ser.svg']);
}
