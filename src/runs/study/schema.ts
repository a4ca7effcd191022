// The shape of a study file. The options inside its runs are checked by the commands themselves.
import * as z from 'zod';
import { LIMITS } from '../../base/limits.js';
import { choiceField, numberField } from '../../plans/fields.js';
import { COMMANDS, type Kind } from '../commands.js';

export const KINDS = Object.keys(COMMANDS) as [Kind, ...Kind[]];

const prose = z.union([z.string(), z.number().transform(String)]);
const label = prose.refine(
  (text) => text.length <= LIMITS.label.most,
  `is limited to ${LIMITS.label.most} characters`,
);
const name = z
  .string()
  .regex(/^[a-z0-9][a-z0-9_-]{0,79}$/i, 'is not a name. Use up to 80 letters, digits, - and _');
const settings = z.record(z.string(), z.unknown());
const oneOrMore = <Item extends z.ZodType>(item: Item) => z.union([item, z.array(item).min(1)]);
const references = oneOrMore(prose);

/** What a run holds beside its command's options. */
export const runKeys = {
  command: choiceField(KINDS).default('simulate').describe('The command to run (default: simulate)'),
  sweep: oneOrMore(settings)
    .optional()
    .describe('Settings and their values: one run for each combination. A list gives several such sets'),
  quick: settings.optional().describe("Options that replace this run's own under --quick"),
};

const measureKeys = {
  value: references.optional().describe('A field of these runs, at each of their points'),
  rise: references.optional().describe('How much a field grows from each point to the next'),
  slope: references.optional().describe('The fall of a rate in decades per 10 dB, between from and to'),
  reach: references.optional().describe('The x at which a curve passes level'),
  gap: z.array(prose).min(2).optional().describe('The x that the first curve saves on each other at level'),
  crossing: z.array(prose).min(2).optional().describe('The x at which the first curve crosses each other'),
  uncovered: prose.optional().describe('How many sets in a field have no member among by'),
  level: numberField().optional().describe('The y at which reach and gap are taken'),
  by: z.array(z.unknown()).optional().describe('The members that should cover the sets of uncovered'),
  at: numberField().optional().describe('Take only the point with this x'),
  from: numberField().optional().describe('Take only points with this x or more'),
  to: numberField().optional().describe('Take only points with this x or less'),
};

export interface Measure extends z.output<z.ZodObject<typeof measureKeys>> {
  ratio?: (string | Measure)[];
  difference?: (string | Measure)[];
  least?: string | Measure;
  greatest?: string | Measure;
}

const operand: z.ZodType<string | Measure> = z.lazy(() => z.union([prose, measure]));
const measure = z.strictObject({
  ...measureKeys,
  ratio: z.array(operand).min(2).optional().describe('The first measure over each other, point by point'),
  difference: z
    .array(operand)
    .min(2)
    .optional()
    .describe('The first measure less each other, point by point'),
  least: operand.optional().describe("The smallest of a measure's values"),
  greatest: operand.optional().describe("The largest of a measure's values"),
});

const claim = measure.extend({
  says: prose.describe('The claim in words'),
  above: numberField().optional().describe('Every measured value must be greater than this'),
  below: numberField().optional().describe('Every measured value must be less than this'),
  equals: z.unknown().optional().describe('The value that is claimed, or a list with one for each value'),
  within: numberField({ least: 0 }).optional().describe('How far a number may lie from equals'),
  why: prose.optional().describe('A known reason, shown when the claim is not found to hold'),
});

const shown = z.strictObject({
  of: prose.describe('A run, or run/field'),
  label: label.optional().describe('Its name in the legend'),
});

const figure = z.strictObject({
  title: prose.optional().describe('The heading'),
  notes: oneOrMore(prose).optional().describe('Paragraphs under the heading'),
  show: oneOrMore(z.union([prose, shown]))
    .optional()
    .describe('The runs to draw or tabulate, each as run or run/field'),
  x: z.string().optional().describe('The field or swept setting along the x axis (default: snrDb)'),
  y: z.string().optional().describe('The field to draw. Without it, results are drawn as --plot draws them'),
  guides: z
    .record(label, z.string())
    .optional()
    .describe("Thin lines beside each curve: a name for the legend, and the run's field to draw"),
  xLabel: label.optional().describe('The title of the x axis'),
  yLabel: label.optional().describe('The title of the y axis'),
  scale: choiceField(['linear', 'log']).optional().describe('The y axis (default: log for error rates)'),
  floor: numberField({ above: 0 }).optional().describe('Leave out points below this y'),
  columns: z.array(z.string()).min(1).optional().describe('Make a table of these fields instead of a plot'),
  claims: z.array(claim).optional().describe('Statements to judge from the results'),
});

export const studyFile = z.strictObject({
  $schema: z.string().optional().describe('Where an editor finds this schema'),
  title: prose.optional().describe("The report's heading"),
  notes: oneOrMore(prose).optional().describe('Paragraphs under the heading'),
  defaults: settings.optional().describe("Options for every run that takes them, or under a command's name"),
  quick: settings.optional().describe('Options that replace the defaults under --quick'),
  runs: z.record(name, z.looseObject(runKeys)).describe('What to compute, by name'),
  figures: z.record(name, figure).optional().describe('Plots, tables and claims, by name'),
});

/** Every key of the format itself. */
export const STUDY_KEYS = [studyFile.shape, runKeys, figure.shape, shown.shape, claim.shape].flatMap(
  Object.keys,
);

export type Settings = z.output<typeof settings>;
export type StudyFile = z.output<typeof studyFile>;
export type Claim = z.output<typeof claim>;
export type StudyFigure = z.output<typeof figure> & { name: string };

/** One computation. A sweep gives a family of them. */
export interface StudyRun {
  name: string;
  /** The name under `runs`. */
  family: string;
  command: Kind;
  options: Settings;
  /** The values that the sweep gave this run. */
  swept: Settings;
}

export interface Study {
  title: string;
  /** The file as it was written. */
  text: string;
  notes: string[];
  runs: StudyRun[];
  figures: StudyFigure[];
}
