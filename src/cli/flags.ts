// Turns a schema of options into command-line flags. Values stay text: the schema reads them.
import { type Command, Option } from 'commander';
import type * as z from 'zod';
import { flagName, InputError } from '../base/errors.js';

const PLACEHOLDERS: Record<string, string[]> = {
  file: ['out', 'plot', 'from'],
  name: [
    'engine',
    'adapter',
    'detector',
    'sampling',
    'channel',
    'mod',
    'trellis',
    'metric',
    'axis',
    'theme',
    'objective',
    'format',
    'figure',
  ],
  names: ['rivals'],
  code: ['code'],
  text: ['label', 'codeName', 'title'],
  dB: ['snr', 'ebn0', 'powers', 'lastSnr'],
  angle: ['step'],
  seconds: ['queueWait'],
  angles: ['rotate'],
  url: ['queue'],
  'i/n': ['shard'],
  N: [
    'rx',
    'tx',
    'users',
    'blocks',
    'maxBlocks',
    'errors',
    'seed',
    'frame',
    'coherence',
    'pilots',
    'top',
    'starts',
    'map',
    'width',
  ],
};

const placeholder = (option: string): string =>
  Object.keys(PLACEHOLDERS).find((word) => PLACEHOLDERS[word].includes(option)) ?? 'value';

/** The field inside its optional and default wrappers, with the default. */
function unwrap(field: z.ZodType): { type: string; fallback?: unknown } {
  const definition: { type: string; innerType?: z.ZodType; defaultValue?: unknown } = field.def;
  if (!definition.innerType) return { type: definition.type };
  const inner = unwrap(definition.innerType);
  return { ...inner, fallback: definition.defaultValue ?? inner.fallback };
}

/** A value may begin with a minus sign, as in `--snr -10:2:0`, but not look like the next flag. */
function valueReader(option: string): (value: string) => string {
  return (value) => {
    if (!/^--[a-z]/.test(value)) return value;
    throw new InputError(`${flagName(option)} needs a value, but is followed by ${value}`, { option });
  };
}

/** A switch has both spellings, so that either can override a saved request. Help shows the one that matters. */
function flagsFor(option: string, field: z.ZodType): Option[] {
  const { type, fallback } = unwrap(field);
  const flag = flagName(option);
  const help = field.description ?? '';
  if (type === 'boolean') {
    return [
      new Option(flag, help).hideHelp(fallback === true),
      new Option(`--no-${flag.slice(2)}`, help).hideHelp(fallback !== true),
    ];
  }
  const note = fallback === undefined || help.includes('default') ? '' : ` (default: ${fallback})`;
  return [new Option(`${flag} <${placeholder(option)}>`, help + note).argParser(valueReader(option))];
}

/** Adds a flag for each option of `shape`, under a heading in the help. */
export function addFlags(command: Command, shape: Record<string, z.ZodType>, heading = 'Options:'): Command {
  for (const [option, field] of Object.entries(shape)) {
    for (const flag of flagsFor(option, field)) command.addOption(flag.helpGroup(heading));
  }
  return command;
}

export function addExamples(command: Command, examples: string[]): Command {
  return command.addHelpText('after', `\nExamples:\n${examples.map((line) => `  ${line}`).join('\n')}`);
}
