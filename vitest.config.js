import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    globalSetup: 'tests/support/build.ts',
    // Generous, because tests run real compilers on machines of any speed.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
