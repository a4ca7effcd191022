// `stbc run`: a study file, or a saved result again.
import type { Command } from 'commander';
import * as z from 'zod';
import { flagName, InputError } from '../base/errors.js';
import { longRunOptions, outputOptions, placeOptions } from '../node/controls.js';
import { readTextFile } from '../node/files.js';
import { FORMAT } from '../plans/result.js';
import { addExamples, addFlags } from './flags.js';
import { printOptions, runAgain } from './job.js';
import { runAndPrint } from './study.js';

type Flags = Record<string, unknown>;

const studyOnly = {
  figure: z.string().optional().describe('Compute only this figure of the study'),
  quick: z.boolean().optional().describe("Apply the study's quick options"),
  check: z.boolean().optional().describe('Check the study and list its runs, but compute nothing'),
};
const resultOnly = { plot: outputOptions.plot, ...longRunOptions };
const out = z
  .string()
  .optional()
  .describe("A study's folder (default: NAME-results), or a result's .json or .csv file");

/** A study may be JSON too, so a result is known by its format. */
const isResult = (file: string): boolean =>
  /\.json$/i.test(file) && readTextFile(file, 'resultBytes').includes(`"${FORMAT}"`);

function refuseFlags(flags: Flags, foreign: object, problem: string): void {
  const option = Object.keys(foreign).find((name) => flags[name] !== undefined);
  if (option) throw new InputError(`${flagName(option)} ${problem}. Leave it out.`, { option });
}

async function run(file: string, flags: Flags): Promise<void> {
  if (isResult(file)) {
    refuseFlags(flags, studyOnly, `is for a study, but ${file} is a result`);
    return runAgain(file, flags);
  }
  // A study always resumes.
  const { check, resume: _resume, ...controls } = flags;
  refuseFlags(controls, resultOnly, `is for a saved result, but ${file} is a study`);
  const { loadStudy, runStudy } = await import('../node/study.js');
  if (!check) return runAndPrint((all) => runStudy({ ...all, file }), controls);
  const { runs } = (await loadStudy(file, controls)).study;
  const names = runs.map(({ name }) => name);
  const verdict = `${file} is in order. Its runs are ${names.join(', ')}`;
  process.stdout.write(`${flags.json ? JSON.stringify({ runs: names }) : verdict}\n`);
}

export function register(program: Command): void {
  const command = program
    .command('run')
    .description('Run a study of curves, searches and figures, or a saved result again')
    .argument('<file>', 'A study in YAML, or a result in JSON');
  addFlags(command, { out, ...printOptions, ...placeOptions });
  addFlags(command, studyOnly, 'For a study:');
  addFlags(command, resultOnly, 'For a saved result:');
  addExamples(command, ['stbc run study.yaml', 'stbc run ser.json --engine cpu']).action(run);
}
