// Everything that a visitor can do to the set-up, and the work that follows from it.
import type { SimulateResult } from '../plans/simulate.js';
import { readAddress } from './model/address.js';
import { OPENING } from './model/presets.js';
import {
  amend,
  fromRequest,
  PAGE_LIMITS,
  type Settings,
  type Setup,
  searchSettings,
  workKey,
} from './model/setup.js';
import { currentRun, type State, selectedCurve, state, update } from './model/store.js';
import {
  inspect,
  read,
  search,
  searchAfterFirstCurve,
  setUnattended,
  simulate,
  stop,
} from './work/dispatch.js';

const SETTLE_MS = 300;

const searchKey = (setup: Setup): string => workKey(searchSettings(setup) ?? {});
const curvesKey = ({ curves }: Setup): string => [...new Set(curves.map(workKey))].sort().join();

/** Stores a changed set-up, and redoes only the work that it affects. */
function change(changes: Partial<Setup>, runs: State['runs'] = state.runs): void {
  const before = state.setup;
  const setup = { ...before, ...changes };
  // A heat map is of one code and constellation.
  const staleSearch = searchKey(setup) !== searchKey(before);
  update({ setup: staleSearch ? { ...setup, search: undefined } : setup, runs, notice: '' });
  setUnattended(false);
  if (staleSearch) search();
  if (selectedCurve() !== before.curves[before.selected]) inspect();
  if (curvesKey(setup) !== curvesKey(before)) simulate(SETTLE_MS);
}

export function load(setup: Setup): void {
  stop();
  update({ setup, runs: [], inspection: undefined, notice: '' });
  setUnattended(false);
  simulate();
  inspect();
  searchAfterFirstCurve();
}

export function loadAddress(): void {
  try {
    load(location.hash.length > 1 ? readAddress(location.hash) : OPENING);
  } catch (error) {
    load(OPENING);
    update({ notice: `This link cannot be opened. ${(error as Error).message}` });
  }
  setUnattended(true);
}

export function editCurve(changes: Settings): void {
  const { curves, selected } = state.setup;
  change({ curves: curves.with(selected, amend(curves[selected], changes)) });
}

export function editAllCurves(changes: Settings): void {
  change({ curves: state.setup.curves.map((curve) => amend(curve, changes)) });
}

/** An edited matrix keeps its rotation for as long as the angles fit its symbols. */
export function editMatrix(text: string): void {
  editCurve({ code: text || ' ', codeName: '', param: '', transpose: '' });
  inspect(({ failure }) => failure?.option === 'rotate' && editCurve({ rotate: '' }));
}

export const selectCurve = (selected: number): void => change({ selected });
export const chooseMetric = (metric: Setup['metric']): void => change({ metric });

/** The new curve starts as a copy of the selected one. */
export function addCurve(): void {
  const { curves, selected } = state.setup;
  const runs = curves.map((_, curve) => state.runs[curve]);
  const copy = amend(curves[selected], { label: '' });
  change({ curves: [...curves, copy], selected: curves.length }, [...runs, runs[selected]]);
}

export function removeCurve(curve: number): void {
  const { curves, selected } = state.setup;
  const next = selected > curve ? selected - 1 : Math.min(selected, curves.length - 2);
  change({ curves: curves.toSpliced(curve, 1), selected: next }, state.runs.toSpliced(curve, 1));
}

/** Shows saved results as they are, beside the other curves. Editing one runs it again. */
function addResults(results: SimulateResult[]): void {
  const { curves } = state.setup;
  if (curves.length + results.length > PAGE_LIMITS.curves) {
    update({
      notice: `The page holds ${PAGE_LIMITS.curves} curves at most. Remove some, and open the file again.`,
    });
    return;
  }
  const added = results.map(({ request }) => fromRequest(request));
  const runs = [
    ...curves.map((_, curve) => state.runs[curve]),
    ...results.map((result, i) => ({ key: workKey(added[i]), result })),
  ];
  const setup = { ...state.setup, curves: [...curves, ...added], selected: curves.length, search: undefined };
  update({ setup, runs, notice: '' });
  inspect();
  search();
}

export const openFiles = (files: File[]): void => read(files, addResults);

export function startSearch(settings: Settings): void {
  update({ setup: { ...state.setup, search: settings } });
  search();
}

export const isFinished = (): boolean =>
  state.runs.length > 0 && state.setup.curves.every((_, curve) => currentRun(curve)?.result?.complete);

/** Stops what is running, carries on with what was stopped, or starts again what has finished. */
export function runOrStop(): void {
  setUnattended(false);
  if (state.simulating || state.searching) {
    stop();
    return;
  }
  update({ notice: '', runs: isFinished() ? [] : state.runs });
  simulate();
  inspect();
  if (!state.survey?.result?.complete) search();
}
