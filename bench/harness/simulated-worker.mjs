// A queue worker whose GPU is simulated: `node simulated-worker.mjs ADDRESS CHUNKS_PER_SECOND CHUNK_BLOCKS`.
import { createGpuEngine } from '../../dist/engines/gpu/engine.js';
import { napUntil } from '../../dist/node/nap.js';
import { readServer } from '../../dist/node/queue/redis.js';
import { serveQueue } from '../../dist/node/queue/worker.js';
import { simulatedAdapter } from './simulated-gpu.mjs';

const [address, chunksPerSecond, chunkBlocks] = process.argv.slice(2);
const adapter = simulatedAdapter({
  chunksPerSecond: Number(chunksPerSecond),
  chunkBlocks: Number(chunkBlocks),
});
const engine = await createGpuEngine(async () => adapter, napUntil);
await serveQueue(readServer(address), engine, new AbortController().signal, console.error);
