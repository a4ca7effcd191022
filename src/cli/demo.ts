// `stbc demo`: serves the browser demo on loopback until Ctrl-C.
import type { Command } from 'commander';
import * as z from 'zod';
import { numberField, parseOptions } from '../plans/fields.js';

const demoOptions = z.object({ port: numberField({ least: 0, most: 65535, whole: true }).optional() });

export function register(program: Command): void {
  program
    .command('demo')
    .description('Serve the browser demo on this machine')
    .option('--port <N>', 'The port to listen on; 0 takes any free one (default: 7822, if it is free)')
    .action(async (flags: unknown) => {
      const { port } = parseOptions(demoOptions, flags);
      const { servePage } = await import('../node/page-server.js');
      const server = await servePage(port);
      process.stdout.write(`${server.url}\n`);
      process.stderr.write('Open that address in a browser. Ctrl-C stops the server.\n');
    });
}
