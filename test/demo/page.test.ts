// The built page, used as a visitor would, with WebGPU on and off.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import type { SimulateResult } from '../../src/plans/simulate.js';
import { combinedBpsk } from '../support/closed-forms.js';
import { STBC } from '../support/stbc.js';
import { download, finished, shows, useBrowser } from './browser.js';

/** The page is served from a sub-folder of a site, as any host might. */
const PAGE = 'some/path/';
const QUICK = 'snr=0,5&blocks=2000';
const MARKUP = '<img src=x onerror="document.title=1"><b>&amp;</b>';

let folder: string;
beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), 'stbc-page-'));
  cpSync('dist/page', join(folder, PAGE), { recursive: true });
  writeFileSync(join(folder, 'index.html'), '');
});
afterAll(() => rmSync(folder, { recursive: true }));

const shell = (script: string): string =>
  execFileSync('sh', ['-ec', `stbc() { "$NODE" "$STBC" "$@"; }\n${script}`], {
    cwd: folder,
    env: { ...process.env, NODE: process.execPath, STBC },
    encoding: 'utf8',
    stdio: 'pipe',
  });
const savedResult = async (page: Page): Promise<SimulateResult> => JSON.parse(await download(page, 'JSON'));
const counts = ({ points }: SimulateResult) => points.map((p) => [p.blocks, p.symbolErrors, p.bitErrors]);

const stop = (page: Page): Promise<void> => page.getByRole('button', { name: 'Stop' }).press('Enter');

async function advances(page: Page): Promise<void> {
  const before = (await page.textContent('#curves')) ?? '';
  await page.locator('#curves', { hasText: 'refining', hasNotText: before }).waitFor();
}

/** BPSK on two branches of Rayleigh fading that share the power. */
const alamoutiBer = (snrDb: number): number => combinedBpsk(10 ** (snrDb / 10) / 2, 2);

describe.each([
  { webgpu: true, engine: 'gpu', adapter: /^WebGPU · \S/ },
  { webgpu: false, engine: 'cpu', adapter: /^CPU · float64/ },
])('on the $engine engine', ({ webgpu, engine, adapter }) => {
  const { visit, follow, browser, requested } = useBrowser({ webgpu, folder: () => folder });

  test('it starts by itself from under 400 kB, fits a phone, and turns a symbol by keyboard', async () => {
    const page = await visit(PAGE);
    await shows(page, '#curves', /blocks · (refining|done)/);
    await shows(page, '#search-note', '0.7071');
    await shows(page, '#score', '0.7071');
    await stop(page);
    const files = [...requested].map((path) =>
      readFileSync(join(folder, path.replace(/\/$/, '/index.html'))),
    );
    // The workers' scripts count too: one of them holds the shaders, or the CPU engine's detectors.
    expect(files.some((file) => file.includes(webgpu ? '@compute' : '{tallies:'))).toBe(true);
    expect(files.reduce((bytes, file) => bytes + gzipSync(file).length, 0)).toBeLessThan(400_000);

    await page.setViewportSize({ width: 360, height: 740 });
    await page.waitForFunction(() => document.documentElement.scrollWidth === 360);
    await page.setViewportSize({ width: 1280, height: 720 });
    await page.getByLabel('Angle of symbol 2').press('Home');
    await shows(page, '#score', '0.0000');
    await shows(page, '#facts', '2 of 4');
    await stop(page);
  });

  test('a curve matches its closed form, and the page says what computed it', async () => {
    const blocks = 50_000;
    const page = await follow(
      PAGE,
      `code=alamouti&mod=bpsk&snr=0,5,10&blocks=${blocks}&metric=ber&theory=true`,
    );
    await finished(page);
    expect(await page.textContent('#adapter')).toMatch(adapter);
    expect(await page.textContent('#speed')).toMatch(/\d.* blocks\/s/);
    expect(await page.textContent('#fallback')).toMatch(webgpu ? /^$/ : /CPU engine.*no WebGPU adapter/);
    const result = await savedResult(page);
    expect(result.engine.name).toBe(engine);
    expect(result.points.map((point) => point.blocks)).toEqual([blocks, blocks, blocks]);
    for (const { snrDb, ber } of result.points) {
      // A block's share of wrong bits lies in [0, 1], so its variance is at most its mean.
      expect(Math.abs(ber.value - alamoutiBer(snrDb))).toBeLessThan(
        4 * Math.sqrt(alamoutiBer(snrDb) / blocks),
      );
    }
    await page.focus('#chart');
    for (let i = 0; i < 3; i++) await page.keyboard.press('ArrowRight');
    await shows(page, '#readout', /^10 dB.*5\.53e-3 exact$/);
  });

  test('a pasted code is marked where it is wrong, then typeset, analysed and run', async () => {
    const page = await follow(PAGE, `code=alamouti&${QUICK}`);
    await page.fill('#matrix', "S = [x1 x2;\n -x2' oops];");
    await shows(page, '#marks mark', /^oops$/);
    await shows(page, '#code-problem', 'Line 2');
    await page.fill('#matrix', "S = [x1 x2;\n -x2' x1'];");
    // Alamouti's code with QPSK: the least |det| is 2, so the diversity product is ½·√2.
    await shows(page, '#facts', /Groups\{1\} \{2\}.*2 of 2, full diversity.*Diversity product0\.7071/);
    expect(await page.locator('#typeset mtd').count()).toBe(4);
    await finished(page);
    expect((await savedResult(page)).request.code).toContain("-x2'");
  });

  test("a search finds class I's best rotation, and a click on its map takes another", async () => {
    const page = await follow(PAGE, 'code=dalton-1&snr=0&blocks=100');
    await shows(page, '#score', '0.0000');
    await page.getByLabel('Symbols to turn').fill('3,4');
    await page.keyboard.press('Enter');
    // Dalton's [0,0,32,19]π/128 has min |det| 1.615098, and so a diversity product of 0.563663.
    await shows(page, '#search-note', /^Best of .* 0\.5637/);
    await page.getByRole('button', { name: 'Use the best' }).click();
    await shows(page, '#score', '0.5637');
    const cells = page.locator('#landscape image');
    const { width, height } = (await cells.boundingBox()) ?? { width: 0, height: 0 };
    // The map spans a quarter turn in 64 steps. This is the cell 8 steps to the right and 24 up.
    await cells.click({ position: { x: (width * 8.5) / 64, y: height * (1 - 24.5 / 64) }, force: true });
    await shows(page, '#command', '0,0,pi/16,3*pi/16');
  });

  test('a link holds the set-up, downloads hold the results, and markup stays text', async () => {
    const first = await follow(PAGE, `code=alamouti&${QUICK}`);
    await first.getByRole('button', { name: 'Add a curve' }).click();
    await first.getByLabel('Constellation').selectOption('bpsk');
    await first.getByText('Sampling and more').click();
    await first.getByRole('textbox', { name: 'Label' }).fill(MARKUP);
    await first.keyboard.press('Enter');
    await first.waitForURL(/label=/);
    await finished(first);
    const original = await savedResult(first);

    const page = await visit(first.url());
    await finished(page);
    const result = await savedResult(page);
    expect(result.request).toEqual({ ...original.request, mod: 'bpsk', label: MARKUP });
    expect(counts(result)).toEqual(counts(original));
    await shows(page, '#curves li:nth-child(2)', MARKUP);
    expect(await page.locator('main img, main b').count()).toBe(0);

    const rows = (await download(page, 'CSV')).trim().split('\n');
    expect(rows).toHaveLength(5);
    expect(rows[4]).toContain(`,2000,${result.points[1].symbolErrors},`);
    expect(rows[4]).toContain(`"${MARKUP.replaceAll('"', '""')}"`);
    const figure = await page.evaluate(
      (text) => {
        const root = new DOMParser().parseFromString(text, 'image/svg+xml').documentElement;
        return {
          name: root.localName,
          text: root.textContent,
          markup: root.querySelectorAll('img, b, parsererror').length,
        };
      },
      await download(page, 'SVG'),
    );
    expect(figure).toEqual({ name: 'svg', text: expect.stringContaining(MARKUP), markup: 0 });
  });

  test('Stop acts at once, and Run carries on from the same counts', async () => {
    const page = await follow(PAGE, 'code=alamouti&snr=5&blocks=1e12');
    await shows(page, '#curves', 'refining');
    await stop(page);
    expect(await page.textContent('#curves')).toContain('stopped');
    const stopped = await savedResult(page);
    expect(stopped.complete).toBe(false);
    await page.waitForTimeout(700);
    expect(await savedResult(page)).toEqual(stopped);
    await page.getByRole('button', { name: 'Run' }).click();
    await advances(page);
    await stop(page);
    expect((await savedResult(page)).points[0].blocks).toBeGreaterThan(stopped.points[0].blocks);
  });

  if (webgpu) {
    test('a run outlives the loss of its device', async () => {
      const page = await follow(PAGE, 'code=siso&snr=5&blocks=1e12');
      await shows(page, '#curves', 'refining');
      await (await browser().newBrowserCDPSession()).send('Browser.crashGpuProcess');
      // The first change may be of batches that were done before the loss.
      for (let changes = 0; changes < 3; changes++) await advances(page);
      await stop(page);
      const { engine, points } = await savedResult(page);
      expect(engine.name).toBe('gpu');
      // Each bit of QPSK is BPSK at half the SNR.
      const ber = combinedBpsk(10 ** 0.5 / 2, 1);
      expect(Math.abs(points[0].ber.value - ber)).toBeLessThan(4 * Math.sqrt(ber / points[0].blocks));
    });
    return;
  }

  test('the command line plots a download, and repeats its counts from the file and from the command', async () => {
    const page = await follow(PAGE, 'code=alamouti&rotate=0,pi/4&snr=0,10&precision=0.015');
    await finished(page);
    const result = await savedResult(page);
    writeFileSync(join(folder, 'saved.json'), JSON.stringify(result));
    shell('stbc plot saved.json --plot saved.svg');
    expect(readFileSync(join(folder, 'saved.svg'), 'utf8')).toContain('Symbol error rate');
    for (const command of ['stbc run saved.json', await page.textContent('#command')]) {
      expect(counts(JSON.parse(shell(`${command} --engine cpu --json`)))).toEqual(counts(result));
    }
  });

  test('a saved result opens as it is, and another file is refused', async () => {
    const saved = shell(
      `stbc simulate --code abba --snr 3 --blocks 500 --label '${MARKUP}' --engine cpu --json`,
    );
    const page = await follow(PAGE, `code=siso&${QUICK}`);
    const open = (text: string) =>
      page.setInputFiles('#file', {
        name: '<b>.json',
        mimeType: 'application/json',
        buffer: Buffer.from(text),
      });
    await open('{"format": "other"}');
    await shows(page, '#notice', '<b>.json cannot be opened');
    await open(saved);
    await shows(page, '#curves li:nth-child(2)', MARKUP);
    await shows(page, '#facts', '2 of 4');
    expect(await savedResult(page)).toEqual(JSON.parse(saved));
  });

  test('a trellis code shows its distances and its frame error rate', async () => {
    const page = await follow(PAGE, 'code=siso&snr=10&blocks=1300');
    await page.getByText('Trellis and users').click();
    await page.getByLabel('Trellis code').selectOption('ungerboeck-4');
    // Ungerboeck's (1982) four-state code on 8-PSK has a squared free distance of 4.
    await shows(page, '#facts', 'Free distance, squared4.0000');
    await page.getByRole('radio', { name: 'FER' }).check();
    await shows(page, '#plot', 'Frame error rate');
  });

  // This test comes last, since it leaves the page with a false clock.
  test('a link past a limit starts nothing, and one within them pauses by itself', async () => {
    const page = await follow(PAGE, '1.rx=1e9&2.blocks=1e99&3.out=x&code=siso&snr=0');
    await page.getByRole('button', { name: 'Run', exact: true }).waitFor();
    await shows(page, '#curves', /--rx is limited to 64.*--blocks is limited.*"out" is not an option/);
    await page.clock.install();
    await page.evaluate(() => location.assign('#code=siso&snr=0&blocks=1e14'));
    await shows(page, '#curves', 'refining');
    await page.clock.fastForward(60_000);
    await shows(page, '#notice', 'pauses after 60 seconds');
    await shows(page, '#curves', 'stopped');
  });
});
