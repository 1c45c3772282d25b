import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { notePackages, writeNotices } from './scripts/notices.ts';
import { contentPolicy, offlineCopy } from './scripts/site-plugins.ts';

export default defineConfig({
  base: './',
  plugins: [react(), contentPolicy(), notePackages(), writeNotices(), offlineCopy()],
  worker: { format: 'es', plugins: () => [notePackages()] },
  build: { outDir: 'dist/site', target: 'es2023', assetsInlineLimit: 0, chunkSizeWarningLimit: 1200 },
});
