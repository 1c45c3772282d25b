// Keeps what is built in step with the source, for the dev server and the tests. As a command: `fresh.js node site`.
import { execFileSync } from 'node:child_process';
import { readdirSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../', import.meta.url));
const SHARED = ['src', 'workers', 'kernels', 'scripts', 'package.json', 'package-lock.json'];
const BUILDS = {
  node: { made: 'dist/node/cli.js', config: 'vite.node.config.ts', from: SHARED, but: /[\\/](app|view)\b/ },
  site: { made: 'dist/site/offline.js', config: 'vite.config.ts', from: [...SHARED, 'public', 'index.html'] },
};

const run = (...args) => execFileSync(process.execPath, args, { cwd: root, stdio: 'pipe' });
const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** Does nothing while kernels/ is unchanged. Throws the compiler's messages. */
export const buildKernels = () => void run('scripts/build-kernels.js');

/** The files that a build is made from, and their folders, which show a deletion. */
export function sourcesOf(build) {
  const { config, from, but } = BUILDS[build];
  const within = (path) =>
    statSync(join(root, path)).isDirectory() ? readdirSync(join(root, path), { recursive: true }) : [];
  return [config, ...from]
    .flatMap((path) => [path, ...within(path).map((name) => join(path, name))])
    .filter((path) => !but?.test(path))
    .map((path) => join(root, path));
}

export function buildIfStale(build) {
  buildKernels();
  const made = join(root, BUILDS[build].made);
  if (changed(made) > Math.max(...sourcesOf(build).map(changed))) return;
  const started = new Date();
  run('node_modules/vite/bin/vite.js', 'build', '-c', BUILDS[build].config);
  // An edit made during the build counts as newer than it.
  utimesSync(made, started, started);
}

/** A Vite plugin that compiles the kernels at the start and on each change. Their module then reloads like any other. */
export function liveKernels() {
  return {
    name: 'live-kernels',
    configureServer({ watcher, ws, config }) {
      const folder = join(root, 'kernels');
      buildKernels();
      watcher.add(folder).on('all', (_event, path) => {
        try {
          if (path.startsWith(folder)) buildKernels();
        } catch ({ message }) {
          config.logger.error(message);
          ws.send({ type: 'error', err: { message, stack: '' } });
        }
      });
    },
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  for (const build of process.argv.slice(2)) buildIfStale(build);
