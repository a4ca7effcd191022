// Form fields that each show and edit one option, with the library's complaint about it below.
import { flagName } from '../../base/errors.js';
import { editCurve } from '../actions.js';
import { html, setText } from '../dom.js';
import type { Settings } from '../model/setup.js';
import { selectedCurve, selectedFailure, state, watch } from '../model/store.js';

export type Choice = readonly [value: string, title: string, hint?: string];

export interface Field {
  option: string;
  label: string;
  /** Makes a menu. A value that it lacks, from a link or a file, is added to it. */
  choices?: readonly Choice[];
  isSwitch?: boolean;
  /** What an empty field means. */
  placeholder?: string;
  wide?: boolean;
  /** By default the field shows and sets its option on the selected curve. */
  read?(settings: Settings): string | undefined;
  write?(value: string): void;
}

interface Control {
  element: HTMLInputElement | HTMLSelectElement;
  show(value: string): void;
}

function menu(choices: readonly Choice[], write: (value: string) => void): Control {
  const element = html(
    'select',
    {},
    ...choices.map(([value, title, hint]) => html('option', { value, title: hint }, title)),
  );
  const custom = html('option');
  element.onchange = () => write(element.value);
  const show = (value: string): void => {
    custom.value = value;
    custom.text = /^[\w :,-]{0,30}$/.test(value) ? value || '–' : 'Custom';
    if (choices.some(([choice]) => choice === value)) custom.remove();
    else element.append(custom);
    element.value = value;
  };
  return { element, show };
}

function checkbox(write: (value: string) => void): Control {
  const element = html('input', { type: 'checkbox' });
  element.onchange = () => write(element.checked ? 'true' : '');
  return { element, show: (value) => (element.checked = value === 'true') };
}

function textBox(placeholder: string | undefined, write: (value: string) => void): Control {
  const element = html('input', {
    placeholder,
    autocomplete: 'off',
    autocapitalize: 'off',
    spellcheck: 'false',
  });
  element.onchange = () => write(element.value.trim());
  return { element, show: (value) => (element.value = value) };
}

function fieldElement(field: Field): HTMLElement {
  const { option, label, choices, isSwitch, placeholder, wide } = field;
  const { read = (settings) => settings[option], write = (value) => editCurve({ [option]: value }) } = field;
  const { element, show } = choices
    ? menu(choices, write)
    : isSwitch
      ? checkbox(write)
      : textBox(placeholder, write);
  element.name = option;
  watch(
    () => [read(selectedCurve()), state.setup.selected],
    () => show(read(selectedCurve()) ?? ''),
  );
  watch(
    () => [selectedFailure()],
    () => (element.ariaInvalid = String(selectedFailure()?.option === option)),
  );
  const classes = ['field', isSwitch && 'switch', wide && 'wide'].filter(Boolean).join(' ');
  const parts = isSwitch ? [element, label] : [html('span', {}, label), element];
  return html('label', { class: classes, title: flagName(option) }, ...parts);
}

/** Fills a container with fields. `blamed` lists the options whose complaints appear below them. */
export function mountFields(
  container: HTMLElement,
  fields: Field[],
  blamed = fields.map(({ option }) => option),
): void {
  const problem = html('p', { class: 'problem', role: 'status' });
  container.append(...fields.map(fieldElement), problem);
  watch(
    () => [selectedFailure()],
    () => {
      const { option = '', message = '' } = selectedFailure() ?? {};
      setText(problem, blamed.includes(option) ? message : '');
      if (problem.textContent) container.closest('details')?.setAttribute('open', '');
    },
  );
}
