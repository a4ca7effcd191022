// The kinds of value that options take. Each accepts what a command line, a study or a program would give.
import * as z from 'zod';
import { flagName, InputError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { nearest, readNumber, withCommas } from '../base/text.js';

interface Bounds {
  least?: number;
  most?: number;
  /** The value must be greater than this. */
  above?: number;
  whole?: boolean;
}

function complaint(value: number, { least = -Infinity, most = Infinity, above, whole }: Bounds): string {
  if (!Number.isFinite(value)) return 'must be a number';
  if (whole && !Number.isInteger(value)) return 'must be a whole number';
  if (above !== undefined && value <= above) return `must be above ${above}`;
  if (value < least) return `must be at least ${least}`;
  return value > most ? `is limited to ${withCommas(most)}` : '';
}

const toNumber = (value: number | string): number =>
  typeof value === 'number' ? value : (readNumber(value) ?? Number.NaN);

/** One number, such as 12 or "1e7". */
export function numberField(bounds: Bounds = {}) {
  return z.union([z.number(), z.string()]).transform((given, context) => {
    const problem = complaint(toNumber(given), bounds);
    if (problem) context.addIssue(`${problem}, but is "${given}"`);
    return toNumber(given);
  });
}

/** Expands "start:step:end" or "start:end". Returns a complaint where it cannot. */
function expandRange(text: string): number[] | string {
  const parts = text.split(':').map(toNumber);
  if (parts.length > 3 || !parts.every(Number.isFinite)) {
    return `cannot be read at "${text}". Give a number, a list such as 0,5,10, or a range such as 0:2:20`;
  }
  if (parts.length === 1) return parts;
  const [start, step, end] = parts.length === 2 ? [parts[0], 1, parts[1]] : parts;
  const count = step === 0 ? 0 : Math.floor((end - start) / step + 1e-9) + 1;
  if (count < 1) return `has the empty range "${text}". A range is start:step:end, as in 0:2:20`;
  if (count > LIMITS.points.most) return `has ${count} values, past the limit of ${LIMITS.points.most}`;
  return Array.from({ length: count }, (_, i) => Number((start + i * step).toFixed(10)));
}

/** Several numbers: 10, [0, 5], "0,5,10" or "0:2:20". */
export function listField(bounds: Bounds = {}) {
  return z.union([z.number(), z.string(), z.array(z.number())]).transform((given, context) => {
    const refuse = (message: string): number[] => {
      context.addIssue(message);
      return [];
    };
    const values: number[] = [];
    for (const item of typeof given === 'string'
      ? given.replace(/^\[|\]$/g, '').split(',')
      : [given].flat()) {
      const expanded = typeof item === 'number' ? [item] : expandRange(item);
      if (typeof expanded === 'string') return refuse(expanded);
      values.push(...expanded);
      if (values.length > LIMITS.points.most) return refuse(`is limited to ${LIMITS.points.most} values`);
    }
    if (values.length === 0) return refuse('is empty. Give at least one value');
    const bad = values.find((value) => complaint(value, bounds));
    return bad === undefined ? values : refuse(`${complaint(bad, bounds)}, but holds ${bad}`);
  });
}

/** One of a few words, in any letter case. */
export function choiceField<const Choices extends readonly [string, ...string[]]>(choices: Choices) {
  const lower = (value: Choices[number]) => (typeof value === 'string' ? value.toLowerCase() : value);
  const error = ({ input }: { input: unknown }) => `is "${input}". Choose one of ${choices.join(', ')}`;
  return z.preprocess(lower, z.enum(choices, { error }));
}

/** A value as JSON, but for what JSON refuses or turns into null. */
function shown(value: unknown): string {
  if (typeof value === 'bigint') return `${value}n`;
  if (Array.isArray(value)) return `[${value.map(shown)}]`;
  return typeof value === 'number' ? `${value}` : JSON.stringify(value);
}

/** Checks options against their schema, and throws an InputError for the first mistake. */
export function parseOptions<Schema extends z.ZodObject>(schema: Schema, input: unknown): z.output<Schema> {
  const parsed = schema.safeParse(input, { reportInput: true });
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  if (issue.code === 'unrecognized_keys') {
    const [option] = issue.keys;
    const guess = nearest(option, Object.keys(schema.shape));
    throw new InputError(`"${option}" is not an option here.${guess ? ` Did you mean "${guess}"?` : ''}`, {
      option,
    });
  }
  if (issue.path.length === 0) throw new InputError('Options must be an object of names and values.');
  const option = String(issue.path[0]);
  const wrongType = issue.code === 'invalid_type' || issue.code === 'invalid_union';
  const given = issue.input === undefined ? 'is missing' : `cannot be ${shown(issue.input)}`;
  const help = z.globalRegistry.get(schema.shape[option])?.description ?? '';
  throw new InputError(`${flagName(option)} ${wrongType ? `${given}. ${help}` : issue.message}`, { option });
}
