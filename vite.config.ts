// Builds the demo page into dist/page: static files with relative paths, which any host can serve.
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

export default defineConfig({
  root: path('src/demo'),
  base: './',
  worker: { format: 'es' },
  build: {
    outDir: path('dist/page'),
    emptyOutDir: true,
    target: 'es2023',
    reportCompressedSize: false,
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
});
