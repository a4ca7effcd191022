// Turns a study's runs into single computations: applies the defaults and unrolls the sweeps.
import { LIMITS } from '../../base/limits.js';
import { nearest, readNumber } from '../../base/text.js';
import { listField } from '../../plans/fields.js';
import type { Kind } from '../commands.js';
import type { Command } from '../job.js';
import { KINDS, type Settings, type StudyFile, type StudyRun } from './schema.js';
import type { Path, Source } from './source.js';

export type Commands = Record<Kind, Command>;

/** An option's value, and where the file gives it. */
type Layer = [option: string, value: unknown, path: Path][];

interface PlacedRun extends StudyRun {
  pathOf(option: string | undefined): Path;
}

interface Expansion {
  file: StudyFile;
  source: Source;
  commands: Commands;
  quick: boolean;
}

const isSettings = (value: unknown): value is Settings =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const takes = (command: Command, option: string): boolean => Object.hasOwn(command.options.shape, option);
const layerOf = (settings: Settings | undefined, path: Path): Layer =>
  Object.entries(settings ?? {}).map(([option, value]) => [option, value, [...path, option]]);

function checkRunCount(count: number, path: Path, source: Source): void {
  const { most, what } = LIMITS.studyRuns;
  if (count <= most) return;
  throw source.mistake(
    path,
    `${count} ${what} is past the limit of ${most}. Sweep fewer values, or split it.`,
  );
}

function checkOption(source: Source, [option, , path]: Layer[number], among: Command[]): void {
  if (among.some((command) => takes(command, option))) return;
  const guess = nearest(
    option,
    among.flatMap(({ options }) => Object.keys(options.shape)),
  );
  const owner = among.length === 1 ? among[0].kind : 'any command';
  const wayOut = guess ? `Did you mean "${guess}"?` : 'Options are the flags that --help lists.';
  throw source.mistake(path, `"${option}" is not an option of ${owner}. ${wayOut}`);
}

/** A section of defaults, split by command. What stands under a command's name wins. */
function sharedLayers(section: 'defaults' | 'quick', { file, source, commands }: Expansion) {
  const all = layerOf(file[section], [section]);
  const general = all.filter(([key]) => !KINDS.includes(key as Kind));
  for (const entry of general) checkOption(source, entry, Object.values(commands));
  const layers = KINDS.map((kind): [Kind, Layer] => {
    const settings = file[section]?.[kind] ?? {};
    if (!isSettings(settings)) throw source.mistake([section, kind], `"${kind}" must hold options.`);
    const own = layerOf(settings, [section, kind]);
    for (const entry of own) checkOption(source, entry, [commands[kind]]);
    return [kind, [...general.filter(([option]) => takes(commands[kind], option)), ...own]];
  });
  return new Map(layers);
}

/** A list is taken as it is, and a text of numbers such as 0:2:20 is expanded. */
function sweptValues(given: unknown, path: Path, source: Source): unknown[] {
  if (Array.isArray(given) && given.length === 0) throw source.mistake(path, 'the sweep has no values.');
  if (Array.isArray(given)) return given;
  if (typeof given !== 'string' || !/^[\d\s.e+-]+([:,][\d\s.e+-]+)+$/i.test(given)) return [given];
  const range = listField().safeParse(given);
  if (range.success) return range.data;
  throw source.mistake(path, `the sweep of ${String(path.at(-1))} ${range.error.issues[0].message}`);
}

/** One layer for each run of a sweep. */
function sweepCases(sweep: Settings | Settings[] | undefined, path: Path, source: Source): Layer[] {
  const all: Layer[] = [];
  for (const [index, grid] of [sweep ?? {}].flat().entries()) {
    let cases: Layer[] = [[]];
    for (const [key, given, at] of layerOf(grid, Array.isArray(sweep) ? [...path, index] : path)) {
      const values = sweptValues(given, at, source);
      const count = all.length + cases.length * values.length;
      checkRunCount(count, at, source);
      cases = cases.flatMap((layer) => values.map((value, i): Layer => [...layer, [key, value, [...at, i]]]));
    }
    all.push(...cases);
  }
  return all;
}

/** Replaces {key} by its swept value, and reads the numbers in a list that a PDF or quotes made text. */
function fill(value: unknown, swept: Settings): unknown {
  if (Array.isArray(value)) {
    const items = value.map((item) => fill(item, swept));
    return items.map((item) => (typeof item === 'string' ? (readNumber(item) ?? item) : item));
  }
  if (typeof value !== 'string') return value;
  return value.replace(/\{(\w+)\}/g, (all, key) => (Object.hasOwn(swept, key) ? String(swept[key]) : all));
}

/** A swept run is named after its values, or after its number where they are long. */
function caseName(family: string, swept: Settings, index: number): string {
  const words = Object.entries(swept).flatMap(([key, value]) => (key === 'label' ? [] : [String(value)]));
  const slug = words
    .join('-')
    .toLowerCase()
    .replace(/\./g, '_')
    .replace(/[^a-z0-9_-]+/g, '-');
  return `${family}-${slug.length > 0 && slug.length <= 40 ? slug : index + 1}`;
}

function expandFamily(family: string, shared: Map<Kind, Layer>[], expansion: Expansion): PlacedRun[] {
  const { file, source, commands } = expansion;
  const { command, sweep, quick, ...own } = file.runs[family];
  const path = ['runs', family];
  const [ownLayer, quickLayer] = [layerOf(own, path), layerOf(quick, [...path, 'quick'])];
  for (const entry of [...ownLayer, ...quickLayer]) checkOption(source, entry, [commands[command]]);
  const fixed = [...shared.flatMap((layers) => layers.get(command) ?? []), ...ownLayer];
  const written = JSON.stringify([fixed, quickLayer]);
  return sweepCases(sweep, [...path, 'sweep'], source).map((layer, index) => {
    const swept = Object.fromEntries(layer);
    for (const entry of layer) {
      if (!written.includes(`{${entry[0]}}`)) checkOption(source, entry, [commands[command]]);
    }
    const sweptOptions = layer.filter(([key]) => takes(commands[command], key));
    const entries = [...fixed, ...sweptOptions, ...(expansion.quick ? quickLayer : [])];
    const given = Object.entries(Object.fromEntries(entries)).filter(([, value]) => value !== null);
    const options = Object.fromEntries(given.map(([option, value]) => [option, fill(value, swept)]));
    if (typeof options.label === 'number') options.label = String(options.label);
    return {
      name: sweep ? caseName(family, swept, index) : family,
      family,
      command,
      options,
      swept,
      pathOf: (option) => entries.findLast(([key]) => key === option)?.[2] ?? path,
    };
  });
}

export function expandRuns(expansion: Expansion): PlacedRun[] {
  const { file, source } = expansion;
  const [defaults, quick] = [sharedLayers('defaults', expansion), sharedLayers('quick', expansion)];
  const runs = new Map<string, PlacedRun>();
  for (const family of Object.keys(file.runs)) {
    for (const run of expandFamily(family, expansion.quick ? [defaults, quick] : [defaults], expansion)) {
      if (runs.has(run.name) || (run.name !== family && Object.hasOwn(file.runs, run.name))) {
        const problem = `two runs are called "${run.name}". Rename one, or drop the repeated value.`;
        throw source.mistake(['runs', family, 'sweep'], problem);
      }
      runs.set(run.name, run);
      checkRunCount(runs.size, ['runs', family], source);
    }
  }
  if (runs.size === 0) throw source.mistake(['runs'], 'the study has no runs. Name at least one.');
  return [...runs.values()];
}
