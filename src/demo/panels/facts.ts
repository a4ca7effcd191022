// The selected code, typeset, and the table of its properties.
import { byId, html } from '../dom.js';
import { selectedCurve, state, watch } from '../model/store.js';

const SMALLEST_TYPE_PIXELS = 13;

function strut(): Element {
  const space = document.createElementNS('http://www.w3.org/1998/Math/MathML', 'mspace');
  space.setAttribute('height', '1em');
  space.setAttribute('depth', '0.45em');
  return space;
}

/** The library writes MathML from a code's numbers alone, so none of the visitor's text is parsed here. */
function typeset(mathml: string): void {
  const figure = byId('typeset');
  figure.style.fontSize = '';
  figure.replaceChildren(...new DOMParser().parseFromString(mathml, 'text/html').body.children);
  // A strut in every cell spaces the rows evenly, with or without conjugates.
  for (const cell of figure.querySelectorAll('mtd > mrow')) cell.append(strut());
  const usual = Number.parseFloat(getComputedStyle(figure).fontSize);
  const fitting = Math.floor((2 * usual * figure.clientWidth) / figure.scrollWidth) / 2;
  figure.style.fontSize = `${Math.max(SMALLEST_TYPE_PIXELS, fitting)}px`;
}

function showMatrix(): void {
  const { code, failure } = state.inspection ?? {};
  const note = (text: string) => byId('typeset').replaceChildren(html('p', { class: 'aside' }, text));
  if (code?.mathml) typeset(code.mathml);
  else if (code) note('This code is too large to typeset.');
  else if (!failure)
    note(selectedCurve().trellis && state.inspection ? 'This trellis code needs no block code.' : '');
}

function showFacts(): void {
  const { code, facts = [], failure } = state.inspection ?? {};
  // While a mistake is being mended, the last code that could be read stays in view, faded.
  const unreadable = !code && failure !== undefined;
  for (const id of ['typeset', 'facts']) byId(id).classList.toggle('stale', unreadable);
  if (unreadable) return;
  const rows = facts.flatMap(({ name, value, tone }) => [
    html('dt', {}, name),
    html('dd', { class: tone }, value),
  ]);
  byId('facts').replaceChildren(...rows);
}

export function mountFacts(): void {
  watch(() => [state.inspection?.code?.mathml, !state.inspection?.code, !state.inspection], showMatrix);
  watch(() => [state.inspection], showFacts);
}
