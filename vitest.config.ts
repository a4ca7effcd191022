import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Dawn is a native module that cannot be shared between threads, so tests run in forks.
  test: { include: ['test/**/*.test.ts'], pool: 'forks', testTimeout: 120_000, hookTimeout: 120_000 },
});
