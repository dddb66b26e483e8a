import { defineConfig } from 'vitest/config';

const SLOW = 'tests/**/*.slow.test.ts';

const shared = {
  // Files share a worker, and with it the loaded modules, the compiled code and the fixtures.
  isolate: false,
  experimental: { fsModuleCache: true },
  // Generous, because tests run real compilers on machines of any speed.
  testTimeout: 300_000,
  hookTimeout: 300_000,
};

export default defineConfig({
  test: {
    globalSetup: 'tests/support/build.ts',
    // Tests mostly wait for child processes, so no core is held back for the runner.
    maxWorkers: '100%',
    projects: [
      {
        test: {
          ...shared,
          name: 'quick',
          include: ['tests/**/*.test.ts'],
          exclude: [SLOW],
          tags: [
            { name: 'costly', description: 'Needs no compiler, but seconds that test:quick cannot spare.' },
          ],
          // Node 20 optimises code too eagerly for so short a run. Later releases lack the flag.
          execArgv: process.version.startsWith('v20.')
            ? ['--interrupt-budget=2000000', '--min-semi-space-size=16']
            : [],
          setupFiles: 'tests/support/quick.ts',
        },
      },
      { test: { ...shared, name: 'slow', include: [SLOW] } },
    ],
  },
});
