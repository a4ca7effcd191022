// Serves the built demo page on loopback.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../base/errors.js';

export interface PageServer {
  url: string;
  close(): Promise<void>;
}

const HOST = '127.0.0.1';
const USUAL_PORT = 7822;
const BUILT_PAGE = fileURLToPath(new URL('../../dist/page', import.meta.url));
const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
};

/** The page's files by their address. They are read once, so a request never reaches the file system. */
function readPage(folder: string): Map<string, Buffer> {
  if (!existsSync(join(folder, 'index.html'))) {
    throw new Error(`The demo page is not in ${folder}. Build it with "npm run build".`);
  }
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const files = names.filter((name) => statSync(join(folder, name)).isFile());
  return new Map(files.map((name) => [`/${name.replaceAll(sep, '/')}`, readFileSync(join(folder, name))]));
}

function answerFrom(files: Map<string, Buffer>): RequestListener {
  return ({ method, url = '/' }, response) => {
    const path = url.split('?')[0].replace(/\/$/, '/index.html');
    const body = files.get(path);
    if (method !== 'GET' && method !== 'HEAD') response.writeHead(405, { allow: 'GET, HEAD' }).end();
    else if (!body) response.writeHead(404, { 'content-type': 'text/plain' }).end('Not found\n');
    else {
      const type = MEDIA_TYPES[extname(path)] ?? 'application/octet-stream';
      response.writeHead(200, { 'content-type': type, 'cache-control': 'no-cache' }).end(body);
    }
  };
}

function listen(listener: RequestListener, port: number): Promise<Server> {
  return new Promise((resolve, reject) => {
    const server = createServer(listener);
    server.once('error', ({ code, message }: NodeJS.ErrnoException) => {
      const cause = code === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${message})`;
      const wayOut = 'Choose another, or give --port 0 for any free one';
      reject(new InputError(`--port ${port} ${cause}. ${wayOut}.`, { option: 'port' }));
    });
    server.listen(port, HOST, () => resolve(server));
  });
}

/** Without a port it takes the usual one, so that bookmarks last, or any free one if that is in use. */
export async function servePage(port?: number, folder = BUILT_PAGE): Promise<PageServer> {
  const listener = answerFrom(readPage(folder));
  const server = await (port === undefined
    ? listen(listener, USUAL_PORT).catch(() => listen(listener, 0))
    : listen(listener, port));
  return {
    url: `http://${HOST}:${(server.address() as AddressInfo).port}/`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
