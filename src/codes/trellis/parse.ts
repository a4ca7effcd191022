// From a built-in name or a text to a trellis that is known to be well formed.
import { InputError, refuseOption } from '../../base/errors.js';
import { checkLimit } from '../../base/limits.js';
import { nearest, quote } from '../../base/text.js';
import type { Constellation } from '../constellation.js';
import { resolveConstellation } from '../constellations.js';
import { TRELLISES } from './built-in.js';
import { type Form, findCount, findOnce, readGenerator, readMtcm, readParity, singleValue } from './forms.js';
import { formatRows, type PlacedTable, readRows } from './rows.js';
import { MTCM_KEYWORDS, mistake, placeOf, readStatements, type Statement } from './statements.js';
import { type BranchTable, pointsPerBranch, type Trellis, tailOf } from './trellis.js';

const FORMS: readonly Statement['keyword'][] = ['row', 'parity', 'generator', 'mtcm'];

/** `mod` is the constellation of a text that names none. */
export function resolveTrellis(nameOrText: string, mod?: Constellation): Trellis {
  const word = nameOrText.trim();
  const isName = word.length <= 200 && (!/[\s=:(]/.test(word) || /^[^\n\r#]*\.[a-z]\w*$/i.test(word));
  if (!isName) return parseTrellis(nameOrText, mod);
  const bare = (name: string) => name.toLowerCase().replace(/[-_]/g, '');
  const builtIn = TRELLISES.find(({ name }) => bare(name) === bare(word));
  if (builtIn) return parseTrellis(builtIn.text, mod);
  const names = TRELLISES.map(({ name }) => name);
  const guess = nearest(word, names);
  refuseOption(
    'trellis',
    `${quote(word)} is neither a built-in trellis nor a file. ${guess ? `Did you mean ${guess}?` : `The built-in ones are ${names.join(', ')}.`}`,
  );
}

function parseTrellis(text: string, mod?: Constellation): Trellis {
  const statements = readStatements(text);
  const opening = findForm(statements);
  const named = findOnce(statements, 'constellation');
  const constellation = chooseConstellation(named, mod, opening);
  const stated = findCount(statements, 'antennas');
  const {
    branches,
    lines,
    placeOfState,
    block,
    antennas = stated,
  } = readForm(statements, opening, constellation, stated);
  if (antennas && pointsPerBranch(branches) % antennas !== 0) {
    throw mistake(
      opening.at,
      `a branch's points (${pointsPerBranch(branches)}) do not fill ${antennas} antennas. Give one for each antenna in each channel use.`,
    );
  }
  const states = findCount(statements, 'states');
  if (states && states !== branches.length) {
    throw mistake(
      opening.at,
      `the trellis has ${branches.length} states, but "states" is ${states}. Correct one of them.`,
    );
  }
  checkPaths({ branches, placeOfState });
  // The first name holds, so that a file's own name can be appended as a default.
  const naming = statements.find(({ keyword }) => keyword === 'name');
  const name = naming?.values[0].text ?? 'custom';
  if (naming) checkLimit('label', name.length, 'Give the trellis a shorter name.', placeOf(naming.at));
  const heading = [
    naming && `name ${name}`,
    named && `constellation ${constellation.text}`,
    antennas && `antennas ${antennas}`,
  ];
  return {
    name,
    text: [...heading.filter(Boolean), ...lines].join('\n'),
    constellation,
    antennas,
    block,
    branches,
  };
}

/** The first statement of the text's one form. */
function findForm(statements: readonly Statement[]): Statement {
  const opening = statements.find(({ keyword }) => FORMS.includes(keyword));
  if (!opening) {
    throw new InputError(
      'The trellis has no branches. Give rows such as "0 -> 1 : 2 6", or a "parity", "generator" or "mtcm" line.',
      { option: 'trellis' },
    );
  }
  const foreign = [
    ...FORMS,
    ...(opening.keyword === 'mtcm' ? [] : MTCM_KEYWORDS.filter((word) => word !== 'states')),
  ];
  const stray = statements.find(({ keyword }) => keyword !== opening.keyword && foreign.includes(keyword));
  if (!stray) return opening;
  const show = ({ keyword }: Statement) => (keyword === 'row' ? 'a row of branches' : `"${keyword}"`);
  throw mistake(
    stray.at,
    `${show(stray)} does not go with ${show(opening)} on line ${opening.at.line}. Keep one form.`,
  );
}

function chooseConstellation(
  named: Statement | undefined,
  mod: Constellation | undefined,
  opening: Statement,
): Constellation {
  if (!named) {
    if (mod) return mod;
    throw mistake(
      opening.at,
      'the points have no constellation. Add a line such as "constellation 8psk", or give --mod.',
    );
  }
  const token = singleValue(named);
  let constellation: Constellation;
  try {
    constellation = resolveConstellation(token.text);
  } catch (error) {
    throw error instanceof InputError ? mistake(token, error.message) : error;
  }
  if (!mod || mod.text === constellation.text) return constellation;
  refuseOption('mod', `is ${mod.name}, but the trellis is made for ${constellation.name}. Leave --mod out.`);
}

function readForm(
  statements: readonly Statement[],
  opening: Statement,
  constellation: Constellation,
  antennas?: number,
): Form & PlacedTable {
  if (opening.keyword === 'row') {
    const table = readRows(statements, constellation);
    return { ...table, lines: formatRows(table.branches) };
  }
  const placeOfState = () => opening.at;
  if (opening.keyword === 'generator') {
    const rows = statements.filter(({ keyword }) => keyword === 'generator');
    return { ...readGenerator(rows, constellation, antennas), placeOfState };
  }
  findOnce(statements, opening.keyword);
  const form =
    opening.keyword === 'parity'
      ? readParity(opening, constellation)
      : readMtcm(statements, opening, constellation);
  return { ...form, placeOfState };
}

function reachedFrom(table: BranchTable, start: number): Set<number> {
  const reached = new Set([start]);
  for (const state of reached) for (const { to } of table[state]) reached.add(to);
  return reached;
}

/** A frame starts in state 0 and ends there, so every state must lie on a way out and back. */
function checkPaths({ branches, placeOfState }: PlacedTable): void {
  const reached = reachedFrom(branches, 0);
  for (const state of branches.keys()) {
    if (!reached.has(state)) {
      throw mistake(
        placeOfState(state),
        `state ${state} is unreachable from state 0. Remove it, or lead a branch to it.`,
      );
    }
    if (!reachedFrom(branches, state).has(0)) {
      throw mistake(
        placeOfState(state),
        `no path leads from state ${state} to state 0, so a frame cannot terminate. Add a branch back.`,
      );
    }
  }
  if (branches.length > 1 && tailOf(branches).length === 0) {
    throw mistake(
      placeOfState(0),
      'the trellis is periodic: no one length of tail brings every state to state 0, so a frame cannot terminate. Add a branch from state 0 to itself.',
    );
  }
}
