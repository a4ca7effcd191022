// Constellations by name (PSK, PAM, QAM) or from a table of points, at unit mean energy.
import { InputError } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';
import { counted, nearest, normalizeText, quote } from '../base/text.js';
import { type Complex, complex, energy, phasor, scale } from '../math/complex.js';
import { gray, range } from '../math/integers.js';
import type { Constellation } from './constellation.js';
import { chooseLabels } from './labels.js';
import { readPointTable } from './point-table.js';

type Labelled = Pick<Constellation, 'points' | 'labels'>;

/** The usual names, for lists and suggestions. Any power of two up to the limit works. */
export const CONSTELLATION_NAMES: readonly string[] =
  'bpsk qpsk 8psk 16psk 4pam 8pam 4qam 8qam 16qam 32qam 64qam 128qam 256qam'.split(' ');

const PLACE = { option: 'mod' };

function psk(size: number): Labelled {
  const exact = (part: number) => (Math.abs(part) < 1e-15 ? 0 : part);
  const points = range(size).map((k) => phasor((2 * Math.PI * k) / size));
  return { points: points.map(({ re, im }) => complex(exact(re), exact(im))), labels: range(size).map(gray) };
}

/** Odd coordinates. Point i·height + q has the Gray code of i in its high bits and that of q in its low bits. */
function grid(width: number, height: number): Labelled {
  const cells = range(width).flatMap((i) => range(height).map((q) => [i, q]));
  return {
    points: cells.map(([i, q]) => complex(2 * i + 1 - width, 2 * q + 1 - height)),
    labels: cells.map(([i, q]) => gray(i) * height + gray(q)),
  };
}

/** Smith's 1975 labelling: the outer columns of a Gray-coded rectangle move above and below it. */
function cross(width: number, height: number): Labelled {
  const { points, labels } = grid(width, height);
  const move = ({ re, im }: Complex) => {
    const [x, y] = [Math.abs(re), Math.abs(im)];
    if (x < 0.75 * width) return complex(re, im);
    const [newX, newY] = y > height / 2 ? [x - width / 2, 2 * height - y] : [width - x, height + y];
    return complex(Math.sign(re) * newX, Math.sign(im) * newY);
  };
  return { points: points.map(move), labels };
}

function qam(size: number): Labelled {
  const height = 2 ** Math.floor(Math.log2(size) / 2);
  return size === height ** 2 || size <= 8 ? grid(size / height, height) : cross(size / height, height);
}

const FAMILIES: Record<string, (size: number) => Labelled> = { psk, qam, pam: (size) => grid(size, 1) };

/** Points that already have unit energy are left alone, so that a constellation's text reads back exactly. */
function unitEnergy(points: Complex[]): Complex[] {
  const mean = points.reduce((total, point) => total + energy(point), 0) / points.length;
  return Math.abs(mean - 1) < 1e-12 ? points : points.map((point) => scale(point, 1 / Math.sqrt(mean)));
}

function checkSize(size: number, what: string): void {
  checkLimit('constellationSize', size, 'Use a smaller constellation.', PLACE);
  if (size >= 2 && Number.isInteger(Math.log2(size))) return;
  const cause = `${what} has ${counted(size, 'point')}, but a symbol carries a whole number of bits`;
  throw new InputError(`${cause}. Use 2, 4, 8, 16 or another power of two.`, PLACE);
}

function fromName(given: string): Constellation | undefined {
  const bare = given
    .toLowerCase()
    .replace(/[-_ ]/g, '')
    .replace(/^bpsk$/, '2psk')
    .replace(/^qpsk$/, '4psk');
  const match = /^(?<digits>\d+)(?<family>psk|qam|pam)$/.exec(bare.replace(/^([a-z]{3})(\d+)$/, '$2$1'));
  if (!match?.groups) return undefined;
  const size = Number(match.groups.digits);
  checkSize(size, quote(given));
  const name = `${size}${match.groups.family}`.replace(/^2psk/, 'bpsk').replace(/^4psk/, 'qpsk');
  const { points, labels } = FAMILIES[match.groups.family](size);
  return { name, text: name, points: unitEnergy(points), labels, bits: Math.log2(size) };
}

function fromTable(text: string): Constellation {
  const table = readPointTable(text);
  checkSize(table.points.length, 'The constellation');
  const points = unitEnergy(table.points);
  const labels = table.labels ?? chooseLabels(points);
  const bits = Math.log2(points.length);
  const rows = points.map(({ re, im }, k) => `${re} ${im} ${labels[k].toString(2).padStart(bits, '0')}`);
  return { name: 'custom', text: ['re im label', ...rows].join('\n'), points, labels, bits };
}

/** Whether a text was meant as a name or a file's name, rather than as points. */
const isWord = (text: string): boolean =>
  !/[\n\r]/.test(text) &&
  !/[[(]/.test(text) &&
  (text === '' || /[a-z]{3}|\.[a-z]/i.test(text.replace(/pi/gi, '')));

function refuseName(name: string): never {
  const guess = nearest(name, CONSTELLATION_NAMES);
  const kind = /[./\\]/.test(name) ? 'file or constellation' : 'constellation';
  const wayOut = 'Give a name such as bpsk, qpsk, 8psk, 4pam or 16qam, or a file of points.';
  throw new InputError(
    `There is no ${kind} ${quote(name)}. ${guess ? `Did you mean ${guess}? ` : ''}${wayOut}`,
    PLACE,
  );
}

/** A constellation from its name, in any letter case and with or without a hyphen, or from a table of points. */
export function resolveConstellation(nameOrText: string): Constellation {
  checkLimit('textBytes', nameOrText.length, 'Give only the points and their labels.', PLACE);
  const text = normalizeText(nameOrText);
  const word = text.trim();
  return fromName(word) ?? (isWord(word) ? refuseName(word) : fromTable(text));
}

/** The constellations in a name, a comma list of names, a table, or an array of those. */
export function resolveConstellations(given: string | readonly string[]): Constellation[] {
  const texts = [given].flat().flatMap((text) => (isWord(text.trim()) ? text.split(',') : text));
  checkLimit('symbols', texts.length, 'Give one constellation, or one for each symbol.', PLACE);
  const distinct = new Map([...new Set(texts)].map((text) => [text, resolveConstellation(text)]));
  return texts.flatMap((text) => distinct.get(text) ?? []);
}
