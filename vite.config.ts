import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { bundledData } from './scripts/bundled-data.ts';
import { liveKernels } from './scripts/fresh.js';
import { notePackages, writeNotices } from './scripts/notices.ts';
import { contentPolicy, offlineCopy } from './scripts/site-plugins.ts';

/** The code of the usual journey comes in a few large files: a hundred small ones load one level of imports at a time. */
function inChunks(chunks: Record<string, RegExp>) {
  const groups = Object.entries(chunks).map(([name, test]) => ({ name, test }));
  return {
    // Otherwise a slow machine is told which plugins took the time.
    checks: { bundlerTimings: false },
    output: { codeSplitting: { groups: [{ name: 'start', tags: ['$initial' as const] }, ...groups] } },
  };
}

const WORKER_CHUNKS = {
  reader: /src.(engine.read|formats.read.index|formats.windows.vertices)\.ts/,
  engine:
    /src.analyses.(surface.picture-task|answer.linked|lasting.lasting|hotspots.search|cycles.cycles|size.size|maps.fit)\.ts/,
};
/** The page names the reader's tasks, but only workers run them, so it needs no copy of the parsers and their data. */
const WORKERS_ONLY = (id: string, importer = '') =>
  /engine.read\.ts$/.test(importer) && /formats.(read|names.boundary-file)$/.test(id);
/** sql.js asks for Node's modules only when it runs in Node. */
const NODE_ONLY = (id: string, importer = '') => id.startsWith('node:') && importer.includes('sql.js');
const PAGE_CHUNKS = {
  explore: /src.analyses.(answer.(view.AnswerView|compose)|hotspots.search)\.tsx?$/,
};

export default defineConfig({
  base: './',
  plugins: [
    react(),
    liveKernels(),
    contentPolicy(),
    bundledData(),
    notePackages(),
    writeNotices(),
    offlineCopy(),
  ],
  // Libraries that the dev server first meets in a worker would each cost a reload.
  optimizeDeps: { entries: ['index.html', 'workers/browser.ts'] },
  worker: {
    format: 'es',
    plugins: () => [bundledData(), notePackages()],
    rolldownOptions: { ...inChunks(WORKER_CHUNKS), external: NODE_ONLY },
  },
  build: {
    outDir: 'dist/site',
    target: 'es2023',
    assetsInlineLimit: 0,
    // The largest chunk is the catalogue of coordinate systems, which loads on demand.
    chunkSizeWarningLimit: 1600,
    rolldownOptions: { ...inChunks(PAGE_CHUNKS), external: WORKERS_ONLY },
  },
});
