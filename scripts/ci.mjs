// Runs every check, whatever the earlier ones gave, and closes with the count of tests.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const folder = mkdtempSync(join(tmpdir(), 'stbc-ci-'));
const totals = { passed: 0, failed: 0, skipped: 0 };

/** A step that fails without a failed test, as a broken build does, counts as one failure. */
function step(command, report) {
  const { status } = spawnSync(command, { shell: true, stdio: 'inherit' });
  const counts = report && existsSync(report) ? JSON.parse(readFileSync(report, 'utf8')) : {};
  totals.passed += counts.numPassedTests ?? 0;
  totals.skipped += counts.numPendingTests ?? 0;
  if (status === 0) return;
  totals.failed += counts.numFailedTests || 1;
  console.error(`Failed: ${command}`);
}

for (const [index, script] of ['test', 'test:package'].entries()) {
  const report = join(folder, `${index}.json`);
  step(`npm run ${script} -- --reporter=default --reporter=json --outputFile.json="${report}"`, report);
}
step('npm run lint');
step('npm run typecheck');
rmSync(folder, { recursive: true });

const { passed, failed, skipped } = totals;
console.log(`\n${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ''}`);
process.exitCode = failed > 0 || passed === 0 ? 1 : 0;
