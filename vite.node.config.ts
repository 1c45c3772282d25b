import { defineConfig } from 'vite';
import { bundledData } from './scripts/bundled-data.ts';
import { notePackages, writeNotices } from './scripts/notices.ts';

/**
 * Node takes about a millisecond to load a file, however small, so what most runs need is gathered into a few.
 * Each chunk also takes the imports of its modules, unless an earlier one has them: workers need only the first.
 */
const CHUNKS = [
  {
    name: 'numerics',
    test: /workers.tasks\.ts|comlink|src.engine.(host|runner)\.ts|src.stats.(?!normal|trends|geometry.gaussian)((simd|geometry|nulls).)?[\w.-]+\.ts/,
  },
  { name: 'frame', test: /src.formats.(frame|quantities)\.ts/ },
  {
    name: 'tests',
    test: /separability.methods.scalar\.ts|surface.smoothing\.ts|stats.tests.hsic/,
  },
  { name: 'fields', test: /separability.methods.(envelope|field-tasks)\.ts/ },
  {
    name: 'start',
    test: /src.(analyses.registry|node.(input|pool|outputs)|engine.cache|work.files|contract.work|api.load-input)\.ts/,
  },
  { name: 'reader', test: /src.formats.(read.index|windows.vertices)\.ts/ },
];

// Everything is bundled, so an installed Sepscope has no dependencies to download.
export default defineConfig({
  publicDir: false,
  plugins: [bundledData(), notePackages(), writeNotices()],
  ssr: { noExternal: true },
  build: {
    ssr: true,
    outDir: 'dist/node',
    target: 'node20',
    rolldownOptions: {
      input: { cli: 'src/cli/main.ts', index: 'src/api/index.ts', worker: 'workers/node.ts' },
      // Otherwise a slow machine is told which plugins took the time.
      checks: { bundlerTimings: false },
      preserveEntrySignatures: 'allow-extension',
      output: {
        entryFileNames: '[name].js',
        chunkFileNames: '[name]-[hash].js',
        comments: false,
        codeSplitting: { groups: CHUNKS },
      },
    },
  },
});
