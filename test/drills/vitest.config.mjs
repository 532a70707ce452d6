import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/drills/*.drill.ts'],
    testTimeout: 3_600_000,
    hookTimeout: 600_000,
    // Timings need the machine to themselves.
    fileParallelism: false,
    reporters: ['verbose'],
    env: { AWS_EC2_METADATA_DISABLED: 'true' },
  },
});
