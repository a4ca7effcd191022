// Runs the manual's examples: `sh` blocks that begin with `stbc`, and all `js` blocks. A page's examples run
// in order in one folder, which starts with only examples/ and studies/ in it.
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';

const ROOT = resolve(import.meta.dirname, '../..');
const PAGES = [
  'README.md',
  ...fs
    .readdirSync(join(ROOT, 'docs'))
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
];
const PRELUDE = 'stbc() { "$NODE" "$STBC" "$@"; }; npx() { "$@"; }\n';
const top = fs.mkdtempSync(join(tmpdir(), 'stbc-docs-'));
fs.mkdirSync(join(top, 'node_modules'));
fs.symlinkSync(ROOT, join(top, 'node_modules/stbc-lab'), 'junction');
afterAll(() => fs.rmSync(top, { recursive: true }));

const read = (page: string): string => fs.readFileSync(join(ROOT, page), 'utf8').replaceAll('\r\n', '\n');

function examplesOf(text: string): { language: string; code: string; line: number }[] {
  return [...text.matchAll(/^```(\w*)\n(.*?)^```$/gms)]
    .map(({ 1: language, 2: code, index }) => ({
      language,
      code,
      line: text.slice(0, index).split('\n').length,
    }))
    .filter(
      ({ language, code }) => language === 'js' || (language === 'sh' && /^(#.*\n)*(npx )?stbc /.test(code)),
    );
}

function folderFor(page: string): string {
  const folder = join(top, page);
  for (const name of fs.existsSync(folder) ? [] : ['examples', 'studies']) {
    fs.cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  }
  return folder;
}

function runExample(language: string, code: string, cwd: string) {
  const env = { ...process.env, NODE: process.execPath, STBC: join(ROOT, 'dist/cli/stbc.js') };
  const options = { cwd, env, encoding: 'utf8', timeout: 100_000, maxBuffer: 2 ** 28 } as const;
  if (language === 'sh') return spawnSync('bash', ['-eo', 'pipefail', '-c', PRELUDE + code], options);
  fs.writeFileSync(join(cwd, 'example.mjs'), code);
  return spawnSync(process.execPath, ['example.mjs'], options);
}

describe.each(PAGES)('%s', (page) => {
  test('links to files that exist', () => {
    const prose = read(page).replace(/^```.*?^```$|`[^`\n]*`/gms, '');
    const targets = [...prose.matchAll(/\]\((?!\w+:|#)([^)#\s]+)/g)].map(([, target]) => target);
    expect(targets.filter((target) => !fs.existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
  });

  for (const { language, code, line } of examplesOf(read(page))) {
    test(`runs the example at line ${line}`, () => {
      const { status, stderr } = runExample(language, code, folderFor(page));
      expect(status, `${code}\n${stderr}`).toBe(0);
    });
  }
});
