// What `stbc run` and `stbc reproduce` share: progress, Ctrl-C and the printed verdicts.
import type { ReproduceResult } from '../node/reproduce.js';
import type { StudyControls } from '../node/study.js';
import type { StudyResult } from '../runs/study/result.js';
import { EXIT, interruptible, progressPrinter, say, warn } from './terminal.js';

export interface StudyFlags extends StudyControls {
  json?: boolean;
  quiet?: boolean;
}

/** A study has hundreds of points, so a log is not told as each one ends. */
function studyProgress(): StudyControls['onProgress'] {
  const print = progressPrinter();
  return (progress) => print({ ...progress, share: Math.min(progress.share, 0.999) });
}

export async function runAndPrint(
  run: (controls: StudyControls) => Promise<StudyResult | ReproduceResult>,
  { json, quiet, ...flags }: StudyFlags,
): Promise<void> {
  const onProgress = quiet ? undefined : studyProgress();
  const result = await interruptible((signal) => run({ ...flags, signal, onProgress, onWarning: warn }));
  const [{ resultJson }, { studyText }] = await Promise.all([
    import('../node/outputs.js'),
    import('../report/study/text.js'),
  ]);
  const texts = ('papers' in result ? result.papers : [result]).map(studyText);
  if (result.report) texts.push(`Report: ${result.report}`);
  process.stdout.write(json ? resultJson(result) : `${texts.join('\n\n')}\n`);
  process.exitCode = result.complete ? EXIT.done : EXIT.interrupted;
  if (!result.complete) say('Interrupted. The same command carries on from here.');
}
