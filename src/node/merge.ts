// Merges the files that shards wrote.
import { InputError } from '../base/errors.js';
import type { Kind, Result } from '../runs/commands.js';
import type { Job } from '../runs/job.js';
import { loadCommand, splitControls, type Watchers, WITHOUT_ENGINE, watchOptions } from '../runs/library.js';
import { mergeShards, orderParts, type Part } from '../runs/merge.js';
import { RunError } from '../runs/run.js';
import { outputOptions } from './controls.js';
import { type Outputs, withOutputs, writeOutputs } from './outputs.js';
import { readSaved } from './saved.js';
import { brokenSeal, foreignVersion, type Seal } from './sealed.js';

function readPart(name: string): Part {
  const saved = readSaved(name);
  if (!('shard' in saved)) {
    throw new InputError(`${name} is a whole result, not a shard. Give the files that --shard wrote.`);
  }
  const damage = brokenSeal(saved);
  if (damage) throw new InputError(`${name} is damaged: ${damage}. Run that shard again.`);
  const result = saved as unknown as Part['result'] & Seal;
  const foreign = foreignVersion(result);
  if (foreign) throw new InputError(`${name} ${foreign}. Merge it with the version that wrote it.`);
  return { name, result };
}

interface MergeOptions extends Outputs, Pick<Watchers<unknown>, 'onWarning'> {
  /** The JSON files of all the shards, in any order. */
  files: string[];
}

/** Joins the shards of a run into the result that the unbroken run gives. */
export async function merge(input: MergeOptions): Promise<Result> {
  const shape = { ...outputOptions, onWarning: watchOptions.onWarning };
  const { controls, options } = splitControls<Omit<MergeOptions, 'files'>>(input, shape);
  const { files, ...unknown } = options;
  for (const option of Object.keys(unknown))
    throw new InputError(`"${option}" is not an option here.`, { option });
  if (!Array.isArray(files) || files.length === 0) {
    throw new InputError('There is nothing to merge. Give the files of all the shards.', { option: 'files' });
  }
  return withOutputs(controls, async () => {
    const shards = orderParts(files.map((file) => readPart(String(file))));
    const command = await loadCommand(shards[0].kind as Kind);
    const job: Job<Result> = await command.prepare(shards[0].request, WITHOUT_ENGINE);
    const result = mergeShards(job, shards);
    for (const warning of result.warnings) controls.onWarning?.(warning);
    await writeOutputs(result, controls).catch((cause) => {
      throw new RunError(cause, result);
    });
    return result;
  });
}
