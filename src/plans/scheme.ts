// Options → Scheme. `resolved` holds the same choices as plain text and numbers, and reads back identically.
import type { Scheme } from '../analysis/scheme.js';
import { InputError, refuseOption } from '../base/errors.js';
import { counted, nearest, quote } from '../base/text.js';
import { parseAngles, readConstant } from '../codes/angles.js';
import { CATALOGUE, findCode, listedName, resolveCode } from '../codes/catalogue.js';
import type { Code } from '../codes/code.js';
import type { Constellation } from '../codes/constellation.js';
import { resolveConstellations } from '../codes/constellations.js';
import type { CodeOptions, SchemeOptions } from './options.js';

interface ResolvedCode {
  /** The code's text, with any transposition and `param` values written into it. */
  code: string;
  codeName: string;
}

export interface ResolvedScheme extends ResolvedCode {
  /** One constellation for all symbols, or one for each. */
  mod: string | string[];
  /** Radians, one angle for each symbol. */
  rotate: number[];
}

/** The options with their resolved values. The resolved text already holds any `transpose` and `param`. */
export function withResolved<Options extends CodeOptions, Resolved extends object>(
  { transpose: _transpose, param: _param, ...rest }: Options,
  resolved: Resolved,
) {
  return { ...rest, ...resolved };
}

function readParameters(given: CodeOptions['param']): Record<string, number> | undefined {
  if (typeof given !== 'string') return given;
  const pairs = given.split(/[,;]/).map((pair): [string, number] => {
    const [name, value, ...more] = pair.split('=').map((part) => part.trim());
    if (name && value && more.length === 0) return [name, readConstant(value, 'param')];
    return refuseOption('param', `has ${quote(pair)}. Give names and values, as in a=0.5,b=pi/8`);
  });
  return Object.fromEntries(pairs);
}

export function readCode(options: CodeOptions): { code: Code; resolved: ResolvedCode } {
  if (!options.code?.trim()) {
    const wayOut = 'Give a catalogue name such as alamouti, a file, or a matrix such as "[s1 s2; -s2* s1*]".';
    refuseOption('code', `is ${options.code === undefined ? 'missing' : 'empty'}. ${wayOut}`);
  }
  const { codeName: name, transpose, param } = options;
  const code = resolveCode(options.code, { name, transpose, parameters: readParameters(param) });
  return { code, resolved: { code: code.text, codeName: code.name } };
}

function readConstellations(code: Code, mod: SchemeOptions['mod']): Constellation[] {
  const given = resolveConstellations(mod ?? 'qpsk');
  if (given.length === 1) return Array(code.symbols).fill(given[0]);
  if (given.length === code.symbols) return given;
  const cause = `--mod has ${counted(given.length, 'constellation')}, but ${code.name} has ${counted(code.symbols, 'symbol')}`;
  throw new InputError(`${cause}. Give one for all, or one for each.`, { option: 'mod' });
}

/** The catalogue's angles, for a code given by its name or by its unchanged text under that name. */
function paperRotation(options: SchemeOptions, code: Code, constellations: Constellation[]): number[] {
  const refuse = (cause: string): never => {
    refuseOption('rotate', `paper: ${cause}. Use --rotate best, give the angles, or leave it out.`);
  };
  const family = CATALOGUE.find(
    ({ sizes = [0], text }) => sizes.includes(sizes[0] && code.antennas) && text(code.antennas) === code.text,
  );
  const entry = findCode(options.code ?? '')?.entry ?? family;
  if (!entry?.paper) {
    const others = CATALOGUE.filter(({ paper }) => paper)
      .map(listedName)
      .join(', ');
    return refuse(
      `${code.name} ${entry ? 'was published without a rotation' : 'is not a catalogue code'}; only ${others} have one`,
    );
  }
  const [first] = constellations;
  if (constellations.some(({ text }) => text !== first.text))
    refuse('the papers use one constellation for all symbols');
  const angles = entry.paper.angles(first, code.symbols);
  return (
    angles ??
    refuse(`the angles of ${code.name} were published for ${entry.paper.covers}, not for ${first.name}`)
  );
}

function readAngles(code: Code, given: NonNullable<SchemeOptions['rotate']>): number[] {
  const angles = [given].flat().flatMap((item) => (typeof item === 'number' ? item + 0 : parseAngles(item)));
  const wild = angles.find((angle) => !(Math.abs(angle) <= 1e6));
  if (wild !== undefined) {
    refuseOption('rotate', `holds ${wild}. Give angles in radians, as in 0,pi/4`);
  }
  if (angles.length === code.symbols) return angles;
  if (angles.length === 1 && angles[0] === 0) return Array(code.symbols).fill(0);
  const example = Array.from({ length: Math.min(code.symbols, 8) }, (_, k) => (k % 2 ? 'pi/4' : '0')).join();
  const cause = `--rotate has ${counted(angles.length, 'angle')}, but ${code.name} has ${counted(code.symbols, 'symbol')}`;
  const wayOut = `Give one for each, as in --rotate ${example}${code.symbols > 8 ? ',...' : ''}`;
  throw new InputError(`${cause}. ${wayOut}`, { option: 'rotate' });
}

/** For `--rotate best` the rotation is all zeros and `wantsBest` is true: the caller runs the search. */
export function readScheme(options: SchemeOptions): {
  scheme: Scheme;
  resolved: ResolvedScheme;
  wantsBest: boolean;
} {
  const { code, resolved } = readCode(options);
  const constellations = readConstellations(code, options.mod);
  const { rotate = 0 } = options;
  const word = typeof rotate === 'string' ? rotate.trim().toLowerCase() : '';
  const guess = nearest(word, ['best', 'paper']);
  if (guess && guess !== word) refuseOption('rotate', `is ${quote(word)}. Did you mean ${guess}?`);
  const rotation =
    word === 'paper'
      ? paperRotation(options, code, constellations)
      : readAngles(code, word === 'best' || word === 'none' ? 0 : rotate);
  const texts = constellations.map(({ text }) => text);
  return {
    scheme: { code, constellations, rotation },
    resolved: { ...resolved, mod: new Set(texts).size === 1 ? texts[0] : texts, rotate: rotation },
    wantsBest: word === 'best',
  };
}
