// What `npm start`, `npm test` and packing need first. This runs before any dependency is installed.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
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

/** Runs steps at once, and fails if any does. The first prints as it goes, and the others when all have ended. */
export async function stepsAtOnce(...steps) {
  console.error(`\n== ${steps[0].title}`);
  const outcomes = await Promise.all(
    steps.map(async ({ title, command }, i) => {
      const stdio = i === 0 ? 'inherit' : ['ignore', 'pipe', 'pipe'];
      const child = spawn(command, { cwd: fileURLToPath(root), shell: true, stdio });
      const output = [];
      for (const stream of [child.stdout, child.stderr]) stream?.on('data', (bytes) => output.push(bytes));
      const [status] = await once(child, 'close');
      return { title, command, status, output };
    }),
  );
  for (const { title, output } of outcomes.slice(1)) console.error(`\n== ${title}\n${Buffer.concat(output)}`);
  const failed = outcomes.filter(({ status }) => status !== 0);
  if (failed.length === 0) return;
  // Unlike an exit, this lets a long output drain into a pipe.
  process.exitCode = 1;
  for (const { title, command } of failed) console.error(`\n${title} failed: ${command}`);
}

/** Whether a version lies in a range such as `^20.19.0 || >=24.0.0`. */
export function admits(range, version) {
  const major = (text) => Number.parseInt(text, 10);
  return [...range.matchAll(/(\^|>=)\s*([\d.]+)/g)].some(
    ([, sign, least]) =>
      version.localeCompare(least, 'en', { numeric: true }) >= 0 &&
      (sign === '>=' || major(version) === major(least)),
  );
}

function checkNode() {
  const range = readJson('package.json').engines.node;
  if (!admits(range, process.versions.node)) {
    fail(
      `Sepscope needs Node ${range}, and this is ${process.version}. Install the LTS release from nodejs.org.`,
    );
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
