// Reads --vary, --range and --step into the axes of a grid.
import type { Axis } from '../../analysis/search/space.js';
import { attempt, InputError, refuseOption } from '../../base/errors.js';
import { checkLimit } from '../../base/limits.js';
import { counted } from '../../base/text.js';
import { parseAngles, readConstant } from '../../codes/angles.js';
import type { Code } from '../../codes/code.js';
import type { SearchRequest } from '../search.js';

const TURN = 2 * Math.PI;
const DEFAULT_PARAMETER_STEPS = 64;

/** An angle that varies, over a whole turn unless it has a range. Its symbols count from 1. */
export interface Turning {
  symbols: number[];
  range?: [from: number, to: number];
}

interface Varied {
  turning: Turning[];
  parameters: Axis[];
  /** As they go into the resolved request. */
  resolved: Pick<SearchRequest, 'vary' | 'range'>;
}

/** Splits at the commas outside brackets. */
const itemsOf = (text: string): string[] =>
  text
    .replace(/^\s*\[(.*)\]\s*$/, '$1')
    .split(/,(?![^(]*\))/)
    .map((item) => item.trim());

/** `--param a=0:1` means the same as `--vary a=0:1`. */
export function moveRangesToVary(request: SearchRequest): SearchRequest {
  if (typeof request.param !== 'string' || !request.param.includes(':')) return request;
  const items = itemsOf(request.param);
  const fixed = items.filter((item) => !item.includes(':'));
  const vary = [request.vary ?? [], items.filter((item) => item.includes(':'))].flat();
  return { ...request, param: fixed.join() || undefined, vary };
}

function readValue(text: string, option: string, read: (text: string) => number[]): number {
  const values = attempt(() => read(text));
  if (Array.isArray(values) && values.length === 1 && Number.isFinite(values[0])) return values[0];
  throw new InputError(
    `--${option} cannot be read at "${text}". Give a number, or an expression such as pi/64`,
    { option },
  );
}

const countSteps = (length: number, step: number): number => Math.floor(length / step + 1e-9) + 1;

function readParameter(item: string, code: Code): Axis {
  const [parameter, given, ...rest] = item.split('=').map((part) => part.trim());
  const refuse = (cause: string) => new InputError(`--vary has "${item}", ${cause}`, { option: 'vary' });
  if (!Object.hasOwn(code.parameters, parameter)) {
    const names = Object.keys(code.parameters);
    throw refuse(
      `which is no symbol number and no param of ${code.name}${names.length > 0 ? ` (${names.join(', ')})` : ''}. Give symbols as in --vary 3,4, or declare "param a = 0.5" in the code and give --vary a=0:0.01:1`,
    );
  }
  const declared = code.parameterRanges?.[parameter];
  const parts = given?.split(':') ?? (declared ? [`${declared.low}`, `${declared.high}`] : []);
  if (rest.length > 0 || parts.length < 2 || parts.length > 3)
    throw refuse(`which is no range. Give start:step:end, as in ${parameter}=0:0.01:1`);
  const values = parts.map((part) => readValue(part, 'vary', (text) => [readConstant(text)]));
  const [start, end] = [values[0], values[values.length - 1]];
  const step = values.length === 3 ? values[1] : (end - start) / DEFAULT_PARAMETER_STEPS;
  if (!(step > 0 && end >= start)) throw refuse('which is empty. A range rises from its start to its end');
  return { symbols: [], parameter, start, step, count: countSteps(end - start, step), periodic: false };
}

function readRanges(text: string | undefined, turning: Turning[]): Turning[] {
  if (text === undefined) return turning;
  const ranges = itemsOf(text).map((item): [number, number] => {
    const [from, to, ...rest] = item.split(':').map((part) => readValue(part, 'range', parseAngles));
    if (rest.length === 0 && to >= from && to - from <= TURN + 1e-9) return [from, to];
    return refuseOption('range', `has "${item}". Give from:to, rising by at most a turn, as in 0:pi/8`);
  });
  if (turning.length === 0 || (ranges.length > 1 && ranges.length !== turning.length)) {
    refuseOption(
      'range',
      `has ${counted(ranges.length, 'range')}, but ${counted(turning.length, 'angle varies', 'angles vary')}. Give one range for all, or one for each angle in --vary`,
    );
  }
  return turning.map(({ symbols }, k) => ({ symbols, range: ranges[k] ?? ranges[0] }));
}

export function readVaried({ vary, range }: SearchRequest, code: Code): Varied {
  const all = [
    ...Array.from({ length: code.symbols }, (_, k) => `${k + 1}`),
    ...Object.keys(code.parameterRanges ?? {}),
  ];
  const items = vary === undefined ? all : itemsOf([vary].flat().join());
  const isTurning = (item: string) =>
    /^s?\d+(\s*=\s*s?\d+)*$/.test(item) && !Object.hasOwn(code.parameters, item);
  const listed = items
    .filter(isTurning)
    .map((item) => ({ symbols: (item.match(/\d+/g) ?? []).map(Number).sort((a, b) => a - b) }));
  const parameters = items.filter((item) => !isTurning(item)).map((item) => readParameter(item, code));
  const symbols = listed.flatMap((each) => each.symbols);
  const stranger = symbols.find((symbol) => symbol < 1 || symbol > code.symbols);
  if (stranger !== undefined) {
    refuseOption(
      'vary',
      `names symbol ${stranger}, but ${code.name} has symbols 1 to ${code.symbols}. Choose among those`,
    );
  }
  const repeated = [...symbols, ...parameters.map(({ parameter }) => parameter)].find(
    (name, at, names) => names.indexOf(name) < at,
  );
  if (repeated !== undefined) {
    refuseOption('vary', `names ${repeated} twice. Name each once; --vary 2=4 gives two symbols one angle`);
  }
  checkLimit(
    'parameterPoints',
    parameters.reduce((size, { count }) => size * count, 1),
    'Take longer steps in --vary, and polish with --refine.',
    { option: 'vary' },
  );
  const turning = readRanges(range, listed).sort((a, b) => a.symbols[0] - b.symbols[0]);
  const resolved = {
    vary: [
      ...turning.map((each) => each.symbols.join('=')),
      ...parameters.map(
        ({ parameter, start, step, count }) => `${parameter}=${start}:${step}:${start + (count - 1) * step}`,
      ),
    ].join(),
    range: range === undefined ? undefined : turning.map((each) => each.range?.join(':')).join(),
  };
  return { turning, parameters, resolved };
}

export function readStep(given: string | number): number {
  const step = typeof given === 'number' ? given : readValue(given, 'step', parseAngles);
  if (!(step > 0 && step <= TURN)) {
    refuseOption(
      'step',
      `is ${given}, but must be above 0 and at most 2*pi radians. Give one such as pi/256 or 1deg`,
    );
  }
  checkLimit('gridAxis', Math.round(TURN / step), 'Take a longer --step, and polish with --refine.', {
    option: 'step',
  });
  return step;
}

/** Whether whole steps make a whole turn, without which no turn maps the grid onto itself. */
export const dividesTurn = (step: number): boolean => Math.abs(Math.round(TURN / step) * step - TURN) < 1e-13;

export function angleAxis({ symbols, range }: Turning, step: number): Axis {
  if (range)
    return { symbols, start: range[0], step, count: countSteps(range[1] - range[0], step), periodic: false };
  return { symbols, start: 0, step, count: Math.ceil(TURN / step - 1e-7), periodic: dividesTurn(step) };
}
