import { defineConfig } from 'vitest/config';

// The mode is the kind of test, and the ending of its files: `test` by default, `slow`, `cluster` or `browser`.
export default defineConfig(({ mode }) => ({
  test: {
    include: [`test/**/*.${mode}.ts`],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: '100%',
    env: { AWS_EC2_METADATA_DISABLED: 'true' },
  },
}));
