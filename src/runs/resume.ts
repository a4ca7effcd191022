// Carries an earlier run's progress into a job with the same request, or with a tighter stop rule.
import { flagName, InputError } from '../base/errors.js';
import type { Job, Task } from './job.js';
import { stopReason, type Tracked } from './run.js';

/** What an earlier run asked for and counted. */
export interface Earlier {
  kind: string;
  request: object;
  tasks: Tracked[];
}

type Request = Record<string, unknown>;

/** Options that change how a result is shown, but not what is counted. */
export const COSMETIC = ['label', 'codeName', 'theory'];
const CAPS = ['blocks', 'maxBlocks'];
const EARLY_STOPS = ['precision', 'errors'];

function brief(value: unknown): string {
  if (value === undefined) return 'not given';
  const text = (typeof value === 'string' ? value : JSON.stringify(value)).replace(/\s+/g, ' ').trim();
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

const describe = (option: string, before: Request, now: Request): string =>
  `${flagName(option)} is ${brief(before[option])} there and ${brief(now[option])} here`;

/** Each way in which two requests differ, in words. */
export function differences(before: object, now: object, ignored: string[] = []): string[] {
  const [a, b] = [before as Request, now as Request];
  return Object.keys({ ...a, ...b })
    .filter((option) => !ignored.includes(option) && JSON.stringify(a[option]) !== JSON.stringify(b[option]))
    .map((option) => describe(option, a, b));
}

/** Rules that might have stopped an unbroken run before the chunks that are already folded in. */
function loosened(before: Request, now: Request): string[] {
  const looser = (option: string): boolean => {
    const [was, is] = [before[option], now[option]];
    if (typeof is !== 'number') return false;
    return typeof was !== 'number' || (option === 'precision' ? is > was : is < was);
  };
  return EARLY_STOPS.filter(looser).map((option) => describe(option, before, now));
}

/** Undefined where the earlier run has counted past the task's end. */
function carryTask(task: Task, earlier: Tracked, sameCap: boolean): Tracked | undefined {
  const redoLast = earlier.whole !== undefined && !sameCap;
  const chunks = earlier.chunks - (redoLast ? 1 : 0);
  const state = [...((redoLast && earlier.whole) || earlier.state)];
  if (chunks > task.chunks - (task.partialLast && !sameCap ? 1 : 0)) return undefined;
  return {
    chunks,
    state,
    seconds: earlier.seconds,
    stoppedBy: chunks > 0 || task.chunks === 0 ? stopReason(task, state, chunks) : undefined,
    whole: redoLast ? undefined : earlier.whole,
  };
}

/**
 * The progress from which `job` ends exactly as its unbroken run would. Throws an InputError, in which
 * `source` names the earlier run, where there is no such progress.
 */
export function carryOver(job: Job, earlier: Earlier, source = 'The earlier run'): Tracked[] {
  const [before, now] = [earlier.request as Request, job.request as Request];
  const refuse = (cause: string, reasons: string[]): InputError =>
    new InputError(`${source} ${cause}: ${reasons.join('; ')}.`, { option: 'resume' });
  const changed =
    earlier.kind === job.kind
      ? differences(before, now, [...COSMETIC, ...CAPS, ...EARLY_STOPS])
      : [`the command is ${earlier.kind} there and ${job.kind} here`];
  if (changed.length > 0) throw refuse('is of another request', changed);
  if (earlier.tasks.length !== job.tasks.length) throw refuse('does not fit', ['it has other points']);
  const looser = loosened(before, now);
  if (looser.length > 0) throw refuse('can be tightened, but not loosened', looser);
  const sameCap = (before.blocks ?? before.maxBlocks) === (now.blocks ?? now.maxBlocks);
  return job.tasks.map((task, index) => {
    const carried = carryTask(task, earlier.tasks[index], sameCap);
    if (carried) return carried;
    throw refuse(`holds more at ${task.label} than is now asked for`, differences(before, now, COSMETIC));
  });
}
