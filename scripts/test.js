// `npm test`: installs what is missing, then runs every check but those of `npm run test:long`.
import { existsSync } from 'node:fs';
import { findChromium } from './find-chromium.js';
import { attempt, fail, installAndBuild, step, stepsAtOnce } from './setup.js';

function installFromApt() {
  if (!existsSync('/etc/debian_version')) return false;
  const apt = `${process.getuid() === 0 ? '' : 'sudo -n '}env DEBIAN_FRONTEND=noninteractive apt-get -qq`;
  attempt(`${apt} update`);
  return attempt(`${apt} install -y --no-install-recommends chromium fonts-liberation`) && !!findChromium();
}

async function ensureChromium() {
  const named = process.env.SEPSCOPE_CHROMIUM;
  if (named && !existsSync(named)) fail(`SEPSCOPE_CHROMIUM is ${named}, and there is no such file.`);
  const { chromium } = await import('@playwright/test');
  if (findChromium() || existsSync(chromium.executablePath())) return;
  console.error('\n== Installing Chromium');
  // The system's package brings the libraries that Playwright's own build would lack on a bare machine.
  const bare = process.platform === 'linux' && process.getuid() === 0;
  if (bare && installFromApt()) return;
  if (attempt('npx playwright install chromium', { timeout: 300_000 })) return;
  if (!bare && installFromApt()) return;
  fail('Chromium could not be installed. Install it or Chrome, and put it on PATH or in SEPSCOPE_CHROMIUM.');
}

installAndBuild();
step('Lint', 'npm run --silent lint');
step('Types', 'npm run --silent types');
await ensureChromium();
// The browser tests often wait, and the others use the processor meanwhile.
await stepsAtOnce(
  { title: 'Browser tests', command: 'npx playwright test --project quick' },
  { title: 'Unit and command tests', command: 'npx vitest run' },
);
