// The files that a run writes: claimed before the work, and never replaced by less than they hold.
import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { extname } from 'node:path';
import type { ResultHeader } from '../plans/result.js';
import type { PlotOptions } from '../report/view.js';
import type { ShardResult } from '../runs/shard.js';
import { checkOutput, readTextFile, writeAtomic } from './files.js';
import { type Lock, lockOutput } from './lock.js';

export interface Outputs {
  /** A file for the result: JSON or CSV, by its ending. Its checkpoint is kept beside it. */
  out?: string;
  /** An SVG file for the result's figure. */
  plot?: string;
}

/** A shard never has the whole result, but it can have done its part. */
export const isFinished = (result: ResultHeader): boolean =>
  result.complete || (result as Partial<ShardResult>).shard?.finished === true;

/** A run that was stopped before its first batch. */
export const isEmpty = (result: ResultHeader): boolean => !isFinished(result) && result.seconds === 0;

/** A shard holds thousands of numbers that nobody reads, so it is not indented. */
export const resultJson = (result: object): string =>
  `${JSON.stringify(result, undefined, 'shard' in result ? 0 : 2)}\n`;

/** One result's figure, or several results overlaid, as the text of an SVG file. */
export async function resultSvg(
  results: ResultHeader | readonly ResultHeader[],
  options: PlotOptions = {},
): Promise<string> {
  const [views, { svgDocument }] = await Promise.all([import('../report/views.js'), import('./svg.js')]);
  return views.resultSvg([results].flat(), options, await svgDocument());
}

async function outText(result: ResultHeader, out: string): Promise<string> {
  if (extname(out).toLowerCase() === '.json') return resultJson(result);
  return (await import('../report/views.js')).resultCsv(result);
}

/** Checks and locks the outputs while `use` runs. `use` gets the lock on `out`. */
export async function withOutputs<Value>(
  { out, plot }: Outputs,
  use: (lock?: Lock) => Promise<Value>,
): Promise<Value> {
  if (out !== undefined) checkOutput(out, 'out', ['.json', '.csv']);
  if (plot !== undefined) checkOutput(plot, 'plot', ['.svg']);
  const outLock = out === undefined ? undefined : await lockOutput(out, 'out');
  let plotLock: Lock | undefined;
  try {
    plotLock = plot === undefined ? undefined : await lockOutput(plot, 'plot');
    return await use(outLock);
  } finally {
    plotLock?.release();
    outLock?.release();
  }
}

/** `ser.json` becomes `ser.partial.json`. */
const partialName = (path: string): string => path.replace(/\.\w+$/, '.partial$&');

/** Whether a file might hold a finished result. Only JSON can show that it does not. */
function worthKeeping(path: string): boolean {
  if (!existsSync(path)) return false;
  try {
    const earlier = JSON.parse(readTextFile(path, 'resultBytes'));
    return earlier.complete !== false || isFinished(earlier);
  } catch {
    return true;
  }
}

/**
 * Writes a result's files. An unfinished result goes beside an earlier file instead of over it, and
 * `resumed` says that any such leftovers are now out of date.
 */
export async function writeOutputs(
  result: ResultHeader,
  { out, plot }: Outputs,
  { resumed, onWarning }: { resumed?: boolean; onWarning?(warning: string): void } = {},
): Promise<void> {
  if (isEmpty(result)) return;
  const write = async (path: string, text: string): Promise<void> => {
    if (!isFinished(result) && worthKeeping(path)) {
      await writeAtomic(partialName(path), text);
      onWarning?.(`${path} is left as it was. The unfinished result is in ${partialName(path)}`);
      return;
    }
    await writeAtomic(path, text);
    if (resumed) await rm(partialName(path), { force: true });
  };
  if (out !== undefined) await write(out, await outText(result, out));
  if (plot === undefined) return;
  const figure = await resultSvg([result]).catch((error) => {
    if (isFinished(result)) throw error;
    return undefined; // A run can be interrupted before there is anything to draw.
  });
  if (figure) await write(plot, figure);
}
