// Refines several curves at once. Every point takes turns on the engine, so all appear early and sharpen
// together. Turns change no count: each curve ends exactly as `stbc simulate` would.
import { InputError } from '../../base/errors.js';
import type { EngineInfo } from '../../plans/result.js';
import type { SimulateResult } from '../../plans/simulate.js';
import { COMMANDS } from '../../runs/commands.js';
import type { Job } from '../../runs/job.js';
import { carryOver, type Earlier } from '../../runs/resume.js';
import { resultOf, runJob, startProgress, stopReason, type Tracked } from '../../runs/run.js';
import { type Settings, toOptions, workKey } from '../model/setup.js';
import { discardEngine, fallbackWarning, sharedEngine } from './engine.js';
import { type Failure, type Line, toFailure } from './messages.js';

/** What is known of one curve. */
export interface CurveRun {
  /** The `workKey` of its settings. */
  key: string;
  result?: SimulateResult;
  /** The counts behind `result`, from which a later run can go on. */
  counted?: Earlier;
  failure?: Failure;
}

export interface CurveOrder {
  settings: Settings;
  earlier?: Earlier;
}

export interface SimulationUpdate {
  engine: EngineInfo;
  fallback: string;
  runs: CurveRun[];
  blocksPerSecond?: number;
}

interface Curve {
  key: string;
  job: Job<SimulateResult>;
  progress: Tracked[];
}

const UPDATE_MS = 250;
const LONGEST_TURN_SECONDS = 1;

async function prepareCurve({ settings, earlier }: CurveOrder, signal: AbortSignal): Promise<Curve> {
  const { label: _, ...options } = toOptions(settings);
  const job = await (await COMMANDS.simulate()).prepare(options, { engine: sharedEngine, signal });
  const curve = { key: workKey(settings), job, progress: startProgress(job) };
  try {
    return earlier ? { ...curve, progress: carryOver(job, earlier) } : curve;
  } catch (error) {
    if (error instanceof InputError) return curve; // The earlier counts are of something else.
    throw error;
  }
}

/** A point starts with one chunk. Its turns then lengthen, so that short ones do not waste a fast GPU. */
function chunksInTurn({ chunks, seconds }: Tracked): number {
  if (chunks === 0) return 1;
  const turnSeconds = Math.min(LONGEST_TURN_SECONDS, 0.1 + seconds / 2);
  return Math.max(1, Math.floor(chunks * Math.min(31, turnSeconds / seconds)));
}

/** Runs one point for one turn, as a job that ends early. */
async function takeTurn({ job, progress }: Curve, point: number, signal: AbortSignal): Promise<void> {
  const [task, done] = [job.tasks[point], progress[point]];
  const chunks = Math.min(task.chunks, done.chunks + chunksInTurn(done));
  const turn = { ...task, chunks, partialLast: task.partialLast && chunks === task.chunks };
  const result: Job['result'] = (_, header) => ({ ...header, kind: job.kind, request: {}, warnings: [] });
  await runJob({ ...job, tasks: [turn], result }, { engine: sharedEngine, signal, progress: [done] });
  done.stoppedBy &&= stopReason(task, done.state, done.chunks);
}

/** Gathers what has changed, and sends it a few times a second. */
function createPublisher(engine: EngineInfo, { send }: Line<SimulationUpdate>) {
  const changed = new Set<Curve>();
  const header = { engine, fallback: fallbackWarning() };
  const recent = { blocks: 0, seconds: 0 };
  let sentAt = -Infinity;
  const runOf = ({ key, job, progress }: Curve): CurveRun => ({
    key,
    result: resultOf(job, progress, engine),
    counted: { kind: job.kind, request: job.request, tasks: progress },
  });
  const flush = (): void => {
    const blocksPerSecond = recent.seconds > 0 ? recent.blocks / recent.seconds : undefined;
    send({ ...header, runs: [...changed].map(runOf), blocksPerSecond });
    changed.clear();
    sentAt = performance.now();
  };
  return {
    flush,
    fail: (key: string, error: unknown) => send({ ...header, runs: [{ key, failure: toFailure(error) }] }),
    count(curve: Curve, blocks: number, seconds: number): void {
      const kept = Math.exp(-seconds); // The speed is that of about the last second.
      Object.assign(recent, {
        blocks: recent.blocks * kept + blocks,
        seconds: recent.seconds * kept + seconds,
      });
      changed.add(curve);
      if (performance.now() - sentAt > UPDATE_MS) flush();
    },
  };
}

type Publisher = ReturnType<typeof createPublisher>;

/** Gives each unfinished point a turn. */
async function refine(curve: Curve, publisher: Publisher, signal: AbortSignal): Promise<void> {
  for (const [point, task] of curve.job.tasks.entries()) {
    if (signal.aborted) return;
    const done = curve.progress[point];
    const [blocks, seconds] = [task.work(done.state), done.seconds];
    if (!done.stoppedBy) await takeTurn(curve, point, signal);
    publisher.count(curve, task.work(done.state) - blocks, done.seconds - seconds);
  }
}

export async function simulateCurves(orders: CurveOrder[], line: Line<SimulationUpdate>): Promise<void> {
  const { signal } = line;
  const [engine] = await Promise.all([sharedEngine(), COMMANDS.simulate()]);
  const publisher = createPublisher(engine.info, line);
  line.send({ engine: engine.info, fallback: fallbackWarning(), runs: [] });
  const queue: { order: CurveOrder; curve?: Curve }[] = orders.map((order) => ({ order }));
  for (let next = queue.shift(); next && !signal.aborted; next = queue.shift()) {
    try {
      const isNew = !next.curve;
      next.curve ??= await prepareCurve(next.order, signal);
      await refine(next.curve, publisher, signal);
      const unfinished = next.curve.progress.some(({ stoppedBy }) => !stoppedBy);
      if (unfinished) queue.push(next);
      // The next curve may take long to prepare, so this one is shown first.
      if (isNew || !unfinished) publisher.flush();
    } catch (error) {
      if (signal.aborted) return;
      if (next.curve) publisher.flush();
      publisher.fail(workKey(next.order.settings), error);
      if (!(error instanceof InputError)) await discardEngine();
    }
  }
}
