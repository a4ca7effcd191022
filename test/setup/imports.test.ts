// The linter enforces the order of the folders, and that only node/ and cli/ know Node.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

const ROOT = resolve(import.meta.dirname, '../..');
const CORE = ['base', 'math', 'codes', 'analysis', 'plans', 'engines', 'runs', 'report'];
const CHAINS = [
  [...CORE, 'node', 'cli'],
  [...CORE, 'browser', 'demo'],
];
const FOLDERS = [...new Set(CHAINS.flat())];

const mayImport = (from: string, to: string): boolean =>
  CHAINS.some((chain) => chain.includes(to) && chain.indexOf(to) <= chain.indexOf(from));

test('refuses exactly the imports that go against the order', () => {
  const project = mkdtempSync(join(tmpdir(), 'stbc-lint-'));
  onTestFinished(() => rmSync(project, { recursive: true }));
  const config = JSON.parse(readFileSync(join(ROOT, 'biome.json'), 'utf8'));
  writeFileSync(join(project, 'biome.json'), JSON.stringify({ ...config, vcs: undefined }));
  const forbidden: string[] = [];
  for (const from of FOLDERS) {
    mkdirSync(join(project, 'src', from, 'inner'), { recursive: true });
    const add = (name: string, text: string, allowed: boolean): void => {
      writeFileSync(join(project, `src/${from}/inner/${name}.ts`), text);
      if (!allowed) forbidden.push(`src/${from}/inner/${name}.ts`);
    };
    for (const to of FOLDERS) {
      add(to, `export { x } from '../../${to}/x.js';`, mayImport(from, to));
      add(`lazy-${to}`, `export const x = import('../../${to}/x.js');`, mayImport(from, to));
    }
    add('module', "export { statSync } from 'node:fs';", mayImport(from, 'node'));
    add('global', 'export const home = process.env.HOME;', mayImport(from, 'node'));
  }
  const biome = [
    join(ROOT, 'node_modules/@biomejs/biome/bin/biome'),
    'lint',
    '--reporter=github',
    '--max-diagnostics=none',
  ];
  const { stdout } = spawnSync(process.execPath, biome, { cwd: project, encoding: 'utf8' });
  const refused = [...stdout.replaceAll('\\', '/').matchAll(/^::error .*?file=.*?(src\/[^,]+)/gm)].map(
    ([, file]) => file,
  );
  expect([...new Set(refused)].sort()).toEqual(forbidden.sort());
});
