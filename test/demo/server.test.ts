// `stbc demo` and the files that it serves.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';

const DEMO = ['dist/cli/stbc.js', 'demo', '--port'];

test('stbc demo prints a loopback address, serves only the page there, and ends on Ctrl-C', async () => {
  const server = spawn(process.execPath, [...DEMO, '0']);
  onTestFinished(() => void server.kill());
  const url = String(await once(server.stdout, 'data')).trim();
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);

  const page = await (await fetch(`${url}?from=mail`)).text();
  const script = await fetch(new URL(/src="(\.\/[^"]+\.js)"/.exec(page)?.[1] ?? 'missing', url));
  expect(script.headers.get('content-type')).toContain('text/javascript');
  for (const path of ['..%2f..%2fpackage.json', 'assets', '%']) {
    expect((await fetch(url + path)).status).toBe(404);
  }
  expect((await fetch(url, { method: 'POST' })).status).toBe(405);

  const second = spawnSync(process.execPath, [...DEMO, new URL(url).port], { encoding: 'utf8' });
  expect([second.status, second.stderr]).toEqual([2, expect.stringContaining('is in use')]);

  server.kill('SIGINT');
  await once(server, 'exit');
  await expect(fetch(url)).rejects.toThrow();
});

test.each(['http', '65536', '1.5'])('--port %s is bad input', (port) => {
  const { status, stderr } = spawnSync(process.execPath, [...DEMO, port], { encoding: 'utf8' });
  expect([status, stderr]).toEqual([2, expect.stringContaining(`but is "${port}"`)]);
});
