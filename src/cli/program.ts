// The commands of `stbc`. Only the one in use is loaded, which keeps start-up short.
import { Command } from 'commander';
import { VERSION } from '../node/version.js';
import { COMMANDS, type Kind } from '../runs/commands.js';
import { addExamples } from './flags.js';
import { redact } from './terminal.js';

const OTHER_COMMANDS: Record<string, () => Promise<{ register(program: Command): void }>> = {
  plot: () => import('./plot.js'),
  run: () => import('./run.js'),
  reproduce: () => import('./reproduce.js'),
  codes: () => import('./codes.js'),
  merge: () => import('./merge.js'),
  worker: () => import('./worker.js'),
  demo: () => import('./demo.js'),
  doctor: () => import('./doctor.js'),
};

const NAMES = [...Object.keys(COMMANDS), ...Object.keys(OTHER_COMMANDS)];

const EXAMPLES = [
  'stbc simulate --code dalton-2 --mod qpsk --rotate 0,pi/4,0,pi/4 --snr 0:2:20 --plot ser.svg',
  'stbc analyze --code "[s1 s2; -s2* s1*]" --mod 16qam',
  'stbc simulate --help',
];

/** The command that the first argument names. Help, and a mistyped name, need them all. */
function needed(first = ''): string[] {
  if (first === '--version' || first === '-V') return [];
  return NAMES.includes(first) ? [first] : NAMES;
}

export async function buildProgram(first?: string): Promise<Command> {
  const program = new Command('stbc')
    .description('Simulate and design space-time block codes on WebGPU')
    .version(VERSION, '-V, --version', 'Print the version')
    .helpOption('-h, --help', 'Print this help')
    .helpCommand('help [command]', "Print a command's help")
    .enablePositionalOptions()
    .configureOutput({ outputError: (text, write) => write(redact(text)) })
    .showHelpAfterError('Add --help for the usage.')
    .exitOverride();
  for (const name of needed(first)) {
    if (name in OTHER_COMMANDS) (await OTHER_COMMANDS[name]()).register(program);
    else await (await import('./job.js')).registerJob(program, name as Kind);
  }
  return addExamples(program, EXAMPLES);
}
