// `stbc codes`: lists the catalogue, or prints one code as text, MATLAB or LaTeX.
import type { Command } from 'commander';
import * as z from 'zod';
import { InputError } from '../base/errors.js';
import {
  CATALOGUE,
  type CatalogueEntry,
  findCode,
  listedName,
  listedSizes,
  resolveCode,
} from '../codes/catalogue.js';
import type { Code } from '../codes/code.js';
import { CONSTELLATION_NAMES } from '../codes/constellations.js';
import { formatCode } from '../codes/format.js';
import { TRELLISES } from '../codes/trellis/built-in.js';
import { inlineFiles, nameTheFile } from '../node/inputs.js';
import { choiceField, parseOptions } from '../plans/fields.js';
import { codeOptions } from '../plans/options.js';
import { FORMAT } from '../plans/result.js';
import { readCode } from '../plans/scheme.js';
import { plainText } from '../report/format.js';
import { formatTable, paragraphs } from '../report/table.js';
import { addExamples, addFlags } from './flags.js';

const flags = {
  code: codeOptions.code,
  format: choiceField(['text', 'matlab', 'latex', 'source'])
    .default('text')
    .describe('text, matlab or latex, multiplied out; or source, with its definitions'),
  transpose: codeOptions.transpose,
  param: codeOptions.param,
  json: z.boolean().optional().describe('Print JSON'),
};
const schema = z.strictObject({ ...codeOptions, ...flags });

const sizeOf = ({ delay, antennas, symbols }: Code) => ({ antennas, delay, symbols, rate: symbols / delay });

function describeEntry(entry: CatalogueEntry) {
  const { name, description, source, sizes, paper } = entry;
  const size = sizes ? undefined : sizeOf(resolveCode(name));
  return { name: listedName(entry), description, source, sizes, ...size, paperRotation: paper?.covers };
}

function catalogueText(codes: ReturnType<typeof describeEntry>[]): string {
  const table = formatTable(
    [
      { heading: 'Code', align: 'left', cell: ({ name }) => name },
      { heading: 'Antennas', cell: ({ sizes, antennas }) => (sizes ? listedSizes(sizes) : String(antennas)) },
      { heading: 'Description', align: 'left', cell: ({ description }) => description },
    ],
    codes,
  );
  const trellises = formatTable(
    [
      { heading: 'Trellis', align: 'left', cell: ({ name }) => name },
      { heading: 'Description', align: 'left', cell: ({ summary }) => summary },
    ],
    TRELLISES,
  );
  return paragraphs(
    table,
    trellises,
    `Constellations: ${CONSTELLATION_NAMES.join(', ')} and so on, or a file of points.`,
    '"stbc codes NAME" prints a code and its source.',
  );
}

function list(json: boolean): string {
  const codes = CATALOGUE.map(describeEntry);
  const trellises = TRELLISES.map(({ name, summary, inner }) => ({ name, description: summary, inner }));
  const document = { format: FORMAT, kind: 'codes', codes, trellises, constellations: CONSTELLATION_NAMES };
  return json ? JSON.stringify(document, null, 2) : catalogueText(codes);
}

/** The code under a few comment lines, so that the whole output is a code file. */
function print(options: z.output<typeof schema>): string {
  const { code } = readCode(options);
  const { description, source } = findCode(options.code ?? '')?.entry ?? {};
  const { format, json } = options;
  const text = format === 'source' ? code.text : formatCode(code, format);
  if (json) {
    const about = { name: code.name, description, source, ...sizeOf(code), parameters: code.parameters };
    return JSON.stringify({ format: FORMAT, kind: 'code', ...about, text }, null, 2);
  }
  const comments = [
    description ? `${code.name}: ${description}` : code.name,
    source,
    `Channel uses (rows): ${code.delay}. Antennas (columns): ${code.antennas}. Symbols: ${code.symbols}.`,
  ];
  const mark = format === 'matlab' || format === 'latex' ? '%' : '#';
  return [...comments.flatMap((line) => (line ? `${mark} ${plainText(line)}` : [])), text].join('\n');
}

async function run(named: string | undefined, given: Record<string, unknown>): Promise<void> {
  if (named !== undefined && given.code !== undefined) {
    throw new InputError('The code is given twice. Give it after "stbc codes" or with --code.', {
      option: 'code',
    });
  }
  const asked = { ...given, code: named ?? given.code };
  const inlined = await inlineFiles(asked);
  const options = parseOptions(schema, inlined);
  const aboutOne = ['code', 'format', 'transpose', 'param'].some((flag) => flag in given);
  try {
    console.log(named !== undefined || aboutOne ? print(options) : list(options.json === true));
  } catch (error) {
    throw nameTheFile(error, asked, inlined);
  }
}

export function register(program: Command): void {
  const command = program
    .command('codes')
    .description('List the catalogue, or print a code as text, MATLAB or LaTeX')
    .argument('[code]', 'A catalogue name, a file, or the matrix itself')
    .action(run);
  addExamples(addFlags(command, flags), [
    'stbc codes',
    'stbc codes sharma:8 --format latex',
    'stbc codes "[x1 x2; -x2* x1*]" --format matlab',
  ]);
}
