// Checks that some shards are all those of one run, and joins them into the unbroken run's result.
import { InputError } from '../base/errors.js';
import type { EngineInfo, ResultHeader } from '../plans/result.js';
import type { Job, TaskProgress } from './job.js';
import { COSMETIC, differences } from './resume.js';
import { resultOf, stopReason } from './run.js';
import { goesWhole, replay, type ShardResult, shardName } from './shard.js';

/** A shard's result, and what messages call it. */
export interface Part {
  name: string;
  result: ShardResult;
}

function listMissing(indices: number[], count: number): string {
  const shown = indices.slice(0, 20).map((index) => shardName({ index, count }));
  return (
    shown.join(', ') + (indices.length > shown.length ? ` and ${indices.length - shown.length} more` : '')
  );
}

/** Puts the parts in order, after checking that they are all the shards of one run, each once. */
export function orderParts(parts: Part[]): ShardResult[] {
  const [model] = parts;
  const { count } = model.result.shard;
  const byIndex = new Map<number, Part>();
  for (const part of parts) {
    const { kind, request, shard } = part.result;
    const mismatch = [
      ...(kind === model.result.kind
        ? differences(model.result.request, request, COSMETIC)
        : [`the command is ${model.result.kind} there and ${kind} here`]),
      ...(shard.count === count ? [] : [`there are ${count} shards there and ${shard.count} here`]),
    ];
    if (mismatch.length > 0) {
      throw new InputError(
        `${part.name} does not match ${model.name}: ${mismatch.join('; ')}. Merge the shards of one run.`,
      );
    }
    const twin = byIndex.get(shard.index);
    if (twin) {
      throw new InputError(
        `${twin.name} and ${part.name} overlap: both are shard ${shardName(shard)}. Leave one out.`,
      );
    }
    if (!shard.finished) {
      throw new InputError(
        `${part.name} (shard ${shardName(shard)}) is unfinished. Run its command again with --resume.`,
      );
    }
    byIndex.set(shard.index, part);
  }
  const missing = Array.from({ length: count }, (_, i) => i + 1).filter((index) => !byIndex.has(index));
  if (missing.length > 0) {
    const subject = missing.length > 1 ? 'Shards' : 'Shard';
    throw new InputError(
      `${subject} ${listMissing(missing, count)} ${missing.length > 1 ? 'are' : 'is'} missing. Give all ${count} files.`,
    );
  }
  return parts.map(({ result }) => result).sort((a, b) => a.shard.index - b.shard.index);
}

/** The engines of a run's parts, as one. */
export function joinEngines(engines: EngineInfo[]): EngineInfo {
  const adapters = [...new Set(engines.map(({ adapter }) => adapter))].sort();
  const software = engines.some((engine) => engine.software) || engines[0].software;
  return { ...engines[0], adapter: adapters.join(' + '), ...(software ? { software } : {}) };
}

/** The unbroken run's result, from `orderParts`' shards of the job. */
export function mergeShards<Result extends ResultHeader>(job: Job<Result>, shards: ShardResult[]): Result {
  const progress = job.tasks.map((task, i): TaskProgress => {
    const pieces = shards.map(({ shard }) => shard.tasks[i]);
    const chunks = pieces.reduce((total, piece) => total + piece.chunks, 0);
    const state = goesWhole(task)
      ? pieces[i % pieces.length].state
      : pieces.reduce((from, piece) => replay(task, piece.state, from), [...task.start]);
    const seconds = pieces.reduce((total, piece) => total + piece.seconds, 0);
    return { chunks, state, seconds, stoppedBy: stopReason(task, state, chunks) };
  });
  const busy = shards.filter(({ shard }) => shard.tasks.some(({ chunks }) => chunks > 0));
  return resultOf(job, progress, joinEngines((busy.length > 0 ? busy : shards).map(({ engine }) => engine)));
}
