// Recomputes the papers' figures, tables and claims from the study files that ship in studies/.
import { readdirSync } from 'node:fs';
import { join, parse } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as z from 'zod';
import { InputError } from '../base/errors.js';
import { parseOptions } from '../plans/fields.js';
import { FORMAT } from '../plans/result.js';
import type { StudyResult } from '../runs/study/result.js';
import { loadStudy, type NamedStudy, runBatch, type StudyControls, studyControls } from './study.js';

interface ReproduceOptions extends StudyControls {
  /** The first author, such as `dalton`. By default, all the papers. */
  paper?: string;
}

export interface ReproduceResult {
  format: typeof FORMAT;
  kind: 'reproduce';
  complete: boolean;
  /** The HTML report's file. An interrupted run writes none. */
  report?: string;
  papers: StudyResult[];
}

const FOLDER = fileURLToPath(new URL('../../studies', import.meta.url));

/** The study file of one paper, or of each. */
export function paperFiles(paper?: string): string[] {
  const names = readdirSync(FOLDER)
    .filter((file) => file.endsWith('.yaml'))
    .map((file) => parse(file).name)
    .sort();
  const chosen = names.filter((name) => [name, 'all'].includes(paper?.toLowerCase() ?? name));
  if (chosen.length > 0) return chosen.map((name) => join(FOLDER, `${name}.yaml`));
  throw new InputError(`There is no paper "${paper}". Choose one of ${names.join(', ')}`, {
    option: 'paper',
  });
}

export async function reproduce(options: ReproduceOptions = {}): Promise<ReproduceResult> {
  const schema = z.strictObject({ paper: z.string().optional(), ...studyControls });
  const controls = parseOptions(schema, options) as ReproduceOptions;
  const files = paperFiles(controls.paper);
  if (controls.figure !== undefined && files.length > 1) {
    throw new InputError('A figure belongs to one paper. Name it, as in stbc reproduce dalton 7', {
      option: 'paper',
    });
  }
  const studies: NamedStudy[] = [];
  for (const file of files) studies.push(await loadStudy(file, controls));
  const title = studies.length === 1 ? studies[0].study.title : 'Papers on space-time codes, recomputed';
  const papers = await runBatch({ title, studies, folder: 'papers', nested: true }, controls);
  const complete = papers.every((paper) => paper.complete);
  return { format: FORMAT, kind: 'reproduce', complete, report: papers[0].report, papers };
}
