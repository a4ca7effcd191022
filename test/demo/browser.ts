// Real Chromium for the tests, on loopback only. Every page is watched for console errors and foreign requests.
import { readFileSync } from 'node:fs';
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { type PageServer, servePage } from '../../src/node/page-server.js';
import { chromiumPath } from '../support/programs.js';

const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--no-first-run',
  '--disable-quic',
];

export interface Visitor {
  browser(): Browser;
  /** The paths that this test's pages and their workers have asked the server for. */
  requested: Set<string>;
  /** Opens an address, relative to the server's, in a fresh profile that closes after the test. */
  visit(address: string, options?: BrowserContextOptions): Promise<Page>;
}

/** One browser and one server for the enclosing suite. Headless Chromium has an adapter only on request. */
export function useBrowser({ webgpu, folder }: { webgpu: boolean; folder?: () => string }): Visitor {
  let browser: Browser;
  let server: PageServer;
  const complaints: string[] = [];
  const requested = new Set<string>();
  beforeAll(async () => {
    server = await servePage(0, folder?.());
    const args = webgpu ? [...QUIET, '--enable-unsafe-webgpu'] : QUIET;
    browser = await chromium.launch({ executablePath: chromiumPath(), args });
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    requested.clear();
    expect(complaints.splice(0)).toEqual([]);
  });
  afterAll(() => Promise.all([browser?.close(), server?.close()]));

  async function visit(address: string, options: BrowserContextOptions = {}): Promise<Page> {
    const context = await browser.newContext({ viewport: { width: 1280, height: 900 }, ...options });
    context.setDefaultTimeout(90_000);
    context.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    context.on('weberror', (failure) => complaints.push(String(failure.error())));
    context.on('request', (request) => {
      const url = request.url().replace(/^blob:/, '');
      if (request.url().startsWith(server.url)) requested.add(new URL(url).pathname);
      if (!url.startsWith(server.url) && !url.startsWith('data:')) complaints.push(`A request to ${url}`);
    });
    const page = await context.newPage();
    await page.goto(new URL(address, server.url).href);
    return page;
  }

  return { browser: () => browser, requested, visit };
}

/** Waits until every curve has run to its end. */
export const finished = (page: Page): Promise<void> => page.getByRole('button', { name: 'Rerun' }).waitFor();

/** Waits until an element's text matches. */
export const shows = (page: Page, selector: string, text: string | RegExp): Promise<void> =>
  page.locator(selector, { hasText: text }).first().waitFor();

export async function download(page: Page, format: 'SVG' | 'CSV' | 'JSON'): Promise<string> {
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: `Download ${format}` }).click(),
  ]);
  return readFileSync(await file.path(), 'utf8');
}
