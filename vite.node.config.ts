import { defineConfig } from 'vite';
import { epsgIndex } from './scripts/epsg-index.ts';
import { notePackages, writeNotices } from './scripts/notices.ts';

// Everything is bundled, so an installed Sepscope has no dependencies to download.
export default defineConfig({
  publicDir: false,
  plugins: [epsgIndex(), notePackages(), writeNotices()],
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
