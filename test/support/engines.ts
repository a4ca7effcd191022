// The engines of a test file.
import { afterAll } from 'vitest';
import { openEngine } from '../../src/node/engine.js';
import { runJob } from '../../src/runs/run.js';

export const ENGINES = ['gpu', 'cpu'];

/** Engines that open on first use and close after the file's tests, and `run(command, options, name)`. */
export function useEngines() {
  const opened = new Map();
  afterAll(() => Promise.all([...opened.values()].map(async (engine) => (await engine).close())));
  const open = (name) => {
    if (!opened.has(name)) opened.set(name, openEngine({ engine: name }));
    return opened.get(name);
  };
  const run = async (command, options, name = 'gpu') => {
    const context = { engine: () => open(name) };
    return runJob(await command.prepare(options, context), context);
  };
  return { open, run };
}
