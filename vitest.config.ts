import { defineConfig } from 'vitest/config';
import { bundledData } from './scripts/bundled-data.ts';
import { liveKernels } from './scripts/fresh.js';
import { watchBuild } from './test/helpers/fresh-build.js';

/** The simulated checks, and the files that run dozens of whole commands or answers. */
const LONG_FILES = [
  'test/monte-carlo/*.test.js',
  'test/released.test.js',
  'test/docs.test.js',
  'test/analysis/findings.test.js',
  'test/analysis/recording.test.js',
];
const QUICK = { include: ['test/**/*.test.{js,ts}'], exclude: LONG_FILES, testTimeout: 120_000 };
const LONG = { include: LONG_FILES, testTimeout: 600_000 };

export default defineConfig(({ mode }) => ({
  plugins: [liveKernels(), bundledData(), watchBuild()],
  test: {
    ...(mode === 'long' ? LONG : QUICK),
    // Files share their process, so the source is loaded and optimised once on each core, not once for each file.
    isolate: false,
    globalSetup: 'test/helpers/fresh-build.js',
    maxWorkers: '100%',
    hookTimeout: 120_000,
  },
}));
