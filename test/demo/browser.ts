// Real Chromium for the tests, on loopback only. Every page is watched for console errors and foreign requests.
import { readFileSync } from 'node:fs';
import { type Browser, chromium, type Page } from 'playwright-core';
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

interface Visitor {
  browser(): Browser;
  /** The paths that the page and its workers have asked the server for since it was loaded. */
  requested: Set<string>;
  /** Loads an address, relative to the server's, afresh. */
  visit(address: string): Promise<Page>;
  /** Goes to a fragment of `path`. A page that is open keeps its workers and kernels, which saves seconds. */
  follow(path: string, fragment: string): Promise<Page>;
}

/** One tab and one server for the enclosing suite. Headless Chromium has an adapter only on request. */
export function useBrowser({ webgpu, folder }: { webgpu: boolean; folder?: () => string }): Visitor {
  let browser: Browser;
  let server: PageServer;
  let page: Page;
  const complaints: string[] = [];
  const requested = new Set<string>();
  beforeAll(async () => {
    server = await servePage(0, folder?.());
    const args = webgpu ? [...QUIET, '--enable-unsafe-webgpu'] : QUIET;
    browser = await chromium.launch({ executablePath: chromiumPath(), args });
    const context = await browser.newContext();
    context.setDefaultTimeout(90_000);
    context.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    context.on('weberror', (failure) => complaints.push(String(failure.error())));
    context.on('request', (request) => {
      const url = request.url();
      if (url.startsWith(server.url)) requested.add(new URL(url).pathname);
      else if (!/^(data|blob):/.test(url)) complaints.push(`A request to ${url}`);
    });
    page = await context.newPage();
  });
  afterEach(() => expect(complaints.splice(0)).toEqual([]));
  afterAll(() => Promise.all([browser?.close(), server?.close()]));

  async function visit(address: string): Promise<Page> {
    await page.goto('about:blank');
    requested.clear();
    await page.goto(new URL(address, server.url).href);
    return page;
  }

  async function follow(path: string, fragment: string): Promise<Page> {
    if (!page.url().startsWith(server.url + path)) return visit(`${path}#${fragment}`);
    await page.evaluate(
      (hash) =>
        new Promise((resolve) => {
          addEventListener('hashchange', () => resolve(undefined), { once: true });
          history.replaceState(null, '', '#');
          location.hash = hash;
        }),
      fragment,
    );
    return page;
  }

  return { browser: () => browser, requested, visit, follow };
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
