// The commands, for a POSIX shell, that do what the page does.
import { flagName } from '../../base/errors.js';
import { type Settings, type Setup, SWITCHES, toOptions } from './setup.js';

/** A link or a file may name any option, but none that writes a file or reaches a server gets into a command. */
export const COMMAND_OPTIONS =
  `code codeName transpose param mod rotate expurgate trellis snr ebn0 detector sampling
  shortcut rx channel rician txCorr rxCorr csiError frame coherence doppler pilots users powers blocks precision
  maxBlocks seed errors theory label vary step`.split(/\s+/);

const quote = (word: string): string =>
  /^[\w.,:=/+-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;

export function commandLine(command: string, settings: Settings): string {
  const options = toOptions(settings);
  const words = COMMAND_OPTIONS.filter((option) => option in options).flatMap((option) => {
    const value = options[option];
    if (typeof value === 'string') return [flagName(option), value];
    if (value === SWITCHES.get(option)) return [];
    return [value ? flagName(option) : flagName(option).replace('--', '--no-')];
  });
  return ['stbc', command, ...words].map(quote).join(' ');
}

/** One command for one curve. Several curves are each saved, and then plotted together. */
export function figureCommands({ curves, metric }: Setup): string {
  if (curves.length === 1) return commandLine('simulate', curves[0]);
  const files = curves.map((_, i) => `curve-${i + 1}.json`);
  return [
    ...curves.map((curve, i) => `${commandLine('simulate', curve)} --out ${files[i]}`),
    `stbc plot ${files.join(' ')} --metric ${metric} --plot ${metric}.svg`,
  ].join('\n');
}
