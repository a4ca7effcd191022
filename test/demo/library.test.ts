// The browser library in a user's own Vite page, from the package's files under node_modules.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { build } from 'vite';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { useBrowser } from './browser.js';

const MAIN = `
import { InputError, resultSvg, simulate } from 'stbc-lab';
import { analyze } from 'stbc-lab/browser';

const options = { code: 'alamouti', mod: 'bpsk', snr: 10, blocks: 50_000 };
const results = [await simulate({ ...options, engine: 'gpu' }), await simulate({ ...options, engine: 'cpu' })];
const bers: number[] = results.map(({ points }) => points[0].ber.value);
const { kind } = await analyze({ code: '[s1 s2; -s2* s1*]' });
// @ts-expect-error The types know the detectors.
const refused = await simulate({ ...options, detector: 'psychic' }).catch((error) => error instanceof InputError);
const figure: string = await resultSvg(results);
const engines = results.map(({ engine }) => engine.name);
document.body.append(Object.assign(document.createElement('output'), {
  value: JSON.stringify({ bers, engines, kind, refused, figure: figure.slice(0, 4) }),
}));
`;

const FILES = {
  'index.html': '<link rel="icon" href="data:,"><script type="module" src="./main.ts"></script>',
  'main.ts': MAIN,
  'package.json': '{"type": "module"}',
  'tsconfig.json': JSON.stringify({
    compilerOptions: {
      strict: true,
      noEmit: true,
      target: 'es2023',
      moduleResolution: 'bundler',
      types: [],
      skipLibCheck: true,
    },
    files: ['main.ts'],
  }),
};

let project: string;

beforeAll(async () => {
  project = mkdtempSync(join(tmpdir(), 'stbc-vite-'));
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(project, name), text);
  for (const name of ['package.json', 'dist']) {
    cpSync(name, join(project, 'node_modules/stbc-lab', name), { recursive: true });
  }
  for (const name of Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).dependencies)) {
    const link = join(project, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(resolve('node_modules', name), link, 'junction');
  }
  await build({ root: project, configFile: false, logLevel: 'error' });
});
afterAll(() => rmSync(project, { recursive: true }));

describe('a page that imports stbc-lab', () => {
  const { visit } = useBrowser({ webgpu: true, folder: () => join(project, 'dist') });

  test('passes the type checker', () => {
    const tsc = resolve('node_modules/typescript/bin/tsc');
    expect(execFileSync(process.execPath, [tsc], { cwd: project, encoding: 'utf8' })).toBe('');
  });

  test('runs on both engines with no Vite configuration', async () => {
    const { bers, ...rest } = JSON.parse((await (await visit('')).textContent('output')) ?? '');
    expect(rest).toEqual({ engines: ['gpu', 'cpu'], kind: 'analyze', refused: true, figure: '<svg' });
    // The closed form of Alamouti's code with BPSK at 10 dB.
    for (const ber of bers) expect(Math.abs(ber - 5.528e-3)).toBeLessThan(4 * Math.sqrt(5.528e-3 / 50_000));
  });
});
