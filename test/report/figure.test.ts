// Figures as a browser reads and lays them out.
import fc from 'fast-check';
import { type Browser, chromium, type Page } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { svgDocument } from '../../src/node/svg.js';
import { drawLineChart } from '../../src/report/figures/line-chart.js';
import type { PlotOptions } from '../../src/report/view.js';
import { resultChart, resultSvg } from '../../src/report/views.js';
import { chromiumPath } from '../support/programs.js';
import { cleanPoint, samplePoint, sampleResult } from './samples.js';

let browser: Browser;
let page: Page;
beforeAll(async () => {
  browser = await chromium.launch({ executablePath: await chromiumPath() });
  page = await browser.newPage();
});
afterAll(() => browser.close());

const draw = async (results: Parameters<typeof resultSvg>[0], options: PlotOptions = {}) =>
  resultSvg(results, options, await svgDocument());

/** Parses the file as XML, and returns its tags and where its frame, texts and markers lie. */
function inspect(svg: string) {
  return page.evaluate((text) => {
    const parsed = new DOMParser().parseFromString(text, 'image/svg+xml');
    const root = document.importNode(parsed.documentElement, true);
    document.body.replaceChildren(root);
    const place = (element: Element) => {
      const { left, right, top, bottom } = element.getBoundingClientRect();
      return {
        text: element.textContent ?? '',
        left,
        right,
        top,
        bottom,
        x: (left + right) / 2,
        y: (top + bottom) / 2,
      };
    };
    const all = (selector: string) => [...root.querySelectorAll(selector)].map(place);
    return {
      tags: [...new Set([...parsed.querySelectorAll('*')].map(({ localName }) => localName))],
      whole: place(root),
      frame: all('[aria-label=frame]')[0],
      texts: all('text'),
      xTicks: all('[aria-label="x-axis tick label"] text'),
      yTicks: all('[aria-label="y-axis tick label"] text'),
      targets: all('.hover circle'),
    };
  }, svg);
}

type Box = Awaited<ReturnType<typeof inspect>>['whole'];
const overlap = (a: Box, b: Box): boolean =>
  Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
  Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
const TAGS = ['svg', 'g', 'rect', 'line', 'path', 'circle', 'text', 'tspan', 'title'];

test('points lie where the log axis says, down to 1e-15', async () => {
  const points = [0, 25, 50, 75].map((snrDb) => samplePoint(snrDb, 2, 0));
  const { frame, yTicks, targets } = await inspect(await draw([sampleResult('a', points)], { hover: true }));
  expect(yTicks.map(({ text }) => text)).toEqual(expect.arrayContaining(['100', '10−5', '10−15']));
  const share = (at: number) => (targets[at].y - targets[0].y) / (targets[3].y - targets[0].y);
  expect([share(1), share(2)]).toEqual([expect.closeTo(1 / 3, 2), expect.closeTo(2 / 3, 2)]);
  const tick = yTicks.find(({ text }) => text === '10−10');
  expect(Math.abs((tick?.y ?? 0) - targets[2].y)).toBeLessThan(4);
  expect(Math.abs(targets[0].x - frame.left)).toBeLessThan(1.5);
  expect(targets[1].text).toContain('1.00e-5 [9.50e-6, 1.05e-5]');
});

test.each([320, 640, 1200])('no text is cut off, overlaps or covers the data at %i pixels', async (width) => {
  const labels = ['W'.repeat(200), 'long words '.repeat(18), '時空間符号'.repeat(12), ...'abcdefghi'];
  const results = labels.map((label, at) =>
    sampleResult(label, [samplePoint(0), samplePoint(60, 1 + at / 8), cleanPoint(65)]),
  );
  const { whole, frame, texts } = await inspect(
    await draw(results, { width, title: 'A long title '.repeat(12) }),
  );
  expect(texts.length).toBeGreaterThan(labels.length);
  for (const [at, box] of texts.entries()) {
    expect(
      box.left >= whole.left &&
        box.right <= whole.right &&
        box.top >= whole.top &&
        box.bottom <= whole.bottom,
      box.text,
    ).toBe(true);
    expect(
      [frame, ...texts.slice(0, at)].filter((other) => overlap(box, other)),
      box.text,
    ).toEqual([]);
  }
});

test.each([
  ['falling', [0, 10, 20].map((snrDb) => samplePoint(snrDb)), ['left', 'bottom']],
  [
    'floored',
    [samplePoint(0), { ...samplePoint(10), snrDb: 1 }, { ...samplePoint(11), snrDb: 20 }],
    ['right', 'top'],
  ],
] as const)('the legend of a %s curve takes the empty corner', async (_, points, sides) => {
  const { frame, texts } = await inspect(await draw([sampleResult('mine', [...points])]));
  const [box] = texts.filter(({ text }) => text === 'mine');
  expect(overlap(box, frame)).toBe(true);
  expect([box.x < frame.x ? 'left' : 'right', box.y < frame.y ? 'top' : 'bottom']).toEqual(sides);
});

test("a generated label is typeset, and the user's own is left as it is", async () => {
  const result = sampleResult('pi-code qpsk/16qam, rotated 0,3*pi/4, 2 rx');
  expect(await draw([result])).toContain('>pi-code QPSK/16-QAM, rotated 0, 3π/4, 2 rx<');
  result.request.label = result.label;
  expect(await draw([result])).toContain(`>${result.label}<`);
});

test('users of unequal power get a curve each', async () => {
  const users = [samplePoint(17), samplePoint(2)].map(({ snrDb: _snr, ebn0Db: _ebn0, ...rates }) => rates);
  const result = sampleResult('mean', [{ ...samplePoint(7), users }]);
  expect(await draw([result])).not.toContain('user 2');
  result.request.powers = [0, -6];
  const { targets } = await inspect(await draw([result], { hover: true }));
  expect(targets[2].text).toMatch(/user 2, at −6 dB.*: 7 .*1\.00e-1/);
});

test('any label or title stays text in well-formed XML', async () => {
  const pieces = [
    '<script>',
    '</text>',
    '&',
    '"',
    "'",
    ']]>',
    '<!--',
    '\0',
    '\u001b',
    '\ud800',
    '\uffff',
    '\n',
    'é',
  ];
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((parts) => parts.join(''));
  await fc.assert(
    fc.asyncProperty(text, text, async (label, title) => {
      const { tags } = await inspect(await draw([sampleResult(label)], { title, hover: true }));
      expect(TAGS).toEqual(expect.arrayContaining(tags));
    }),
    { seed: 1, numRuns: 25 },
  );
  const { texts } = await inspect(await draw([sampleResult('<b>&amp;</b>')]));
  expect(texts.map((box) => box.text)).toContain('<b>&amp;</b>');
});

test('a point without errors is an upper bound, and a capped one is marked', async () => {
  const capped = { ...samplePoint(10), stoppedBy: 'max-blocks' as const };
  const svg = await draw([sampleResult('a', [samplePoint(0), capped, cleanPoint(30)])], { hover: true });
  const { texts, targets } = await inspect(svg);
  expect(targets[2].text).toContain('< 3.69e-6');
  expect(texts.map(({ text }) => text).join()).toMatch(/not converged.*upper bound/);
  expect(await draw([sampleResult('a')])).not.toMatch(/not converged|upper bound/);
});

test.each([
  ['no points', []],
  ['one point', [samplePoint(10)]],
  ['no errors at all', [cleanPoint(100), cleanPoint(110)]],
])('a result with %s still has axes', async (_, points) => {
  const svg = await draw([sampleResult('a', points)]);
  const { xTicks, yTicks } = await inspect(svg);
  expect(Math.min(xTicks.length, yTicks.length)).toBeGreaterThan(1);
  expect(svg).not.toMatch(/NaN|Infinity|undefined|currentColor|var\(/);
});

test('a guide is cut where it leaves the frame', async () => {
  const guides = [
    {
      label: 'steep',
      points: [
        { x: 0, y: 100 },
        { x: 6, y: 1e-4 },
      ],
    },
  ];
  const series = [
    {
      label: 'a',
      points: [
        { x: 0, y: 1 },
        { x: 6, y: 0.01 },
      ],
      guides,
    },
  ];
  const svg = await drawLineChart(
    { x: { label: 'x' }, y: { label: 'y', scale: 'log' }, series },
    await svgDocument(),
  );
  const { frame } = await inspect(svg);
  const guide = await page
    .locator('[aria-label=line] path')
    .first()
    .evaluate((path) => path.getBoundingClientRect().toJSON());
  const third = (frame.right - frame.left) / 3;
  expect(Math.abs(guide.left - frame.left - third)).toBeLessThan(2);
  expect(Math.abs(guide.right - frame.right + third)).toBeLessThan(2);
});

test('overlaid results share the first axis, and differ in more than colour', async () => {
  const first = sampleResult('a');
  first.request.ebn0 = [0];
  const chart = resultChart([first, sampleResult('a')], { metric: 'ber' });
  expect([chart.x.label, chart.y.label]).toEqual(['Eb/N0 (dB)', 'Bit error rate']);
  expect(chart.series.map(({ label, points }) => [label, points[0].x])).toEqual([
    ['a (1)', -3],
    ['a (2)', -3],
  ]);
  await inspect(await draw([...'abcde'].map((label) => sampleResult(label))));
  const dashes = await page
    .locator('[aria-label=line]')
    .evaluateAll((lines) => lines.map((line) => line.getAttribute('stroke-dasharray')));
  expect(new Set(dashes).size).toBe(5);
  expect(() => resultChart([first], { metric: 'fer' })).toThrow(/Choose one of ser, ber, bler/);
});
