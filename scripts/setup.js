// What `npm start`, `npm test` and packing need first. This runs before any dependency is installed.
import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = new URL('../', import.meta.url);
const readJson = (path) => JSON.parse(readFileSync(new URL(path, root), 'utf8'));

/** Runs a command line in the project's folder, and says whether it succeeded. */
export function attempt(command, options) {
  return (
    spawnSync(command, { cwd: fileURLToPath(root), shell: true, stdio: 'inherit', ...options }).status === 0
  );
}

export function fail(message) {
  console.error(message);
  process.exit(1);
}

/** Progress goes to standard error, because `npm pack` prints its result on standard output. */
export function step(title, command, stdout = 'inherit') {
  console.error(`\n== ${title}`);
  if (!attempt(command, { stdio: ['inherit', stdout, 'inherit'] })) fail(`\n${title} failed: ${command}`);
}

function checkNode() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    fail(`Sepscope needs Node 20.19 or later, and this is ${process.version}.`);
  }
}

function isInstalled() {
  // A linked node_modules belongs to another checkout, and `npm ci` would empty it.
  if (lstatSync(new URL('node_modules', root), { throwIfNoEntry: false })?.isSymbolicLink()) return true;
  if (!existsSync(new URL('node_modules/.package-lock.json', root))) return false;
  const present = readJson('node_modules/.package-lock.json').packages;
  return Object.entries(readJson('package-lock.json').packages).every(
    ([path, { version, optional }]) => path === '' || optional || present[path]?.version === version,
  );
}

/** The build's warnings and errors are shown, and its list of files is not. */
export function installAndBuild() {
  checkNode();
  if (!isInstalled()) {
    // The last three flags undo what an outer `npm install --global` or `npm pack --dry-run` hands down.
    const flags = '--include=dev --ignore-scripts --prefer-offline --no-audit --no-fund';
    step('Installing', `npm ci ${flags} --global=false --location=project --dry-run=false`, process.stderr);
  }
  step('Building', 'npm run --silent --global=false build', 'ignore');
}
