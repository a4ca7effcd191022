// Chooses the catalogue codes that a code is compared with, and the constellations that give them equal rates.
import { describeReceiver } from '../analysis/group-methods.js';
import { bitsPerBlock, type Scheme } from '../analysis/scheme.js';
import { orthogonalGrams } from '../analysis/theory.js';
import { attempt, InputError, refuseOption } from '../base/errors.js';
import { checkLimit, LIMITS } from '../base/limits.js';
import { quote, withCommas } from '../base/text.js';
import { CATALOGUE, findCode, type NamedCode, resolveCode } from '../codes/catalogue.js';
import type { Code } from '../codes/code.js';
import type { CompareRequest, CompareResult } from '../plans/compare.js';
import type { SchemeOptions } from '../plans/options.js';
import { readCode, readScheme } from '../plans/scheme.js';
import { simulateCommand } from './simulate.js';

/** A named code with its constellations and a choice of rotation. */
export type Entrant = SchemeOptions & { codeName: string };

export interface Lineup {
  bits: number;
  /** The request's code, then its rivals. */
  entrants: Entrant[];
  leftOut: CompareResult['leftOut'];
}

const DEFAULT_BITS = 2;
/** A rival that enumerates more than this for each block would take longer than all the others together. */
const MOST_CANDIDATES = 4096;
const isNear = (a: number, b: number): boolean => Math.abs(a - b) < 1e-6;

/** Deals a block's bits evenly among its symbols, the first taking any left over. */
function constellationsFor({ name, delay, symbols }: Code, bits: number, real = false): string[] {
  const total = Math.round(bits * delay);
  const refuse = (cause: string): never => {
    throw new InputError(`At ${bits} bit/s/Hz, ${name} would carry ${cause}.`, { option: 'bits' });
  };
  if (!isNear(total, bits * delay))
    refuse(`${Number((bits * delay).toFixed(3))} bits in a block, not a whole number`);
  if (total < symbols) refuse(`less than one bit in each of its ${symbols} symbols`);
  const sizes = Array.from({ length: symbols }, (_, k) => 2 ** Math.ceil((total - k) / symbols));
  if (sizes[0] > LIMITS.constellationSize.most)
    refuse(`more than ${LIMITS.constellationSize.most} points in a constellation`);
  return sizes.map((size) =>
    size === 2 ? 'bpsk' : real ? `${size}pam` : size === 4 ? 'qpsk' : `${size}qam`,
  );
}

function ownEntrant(request: CompareRequest): { own: Entrant; bits: number } {
  const { mod, rotate = 'best', bits } = request;
  const { code, resolved } = readCode(request);
  if (mod === undefined) {
    const real = findCode(request.code ?? '')?.entry.realOnly;
    const fitted = attempt(() => constellationsFor(code, bits ?? DEFAULT_BITS, real));
    if (!(fitted instanceof InputError))
      return { own: { ...resolved, mod: fitted, rotate }, bits: bits ?? DEFAULT_BITS };
    const example = Number(((2 * code.symbols) / code.delay).toFixed(8));
    throw new InputError(`${fitted.message} Give another --bits, such as ${example}.`, fitted);
  }
  const carried = bitsPerBlock(readScheme({ ...resolved, mod }).scheme) / code.delay;
  if (bits === undefined || isNear(bits, carried))
    return { own: { ...resolved, mod, rotate }, bits: bits ?? carried };
  const message = `--bits is ${bits}, but with this --mod ${code.name} carries ${carried} bit/s/Hz. Leave one of them out.`;
  throw new InputError(message, { option: 'bits' });
}

function namedRival(name: string, option: string): NamedCode {
  const named = findCode(name);
  if (named) return named;
  const wayOut = 'Run "stbc codes" for the list. To add a code of your own, simulate it and use "stbc plot".';
  throw new InputError(`--${option} has ${quote(name)}, which is not in the catalogue. ${wayOut}`, {
    option,
  });
}

function rivalEntrant({ name, entry }: NamedCode, bits: number): Entrant {
  return {
    code: name,
    codeName: name,
    mod: constellationsFor(resolveCode(name), bits, entry.realOnly),
    rotate: 'best',
  };
}

function sameAntennas(antennas: number): NamedCode[] {
  const names = CATALOGUE.flatMap(({ name, sizes }) => {
    if (sizes) return sizes.includes(antennas) ? [`${name}:${antennas}`] : [];
    return resolveCode(name).antennas === antennas ? [name] : [];
  });
  return names.flatMap((name) => findCode(name) ?? []);
}

/** Schemes with the same key have the same error rates. Orthogonal designs differ only in their branch gains. */
function likeness(scheme: Scheme): { key: string; relation: string } {
  // At angles with nothing special about them, only a design that is orthogonal at every rotation passes.
  const grams = orthogonalGrams({ ...scheme, rotation: scheme.rotation.map((_, k) => Math.sqrt(k + 2)) });
  const round = (_: string, value: unknown) => (typeof value === 'number' ? Math.round(value * 1e9) : value);
  const key = JSON.stringify(
    [grams ?? scheme.code.entries, scheme.constellations.map(({ text }) => text)],
    round,
  );
  return {
    key,
    relation: grams ? 'an orthogonal design with the same error rates as' : 'the same matrix as',
  };
}

/** The catalogue's codes for these antennas that can reach the rate, can be decoded, and add a curve of their own. */
function catalogueRivals(own: Scheme, bits: number): Omit<Lineup, 'bits'> {
  const seen = new Map([[likeness(own).key, own.code.name]]);
  const found: Omit<Lineup, 'bits'> = { entrants: [], leftOut: [] };
  for (const named of sameAntennas(own.code.antennas)) {
    const entrant = attempt(() => {
      const rival = rivalEntrant(named, bits);
      const { scheme } = readScheme(rival);
      const { key, relation } = likeness(scheme);
      if (seen.has(key)) throw new InputError(`It is ${relation} ${seen.get(key)}.`);
      const { method, candidates } = describeReceiver(scheme);
      if (candidates > MOST_CANDIDATES && !method.includes('sphere')) {
        const cost = withCommas(candidates);
        throw new InputError(`It is slow, with ${cost} candidates a block. Name it in --rivals to have it.`);
      }
      simulateCommand.check({ ...rival, rotate: 0 });
      seen.set(key, named.name);
      return rival;
    });
    if (!(entrant instanceof InputError)) found.entrants.push(entrant);
    else if (named.name !== own.code.name) found.leftOut.push({ name: named.name, reason: entrant.message });
  }
  return found;
}

function readRotations(given: CompareRequest['rotations'], names: string[]): Map<string, string | number[]> {
  const pairs =
    typeof given === 'string' ? given.split(';').map((pair) => pair.split('=')) : Object.entries(given ?? {});
  return new Map(
    pairs.map(([word, angles]) => {
      const { name } = namedRival(word, 'rotations');
      if (names.includes(name) && angles) return [name, angles];
      const cause = angles ? 'which is not among the rivals' : 'without angles';
      return refuseOption('rotations', `has ${name}, ${cause}. Write it as in "${names[0] ?? 'abba'}=0".`);
    }),
  );
}

export function chooseLineup(request: CompareRequest): Lineup {
  const { own, bits } = ownEntrant(request);
  const offered = catalogueRivals(readScheme(own).scheme, bits);
  const words = typeof request.rivals === 'string' ? request.rivals.split(',') : request.rivals;
  checkLimit('studyRuns', words?.length ?? 0, 'Name fewer rivals.', { option: 'rivals' });
  const named =
    words && new Map(words.map((word) => namedRival(word, 'rivals')).map((code) => [code.name, code]));
  const rivals = named ? [...named.values()].map((code) => rivalEntrant(code, bits)) : offered.entrants;
  const names = rivals.map(({ codeName }) => codeName);
  const rotations = readRotations(request.rotations, names);
  const unasked = offered.entrants.map(({ codeName }) => ({
    name: codeName,
    reason: 'It is not among --rivals.',
  }));
  return {
    bits,
    entrants: [
      own,
      ...rivals.map((rival) => ({ ...rival, rotate: rotations.get(rival.codeName) ?? 'best' })),
    ],
    leftOut: [...offered.leftOut, ...unasked].filter(({ name }) => !names.includes(name)),
  };
}
