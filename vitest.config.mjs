import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'browser' ? 'test/**/*.browser.ts' : 'test/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: '100%',
    env: { AWS_EC2_METADATA_DISABLED: 'true' },
  },
}));
