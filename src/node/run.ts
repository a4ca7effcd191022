// Runs a command under Node: reads its files, chooses where it runs, keeps its checkpoint and writes its outputs.
import { InputError, refuseOption } from '../base/errors.js';
import type { Engine } from '../engines/engine.js';
import type { ResultHeader } from '../plans/result.js';
import type { Kind, ResultOf } from '../runs/commands.js';
import type { Command, Context, Job } from '../runs/job.js';
import { loadCommand, splitControls, type Watchers, watchOptions, withEngine } from '../runs/library.js';
import { RunError, runJob } from '../runs/run.js';
import { idleShardsWarning, readShard, shardJob, shardName } from '../runs/shard.js';
import { checkpointFile, type Keeping, readCheckpoint, runCheckpointed } from './checkpoint.js';
import { longRunOptions, type NodeControls, outputOptions, type Place, placeOptions } from './controls.js';
import { openEngine } from './engine.js';
import { inlineFiles, nameTheFile } from './inputs.js';
import { withOutputs, writeOutputs } from './outputs.js';
import { seal } from './sealed.js';

type Placed = Place & Pick<Watchers<unknown>, 'signal' | 'onWarning'>;

async function openPlace(place: Placed): Promise<Engine> {
  if (place.queue === undefined) return openEngine(place);
  const { openQueueEngine } = await import('./queue/engine.js');
  return openQueueEngine({ ...place, queue: place.queue });
}

/** Lends `use` the local or queue engine that `place` asks for, opened on first use. */
export function withPlace<Value>(place: Placed, use: (context: Context) => Promise<Value>): Promise<Value> {
  if (place.queue !== undefined && (place.adapter !== undefined || (place.engine ?? 'auto') !== 'auto')) {
    const message = 'With --queue each worker has its own engine. Give --engine and --adapter to stbc worker';
    return Promise.reject(new InputError(message, { option: 'queue' }));
  }
  return withEngine(() => openPlace(place), place.signal, use);
}

/**
 * Prepares and runs a command whose options name no files, on the caller's engine. With `keeping`, progress is
 * saved to its file and resumed from it.
 */
export async function runKept<Result extends ResultHeader>(
  command: Command<Result>,
  options: unknown,
  keeping: Keeping | undefined,
  controls: Context & Watchers<Result>,
): Promise<Result> {
  const { engine, signal, onWarning } = controls;
  const earlier = keeping && readCheckpoint(keeping, onWarning);
  const shard = keeping?.shard === undefined ? undefined : readShard(keeping.shard);
  const whole = await command.prepare(options, { engine, signal });
  // An abort can leave the request unsettled, as with `--rotate best`, and so unlike the checkpoint's.
  if (signal?.aborted) return runJob(whole, controls);
  const job: Job<Result> = shard ? shardJob(whole, shard) : whole;
  for (const warning of [...job.warnings, shard && idleShardsWarning(whole, shard)]) {
    if (warning) onWarning?.(warning);
  }
  const result = await (keeping ? runCheckpointed(job, earlier, keeping, controls) : runJob(job, controls));
  for (const warning of result.warnings) if (!job.warnings.includes(warning)) onWarning?.(warning);
  return shard ? seal(result) : result;
}

function checkControls({ out, plot, resume, shard }: NodeControls<unknown>): void {
  if (resume && out === undefined) {
    refuseOption('resume', 'needs the --out of the run to continue, as in --out ser.json --resume');
  }
  if (shard === undefined) return;
  if (!out?.toLowerCase().endsWith('.json') || plot !== undefined) {
    refuseOption(
      'shard',
      'writes one JSON file, as in --shard 1/4 --out part-1.json. Give --plot or a CSV file to stbc merge',
    );
  }
}

/** Runs a command from one object of its options and `NodeControls`. */
export async function runCommand<K extends Kind>(kind: K, input: unknown): Promise<ResultOf<K>> {
  const shape = { ...outputOptions, ...placeOptions, ...longRunOptions, ...watchOptions };
  const { controls, options } = splitControls<NodeControls<ResultOf<K>>>(input, shape);
  const { out, resume, overwrite, onProgress, onWarning } = controls;
  const shard = controls.shard === undefined ? undefined : shardName(readShard(controls.shard));
  checkControls(controls);
  const command = await loadCommand(kind);
  const inlined = await inlineFiles(options);
  return withOutputs(controls, async (lock) => {
    const keeping =
      out === undefined ? undefined : { file: checkpointFile(out), resume, overwrite, shard, lock };
    const result = await withPlace(controls, (context) =>
      runKept(command, inlined, keeping, { ...context, onProgress, onWarning }),
    ).catch((error) => {
      throw nameTheFile(error, options, inlined);
    });
    await writeOutputs(result, controls, { resumed: resume, onWarning }).catch((cause) => {
      throw new RunError(cause, result);
    });
    return result;
  });
}
