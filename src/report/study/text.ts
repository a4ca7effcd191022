// A study's runs and verdicts in words, for the terminal and for the HTML report.
import { MEASURES } from '../../runs/study/figures.js';
import type { StudyResult } from '../../runs/study/result.js';
import type { Claim, Measure } from '../../runs/study/schema.js';
import type { JudgedReading, Judgement, Verdict } from '../../runs/study/verdict.js';
import { formatNumber, formatSeconds, plainLines, plainText } from '../format.js';
import { type Column, formatTable, paragraphs } from '../table.js';
import { formatValue } from './figure.js';

export const VERDICTS: Verdict[] = ['holds', 'does not hold', 'undecided'];

/** A measure in words, with those inside it: "least gap at 1e-4". */
function describeMeasure(measure: Measure): string {
  const { level, at, from, to, least, greatest, ratio, difference } = measure;
  const inner = least ?? greatest ?? (ratio ?? difference)?.[0];
  const words = [
    MEASURES.find((name) => measure[name] !== undefined),
    typeof inner === 'object' && `${(ratio ?? difference) ? 'of ' : ''}${describeMeasure(inner)}`,
    level !== undefined && `at ${formatValue(level).replace(/\.0+e/, 'e')}`,
    at !== undefined && `at ${at}`,
    from !== undefined && `from ${from}`,
    to !== undefined && `up to ${to}`,
  ];
  return words.filter(Boolean).join(' ');
}

/** What is measured and what it must be: "gap at 1e-4: above 1". */
export function describeTest(claim: Claim): string {
  const { above, below, equals, within } = claim;
  const range = [above !== undefined && `above ${above}`, below !== undefined && `below ${below}`];
  const value = `${JSON.stringify(equals)?.replaceAll(',', ', ')}${within ? ` ±${within}` : ''}`;
  return `${describeMeasure(claim)}: ${equals === undefined ? range.filter(Boolean).join(' and ') : value}`;
}

export function describeReading({ label, x, value, missing }: JudgedReading): string {
  const place = x === undefined ? label : `${label}, at ${formatNumber(x, 4)}`;
  return `${missing ?? formatValue(value)} (${place})`;
}

/** The reading that decides a claim: of those that share its verdict, the one least in its favour. */
export function describeMeasured({ claim, verdict, readings }: Judgement): string {
  const alike = readings.filter((reading) => reading.verdict === verdict);
  const [worst] = alike.toSorted((a, b) => (a.margin ?? Infinity) - (b.margin ?? Infinity) || 0);
  if (!worst) return 'nothing was measured';
  if (readings.length === 1) return describeReading(worst);
  const held = readings.filter((reading) => reading.verdict === 'holds').length;
  if (
    held === readings.length &&
    readings.every(({ value }) => typeof value !== 'object' || Array.isArray(value))
  ) {
    const values = readings.map(({ value }) => formatValue(value));
    if (new Set(values).size === 1) return `${values[0]} in each of ${held} cases`;
    if (Array.isArray(claim.equals)) return values.join(', ');
  }
  return `${held} of ${readings.length} values hold; the worst is ${describeReading(worst)}`;
}

/** How many claims have each of `VERDICTS`. */
export const countVerdicts = ({ figures }: StudyResult): number[] =>
  VERDICTS.map(
    (each) => figures.flatMap(({ claims }) => claims).filter(({ verdict }) => verdict === each).length,
  );

const RUN_COLUMNS: Column<StudyResult['runs'][number]>[] = [
  { heading: 'Run', cell: ({ name }) => name, align: 'left' },
  { heading: 'Command', cell: ({ result }) => result.kind, align: 'left' },
  { heading: 'Time', cell: ({ result, reused }) => (reused ? 'kept' : formatSeconds(result.seconds)) },
  { heading: 'Result', cell: ({ file }) => file, align: 'left' },
];
/** A longer table of runs would push the verdicts off the screen. */
const MOST_LISTED_RUNS = 20;

function claimLines(judgement: Judgement): string {
  const { claim, verdict } = judgement;
  const details = [
    describeTest(claim),
    describeMeasured(judgement),
    verdict === 'holds' ? [] : (claim.why ?? []),
  ];
  const lines = details.flat().map((line) => `${' '.repeat(17)}${line}`);
  return [`  ${verdict.padEnd(15)}${claim.says}`, ...lines]
    .map((line) => plainText(line).trimEnd())
    .join('\n');
}

export function studyText(result: StudyResult): string {
  const { title, runs, figures, complete } = result;
  const kept = runs.filter(({ reused }) => reused).length;
  const judged = figures.filter(({ claims }) => claims.length > 0);
  const [held, failed, open] = countVerdicts(result);
  const summary = [
    `Runs: ${runs.length - kept} computed, ${kept} kept from before${complete ? '' : ', the rest unfinished'}.`,
    judged.length > 0 && `Claims: ${held} hold, ${failed} do not hold, ${open} undecided.`,
  ];
  return plainLines(
    paragraphs(
      title,
      runs.length > 0 && runs.length <= MOST_LISTED_RUNS && formatTable(RUN_COLUMNS, runs),
      ...judged.map((figure) => [figure.title, ...figure.claims.map(claimLines)].join('\n')),
      summary.filter(Boolean).join(' '),
    ),
  );
}
