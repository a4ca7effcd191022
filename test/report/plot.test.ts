// `stbc plot`, on results whose curves are known by construction.
import { expect, test } from 'vitest';
import { plot } from '../../src/node/plot.js';
import { type Folder, freshFolder } from '../support/folder.js';
import { stbc } from '../support/stbc.js';
import { samplePoint, sampleResult } from './samples.js';

/** Their SERs are 10^(−2·(SNR + 3)/10) and 10^(−4·(SNR − 2)/10), which meet at 7 dB. */
function saveCurves(folder: Folder): string[] {
  const curve = (diversity: number, gainDb: number) =>
    [2, 5, 10, 15, 20].map((snrDb) => samplePoint(snrDb, diversity, gainDb));
  return [
    folder.write('a.json', JSON.stringify(sampleResult('shallow', curve(2, 3)))),
    folder.write('b.json', JSON.stringify(sampleResult('steep', curve(4, -2)))),
  ];
}

const about = (value: number) => expect.objectContaining({ value: expect.closeTo(value, 6) });

test('draws the overlay, and reports the target, the gap, the crossing and the slopes', async () => {
  const folder = freshFolder();
  saveCurves(folder);
  const args = 'plot a.json b.json --axis ebn0 --target 1e-4 --title Both --out both.svg';
  const { status, stdout } = await stbc(`${args} --json`, { cwd: folder.path() });
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toEqual({
    x: 'Eb/N0 (dB)',
    y: 'Symbol error rate',
    target: 1e-4,
    curves: [
      { label: 'shallow', targetDb: about(14), diversitySlope: about(2) },
      { label: 'steep', targetDb: about(9), diversitySlope: about(4) },
    ],
    gaps: [{ label: 'steep', reference: 'shallow', gapDb: about(-5), crossingDb: about(4) }],
  });
  expect(folder.read('both.svg')).toMatch(/^<svg xmlns=.*>Both<.*>shallow<.*>steep<.*<\/svg>\n$/s);
  const text = await stbc(args, { cwd: folder.path() });
  expect(text.stdout).toMatch(/steep +shallow +-5\.00 \[-5\.\d\d, -4\.\d\d\] +4\.00 \[/);
});

test('the default target is the lowest decade that every curve reaches', async () => {
  expect((await plot({ files: saveCurves(freshFolder()) })).target).toBe(1e-4);
});

test('a target past a curve gives no figure for it', async () => {
  const { curves, gaps } = await plot({ files: saveCurves(freshFolder()), target: 1e-6 });
  expect([curves[0].targetDb, curves[1].targetDb, gaps[0].gapDb]).toEqual([undefined, about(17), undefined]);
});

test('nothing is measured from an untrusted point', async () => {
  const importance = { effectiveSamples: 2, largestShare: 0.9, saving: 1, trusted: false };
  const points = [samplePoint(0), samplePoint(10), { ...samplePoint(20, 6), importance }];
  const files = [freshFolder().write('a.json', JSON.stringify(sampleResult('a', points)))];
  expect((await plot({ files })).curves[0].diversitySlope).toEqual(about(2));
});

test.each([
  [{ metric: 'fer' }, /--metric is "fer"/],
  [{ target: 2 }, /--target/],
  [{ axis: 'esn0' }, /--axis/],
  [{ plot: 'figure.png' }, /ends in \.svg/],
  [{ out: 'other.svg' }, /Give one of them/],
  [{ files: ['absent.json'] }, /absent\.json cannot be read/],
  [{ files: [] }, /at least one/],
])('%o is refused, and the old figure stays', async (options, message) => {
  const folder = freshFolder();
  const given = { files: saveCurves(folder), plot: folder.write('old.svg', 'old'), ...options };
  await expect(plot(given as never)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
  expect(folder.read('old.svg')).toBe('old');
});
