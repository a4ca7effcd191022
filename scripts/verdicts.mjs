// Runs `stbc reproduce` in full, and rewrites the verdicts and plots of docs/papers.md from it.
// Usage: node scripts/verdicts.mjs [FOLDER]. Results that the folder holds already are kept.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';
import { reproduce } from '../dist/node/index.js';
import { paperFiles } from '../dist/node/reproduce.js';
import { countVerdicts, describeMeasured, describeTest, VERDICTS } from '../dist/report/study/text.js';

const PLOTS = {
  dalton: ['figure-7', 'figure-11'],
  memarzadeh: ['figure-4-2', 'figure-5-1'],
  murali: ['cancellation'],
  sharma: ['figure-3'],
};
const HEADING = '## Verdicts\n';
const docs = (name) => new URL(`../docs/${name}`, import.meta.url);

const row = (cells) => `| ${cells.map((cell) => String(cell).replace(/[|*<]/g, '\\$&')).join(' | ')} |`;
const table = (headings, rows) =>
  [row(headings), `${'|---'.repeat(headings.length)}|`, ...rows.map(row)].join('\n');

function claimRow(judgement) {
  const { claim, verdict } = judgement;
  const reason = verdict !== 'holds' && claim.why ? `. ${claim.why}` : '';
  return [claim.says, describeTest(claim), describeMeasured(judgement), verdict + reason];
}

function paperSection(paper, name, folder) {
  const plots = (PLOTS[name] ?? []).map((figure) => {
    const file = `figures/${name}-${figure}.svg`;
    copyFileSync(join(folder, name, `${figure}.svg`), docs(file));
    const { title } = paper.figures.find((each) => each.name === figure);
    return `${title}\n\n![${title.split(':')[0]}](${file})`;
  });
  const rows = paper.figures.flatMap((figure) => [
    [`__${figure.title}__`, '', '', ''],
    ...figure.claims.map(claimRow),
  ]);
  return [`### ${paper.title}`, ...plots, table(['Claim', 'Test', 'Measured', 'Verdict'], rows)].join('\n\n');
}

const { papers, report } = await reproduce({ out: process.argv[2] });
const names = paperFiles().map((file) => parse(file).name);
mkdirSync(docs('figures'), { recursive: true });
const counts = papers.map((paper, i) => [`\`${names[i]}\``, ...countVerdicts(paper)]);
const sections = papers.map((paper, i) => paperSection(paper, names[i], dirname(report)));
const [opening] = readFileSync(docs('papers.md'), 'utf8').split(HEADING);
writeFileSync(
  docs('papers.md'),
  `${opening}${HEADING}\n${[table(['Paper', ...VERDICTS], counts), ...sections].join('\n\n')}\n`,
);
