// What a benchmark is written with. A benchmark is a file bench/NAME.mjs whose default export is an
// async function that measures and prints. `npm run bench NAME` runs it in a process of its own.
export { compare, measure } from './compare.mjs';
export { compile, compiledPeer, nodePeer, pythonPeer } from './peers.mjs';
export { coldRuns, flags, library, product, runStbc } from './product.mjs';
export { settings } from './settings.mjs';
export { figure, printTable, summarize, timeCells, verdict, withSpread } from './table.mjs';
