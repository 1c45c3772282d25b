import { defineConfig } from 'vitest/config';
import { bundledData } from './scripts/bundled-data.ts';
import { liveKernels } from './scripts/fresh.js';
import { watchBuild } from './test/helpers/fresh-build.js';

const QUICK = { include: ['test/**/*.test.{js,ts}'], exclude: ['test/monte-carlo'], testTimeout: 120_000 };
const MONTE_CARLO = { include: ['test/monte-carlo/*.test.js'], testTimeout: 600_000 };

export default defineConfig(({ mode }) => ({
  plugins: [liveKernels(), bundledData(), watchBuild()],
  test: {
    ...(mode === 'monte-carlo' ? MONTE_CARLO : QUICK),
    // Files share their process, so the source is loaded and optimised once on each core, not once for each file.
    isolate: false,
    globalSetup: 'test/helpers/fresh-build.js',
    maxWorkers: '100%',
    hookTimeout: 120_000,
  },
}));
