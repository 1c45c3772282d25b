import { defineConfig } from 'vite';
import { bundledData } from './scripts/bundled-data.ts';
import { notePackages, writeNotices } from './scripts/notices.ts';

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
      output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
    },
  },
});
