// The report of one or more studies: a single HTML file that holds its plots, results and study files.
import type { StudyResult } from '../../runs/study/result.js';
import type { Study } from '../../runs/study/schema.js';
import type { Judgement, Verdict } from '../../runs/study/verdict.js';
import { escapeXml } from '../figures/svg.js';
import { formatEngine, formatSeconds } from '../format.js';
import type { DrawnFigure } from './figure.js';
import { countVerdicts, describeMeasured, describeReading, describeTest, VERDICTS } from './text.js';

export interface Chapter {
  /** The study file's name, without its ending. */
  name: string;
  study: Study;
  result: StudyResult;
  /** One for each of the study's figures. */
  drawn: DrawnFigure[];
}

const STYLE = `
body { font: 16px/1.5 system-ui, sans-serif; color: #1c2128; background: #fff; max-width: 60rem; margin: auto; padding: 1rem 1rem 4rem }
h2 { margin-top: 3.5rem; border-bottom: 2px solid #1c2128 }
h3 { margin: 2.5rem 0 .5rem }
a { color: #0550ae }
svg { max-width: 100%; height: auto; display: block; margin: 1rem auto }
.table { overflow-x: auto; margin: 1rem 0 }
table { border-collapse: collapse; width: 100%; font-size: 14px; font-variant-numeric: tabular-nums }
th, td { text-align: left; vertical-align: top; padding: .4rem .6rem; border-bottom: 1px solid #d8dee4 }
.claims td:nth-child(1) { width: 40% } .claims td:nth-child(2) { width: 17% } .claims td:nth-child(4) { width: 7rem }
small { display: block; color: #57606a; font-size: 13px }
summary { cursor: pointer }
details ul { margin: .3rem 0; padding-left: 1.2rem }
nav a { margin-right: .5rem; white-space: nowrap }
.verdict { padding: .1rem .5rem; border-radius: 1rem; white-space: nowrap; font-weight: 600 }
.holds { background: #dafbe1; color: #116329 }
.does-not-hold { background: #ffebe9; color: #a40e26 }
.undecided { background: #fff8c5; color: #7d4e00 }`;

const HOW_JUDGED =
  'Brackets are 95% intervals. A claim holds when every interval lies within its bound, does not hold when ' +
  'one lies wholly outside, and is undecided otherwise. A gap is positive when the first curve is the better.';

/** `content` is HTML already. */
const element = (name: string, ...content: string[]): string =>
  `<${name}>${content.join('')}</${name.split(' ')[0]}>`;
const text = (name: string, words: string): string => element(name, escapeXml(words));
const prose = (notes: string | string[] = []): string =>
  [notes]
    .flat()
    .map((note) => text('p', note))
    .join('\n');
const badge = (verdict: Verdict): string =>
  text(`span class="verdict ${verdict.replaceAll(' ', '-')}"`, verdict);

function table(headings: string[], rows: string[][], kind = ''): string {
  const head = element('tr', ...headings.map((heading) => text('th', heading)));
  const body = rows.map((cells) => `\n${element('tr', ...cells.map((cell) => element('td', cell)))}`);
  return element(`div class="table ${kind}"`, element('table', head, ...body));
}

function download(file: string, content: string): string {
  const bytes = Array.from(new TextEncoder().encode(content), (byte) => String.fromCharCode(byte));
  const address = `data:application/octet-stream;base64,${btoa(bytes.join(''))}`;
  return text(`a download="${escapeXml(file)}" href="${address}"`, file);
}

function claimRow(judgement: Judgement): string[] {
  const { claim, verdict, readings } = judgement;
  const all = readings.map((reading) => text('li', `${describeReading(reading)}: ${reading.verdict}`));
  const measured = describeMeasured(judgement);
  return [
    escapeXml(claim.says) + (verdict !== 'holds' && claim.why ? text('small', claim.why) : ''),
    escapeXml(describeTest(claim)),
    all.length > 1
      ? element('details', text('summary', measured), element('ul', ...all))
      : escapeXml(measured),
    badge(verdict),
  ];
}

function figureSection({ name, study, result, drawn }: Chapter, at: number): string {
  const { title, claims, name: figure } = result.figures[at];
  const { plots, table: facts } = drawn[at];
  return [
    text(`h3 id="${escapeXml(`${name}-${figure}`)}"`, title),
    prose(study.figures[at].notes),
    ...plots.map(({ svg }) => svg),
    facts
      ? table(
          facts.headings,
          facts.rows.map((row) => row.map(escapeXml)),
        )
      : '',
    claims.length > 0 ? table(['Claim', 'Test', 'Measured', 'Verdict'], claims.map(claimRow), 'claims') : '',
  ].join('\n');
}

function filesSection({ name, study, result }: Chapter): string {
  const rows = result.runs.map((run) => [
    download(`${run.name}.json`, JSON.stringify(run.result)),
    ...[run.result.kind, formatEngine(run.result.engine), formatSeconds(run.result.seconds)].map(escapeXml),
    run.result.warnings.map((warning) => text('small', warning)).join(''),
  ]);
  const results = table(['Result', 'Command', 'Engine', 'Time', 'Warnings'], rows);
  return [
    text('h3', 'Files'),
    element('p', 'The study, to copy and change: ', download(`${name}.yaml`, study.text)),
    element('details', text('summary', `${rows.length} results, each of which stbc run repeats`), results),
  ].join('\n');
}

function chapterSection(chapter: Chapter, titled: boolean): string {
  const { name, study } = chapter;
  const links = study.figures.map((figure) =>
    text(`a href="#${escapeXml(`${name}-${figure.name}`)}"`, figure.name),
  );
  return [
    titled ? text(`h2 id="${escapeXml(name)}"`, study.title) : '',
    prose(study.notes),
    element('nav', links.join(' ')),
    ...study.figures.map((_, at) => figureSection(chapter, at)),
    filesSection(chapter),
  ].join('\n');
}

function overview(chapters: readonly Chapter[]): string {
  if (chapters.every(({ result }) => countVerdicts(result).every((count) => count === 0))) return '';
  const rows = chapters.map(({ name, result }) => [
    chapters.length > 1 ? text(`a href="#${escapeXml(name)}"`, result.title) : 'Claims',
    ...countVerdicts(result).map(String),
  ]);
  return table(['', ...VERDICTS], rows) + prose(HOW_JUDGED);
}

/** `notes` stand under the title. The page runs no script and loads nothing. */
export function studyPage(title: string, notes: string[], chapters: readonly Chapter[]): string {
  return [
    '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    text('title', title),
    element('style', STYLE),
    text('h1', title),
    prose(notes),
    overview(chapters),
    ...chapters.map((chapter) => chapterSection(chapter, chapters.length > 1)),
    '</html>\n',
  ].join('\n');
}
