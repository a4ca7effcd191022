// Running studies: what is computed again, what the verdicts follow, and what the report holds.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { parseHTML } from 'linkedom';
import { describe, expect, test } from 'vitest';
import { runStudy, simulate } from '../../src/node/index.js';
import type { StudyOptions } from '../../src/node/study.js';
import type { SimulateResult } from '../../src/plans/simulate.js';
import { fieldsOf } from '../../src/runs/study/fields.js';
import type { StudyResult } from '../../src/runs/study/result.js';
import { type Folder, freshFolder } from '../support/folder.js';
import { stbc } from '../support/stbc.js';

const STUDY = `defaults: { mod: bpsk, snr: [0, 10], precision: 0.1 }
runs:
  mine: { code: mine.txt }
  single: { code: siso }
figures:
  ber:
    show: [mine, single]
    y: ber
    claims: [{ says: Mine is better, ratio: [mine, single], at: 10, below: 0.5 }]
`;

function sample(): Folder {
  const folder = freshFolder();
  folder.write('mine.txt', '[s1 s2; -s2* s1*]');
  return folder;
}

const run = (folder: Folder, text: string, more: Partial<StudyOptions> = {}) =>
  runStudy({ file: folder.write('s.yaml', text), out: folder.path('out'), ...more });
const computed = ({ runs }: StudyResult) => runs.filter(({ reused }) => !reused).map(({ name }) => name);
const verdictOf = ({ figures }: StudyResult) => figures[0].claims[0].verdict;
const counts = (result: unknown) =>
  (result as SimulateResult).points.map(({ snrDb, blocks, bitErrors }) => [snrDb, blocks, bitErrors]);

describe('a second run', () => {
  test('computes only what is missing or changed', async () => {
    const folder = sample();
    expect(computed(await run(folder, STUDY))).toEqual(['mine', 'single']);
    expect(computed(await run(folder, STUDY))).toEqual([]);
    expect(computed(await run(folder, STUDY.replace('siso', 'siso, rx: 2')))).toEqual(['single']);
    expect(computed(await run(folder, STUDY.replaceAll('single', 'renamed')))).toEqual([]);
    folder.write('mine.txt', '[s1 s1]');
    expect(computed(await run(folder, STUDY))).toEqual(['mine']);
    folder.write('out/results/mine.json', '{');
    rmSync(folder.path('out/results/single.json'));
    expect(computed(await run(folder, STUDY))).toEqual([]);
    expect(JSON.parse(folder.read('out/results/mine.json')).points).toHaveLength(2);
    rmSync(folder.path('out/cache'), { recursive: true });
    expect(computed(await run(folder, STUDY))).toEqual(['mine', 'single']);
  });

  test('counts only a new point, and tightens to the result of a fresh run', async () => {
    const folder = sample();
    await run(folder, STUDY);
    const labels = new Set<string>();
    const longer = STUDY.replace('[0, 10]', '[0, 5, 10]');
    await run(folder, longer, { onProgress: ({ label }) => void labels.add(label.split(', ')[1]) });
    expect([...labels]).toEqual(['5 dB']);
    const { runs } = await run(folder, longer.replace('0.1', '0.02'));
    const fresh = await simulate({ code: 'siso', mod: 'bpsk', snr: [0, 5, 10], precision: 0.02 });
    expect(counts(runs[1].result)).toEqual(counts(fresh));
  });

  test('carries on after an interruption, which judges nothing', async () => {
    const folder = sample();
    const controller = new AbortController();
    const onProgress = ({ label }: { label: string }) => label.startsWith('single') && controller.abort();
    const cut = await run(folder, STUDY, { signal: controller.signal, onProgress });
    expect(cut).toMatchObject({ complete: false, figures: [], runs: [{ name: 'mine' }] });
    expect(existsSync(folder.path('out/report.html'))).toBe(false);
    expect(computed(await run(folder, STUDY))).toEqual(['single']);
  });
});

test('a mistake in the last run stops the first', async () => {
  const folder = sample();
  await expect(run(folder, STUDY.replace('siso', 'siso, rotate: "0,1"'))).rejects.toThrow('line 4');
  expect(folder.list()).not.toContain('out');
});

// BPSK at 10 dB: BER 5.53e-3 with Alamouti's code, and 2.33e-2 from one antenna or two that send the same.
test('a changed code or bound changes the verdict', async () => {
  const folder = sample();
  expect(verdictOf(await run(folder, STUDY))).toBe('holds');
  expect(verdictOf(await run(folder, STUDY.replace('below: 0.5', 'below: 0.1')))).toBe('does not hold');
  expect(verdictOf(await run(folder, STUDY.replace('below: 0.5', 'equals: 0.2376')))).toBe('undecided');
  folder.write('mine.txt', '[s1 s1]');
  expect(verdictOf(await run(folder, STUDY))).toBe('does not hold');
  expect(parseHTML(folder.read('out/report.html')).document.querySelector('.verdict')?.textContent).toBe(
    'does not hold',
  );
});

test("a copy of a paper's study, once changed, gets other verdicts", async () => {
  const folder = freshFolder();
  const cwd = folder.path();
  const verdicts = (study: StudyResult) => study.figures[0].claims.map(({ verdict }) => verdict);
  const shipped = JSON.parse((await stbc('reproduce dalton 13 --json', { cwd })).stdout);
  expect(verdicts(shipped.papers[0])).toEqual(['holds']);
  expect(readFileSync(folder.path(shipped.report), 'utf8')).toContain('<svg');
  const { stdout } = await stbc('reproduce dalton --print');
  const changed = await run(folder, stdout.replace('rotate: "[0,1,2,3]pi/16"', 'rotate: "[0,1,3,5]pi/8"'), {
    figure: '13',
  });
  expect(verdicts(changed)).toEqual(['does not hold']);
});

test("the report is self-contained, and a study's words stay text", async () => {
  const folder = freshFolder();
  const words = '</title></svg><script>alert("&amp;")</script><img src=x>';
  const [text, facts] = [words, { command: 'analyze', code: 'siso', label: words }];
  const claims = [{ says: text, why: text, value: 'facts/rate', equals: text }];
  const curve = { show: [{ of: 'curve', label: text }], y: 'ser', xLabel: text, yLabel: text };
  const study = {
    title: text,
    notes: text,
    runs: { curve: { code: 'siso', snr: 0, blocks: 64, theory: true, label: text }, facts },
    figures: {
      curve: { ...curve, title: text, notes: text, guides: { [text]: 'theory.exact.ser' }, claims },
      own: { show: ['curve', 'facts'] },
      table: { show: 'facts', columns: ['request.label'] },
    },
  };
  await run(folder, JSON.stringify(study));
  const { document } = parseHTML(folder.read('out/report.html'));
  expect(document.querySelectorAll('script, img, link, [src]')).toHaveLength(0);
  for (const name of ['h1', 'h3', 'h3 + p', '.claims small'])
    expect(document.querySelector(name)?.textContent).toBe(words);
  expect(document.querySelector('svg')?.textContent).toContain(words);
  const links = [...document.querySelectorAll('a')].map((link) => link.getAttribute('href') ?? '');
  expect(links.filter((link) => !/^(#|data:)/.test(link))).toEqual([]);
  const saved = document.querySelector('a[download="curve.json"]')?.getAttribute('href') ?? '';
  expect(JSON.parse(Buffer.from(saved.split(',')[1], 'base64').toString())).toEqual(
    JSON.parse(folder.read('out/results/curve.json')),
  );
});

test('every command runs in a study, and figures may name every field of its result', async () => {
  const { runs } = await run(
    freshFolder(),
    `defaults: { snr: 0, blocks: 64 }
runs:
  block: { code: alamouti, theory: true, sampling: importance }
  users: { code: siso, users: 2, rx: 2 }
  frames: { trellis: tsc-4, frame: 8 }
  facts: { command: analyze, code: abba, mod: bpsk, expurgate: true }
  trellis: { command: analyze, trellis: ungerboeck-4, code: alamouti }
  search: { command: search, code: abba, vary: "3=4", step: pi/8, refine: true }
  compare: { command: compare, code: alamouti, rotate: "0,0", rivals: "vblast:2", rotations: "vblast:2=0" }
  capacity: { command: capacity, tx: 2, rate: 1 }
  broadcast: { command: broadcast, split: 0.5 }`,
    { engine: 'cpu' },
  );
  for (const { result } of runs) {
    const fields = Object.keys({ ...result, ...('points' in result && result.points[0]) });
    expect(fieldsOf(result.kind)).toEqual(expect.arrayContaining(fields));
  }
});

test.each([
  ['reproduce daltn', 'Choose one of dalton, memarzadeh, murali, sharma, tarokh'],
  ['reproduce dalton 99', 'has no figure "99"'],
  ['run missing.yaml', 'missing.yaml'],
])('stbc %s is refused', async (command, words) => {
  const { status, stderr } = await stbc(command, { cwd: freshFolder().path() });
  expect([status, stderr]).toEqual([2, expect.stringContaining(words)]);
});
