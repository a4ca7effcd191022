// Runs the search behind `--rotate best`. Every engine gives the same answer, so a small one opens none.
import { gridSize } from '../../analysis/search/space.js';
import { searchRunner } from '../../engines/cpu/search.js';
import type { Engine } from '../../engines/engine.js';
import { type Grid, pairCost } from '../../plans/search/grid.js';
import type { SearchPlan, SearchResult } from '../../plans/search.js';
import type { Context } from '../job.js';
import { runJob } from '../run.js';
import { searchJob } from '../search.js';

/** In pairs of a 4×4 code, without pruning: less work than starting a device and compiling for it. */
const SMALL = 2 ** 20;

const THIS_THREAD: Engine = {
  info: { name: 'cpu', adapter: 'float64' },
  depth: 1,
  batchSeconds: 0.1,
  async run(plan, { first, count, floor }) {
    const runChunk = searchRunner(plan as SearchPlan);
    return Array.from({ length: count }, (_, i) => runChunk(first + i, floor));
  },
  async close() {},
};

export function searchQuietly(grid: Grid, { engine, signal }: Context): Promise<SearchResult> {
  const work = grid.parts.reduce(
    (total, { space }) => total + gridSize(space.axes) * space.multiplicities.length * pairCost(space),
    0,
  );
  return runJob(searchJob(grid), { engine: work <= SMALL ? async () => THIS_THREAD : engine, signal });
}
