// `stbc plot`: overlays saved results, and prints what their curves show.
import type { Command } from 'commander';
import { resultJson } from '../node/outputs.js';
import { figureOptions, type PlotFilesOptions, plot } from '../node/plot.js';
import { measuresText } from '../report/measure.js';
import { addExamples, addFlags } from './flags.js';
import { printOptions } from './job.js';
import { say } from './terminal.js';

export function register(program: Command): void {
  const command = program
    .command('plot')
    .description('Overlay saved results, and measure the gaps between their curves')
    .argument('<results...>', 'JSON files that --out or --json wrote')
    .action(async (files: string[], { json, ...flags }: PlotFilesOptions & { json?: boolean }) => {
      const measures = await plot({ ...flags, files });
      if (json) process.stdout.write(resultJson(measures));
      else if (measures.curves.length > 0) process.stdout.write(`${measuresText(measures)}\n`);
      const path = flags.plot ?? flags.out;
      say(
        path === undefined ? 'No figure was drawn. Add --plot FILE.svg for one.' : `The figure is in ${path}`,
      );
    });
  addFlags(command, { ...figureOptions, json: printOptions.json.describe('Print the measurements as JSON') });
  addExamples(command, ['stbc plot a.json b.json --metric ber --target 1e-4 --plot both.svg']);
}
