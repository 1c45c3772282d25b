// No test sees a stale build: before each run the kernels are brought up to date, and the command if a test uses it.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildIfStale, buildKernels, sourcesOf } from '../../scripts/fresh.js';

/** Whether a test, or a helper that it imports, names the built command or package. */
function usesBuild(path) {
  const text = readFileSync(path, 'utf8');
  const helpers = [...text.matchAll(/from '((?:\.\/|[./]+helpers\/)[\w-]+)(?:\.js)?'/g)];
  return (
    /dist\/node|from 'sepscope'/.test(text) ||
    helpers.some(([, name]) => usesBuild(join(dirname(path), `${name}.js`)))
  );
}

export function setup(project) {
  const prepare = (tests) => (tests.some(usesBuild) ? buildIfStale('node') : buildKernels());
  prepare(project.vitest.state.getPaths());
  project.onTestsRerun((tests) => prepare(tests.map(({ moduleId }) => moduleId)));
}

/** A Vite plugin. Tests of the command import none of its source, so watch mode has to be told what they depend on. */
export function watchBuild() {
  let watching = false;
  return {
    name: 'watch-build',
    configureVitest({ vitest }) {
      watching = vitest.config.watch;
    },
    transform(_code, id) {
      if (!watching || !id.endsWith('.test.js') || !usesBuild(id)) return;
      for (const path of sourcesOf('node')) if (path.endsWith('.ts')) this.addWatchFile(path);
    },
  };
}
