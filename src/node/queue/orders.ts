// Computes the batches that a worker is sent. An order is only data: its request passes through the command's
// own schema and limits, names no file that is read, and the plan is made here.
import { InputError } from '../../base/errors.js';
import { checkLimit } from '../../base/limits.js';
import type { Engine } from '../../engines/engine.js';
import type { Tally } from '../../plans/plan.js';
import { clockSeconds, freshPace, type Pace, runBatches } from '../../runs/batches.js';
import type { Job } from '../../runs/job.js';
import { isKind, loadCommand, WITHOUT_ENGINE } from '../../runs/library.js';
import { VERSION } from '../version.js';
import { type Order, order } from './protocol.js';

/** A slow worker answers with what it has after this long, and leaves the rest of the batch to faster ones. */
const TURN_SECONDS = 0.75;

export function readOrder(data: unknown): Order {
  const parsed = order.safeParse(data);
  if (!parsed.success) throw new InputError('it was sent something that is not a batch.');
  const { version, batch } = parsed.data;
  if (version !== VERSION) throw new InputError(`it runs stbc-lab ${VERSION}, and the job ${version}.`);
  checkLimit('resultBytes', 16 * batch.count, 'The batch is too large.');
  return parsed.data;
}

async function prepare({ kind, request }: Order['origin']): Promise<Job> {
  if (!isKind(kind)) throw new InputError(`"${kind}" is not a command.`);
  return (await loadCommand(kind)).prepare(request, WITHOUT_ENGINE);
}

/** Returns a function that computes the tallies of an order's first chunks, or all. It keeps the last job. */
export function orderRunner(engine: Engine, signal: AbortSignal): (order: Order) => Promise<Tally[]> {
  let current: { key: string; job: Promise<Job>; paces: Pace[] } | undefined;
  return async ({ origin, batch }) => {
    const key = JSON.stringify([origin.kind, origin.request]);
    if (current?.key !== key) current = { key, job: prepare(origin), paces: [] };
    const { job, paces } = current;
    const task = (await job).tasks[origin.task];
    const end = batch.first + batch.count;
    if (!task || end > task.chunks) throw new InputError('it was sent chunks that the job does not have.');
    paces[origin.task] ??= freshPace();
    const demand = { plan: task.plan, first: batch.first, end, floor: () => batch.floor };
    const deadline = clockSeconds() + TURN_SECONDS;
    const parts: Tally[][] = [];
    for await (const tallies of runBatches(engine, demand, paces[origin.task], signal)) {
      parts.push(tallies);
      if (clockSeconds() > deadline) demand.end = batch.first;
    }
    return parts.flat();
  };
}
