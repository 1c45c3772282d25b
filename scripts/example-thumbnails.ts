// Redraws the pictures on the example cards: npx tsx scripts/example-thumbnails.ts
import { readFileSync, writeFileSync } from 'node:fs';
import { interpolateViridis, range } from 'd3';
import { EXAMPLES } from '../src/app/examples/list';
import { readDataset, readWindowFile } from '../src/formats/read';
import type { Point } from '../src/stats/window';

const FOLDER = 'public/examples';
const SIDE = 400;
const MOST_DOTS = 1100;
const SHADES = 8;

const source = (name: string) => ({ name, blob: new Blob([readFileSync(`${FOLDER}/${name}`)]) });

for (const { id, file, windowFile, readOptions } of EXAMPLES) {
  const given = windowFile ? await readWindowFile(source(windowFile)) : readOptions?.window;
  const { x, y, t, window } = (await readDataset([source(file)], { ...readOptions, window: given })).pattern;
  const [xmin, xmax, ymin, ymax] = window.box;
  const scale = (SIDE - 10) / Math.max(xmax - xmin, ymax - ymin);
  const spot = ([u, v]: Point) =>
    [(u - (xmin + xmax) / 2) * scale, ((ymin + ymax) / 2 - v) * scale]
      .map((at) => Math.round(at + SIDE / 2))
      .join(',');
  const outline = window.polygons
    .flat()
    .map(
      (ring) =>
        `M${[...new Set(ring.map(spot))].filter((_, i) => ring.length < 500 || i % 3 === 0).join(' ')}Z`,
    );
  // The night-time district shows only where the colours run round the clock, from four in the morning.
  const order = range(t.length);
  if (id === 'night-district') order.sort((i, j) => ((t[i] - 1 / 6) % 1) - ((t[j] - 1 / 6) % 1));
  const dots = range(SHADES).map((shade) => {
    const events = range(
      (shade * x.length) / SHADES,
      ((shade + 1) * x.length) / SHADES,
      Math.ceil(x.length / MOST_DOTS),
    );
    const d = events.map((at) => order[Math.floor(at)]).map((i) => `M${spot([x[i], y[i]])}h0`);
    return `<path stroke="${interpolateViridis(0.2 + (0.7 * shade) / (SHADES - 1))}" d="${d.join('')}"/>`;
  });
  writeFileSync(
    `${FOLDER}/${id}.svg`,
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${SIDE} ${SIDE}"><path d="${outline.join('')}" fill="#8b8f93" fill-opacity=".12" stroke="#8b8f93" stroke-width="2.5" stroke-linejoin="round"/><g stroke-linecap="round" stroke-width="${x.length < 500 ? 13 : 8}" stroke-opacity=".85">${dots.join('')}</g></svg>\n`,
  );
}
