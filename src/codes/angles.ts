// Angles and other real constants, as options give them and as tables show them.
import { flagName, InputError } from '../base/errors.js';
import { quote, readNumber } from '../base/text.js';
import { readConstants } from './language/constants.js';

const subject = (text: string, option?: string): string =>
  (option ? `${flagName(option)} ` : '') + quote(text);

function readReals(text: string, option: string | undefined, example: string): number[] {
  try {
    if (text.trim() === '') throw new InputError('It is empty.');
    const values = readConstants(text);
    if (values.some(({ im }) => im !== 0)) throw new InputError('It has an imaginary part.');
    return values.map(({ re }) => re);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const message = `${subject(text, option)} is not written like ${example}. ${error.message}`;
    throw new InputError(message, { option, position: error.position });
  }
}

/** One real number, written as an expression: 0.5, pi/4096, 45deg, 1/sqrt(2). `option` is for messages. */
export function readConstant(text: string, option?: string): number {
  const plain = readNumber(text);
  if (plain !== undefined && Number.isFinite(plain)) return plain + 0;
  const values = readReals(text, option, '0.5, pi/8 or 45deg');
  if (values.length === 1) return values[0];
  throw new InputError(`${subject(text, option)} is ${values.length} numbers. Give one, as in 0.5 or pi/8.`, {
    option,
  });
}

/** Angles in radians, from "0,pi/4", "0 45deg" or the papers' form "[0,0,32,19]pi/128". */
export function parseAngles(text: string, option = 'rotate'): number[] {
  const bracketed = text.replace(/^\s*\(([^()]*,[^()]*)\)/, '[$1]');
  return readReals(bracketed, option, '0,pi/4,45deg or [0,1,3]pi/8');
}

/** The finest fraction of π that is shown as one. */
const FINEST_DIVISION = 16384;

/** An angle as `parseAngles` reads it: a fraction of π where it is one, else radians to six digits. */
export function formatAngle(radians: number): string {
  const turns = Math.abs(radians) / Math.PI;
  if (turns < 1e-12) return '0';
  for (let below = 1; below <= FINEST_DIVISION; below++) {
    const above = Math.round(turns * below);
    if (above === 0 || Math.abs(turns - above / below) > 1e-14 * Math.max(1, turns)) continue;
    return `${radians < 0 ? '-' : ''}${above === 1 ? '' : `${above}*`}pi${below === 1 ? '' : `/${below}`}`;
  }
  return String(Number(radians.toPrecision(6)));
}
