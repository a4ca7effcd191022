// Ways to take the work away and bring it back: the address, files, and the equivalent commands.
import type { SimulateResult } from '../../plans/simulate.js';
import { openFiles } from '../actions.js';
import { byId, html, setText } from '../dom.js';
import { writeAddress } from '../model/address.js';
import { commandLine, figureCommands } from '../model/command.js';
import { OPENING } from '../model/presets.js';
import { PAGE_LIMITS, searchSettings } from '../model/setup.js';
import { currentRun, shownResult, state, update, watch } from '../model/store.js';
import { hasMetric, snrAxis } from './chart-data.js';

/** Browsers refuse an address that changes many times a second. */
const ADDRESS_DELAY_MS = 350;

/** Shows a failure as a notice. */
const attempt = (action: () => Promise<void>) => (): Promise<void> =>
  action().catch(({ message }: Error) => update({ notice: message }));

function save(name: string, type: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  html('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The results of those curves that have points for their present settings. */
function resultsOf(curves = [...state.setup.curves.keys()]): SimulateResult[] {
  const results = curves.flatMap(
    (curve) => (currentRun(curve)?.result?.points.length && shownResult(curve)) || [],
  );
  if (results.length === 0) throw new Error('There is nothing to download yet: no point has been measured.');
  return results;
}

async function saveSvg(): Promise<void> {
  const { metric } = state.setup;
  const { resultSvg } = await import('../../report/views.js');
  save(
    `${metric}.svg`,
    'image/svg+xml',
    await resultSvg(resultsOf().filter(hasMetric), { metric, axis: snrAxis() }, document),
  );
}

async function saveCsv(): Promise<void> {
  const [{ formatCsv, sheetOf }, { pointCells }] = await Promise.all([
    import('../../report/csv.js'),
    import('../../report/views/simulate.js'),
  ]);
  const rows = resultsOf().flatMap(({ label, points }) =>
    points.map((point) => ({ ...pointCells(point), label })),
  );
  save('curves.csv', 'text/csv', formatCsv(sheetOf(rows)));
}

async function saveJson(): Promise<void> {
  const { selected } = state.setup;
  const [result] = resultsOf([selected]);
  save(`curve-${selected + 1}.json`, 'application/json', `${JSON.stringify(result, null, 2)}\n`);
}

function mountFiles(): void {
  byId('save-svg').onclick = attempt(saveSvg);
  byId('save-csv').onclick = attempt(saveCsv);
  byId('save-json').onclick = attempt(saveJson);
  const picker = byId<HTMLInputElement>('file');
  byId('open').onclick = () => picker.click();
  picker.onchange = () => {
    const files = [...(picker.files ?? [])];
    picker.value = '';
    if (files.length > 0) openFiles(files);
  };
}

function mountCopy(id: string, text: () => string): void {
  const button = byId(id);
  const title = button.textContent ?? '';
  button.onclick = attempt(async () => {
    if (!navigator.clipboard)
      throw new Error('Browsers let only pages on HTTPS or localhost copy. Select the text.');
    await navigator.clipboard.writeText(text());
    button.style.minWidth = `${button.offsetWidth}px`;
    setText(button, 'Copied');
    setTimeout(() => setText(button, title), 1500);
  });
}

function link(): string {
  const address = writeAddress(state.setup);
  if (address.length <= PAGE_LIMITS.addressLength) return new URL(address, location.href).href;
  throw new Error('This set-up is too long for a link. Download the JSON instead.');
}

function commands(): string {
  const search = searchSettings(state.setup);
  return [figureCommands(state.setup), ...(search ? [commandLine('search', search)] : [])].join('\n');
}

export function mountTakeaway(): void {
  mountFiles();
  mountCopy('copy-link', link);
  mountCopy('copy-command', commands);
  let timer: ReturnType<typeof setTimeout> | undefined;
  watch(
    () => [state.setup],
    () => {
      setText(byId('command'), commands());
      clearTimeout(timer);
      // The opening set-up needs no fragment, and a link that was refused stays there to be mended.
      if (state.setup === OPENING && state.notice) return;
      const show = async () =>
        history.replaceState(null, '', state.setup === OPENING ? location.href.split('#')[0] : link());
      timer = setTimeout(attempt(show), ADDRESS_DELAY_MS);
    },
  );
}
