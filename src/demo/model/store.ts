// The page's state. Panels watch the parts that they show.
import type { EngineInfo } from '../../plans/result.js';
import type { SimulateResult } from '../../plans/simulate.js';
import type { Inspection } from '../work/inspect.js';
import type { Failure } from '../work/messages.js';
import type { Survey } from '../work/search.js';
import type { CurveRun } from '../work/simulate.js';
import { OPENING } from './presets.js';
import { type Settings, type Setup, workKey } from './setup.js';

export interface State {
  setup: Setup;
  /** One for each curve. After an edit the old run stays on the chart until the new one has points. */
  runs: readonly (CurveRun | undefined)[];
  /** The selected curve's code and scheme. */
  inspection?: Inspection;
  survey?: Survey;
  simulating: boolean;
  searching: boolean;
  engine?: EngineInfo;
  /** Why the engine is not WebGPU. */
  fallback: string;
  blocksPerSecond?: number;
  notice: string;
  dark: boolean;
}

const darkScheme = matchMedia('(prefers-color-scheme: dark)');
darkScheme.addEventListener('change', ({ matches }) => update({ dark: matches }));

const watchers: (() => void)[] = [];
let scheduled = false;

export let state: Readonly<State> = {
  setup: OPENING,
  runs: [],
  simulating: false,
  searching: false,
  fallback: '',
  notice: '',
  dark: darkScheme.matches,
};

export function update(changes: Partial<State>): void {
  state = { ...state, ...changes };
  if (scheduled) return;
  scheduled = true;
  queueMicrotask(() => {
    scheduled = false;
    for (const watcher of watchers) watcher();
  });
}

/** Calls `show` now, and again whenever one of the values that `parts` lists has changed. */
export function watch(parts: () => unknown[], show: () => void): void {
  let shown: unknown[] | undefined;
  const watcher = (): void => {
    const now = parts();
    if (shown?.length === now.length && shown.every((part, i) => part === now[i])) return;
    shown = now;
    show();
  };
  watchers.push(watcher);
  watcher();
}

export const selectedCurve = (): Settings => state.setup.curves[state.setup.selected];

/** A curve's run, unless that is of its settings before an edit. */
export function currentRun(curve: number): CurveRun | undefined {
  const run = state.runs[curve];
  return run?.key === workKey(state.setup.curves[curve]) ? run : undefined;
}

export const selectedFailure = (): Failure | undefined => currentRun(state.setup.selected)?.failure;

/** The options that set a curve apart from others to which the library gave the same name. */
function distinctions(curve: number): string[] {
  const { curves } = state.setup;
  const nameOf = (each: number) => curves[each].label ?? state.runs[each]?.result?.label;
  const namesakes = curves.filter((_, other) => nameOf(other) === nameOf(curve));
  return Object.entries(curves[curve])
    .filter(([option, value]) => value.length <= 20 && namesakes.some((other) => other[option] !== value))
    .map(([option, value]) => `${option} ${value}`);
}

/** What a curve shows. The label goes on last, so that renaming a curve runs nothing. */
export function shownResult(curve: number): SimulateResult | undefined {
  const result = state.runs[curve]?.result;
  const { label } = state.setup.curves[curve];
  if (!result) return undefined;
  if (label) return { ...result, label, request: { ...result.request, label } };
  return { ...result, label: [result.label, ...distinctions(curve)].join(', ') };
}
