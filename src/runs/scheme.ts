// Options → Scheme, including the choices that take work: `--rotate best` and `--expurgate`.
import { type Cover, checkExpurgation, findCover } from '../analysis/expurgate.js';
import type { Scheme } from '../analysis/scheme.js';
import { InputError, refuseOption } from '../base/errors.js';
import { finish, finishInTurns, type Steps } from '../base/steps.js';
import type { SchemeOptions } from '../plans/options.js';
import { type ResolvedScheme, readScheme } from '../plans/scheme.js';
import { type Grid, readGrid } from '../plans/search/grid.js';
import { searchOptions } from '../plans/search.js';
import type { Context } from './job.js';

export interface PreparedScheme {
  scheme: Scheme;
  /** With the angles that were found, so that it reads back without a search. */
  resolved: ResolvedScheme;
  /** What `expurgate` removed. */
  cover?: Cover;
  warnings: string[];
}

/** Ties go to the least union bound at this SNR, with one receive antenna. */
const TIE_BREAK_SNR_DB = 20;
/** Where only a coarser grid could be searched in seconds, climbs on a fine one do better. */
const COARSEST_STEP = Math.PI / 32;
const STARTS = 24;

function* rotationGrid({ code, codeName, mod }: ResolvedScheme, { code: { symbols } }: Scheme): Steps<Grid> {
  const vary = Array.from({ length: symbols }, (_, k) => k + 1);
  const request = searchOptions.parse({ code, codeName, mod, vary, snr: TIE_BREAK_SNR_DB, map: 0 });
  try {
    const grid = yield* readGrid(request);
    return grid.request.step <= COARSEST_STEP ? grid : yield* readGrid({ ...request, starts: STARTS });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    refuseOption('rotate', `best cannot search ${codeName}: ${error.message}`);
  }
}

/** Throws the InputError that `prepareScheme` would, without searching. The scheme is as before the search. */
export function checkScheme(options: SchemeOptions): ReturnType<typeof readScheme> {
  const read = readScheme(options);
  if (options.expurgate) checkExpurgation(read.scheme);
  if (read.wantsBest) finish(rotationGrid(read.resolved, read.scheme));
  return read;
}

const INTERRUPTED = 'The search for --rotate best was interrupted, so its angles are the best so far.';

async function bestRotation(
  { resolved, scheme }: ReturnType<typeof readScheme>,
  context: Context,
): Promise<{ rotation: number[]; warnings: string[] }> {
  const grid = await finishInTurns(rotationGrid(resolved, scheme), context.signal);
  if (!grid) return { rotation: scheme.rotation, warnings: [INTERRUPTED] };
  const { searchQuietly } = await import('./search/quietly.js');
  const { best, complete, exhaustive } = await searchQuietly(grid, context);
  const warnings = [
    !complete && INTERRUPTED,
    complete &&
      !exhaustive &&
      `--rotate best has too many angles for a grid. They come from ${STARTS} climbs, and better ones may exist.`,
    complete &&
      best.minDet === 0 &&
      '--rotate best found no rotation with full diversity, and leaves the symbols as they are.',
  ];
  return { rotation: best.rotation, warnings: warnings.filter((warning) => warning !== false) };
}

export async function prepareScheme(options: SchemeOptions, context: Context): Promise<PreparedScheme> {
  const read = readScheme(options);
  if (options.expurgate) checkExpurgation(read.scheme);
  const { rotation, warnings } = read.wantsBest
    ? await bestRotation(read, context)
    : { rotation: read.scheme.rotation, warnings: [] };
  const scheme = read.wantsBest ? { ...read.scheme, rotation } : read.scheme;
  const resolved = { ...read.resolved, rotate: rotation };
  if (!options.expurgate) return { scheme, resolved, warnings };
  const cover = findCover(scheme);
  return {
    scheme: cover.removed.length > 0 ? { ...scheme, expurgated: cover.removed } : scheme,
    resolved,
    cover,
    warnings,
  };
}
