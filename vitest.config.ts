import { defineConfig } from 'vitest/config';
import { bundledData } from './scripts/bundled-data.ts';
import { liveKernels } from './scripts/fresh.js';
import { watchBuild } from './test/helpers/fresh-build.js';

export default defineConfig({
  plugins: [liveKernels(), bundledData(), watchBuild()],
  test: {
    include: ['test/**/*.test.{js,ts}'],
    globalSetup: 'test/helpers/fresh-build.js',
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
