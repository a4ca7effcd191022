// What a command says on standard error while it works, and how Ctrl-C reaches it.
import { formatCompact, formatSeconds, plainLines, plainText } from '../report/format.js';
import type { Progress } from '../runs/run.js';

export const EXIT = { done: 0, failed: 1, badInput: 2, interrupted: 130 } as const;

const REDRAW_MS = 100;
const LOG_MS = 5000;
const BAR_CELLS = 20;
/** npm and some shells pass on a signal that the process has had already. */
const ECHO_MS = 500;
const ERASE_LINE = '\r\x1b[K';

type Status = Omit<Progress<unknown>, 'result'>;

const onTerminal = (): boolean => process.stderr.isTTY === true && process.env.TERM !== 'dumb';
let barShown = false;
let waiting: NodeJS.Timeout | undefined;

function draw(bar: string): void {
  process.stderr.write(ERASE_LINE + bar.slice(0, (process.stderr.columns || 80) - 1));
  barShown = true;
}

function erase(): void {
  if (barShown) process.stderr.write(ERASE_LINE);
  barShown = false;
}

/** Takes the progress bar off the screen when the work has ended. */
export function clearProgress(): void {
  clearInterval(waiting);
  erase();
}

/** Hides the password of any address in a text. */
export const redact = (text: string): string => text.replace(/(\b[a-z]+:\/\/)\S*@/gi, '$1***@');

/** Prints a line on standard error. */
export function say(line: string): void {
  erase();
  process.stderr.write(`${plainLines(redact(line))}\n`);
}

export const warn = (warning: string): void => say(`warning: ${warning}`);

function timeLeft({ secondsLeft, jobSecondsLeft }: Status): string {
  const seconds = jobSecondsLeft ?? secondsLeft;
  if (seconds === undefined) return '';
  const time = seconds < 59 ? `${Math.ceil(seconds)} s` : formatSeconds(seconds);
  return `${time} left${jobSecondsLeft === undefined ? ' here' : ''}`;
}

/** "12 dB (7/11) [#####     ] 45%, 3 s left, 12.1M blocks, 20.3M/s", without the bar in a log. */
export function progressLine(status: Status, withBar: boolean): string {
  const { label, task, tasks, share, work, unit, seconds } = status;
  const place = tasks > 1 ? `${label} (${task + 1}/${tasks})` : label;
  const amount = `${formatCompact(work)} ${unit}`;
  if (share === 1 && !withBar) return plainText(`${place}: ${amount} in ${formatSeconds(seconds)}`);
  const bar = withBar ? ` [${'#'.repeat(Math.floor(share * BAR_CELLS)).padEnd(BAR_CELLS, '.')}]` : ':';
  const facts = [
    `${Math.floor(100 * share)}%`,
    timeLeft(status),
    amount,
    `${formatCompact(work / seconds)}/s`,
  ];
  return plainText(`${place}${bar} ${facts.filter(Boolean).join(', ')}`);
}

/** An `onProgress` that draws a bar on a terminal. A log gets a line as each task ends, and one every 5 s. */
export function progressPrinter(): (status: Status) => void {
  const terminal = onTerminal();
  let due = terminal ? 0 : performance.now() + 1000;
  // Compiling a kernel, or the search behind --rotate best, comes before the first batch.
  const preparing = (): void => draw(`Preparing, ${Math.round(process.uptime())} s so far`);
  if (terminal) waiting = setInterval(preparing, 1000).unref();
  return (status) => {
    clearInterval(waiting);
    if (performance.now() < due && (terminal || status.share < 1)) return;
    due = performance.now() + (terminal ? REDRAW_MS : LOG_MS);
    (terminal ? draw : say)(progressLine(status, terminal));
  };
}

/**
 * Runs `work` with a signal that Ctrl-C, SIGTERM and SIGHUP abort, after which the exit status is 130.
 * A second Ctrl-C ends the process at once.
 */
export async function interruptible<Value>(work: (signal: AbortSignal) => Promise<Value>): Promise<Value> {
  const controller = new AbortController();
  let first = Infinity;
  const interrupt = (): void => {
    if (performance.now() - first > ECHO_MS) process.exit(EXIT.interrupted);
    first = Math.min(first, performance.now());
    process.exitCode = EXIT.interrupted;
    controller.abort();
  };
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(name, interrupt);
  try {
    return await work(controller.signal);
  } finally {
    clearProgress();
  }
}
