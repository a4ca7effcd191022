// Checks a study's figures and claims against its runs, before anything is computed.
import { nearest } from '../../base/text.js';
import { fieldProblem } from './fields.js';
import type { Claim, Measure, Study, StudyFigure, StudyRun } from './schema.js';
import type { Path, Source } from './source.js';
import { isNamed, splitReference } from './traces.js';

const OF_RUNS = ['value', 'rise', 'slope', 'reach', 'gap', 'crossing', 'uncovered'] as const;
const OF_MEASURES = ['ratio', 'difference', 'least', 'greatest'] as const;
export const MEASURES = [...OF_RUNS, ...OF_MEASURES];

type Placed<Value> = [value: Value, path: Path];

const each = <Item>(given: Item | Item[] | undefined, path: Path): Placed<Item>[] =>
  Array.isArray(given)
    ? given.map((item, i) => [item, [...path, i]])
    : given === undefined
      ? []
      : [[given, path]];

/** A measure and all that are nested in it. A bare reference stands for its value. */
function measuresIn([measure, path]: Placed<string | Measure>): Placed<Measure>[] {
  if (typeof measure === 'string') return [[{ value: measure }, path]];
  const operands = OF_MEASURES.flatMap((key) => each(measure[key], [...path, key]));
  return [[measure, path], ...operands.flatMap(measuresIn)];
}

const shownIn = (figure: StudyFigure): Placed<string>[] =>
  each(figure.show, ['figures', figure.name, 'show']).map(([entry, path]) => [
    typeof entry === 'string' ? entry : entry.of,
    path,
  ]);
const claimsIn = (figure: StudyFigure): Placed<Claim>[] =>
  each(figure.claims, ['figures', figure.name, 'claims']);
const measuredIn = (figure: StudyFigure): Placed<string>[] =>
  claimsIn(figure)
    .flatMap(measuresIn)
    .flatMap(([measure, path]) => OF_RUNS.flatMap((key) => each(measure[key], [...path, key])));

/** The study cut down to some of its figures, and the runs that they need. */
export function withFigures(study: Study, figures: StudyFigure[]): Study {
  const references = figures.flatMap((figure) => [...shownIn(figure), ...measuredIn(figure)]);
  const names = references.map(([reference]) => splitReference(reference).name);
  return { ...study, figures, runs: study.runs.filter((run) => names.some((name) => isNamed(run, name))) };
}

function measureProblem(measure: Measure): string | undefined {
  const given = MEASURES.filter((key) => measure[key] !== undefined);
  if (given.length !== 1) {
    return `it measures ${given.join(' and ') || 'nothing'}. Give one of ${MEASURES.join(', ')}.`;
  }
  const atLevel = given[0] === 'gap' || given[0] === 'reach';
  if (atLevel && !(Number(measure.level) > 0)) return `${given[0]} needs a level above 0, as in level: 1e-4.`;
  if (!atLevel && measure.level !== undefined) return `level belongs to gap and reach, not to ${given[0]}.`;
  if ((given[0] === 'uncovered') !== (measure.by !== undefined)) return 'uncovered and by go together.';
  return undefined;
}

function boundProblem({ above, below, equals, within }: Claim): string | undefined {
  const ranged = above !== undefined || below !== undefined;
  if (ranged === (equals !== undefined))
    return 'a claim needs one bound. Give equals, or above and/or below.';
  if (within !== undefined && ranged) return 'within goes with equals. Drop it, or give equals.';
  if ((above ?? -Infinity) >= (below ?? Infinity)) return `nothing is above ${above} and below ${below}.`;
  return undefined;
}

function referenceProblem(reference: string, runs: readonly StudyRun[]): string | undefined {
  const { name } = splitReference(reference);
  if (runs.some((run) => isNamed(run, name))) return undefined;
  const names = [...new Set(runs.flatMap((run) => [run.family, run.name]))];
  const guess = nearest(name, names);
  const wayOut = guess ? `Did you mean "${guess}"?` : `The runs are ${names.slice(0, 20).join(', ')}.`;
  return `there is no run called "${name}". ${wayOut}`;
}

/** Each field that a figure reads, with the references that it is read from. */
function fieldsIn(figure: StudyFigure): [field: string, references: string[], path: Path][] {
  const path = ['figures', figure.name];
  const placed = [...shownIn(figure), ...measuredIn(figure)];
  const shown = shownIn(figure).map(([reference]) => reference);
  const guides = Object.entries(figure.guides ?? {});
  return [
    ...placed.flatMap(([reference, at]): ReturnType<typeof fieldsIn> => {
      const { field } = splitReference(reference);
      if (field) return [[field, [reference], at]];
      return figure.y ? [[figure.y, [reference], [...path, 'y']]] : [];
    }),
    ...each(figure.x, [...path, 'x']).map(([field, at]) => [
      field,
      placed.map(([reference]) => reference),
      at,
    ]),
    ...each(figure.columns, [...path, 'columns']).map(([field, at]) => [field, shown, at]),
    ...guides.map(([label, field]) => [field, shown, [...path, 'guides', label]]),
  ] as ReturnType<typeof fieldsIn>;
}

export function checkFigure(figure: StudyFigure, runs: readonly StudyRun[], source: Source): void {
  const refuse = (path: Path, problem: string | false | undefined): void => {
    if (problem) throw source.mistake(path, problem);
  };
  const path = ['figures', figure.name];
  refuse(path, !figure.show && !figure.claims && `figure "${figure.name}" is empty. Give show or claims.`);
  for (const [claim, at] of claimsIn(figure)) {
    for (const [measure, where] of measuresIn([claim, at])) refuse(where, measureProblem(measure));
    refuse(at, boundProblem(claim));
  }
  for (const [reference, at] of [...shownIn(figure), ...measuredIn(figure)]) {
    refuse(at, referenceProblem(reference, runs));
  }
  for (const [reference, at] of measuredIn(figure)) {
    const field = splitReference(reference).field ?? figure.y;
    refuse(
      at,
      !field && `"${reference}" names no field. Write ${reference}/ser, say, or give the figure a y.`,
    );
  }
  for (const [field, references, at] of fieldsIn(figure)) {
    const names = references.map((reference) => splitReference(reference).name);
    refuse(
      at,
      fieldProblem(
        field,
        runs.filter((run) => names.some((name) => isNamed(run, name))),
      ),
    );
  }
  refuse([...path, 'guides'], figure.guides && !figure.y && 'guides go beside the curves of a y. Give one.');
}
