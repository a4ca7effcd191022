import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // Dawn is a native module that cannot be shared between threads, so tests run in forks.
    pool: 'forks',
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: { name: 'suite', include: ['test/**/*.test.ts'], exclude: ['test/package/**'] },
      },
      // These install the package twice, which needs the npm registry.
      { extends: true, test: { name: 'package', include: ['test/package/*.test.ts'], hookTimeout: 600_000 } },
    ],
  },
});
