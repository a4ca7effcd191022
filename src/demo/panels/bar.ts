// The top bar and its notices: the engine, its speed, the presets, and Run or Stop.
import { formatCompact, formatEngine } from '../../report/format.js';
import { isFinished, load, runOrStop } from '../actions.js';
import { byId, html, setText } from '../dom.js';
import { PRESETS } from '../model/presets.js';
import { state, watch } from '../model/store.js';

function mountPresets(): void {
  const select = byId<HTMLSelectElement>('presets');
  const optionsOf = (from: string) =>
    PRESETS.flatMap(({ source, title }, value) =>
      source === from ? [html('option', { value }, title)] : [],
    );
  const sources = [...new Set(PRESETS.map(({ source }) => source))];
  select.append(
    html('option', { value: '', hidden: true }, 'Presets'),
    ...sources.map((label) => html('optgroup', { label }, ...optionsOf(label))),
  );
  select.onchange = () => load(PRESETS[Number(select.value)].setup);
  watch(
    () => [state.setup.curves],
    () => {
      const preset = PRESETS.findIndex(({ setup }) => setup.curves === state.setup.curves);
      if (select.value !== String(preset)) select.value = '';
    },
  );
}

function showStatus(): void {
  const { engine, blocksPerSecond, simulating, searching, fallback, notice } = state;
  if (engine) {
    const kind = engine.name === 'gpu' ? 'WebGPU' : 'CPU';
    setText(byId('adapter'), `${kind} · ${engine.adapter}${engine.software ? ' (software)' : ''}`);
    byId('adapter').title = formatEngine(engine);
  }
  setText(byId('speed'), blocksPerSecond ? `${formatCompact(blocksPerSecond)} blocks/s` : '');
  setText(byId('run'), simulating || searching ? 'Stop' : isFinished() ? 'Rerun' : 'Run');
  setText(byId('fallback'), fallback);
  setText(byId('notice'), notice);
}

export function mountBar(): void {
  mountPresets();
  byId('run').onclick = runOrStop;
  watch(() => [state], showStatus);
}
