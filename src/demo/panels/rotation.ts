// A slider for each symbol's angle, with the constellations and the diversity product that follow from them.
import { formatAngle } from '../../codes/angles.js';
import { editCurve } from '../actions.js';
import { byId, html, setText } from '../dom.js';
import { workKey } from '../model/setup.js';
import { selectedCurve, state, watch } from '../model/store.js';
import { drawConstellation } from './constellation.js';
import { mountFields } from './fields.js';

/** A slider covers half a turn, after which all the named constellations repeat. */
const STEPS = 128;
const STEP = Math.PI / STEPS;

/** The angles on the sliders. They run ahead of the inspection while one is dragged. */
let angles: number[] = [];

export function showAngle(radians: number): string {
  const text = formatAngle(radians).replace(/\*?pi/, 'π');
  return text.includes('π') && text.length <= '127π/128'.length ? text : String(Number(radians.toFixed(3)));
}

export function setRotation(rotation: number[]): void {
  angles = rotation;
  editCurve({ rotate: rotation.some((angle) => angle !== 0) ? rotation.map(formatAngle).join() : '' });
  showAngles();
}

function sliderRow(symbol: number): HTMLElement {
  const slider = html('input', { type: 'range', max: STEPS, 'aria-label': `Angle of symbol ${symbol + 1}` });
  slider.oninput = () => setRotation(angles.with(symbol, slider.valueAsNumber * STEP));
  return html(
    'label',
    {},
    html('span', {}, html('i', {}, 's'), html('sub', {}, `${symbol + 1}`)),
    slider,
    html('span'),
  );
}

function showAngles(): void {
  const rows = byId('sliders');
  if (rows.childElementCount !== angles.length) rows.replaceChildren(...angles.map((_, k) => sliderRow(k)));
  for (const [symbol, slider] of [...rows.querySelectorAll('input')].entries()) {
    const steps = Math.round(angles[symbol] / STEP);
    slider.valueAsNumber = steps === STEPS ? steps : ((steps % STEPS) + STEPS) % STEPS;
    slider.ariaValueText = showAngle(angles[symbol]);
    setText(slider.nextElementSibling as Element, slider.ariaValueText);
  }
}

function showInspection(): void {
  const { key, rotation, code, symbols, transmitted, score = '–' } = state.inspection ?? {};
  if (key === workKey(selectedCurve()) || !key) {
    angles = rotation ?? Array(code?.symbols ?? 0).fill(0);
    showAngles();
  }
  const clouds = [{ points: symbols?.unturned ?? [] }, { points: symbols?.turned ?? [], hollow: true }];
  byId('symbols').replaceChildren(drawConstellation(clouds, 'The symbols'));
  byId('transmitted').replaceChildren(
    drawConstellation([{ points: transmitted ?? [] }], 'What the antennas send'),
  );
  setText(byId('score'), score);
}

export function mountRotation(): void {
  for (const button of byId('rotations').querySelectorAll('button')) {
    button.onclick = () => editCurve({ rotate: button.value });
  }
  mountFields(byId('rotation-fields'), [
    { option: 'rotate', label: 'Angles', placeholder: 'none, or as in 0,pi/4,45deg', wide: true },
  ]);
  watch(() => [state.inspection], showInspection);
}
