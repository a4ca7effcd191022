// The form that starts a rotation search, and what the search found.
import { formatCompact } from '../../report/format.js';
import { editCurve, startSearch } from '../actions.js';
import { byId, setText } from '../dom.js';
import { amend } from '../model/setup.js';
import { selectedCurve, state, watch } from '../model/store.js';

const DEFAULT_STEP = 'pi/128';

function summary(): string {
  const result = state.survey?.result;
  if (!result || result.pointsEvaluated === 0) return '';
  const found = `${result.best.diversityProduct.toFixed(4)} at ${result.best.rotate.replace('pi', 'π')}`;
  return result.complete
    ? `Best of ${formatCompact(result.grid.points)} points: ${found}${result.tieCount > 1 ? ', with ties' : ''}`
    : `Best so far: ${found}`;
}

function takeBest(): void {
  const { rotate = '', parameters = {} } = state.survey?.result?.best ?? {};
  const found = Object.entries(parameters).map(([name, value]) => `${name}=${value}`);
  const given = selectedCurve().param?.split(',') ?? [];
  const kept = given.filter((setting) => !Object.hasOwn(parameters, setting.split('=')[0].trim()));
  editCurve({ rotate, param: [...kept, ...found].join() });
}

export function mountSearch(): void {
  const [vary, step] = [byId<HTMLInputElement>('vary'), byId<HTMLInputElement>('step')];
  const useBest = byId<HTMLButtonElement>('use-best');
  vary.placeholder = 'all';
  step.placeholder = DEFAULT_STEP;
  byId('search-form').onsubmit = (event) => {
    event.preventDefault();
    startSearch(amend({}, { vary: vary.value.trim(), step: step.value.trim() || DEFAULT_STEP }));
  };
  useBest.onclick = takeBest;
  watch(
    () => [selectedCurve().trellis],
    () => (byId<HTMLButtonElement>('search').disabled = Boolean(selectedCurve().trellis)),
  );
  watch(
    () => [state.setup.search],
    () => {
      vary.value = state.setup.search?.vary ?? '';
      step.value = state.setup.search?.step ?? step.value;
    },
  );
  watch(
    () => [state.survey],
    () => {
      setText(byId('search-note'), summary());
      setText(byId('search-warning'), state.survey?.result?.warnings.join(' ') ?? '');
      setText(byId('search-problem'), state.survey?.failure?.message ?? '');
      useBest.disabled = summary() === '';
    },
  );
}
