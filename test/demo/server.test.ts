// `stbc demo` and the files that it serves.
import { expect, test } from 'vitest';
import { startStbc, stbc } from '../support/stbc.js';

test('stbc demo prints a loopback address, serves only the page there, and ends on Ctrl-C', async () => {
  const server = startStbc('demo --port 0');
  await server.printed(/http:.*\n/);
  const url = server.output.stdout.trim();
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);

  const page = await (await fetch(`${url}?from=mail`)).text();
  const script = await fetch(new URL(/src="(\.\/[^"]+\.js)"/.exec(page)?.[1] ?? 'missing', url));
  expect(script.headers.get('content-type')).toContain('text/javascript');
  for (const path of ['..%2f..%2fpackage.json', 'assets', '%']) {
    expect((await fetch(url + path)).status).toBe(404);
  }
  expect((await fetch(url, { method: 'POST' })).status).toBe(405);

  const second = await stbc(`demo --port ${new URL(url).port}`);
  expect([second.status, second.stderr]).toEqual([2, expect.stringContaining('is in use')]);

  server.child.kill('SIGINT');
  await server.ended;
  await expect(fetch(url)).rejects.toThrow();
});

test.each(['http', '65536', '1.5'])('--port %s is bad input', async (port) => {
  const { status, stderr } = await stbc(`demo --port ${port}`);
  expect([status, stderr]).toEqual([2, expect.stringContaining(`but is "${port}"`)]);
});
