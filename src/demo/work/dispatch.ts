// Keeps the workers busy with whatever the set-up asks for, and stores what they send back.
import type { SimulateResult } from '../../plans/simulate.js';
import { PAGE_LIMITS, searchSettings, workKey } from '../model/setup.js';
import { currentRun, selectedCurve, state, update } from '../model/store.js';
import type { Inspection } from './inspect.js';
import { openLane } from './lane.js';
import type { SimulationUpdate } from './simulate.js';

const lanes = {
  inspect: openLane('inspect'),
  simulate: openLane('simulate'),
  search: openLane('search'),
  read: openLane('read'),
};
let searchWaits = false;
let startTimer: ReturnType<typeof setTimeout> | undefined;
let unattendedTimer: ReturnType<typeof setTimeout> | undefined;

function storeRuns({ runs, blocksPerSecond = state.blocksPerSecond, ...header }: SimulationUpdate): void {
  const merged = state.setup.curves.map((settings, curve) => {
    const run = runs.find(({ key }) => key === workKey(settings));
    // A run that fails part-way keeps what it had counted.
    return run ? { ...(run.failure && currentRun(curve)), ...run } : state.runs[curve];
  });
  update({ ...header, blocksPerSecond, runs: merged });
  if (searchWaits && runs.length > 0) search();
}

function startSimulation(): void {
  const orders = state.setup.curves.flatMap((settings, curve) =>
    currentRun(curve)?.result?.complete ? [] : [{ settings, earlier: state.runs[curve]?.counted }],
  );
  lanes.simulate.start(orders, {
    update: storeRuns,
    end(failure) {
      update({ simulating: startTimer !== undefined, ...(failure && { notice: failure.message }) });
      if (searchWaits) search();
    },
  });
}

/** Simulates every unfinished curve. A delay lets typing or dragging settle first. */
export function simulate(delayMs = 0): void {
  update({ simulating: true });
  clearTimeout(startTimer);
  startTimer = setTimeout(() => {
    startTimer = undefined;
    startSimulation();
  }, delayMs);
}

export function inspect(onInspection?: (inspection: Inspection) => void): void {
  const settings = selectedCurve();
  lanes.inspect.start(settings, {
    update(inspection) {
      update({ inspection });
      if (settings === selectedCurve()) onInspection?.(inspection);
    },
    end: (failure) => failure && update({ notice: failure.message }),
  });
}

export function read(files: File[], onResults: (results: SimulateResult[]) => void): void {
  lanes.read.start(files, {
    update: onResults,
    end: (failure) => failure && update({ notice: failure.message }),
  });
}

/** Compiling a search's kernels beside the first curve's would hold that curve up. */
export function searchAfterFirstCurve(): void {
  searchWaits = state.setup.search !== undefined;
  update({ survey: undefined, searching: searchWaits });
}

export function search(): void {
  searchWaits = false;
  const settings = searchSettings(state.setup);
  update({ survey: undefined, searching: settings !== undefined });
  lanes.search.stop();
  if (!settings) return;
  lanes.search.start(settings, {
    update: (result) => update({ survey: { result } }),
    end: (failure) => update({ searching: false, survey: { ...state.survey, failure } }),
  });
}

export function stop(): void {
  clearTimeout(startTimer);
  startTimer = undefined;
  searchWaits = false;
  for (const lane of Object.values(lanes)) lane.stop();
  update({ simulating: false, searching: false });
}

/** Work that an address started, and that nobody has touched since, does not go on for ever. */
export function setUnattended(unattended: boolean): void {
  clearTimeout(unattendedTimer);
  if (!unattended) return;
  const seconds = PAGE_LIMITS.unattendedSeconds;
  unattendedTimer = setTimeout(() => {
    const busy = state.simulating || state.searching;
    stop();
    if (busy)
      update({ notice: `Work that starts by itself pauses after ${seconds} seconds. Run carries on.` });
  }, 1000 * seconds);
}
