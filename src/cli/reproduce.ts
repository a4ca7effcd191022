// `stbc reproduce`: the papers' figures, tables and claims, recomputed.
import type { Command } from 'commander';
import * as z from 'zod';
import { InputError } from '../base/errors.js';
import { placeOptions } from '../node/controls.js';
import { addExamples, addFlags } from './flags.js';
import { printOptions } from './job.js';
import { runAndPrint, type StudyFlags } from './study.js';

const options = {
  quick: z.boolean().optional().describe('Accept wide intervals, for a much shorter run'),
  out: z.string().optional().describe('The folder to write to (default: papers-results, or papers-quick)'),
  list: z.boolean().optional().describe('List the figures, but compute nothing'),
  print: z.boolean().optional().describe("Print the paper's study file, to copy and change"),
};

type Flags = StudyFlags & { list?: boolean; print?: boolean };

async function run(paper: string | undefined, figure: string | undefined, { list, print, ...flags }: Flags) {
  const { paperFiles, reproduce } = await import('../node/reproduce.js');
  if (!list && !print) return runAndPrint((controls) => reproduce({ ...controls, paper, figure }), flags);
  const files = paperFiles(paper);
  if (print && files.length > 1)
    throw new InputError('--print needs a paper, as in stbc reproduce dalton --print');
  const { loadStudy } = await import('../node/study.js');
  const studies = await Promise.all(files.map((file) => loadStudy(file, { figure })));
  if (print) return void process.stdout.write(studies[0].study.text);
  const papers = studies.map(({ name, study }) => ({
    name,
    title: study.title,
    figures: study.figures.map((each) => ({ name: each.name, title: each.title ?? '' })),
  }));
  const lines = papers.flatMap(({ name, title, figures }) => [
    `${name}: ${title}`,
    ...figures.map((each) => `  ${each.name.padEnd(17)}${each.title}`),
  ]);
  process.stdout.write(`${flags.json ? JSON.stringify({ papers }) : lines.join('\n')}\n`);
}

export function register(program: Command): void {
  const command = program
    .command('reproduce')
    .description("Recompute the papers' figures and judge their claims, in one HTML report")
    .argument('[paper]', 'dalton, tarokh, memarzadeh, murali or sharma (default: all)')
    .argument('[figure]', 'One of its figures, as in 7, 4.1 or table-1 (default: all)');
  addFlags(command, { ...options, ...printOptions, ...placeOptions });
  const examples = [
    'stbc reproduce --quick',
    'stbc reproduce dalton 11',
    'stbc reproduce sharma --print > mine.yaml',
  ];
  addExamples(command, examples).action(run);
}
