// Choosing a code and its constellation, and the editor that marks a mistake where it is.
import type { Position } from '../../base/errors.js';
import { CATALOGUE, findCode } from '../../codes/catalogue.js';
import { CONSTELLATION_NAMES } from '../../codes/constellations.js';
import { editCurve, editMatrix } from '../actions.js';
import { byId, type Child, html, setText } from '../dom.js';
import { workKey } from '../model/setup.js';
import { selectedCurve, state, watch } from '../model/store.js';
import { type Choice, mountFields } from './fields.js';

/** The sizes of a family that the menu lists. Any other can be typed into the editor, as in sharma:5. */
const LISTED_SIZES = [2, 3, 4, 8, 16];

const CODES = CATALOGUE.flatMap(({ name, sizes, description }) => {
  const names = sizes?.filter((size) => LISTED_SIZES.includes(size)).map((size) => `${name}:${size}`);
  return (names ?? [name]).map((each): Choice => [each, each, description]);
});

const CONSTELLATIONS = CONSTELLATION_NAMES.map(
  (name): Choice => [name, name.replace(/^\d+/, '$&-').toUpperCase()],
);

/** A name's matrix, or the text itself. */
function editorText(code = ''): string {
  try {
    return findCode(code)?.text ?? code;
  } catch {
    return code; // The inspection says what is wrong with the name.
  }
}

function markedText(text: string, { line, column, length = 1 }: Position): Child[] {
  const above = text.split('\n').slice(0, line - 1);
  const start = above.reduce((total, each) => total + each.length + 1, column - 1);
  const marked = text.slice(start, start + length);
  return [
    text.slice(0, start),
    html('mark', {}, marked.trim() ? marked : ` ${marked}`),
    text.slice(start + length),
  ];
}

function mountEditor(): void {
  const [editor, marks] = [byId<HTMLTextAreaElement>('matrix'), byId('marks')];
  const alignMarks = (): void => marks.scrollTo(editor.scrollLeft, editor.scrollTop);
  editor.onscroll = alignMarks;
  editor.oninput = () => editMatrix(editor.value);
  watch(
    () => [selectedCurve().code],
    () => {
      const { code } = selectedCurve();
      const typed = document.activeElement === editor && code?.trim() === editor.value.trim();
      if (!typed) editor.value = editorText(code);
    },
  );
  watch(
    () => [state.inspection, selectedCurve()],
    () => {
      const failure =
        state.inspection?.key === workKey(selectedCurve()) ? state.inspection.failure : undefined;
      const inCode = failure?.option === 'code';
      // A complaint about another option appears beside that option's field.
      setText(byId('code-problem'), failure && (inCode || !failure.option) ? failure.message : '');
      editor.ariaInvalid = String(inCode);
      marks.replaceChildren(
        ...(inCode && failure.position ? markedText(editor.value, failure.position) : []),
      );
      alignMarks();
    },
  );
}

export function mountCode(): void {
  const cleared = { codeName: '', param: '', transpose: '', expurgate: '', rotate: '', label: '' };
  mountFields(
    byId('code-fields'),
    [
      {
        option: 'code',
        label: 'Catalogue',
        choices: CODES,
        read: ({ code }) => code && (/^[\w:-]+$/.test(code) ? code : 'Custom'),
        write: (code) => editCurve({ ...cleared, code }),
      },
      {
        option: 'mod',
        label: 'Constellation',
        choices: CONSTELLATIONS,
        read: ({ mod, trellis }) => mod ?? (trellis ? 'From the trellis' : 'qpsk'),
      },
    ],
    ['mod'],
  );
  mountEditor();
}
