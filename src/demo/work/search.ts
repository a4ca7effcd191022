// Runs a rotation search, and sends its result as the landscape fills in.
import type { SearchResult } from '../../plans/search.js';
import { loadCommand } from '../../runs/library.js';
import { runJob } from '../../runs/run.js';
import { type Settings, toOptions } from '../model/setup.js';
import { sharedEngine } from './engine.js';
import type { Failure, Line } from './messages.js';

export interface Survey {
  result?: SearchResult;
  failure?: Failure;
}

const UPDATE_MS = 150;
const MAP_SIDE = 128;

export async function searchRotations(
  settings: Settings,
  { send, signal }: Line<SearchResult>,
): Promise<void> {
  const context = { engine: sharedEngine, signal };
  const job = await (await loadCommand('search')).prepare({ ...toOptions(settings), map: MAP_SIDE }, context);
  let sentAt = performance.now();
  const final = await runJob(job, {
    ...context,
    onProgress({ result }) {
      if (performance.now() - sentAt < UPDATE_MS) return;
      send(result());
      sentAt = performance.now();
    },
  });
  send(final);
}
