// What a command shows on standard error while it works.
import { afterEach, expect, test, vi } from 'vitest';
import { clearProgress, progressLine, progressPrinter, redact, warn } from '../../src/cli/terminal.js';

const STATUS = {
  label: '12 dB',
  task: 6,
  tasks: 11,
  share: 0.5,
  work: 3e7,
  unit: 'blocks',
  seconds: 1.5,
  secondsLeft: 1.5,
} as const;

/** Stands in for standard error, on a fake clock. Returns what has been written. */
function capture(isTTY: boolean): () => string {
  let text = '';
  const write = (more: string): void => {
    text += more;
  };
  vi.useFakeTimers({ toFake: ['performance', 'setInterval', 'clearInterval'] });
  vi.stubEnv('TERM', 'xterm');
  vi.spyOn(process, 'stderr', 'get').mockReturnValue({ isTTY, columns: 50, write } as never);
  return () => text;
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  vi.useRealTimers();
});

test('the bar shows the time left, for the whole job where that is known', () => {
  expect(progressLine({ ...STATUS, jobSecondsLeft: 125 }, true)).toBe(
    '12 dB (7/11) [##########..........] 50%, 2 min 5 s left, 30M blocks, 20M/s',
  );
});

test('a terminal has one line, which fits its width and gives way to warnings and to the result', () => {
  const written = capture(true);
  const show = progressPrinter();
  vi.advanceTimersByTime(1000);
  show(STATUS);
  show(STATUS);
  vi.advanceTimersByTime(5000);
  warn('Take care.');
  show(STATUS);
  clearProgress();
  const bar = '12 dB (7/11) [##########..........] 50%, 2 s left';
  expect(written().split('\r\x1b[K')).toEqual([
    '',
    expect.stringMatching(/^Preparing, \d+ s so far$/),
    bar,
    'warning: Take care.\n',
    bar,
    '',
  ]);
});

test('a log has a plain line every five seconds, and one as a point ends', () => {
  const written = capture(false);
  const show = progressPrinter();
  for (let tenths = 0; tenths < 100; tenths++) {
    show(STATUS);
    vi.advanceTimersByTime(100);
  }
  show({ ...STATUS, share: 1 });
  const line = '12 dB (7/11): 50%, 2 s left here, 30M blocks, 20M/s\n';
  expect(written()).toBe(`${line}${line}12 dB (7/11): 30M blocks in 1.50 s\n`);
});

test('a mistyped flag does not echo a password', () => {
  expect(redact("unknown option '--queu=rediss://me:p@ss@host:1'")).toBe(
    "unknown option '--queu=rediss://***@host:1'",
  );
});
