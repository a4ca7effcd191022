// Bundles the command and its worker thread over tsc's output. Node then reads a few dozen files instead of
// several hundred, which halves a small job's time. The library stays as tsc wrote it.
import { defineConfig } from 'vite';

export default defineConfig({
  // Native modules must stay beside their binaries, and BullMQ beside its scripts.
  ssr: { noExternal: true, external: ['webgpu', 'koffi', 'bullmq', 'ioredis'] },
  build: {
    ssr: true,
    target: 'node20',
    emptyOutDir: false,
    reportCompressedSize: false,
    license: { fileName: 'chunks/LICENSES.md' },
    rolldownOptions: {
      checks: { bundlerTimings: false },
      input: { 'cli/stbc': 'src/cli/stbc.ts', 'node/worker': 'src/node/worker.ts' },
      // Every file lies one folder below dist/, as its source does below src/, so relative URLs hold.
      output: { chunkFileNames: 'chunks/[name].js' },
    },
  },
});
