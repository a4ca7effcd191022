// The list of curves: the chart's legend, each curve's progress, and the way to select, add and remove one.
import type { Plot } from '../../report/figures/figure.js';
import { formatCompact, formatNumber } from '../../report/format.js';
import { addCurve, removeCurve, selectCurve } from '../actions.js';
import { byId, html, setText } from '../dom.js';
import { PAGE_LIMITS } from '../model/setup.js';
import { currentRun, shownResult, state, watch } from '../model/store.js';
import { chartParts, hasMetric } from './chart-data.js';
import { curveSwatch } from './swatch.js';

function curveName(curve: number): string {
  const { label, codeName, code = '', trellis = '' } = state.setup.curves[curve];
  const name = [codeName, trellis, code].find((text) => text && /^[\w:-]{1,40}$/.test(text));
  const automatic = shownResult(curve)?.label.replace(/\*?\bpi\b/g, 'π');
  return (label ?? automatic ?? name ?? 'custom').slice(0, 200);
}

function curveStatus(curve: number): string {
  const { result, failure } = currentRun(curve) ?? {};
  if (failure) return failure.message;
  if (!result) return state.simulating ? 'Preparing…' : 'Not run';
  if (!hasMetric(result)) return `Has no ${state.setup.metric.toUpperCase()}`;
  const blocks = result.points.reduce((total, point) => total + point.blocks, 0);
  const stage = result.complete ? 'done' : state.simulating ? 'refining' : 'stopped';
  return `${formatNumber(result.spectralEfficiency, 3)} bit/s/Hz · ${formatCompact(blocks)} blocks · ${stage}`;
}

/** A row is built once and then updated, so that it keeps the keyboard's focus while its curve runs. */
function createRow(Plot: Plot, curve: number): { element: HTMLElement; show(): void } {
  const [name, status, warning] = [html('span'), html('span'), html('span', { class: 'aside warning' })];
  const choose = html(
    'button',
    { type: 'button', class: 'quiet choose' },
    curveSwatch(Plot, curve),
    name,
    status,
    warning,
  );
  const remove = html(
    'button',
    { type: 'button', class: 'quiet remove', 'aria-label': `Remove curve ${curve + 1}` },
    '×',
  );
  choose.onclick = () => selectCurve(curve);
  remove.onclick = () => {
    removeCurve(curve);
    queueMicrotask(() => byId('add-curve').focus());
  };
  remove.hidden = state.setup.curves.length === 1;
  const show = (): void => {
    setText(name, curveName(curve));
    setText(status, curveStatus(curve));
    const isSelected = curve === state.setup.selected;
    setText(warning, (isSelected && currentRun(curve)?.result?.warnings.join(' ')) || '');
    status.className = currentRun(curve)?.failure ? 'aside problem' : 'aside';
    choose.ariaPressed = String(isSelected);
  };
  return { element: html('li', {}, choose, remove), show };
}

export function mountLegend(Plot: Plot): void {
  const add = byId<HTMLButtonElement>('add-curve');
  add.onclick = addCurve;
  let rows: ReturnType<typeof createRow>[] = [];
  watch(
    () => [state.setup.curves.length, state.dark],
    () => {
      rows = state.setup.curves.map((_, curve) => createRow(Plot, curve));
      byId('curves').replaceChildren(...rows.map(({ element }) => element));
      add.disabled = rows.length >= PAGE_LIMITS.curves;
    },
  );
  watch(
    () => [...chartParts(), state.simulating],
    () => {
      for (const { show } of rows) show();
    },
  );
  watch(
    () => [state.setup.selected, state.dark],
    () =>
      byId('editing').replaceChildren(
        `Editing curve ${state.setup.selected + 1}`,
        curveSwatch(Plot, state.setup.selected),
      ),
  );
}
