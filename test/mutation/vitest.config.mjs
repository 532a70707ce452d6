import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: [process.env.MUTATION_TEST],
    // Every mutant starts a new thread, and zod loads sooner as one file.
    deps: { optimizer: { ssr: { enabled: true, include: ['zod'] } } },
  },
});
