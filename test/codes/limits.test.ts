// The manual lists every limit, and the command refuses input past them without running out of memory.
import { readFileSync, truncateSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '../../src/base/limits.js';
import { freshFolder } from '../support/folder.js';
import { STBC, startProgram } from '../support/stbc.js';

test('docs/limits.md has the rows of LIMITS, and no others', () => {
  const page = readFileSync(new URL('../../docs/limits.md', import.meta.url), 'utf8');
  const listed = page.split(/\r?\n/).filter((line) => /^\| \d/.test(line));
  const rows = Object.values(LIMITS).map(({ most, what }) => `| ${most.toLocaleString('en')} | ${what} |`);
  const edits = [
    ...rows.filter((row) => !listed.includes(row)).map((row) => `Add:    ${row}`),
    ...listed.filter((row) => !rows.includes(row)).map((row) => `Remove: ${row}`),
  ];
  expect(edits, `Edit the table in docs/limits.md.\n${edits.join('\n')}\n`).toEqual([]);
});

describe('under a memory cap', () => {
  /** Node caps its heap. Where there is a shell, that also caps buffers, which lie outside the heap. */
  const NODE = [process.execPath, '--max-old-space-size=160'];
  const CAPPED =
    process.platform === 'linux' ? ['sh', '-c', 'ulimit -d 400000 && exec "$@"', 'sh', ...NODE] : NODE;

  async function expectRefused(args: string[], cwd: string, cause: string): Promise<void> {
    const { status, stdout, stderr } = await startProgram(CAPPED[0], [...CAPPED.slice(1), STBC, ...args], {
      cwd,
    }).ended;
    expect(stderr).toMatch(/^error: /);
    expect(stderr).toContain(cause);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  }

  const sum = Array.from({ length: 100 }, (_, k) => `s${k + 1}`).join('+');
  const points = Array.from({ length: 50_000 }, (_, k) => `${k} 0.5`).join('\n');
  test.each([
    ['nesting', 'analyze --code file', `[${'('.repeat(100_000)}s1`, LIMITS.nesting.what],
    ['tokens', 'analyze --code file', `[${'s1+'.repeat(300_000)}s1]`, LIMITS.tokens.what],
    ['degree', 'analyze --code file', '[s1^1e9]', LIMITS.degree.what],
    ['terms', 'analyze --code file', `[(${sum})^8]`, LIMITS.terms.what],
    ['rows', 'analyze --code file', 's1*eye(1e9)', LIMITS.delay.what],
    ['transmit antennas', 'simulate --code file', 's1*ones(1, 65)', LIMITS.transmitAntennas.what],
    ['receive antennas', 'simulate --code alamouti --rx 1e9', '', '--rx is limited to'],
    ['a named constellation', 'simulate --code siso --mod 1073741824qam', '', LIMITS.constellationSize.what],
    ['a table of points', 'simulate --code siso --mod file', points, LIMITS.constellationSize.what],
    ['a frame', 'simulate --code alamouti --frame 1e9', '', '--frame is limited to'],
    ['a sweep', 'simulate --code alamouti --snr 0:1e-9:20', '', 'past the limit'],
    ['hypotheses', 'simulate --code golden --mod 256qam --detector exhaustive', '', LIMITS.hypotheses.what],
    ['a grid axis', 'search --code dalton-2 --step 1e-9', '', LIMITS.gridAxis.what],
    ['a grid', 'search --code dalton-1 --step pi/65536 --no-symmetry', '', 'too many to finish'],
  ])('%s past the limit is refused', async (_, command, text, cause) => {
    const folder = freshFolder();
    folder.write('file', text);
    await expectRefused(command.split(' '), folder.path(), cause);
  });

  test.each([
    ['simulate --code file', LIMITS.textBytes.what],
    ['plot file', LIMITS.resultBytes.what],
  ])('%s refuses a file larger than the cap', async (command, cause) => {
    const folder = freshFolder();
    truncateSync(folder.write('file', ''), 1e9);
    await expectRefused(command.split(' '), folder.path(), cause);
  });
});
