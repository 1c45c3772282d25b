import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { Plugin } from 'vite';
import { SITE_POLICY } from '../src/cli/site-policy.ts';

/** Puts the policy in the page, so that it holds on a host that sends no headers. */
export function contentPolicy(): Plugin {
  const attrs = { 'http-equiv': 'Content-Security-Policy', content: SITE_POLICY };
  return {
    name: 'content-policy',
    apply: 'build',
    transformIndexHtml: () => [{ tag: 'meta', attrs, injectTo: 'head-prepend' }],
  };
}

/** Writes the service worker, headed by the site's files and a version that changes with any of them. */
export function offlineCopy(): Plugin {
  return {
    name: 'offline-copy',
    apply: 'build',
    writeBundle({ dir = '' }) {
      const files = readdirSync(dir, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map((entry) => relative(dir, join(entry.parentPath, entry.name)).replaceAll('\\', '/'))
        // Every browser that runs the app takes the WOFF2 form of a font.
        .filter((file) => !/\.(ttf|woff)$/.test(file))
        .sort();
      const hash = createHash('sha256');
      for (const file of files) hash.update(file).update(readFileSync(join(dir, file)));
      const site = { version: hash.digest('hex').slice(0, 16), files };
      const source = readFileSync('workers/offline.js', 'utf8');
      writeFileSync(join(dir, 'offline.js'), `const SITE = ${JSON.stringify(site)};\n${source}`);
    },
  };
}
