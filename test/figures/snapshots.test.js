// Each figure as an SVG file, an element a line. After a deliberate change: `npm run snapshots`, and look at them.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { diggleCurve, spatialMargin, temporalMargin } from '../../src/analyses/intensity/figures';
import { rateChart } from '../../src/analyses/power/figures';
import { eventMap, sideView } from '../../src/analyses/simulate/figures';
import { svgFile } from '../../src/figures/drawing/serialise';
import { PLAIN_FRAME } from '../../src/formats/frame';
import { makeGrid } from '../../src/stats/grid';
import { boxWindow } from '../../src/stats/window';
import { sepscope } from '../helpers/cli.js';

// Sixty evenly spread events, of which the last quarter gather in a corner and have larger marks.
const spread = (step, i) => Math.round(100 * ((step * (i + 1)) % 1)) / 10;
const rows = Array.from({ length: 60 }, (_, i) => {
  const scale = i < 45 ? 1 : 0.25;
  return [
    spread(0.7549, i) * scale,
    spread(0.5698, i) * scale,
    i + 0.5,
    spread(0.4142, i) + (i < 45 ? 0 : 5),
  ];
});

const folder = mkdtempSync(join(tmpdir(), 'sepscope-'));
writeFileSync(join(folder, 'events.csv'), ['x,y,t,size', ...rows].join('\n'));
afterAll(() => rmSync(folder, { recursive: true }));

const matches = (name, svg) =>
  expect
    .soft(`${svg.replace(/><(?!\/(text|tspan|title|desc|rect|path|line|circle|stop)>)/g, '>\n<')}\n`)
    .toMatchFileSnapshot(`snapshots/${name}.svg`);

/** Runs whose `--figures` are kept. A figure that several runs draw is taken from the first. */
const RUNS = [
  'test --null pure --check --simulations 19 --grid 6,6,3',
  'test --null pure --method envelope --function time --grid 6,6,3',
  'test --method marks --mark size',
  'analyse',
];

it("draws the reports' figures as before", async () => {
  const drawn = new Map();
  for (const [index, run] of RUNS.entries()) {
    const line = `${run} events.csv --window 0,10,0,10 --replicates 39 --workers 1 --figures ${index}`;
    const { status, stderr } = await sepscope(line.split(' '), { cwd: folder });
    expect(status, stderr).toBe(0);
    for (const file of readdirSync(join(folder, `${index}`)))
      if (!drawn.has(file)) drawn.set(file, readFileSync(join(folder, `${index}`, file), 'utf8'));
  }
  for (const [file, svg] of drawn) await matches(`report/${file.replace('.svg', '')}`, svg);
  expect(readdirSync('test/figures/snapshots/report').filter((file) => !drawn.has(file))).toEqual([]);
});

const [x, y, t] = [0, 1, 2].map((column) => Float64Array.from(rows, (row) => row[column]));
const pattern = { x, y, t, window: boxWindow([0, 10, 0, 10]), period: [0, 60] };
const dataset = { pattern, frame: PLAIN_FRAME };
const grid = makeGrid(pattern.window, pattern.period, [4, 4, 3]);
const surface = {
  grid,
  space: new Float64Array(16).map((_, i) => 1 / (i + 1)),
  time: Float64Array.of(0.9, 1, 1.1),
};
const rate = (share) => ({
  rates: [{ rejectionRate: share, interval: [share - 0.04, share + 0.04], pValues: [0.5] }],
});
const power = {
  study: { tests: [{ label: 'HSIC' }], runs: 200 },
  cases: [0.05, 0.4, 0.9].map(rate),
  alpha: 0.05,
};
const curve = { bandwidths: Float64Array.of(1, 2, 3, 4), criterion: Float64Array.of(-1, -3, -2, -1.5) };

it.each(
  Object.entries({
    'spatial-intensity': (width) => spatialMargin(dataset, surface, width),
    'temporal-intensity': (width) => temporalMargin(dataset, surface, 1, width),
    'diggle-criterion': (width) => diggleCurve(PLAIN_FRAME, { bandwidth: 2, curve, caveats: [] }, width),
    'from-above': (width) => eventMap(pattern, { height: 240 }, width),
    'from-the-side': (width) => sideView(pattern, { height: 240 }, width),
    power: (width) => rateChart({ result: power, label: 'Burst', at: [0, 25, 50], height: 240 }, width),
  }),
)("draws the app's %s as before", (name, draw) => matches(`app/${name}`, svgFile(draw)));
