// Loaded with --import: reports the process's peak resident memory, in KiB, as it exits.
import { writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';

if (isMainThread) process.on('exit', () => writeSync(2, `peak memory: ${process.resourceUsage().maxRSS}\n`));
