import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    globalSetup: 'tests/support/build.ts',
    // Tests mostly wait for child processes, so no core is held back for the runner.
    maxWorkers: '100%',
    // Generous, because tests run real compilers on machines of any speed.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
