// Reads a study, and checks all of it before anything runs.
import type * as z from 'zod';
import { InputError } from '../../base/errors.js';
import { nearest } from '../../base/text.js';
import { COMMANDS } from '../commands.js';
import { type Commands, expandRuns } from './expand.js';
import { checkFigure, withFigures } from './figures.js';
import { KINDS, type Settings, STUDY_KEYS, type Study, type StudyRun, studyFile } from './schema.js';
import { bare, type Path, readSource, type Source } from './source.js';

interface ReadOptions {
  /** What messages call the file. */
  file?: string;
  /** Apply the study's `quick` options. */
  quick?: boolean;
  /** Keep only this figure, and the runs that it needs. */
  figure?: string;
  /** Replaces the file names among a run's options by their text. */
  inline?(options: Settings): Promise<Settings>;
}

export async function loadCommands(): Promise<Commands> {
  const entries = await Promise.all(KINDS.map(async (kind) => [kind, await COMMANDS[kind]()]));
  return Object.fromEntries(entries);
}

const EXPECTED: Record<string, string> = {
  object: 'names with their values, one on each line',
  record: 'names with their values, one on each line',
  array: 'a list',
  string: 'text',
};

/** Where a value fits none of its forms, the form that got furthest has the useful complaint. */
function deepest(issue: z.core.$ZodIssue, around: Path = []): [z.core.$ZodIssue, Path] {
  const path = [...around, ...issue.path];
  if (issue.code !== 'invalid_union') return [issue, path];
  const inner = issue.errors.map(([first]) => deepest(first, path));
  return inner.find(([{ code }, at]) => at.length > path.length || code === 'unrecognized_keys') ?? inner[0];
}

function shapeMistake(first: z.core.$ZodIssue, source: Source): InputError {
  const [issue, path] = deepest(first);
  const what = path.length > 0 ? `"${String(path.findLast((key) => typeof key === 'string'))}"` : 'a study';
  if (issue.code === 'unrecognized_keys') {
    const [key] = issue.keys;
    const guess = nearest(
      key,
      STUDY_KEYS.filter((known) => known !== key),
    );
    const wayOut = guess ? `Did you mean "${guess}"?` : 'Check its spelling and its indentation.';
    return source.mistake([...path, key], `"${key}" does not belong in ${what}. ${wayOut}`);
  }
  if (issue.code === 'invalid_type') {
    const problem =
      issue.input === undefined ? 'is missing' : `must be ${EXPECTED[issue.expected] ?? 'a number'}`;
    return source.mistake(path, `${what} ${problem}.`);
  }
  if (issue.code === 'too_small')
    return source.mistake(path, `${what} needs ${issue.minimum} or more entries.`);
  const { message } = issue.code === 'invalid_key' ? issue.issues[0] : issue;
  return source.mistake(path, `${what} ${message}.`);
}

/** `wanted` may leave out a leading word: 7 and fig7 find figure-7, and 4.1 finds figure-4-1. */
function pickFigure(study: Study, wanted: string, file: string): Study {
  const key = (name: string) => bare(name.replace(/^(fig(ure)?\W*(?=\d))/i, '')).replace(/\./g, '');
  const found =
    study.figures.find(({ name }) => name === wanted) ??
    study.figures.find(({ name }) => key(name) === key(wanted));
  if (found) return withFigures(study, [found]);
  const names = study.figures.map(({ name }) => name).join(', ');
  throw new InputError(`${file} has no figure "${wanted}". It has ${names || 'none'}.`, { option: 'figure' });
}

/** Throws an InputError that names the line of the first mistake. */
export async function readStudy(text: string, options: ReadOptions = {}): Promise<Study> {
  const { file: fileName = 'the study', quick = false, inline } = options;
  const commands = await loadCommands();
  const optionKeys = Object.values(commands).flatMap((command) => Object.keys(command.options.shape));
  const source = readSource(text, fileName, [...STUDY_KEYS, ...KINDS, ...optionKeys]);
  const parsed = studyFile.safeParse(source.data ?? {}, { reportInput: true });
  if (!parsed.success) {
    const { issues } = parsed.error;
    throw shapeMistake(issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0], source);
  }
  const file = parsed.data;
  const placed = expandRuns({ file, source, commands, quick });
  const whole: Study = {
    title: file.title ?? source.heading ?? fileName,
    text,
    notes: [file.notes ?? []].flat(),
    runs: placed,
    figures: file.figures
      ? Object.entries(file.figures).map(([name, figure]) => ({ ...figure, name }))
      : Object.keys(file.runs).map((name) => ({ name, show: name })),
  };
  for (const figure of whole.figures) checkFigure(figure, whole.runs, source);
  const study = options.figure === undefined ? whole : pickFigure(whole, options.figure, fileName);
  const runs: StudyRun[] = [];
  for (const { pathOf, ...run } of placed.filter((each) => study.runs.includes(each))) {
    try {
      const inlined = (await inline?.(run.options)) ?? run.options;
      commands[run.command].check(inlined);
      runs.push({ ...run, options: inlined });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw source.mistake(pathOf(error.option), `in run "${run.name}", ${error.message}`);
    }
  }
  return { ...study, runs };
}
