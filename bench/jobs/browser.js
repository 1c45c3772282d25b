// The page, timed inside Chromium on the built site.
import { execFileSync, execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { median } from 'd3';
import { withSite } from '../../scripts/with-site.js';

const DATA = process.env.SEPSCOPE_DATA;
const DONE = '[data-analysis="done"]';
const ms = (value) => `${Math.round(value)} ms`;

/** Runs in the page before its own scripts. */
function installProbes() {
  const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  globalThis.probe = {
    longest: 0,
    frame,
    /** Milliseconds from the action to the end of the first frame in which the condition holds. */
    async time(action, holds) {
      const began = performance.now();
      action();
      await new Promise((resolve) => {
        const check = () => holds() && resolve(observer.disconnect());
        const observer = new MutationObserver(check);
        observer.observe(document.body, {
          subtree: true,
          childList: true,
          attributes: true,
          characterData: true,
        });
      });
      await frame();
      return performance.now() - began;
    },
    drop(files) {
      const dataTransfer = new DataTransfer();
      for (const [name, text] of files) dataTransfer.items.add(new File([text], name));
      dispatchEvent(new DragEvent('drop', { dataTransfer, cancelable: true }));
    },
  };
  new PerformanceObserver((list) => {
    for (const { scripts } of list.getEntries())
      probe.longest = Math.max(probe.longest, ...scripts.map(({ duration }) => duration));
  }).observe({ type: 'long-animation-frame' });
}

const before = (page) => page.addInitScript(installProbes);
const field = (page, name) => page.getByRole('textbox', { name, exact: true });
const finished = (page) => page.locator(DONE).waitFor({ state: 'attached' });

async function firstScreen(open) {
  const bodies = new Map();
  const page = await open({
    before: (page) =>
      page.context().on('response', (response) => bodies.set(response.url(), fetch(response.url()))),
  });
  let bytes = 0;
  for (const response of bodies.values()) bytes += gzipSync(await (await response).arrayBuffer()).length;
  await page.close();
  return {
    job: 'First screen, gzipped',
    measured: `${Math.round(bytes / 1000)} kB`,

    note: `${bodies.size} files, with font and pictures`,
  };
}

/** The milliseconds to the verdict's sentence, to the first map, and to the whole answer. */
async function drop(page, files) {
  // A user's pointer comes before their file.
  await page.mouse.move(400, 400);
  await page.waitForTimeout(500);
  const took = await page.evaluate(
    ([files, selectors]) =>
      Promise.all(
        selectors.map((selector, i) =>
          probe.time(
            () => i === 0 && probe.drop(files),
            () => document.querySelector(selector),
          ),
        ),
      ),
    [files, ['[data-verdict]', '[data-picture="done"]', DONE]],
  );
  await page.locator('canvas[data-drawn]').waitFor();
  return took;
}

const filesOf = (...names) => names.map((name) => [name, readFileSync(join(DATA, name), 'utf8')]);

async function firstAnswer(open, name, files) {
  const visits = [];
  for (let visit = 0; visit < 3; visit++) {
    const page = await open({ before });
    visits.push(await drop(page, files));
    await page.close();
  }
  const [sentence, map, whole] = [0, 1, 2].map((step) => ms(median(visits, (times) => times[step])));
  return {
    job: `Drop ${name} to the verdict`,
    measured: sentence,
    note: `map ${map}, whole answer ${whole}; median of 3 first visits`,
  };
}

/** Types a spatial bandwidth, and times the map that bears it. */
async function changeBandwidth(page, value) {
  await field(page, 'Space').fill(String(value));
  const took = await field(page, 'Space').evaluate((input) => {
    const label = () => document.querySelector('[aria-label="Slice map"] [data-kernel]').textContent;
    const last = label();
    return probe.time(
      () => input.blur(),
      () => label() !== last,
    );
  });
  await finished(page);
  return took;
}

/** The page's and its workers' memory in MB, after collecting garbage: the page's heap, and the whole process. */
async function memory(page) {
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize = 0 } = await session.send('Runtime.getHeapUsage');
  const { processInfo } = await (await page.context().browser().newBrowserCDPSession()).send(
    'SystemInfo.getProcessInfo',
  );
  const ids = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
  const sizes = execFileSync('ps', ['-o', 'rss=', '-p', ids.join()], { encoding: 'utf8' })
    .trim()
    .split(/\s+/);
  return {
    heap: ((usedSize + backingStorageSize) / 1e6).toFixed(1),
    process: Math.round(Math.max(...sizes) / 1000),
  };
}

async function cancel(page) {
  await page.getByText('Test', { exact: true }).click();
  await page.getByRole('radio', { name: /linked at all/ }).check();
  await field(page, 'Replicates').fill('19999');
  await field(page, 'Replicates').press('Enter');
  const times = [];
  for (let run = 0; run < 5; run++) {
    if (run > 0) await page.getByRole('button', { name: 'Run again' }).click();
    await page.getByRole('progressbar', { name: /envelope/ }).waitFor();
    await page.waitForTimeout(500);
    const took = await page.getByRole('button', { name: 'Cancel' }).evaluate((button) =>
      probe.time(
        () => button.click(),
        () => document.querySelector('[data-analysis="cancelled"]'),
      ),
    );
    times.push(took);
    await page.waitForTimeout(2500);
  }
  return times;
}

async function footAndMouth(open) {
  const page = await open({ before });
  await drop(page, filesOf('fmd.csv', 'fmd-window.csv'));
  const longest = await page.evaluate(() => probe.longest);
  await page.getByRole('link', { name: 'The papers’ tests' }).click();
  await page.locator('[data-kernel]').waitFor();
  await finished(page);
  await page.evaluate(() => Object.assign(probe, { longest: 0 }).longest);
  const [redraws, memories] = [[], []];
  for (let run = 1; run <= 50; run++) {
    redraws.push(await changeBandwidth(page, 12_000 + 100 * run));
    if (run === 10 || run === 50) memories.push(await memory(page));
  }
  const cancelled = await cancel(page);
  const later = await page.evaluate(() => probe.longest);
  await page.close();
  const [early, late] = memories;
  const task = (duration) => (duration < 50 ? 'under 50 ms' : ms(duration));
  return [
    {
      job: 'Changed bandwidth to the redrawn map',
      measured: ms(median(redraws)),

      note: `median of 50; the slowest took ${ms(Math.max(...redraws))}`,
    },
    {
      job: 'Longest script task during runs',
      measured: task(later),

      note: `${task(longest)} from the first drop to the first drawn cube`,
    },
    {
      job: 'Cancel',
      measured: ms(median(cancelled)),

      note: `median of 5 envelopes of 19,999 replicates; the slowest took ${ms(Math.max(...cancelled))}`,
    },
    {
      job: 'Memory after 10 and 50 runs',
      measured: `${early.heap} and ${late.heap} MB`,

      note: `page heap; with the workers, ${early.process} and ${late.process} MB resident`,
    },
  ];
}

async function turningCube(open) {
  const page = await open({ before });
  const rows = Array.from({ length: 100_000 }, (_, i) =>
    [0.7548776662, 0.569840291, 0.4142135624].map((step) => ((i * step) % 1).toFixed(6)).join(),
  );
  await page.evaluate((text) => probe.drop([['many.csv', text]]), `x,y,t\n${rows.join('\n')}`);
  await finished(page);
  await page.locator('canvas[data-drawn]').waitFor();
  const { each, renderer } = await page
    .getByRole('application', { name: 'Space-time cube' })
    .evaluate(async (stage) => {
      const turn = async (frames) => {
        for (let i = 0; i < frames; i++)
          await probe.frame(stage.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowLeft' })));
      };
      await turn(5);
      const began = performance.now();
      await turn(20);
      const each = (performance.now() - began) / 20;
      const gl = stage.querySelector('canvas').getContext('webgl2');
      return {
        each,
        renderer: gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info').UNMASKED_RENDERER_WEBGL),
      };
    });
  await page.close();
  return {
    job: 'A frame of the turning cube, 100,000 events',
    measured: ms(each),

    note: /SwiftShader|llvmpipe/.test(renderer) ? 'drawn in software, with no graphics card' : renderer,
  };
}

export default async function browserJobs() {
  execSync('npm run -s build:site -- --logLevel error');
  return withSite(async (open) => [
    await firstScreen(open),
    ...(DATA
      ? [
          await firstAnswer(open, 'fmd', filesOf('fmd.csv', 'fmd-window.csv')),
          await firstAnswer(open, 'aegiss', filesOf('aegiss.csv', 'aegiss-window.geojson')),
          ...(await footAndMouth(open)),
        ]
      : [{ job: 'fmd in Chromium', measured: '', note: 'skipped: SEPSCOPE_DATA is not set' }]),
    await turningCube(open),
  ]);
}
