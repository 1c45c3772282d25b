// What SepTest returns and kernstadapt takes beside their tests and estimates.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { drawReplicates, estimateIntensity, readEvents, runTest, simulate } from 'sepscope';
import { afterAll, expect, it } from 'vitest';
import { gaussian, intervalMass } from '../../src/stats/normal';
import { sepscope, sepscopeJson, sepscopeRefusal } from '../helpers/cli.js';
import { plainHsic } from '../helpers/plain.js';
import { expectClose, fixturePath, reference } from '../helpers/reference.js';

const folder = mkdtempSync(join(tmpdir(), 'sepscope-'));
afterAll(() => rmSync(folder, { recursive: true }));

const HERE = { workers: 0 };
const SQUARE = fixturePath('reference/square.csv');
const IN_CUBE = ['--window', '0,1,0,1', '--period', '0,1', '--workers', 1];
const { answers, pattern } = reference('square');
const square = await readEvents(SQUARE, { window: [0, 1, 0, 1], period: [0, 1] });
const rowsOf = (path) =>
  readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(','));

function plainP({ data, replicates }, bandwidth) {
  const observed = plainHsic(data, bandwidth);
  const beyond = replicates.filter((replicate) => plainHsic(replicate, bandwidth) >= observed * (1 - 1e-10));
  return (beyond.length + 1) / (replicates.length + 1);
}

it("the replicates of blocks give SepTest's p-value, and keep the file's order", async () => {
  const drawn = await drawReplicates(square, { blocks: 5 }, HERE);
  expect(drawn.data.t).toEqual([...pattern.t]);
  expect(drawn.replicates.at(-1).x).toEqual([...pattern.x]);
  const { medianSpace: space, medianTime: time } = answers.bandwidth;
  expect(plainP(drawn, { space, time })).toBeCloseTo(answers.block.hsic.p, 10);
});

it.each(['pure', 'shift', 'wrap', 'reconstruction'])(
  'the replicates of %s are those of the test',
  async (model) => {
    const small = simulate('poisson-burst', { set: { events: 40 } });
    const settings = { null: model, replicates: model === 'reconstruction' ? 4 : 29, seed: 3 };
    const { p, bandwidth } = await runTest(small, settings, HERE);
    expect(plainP(await drawReplicates(small, settings, HERE), bandwidth)).toBeCloseTo(p, 10);
  },
);

it('the command writes the replicates with their rows, tied dates included', async () => {
  const [input, output] = ['tied.csv', 'replicates.csv'].map((name) => join(folder, name));
  const events = Array.from({ length: 30 }, (_, i) => [
    String(i),
    String((i * 7) % 30),
    `2021-03-${10 + (i % 6)}`,
  ]);
  writeFileSync(input, ['x,y,date', ...events].join('\n'));
  await sepscopeJson(['test', input, '--null', 'pure', '--replicates', 3, '--replicates-csv', output]);
  const [header, ...rows] = rowsOf(output);
  expect(header).toEqual(['replicate', 'row', 'x', 'y', 't']);
  expect(rows.slice(0, 30)).toEqual(events.map((event, i) => ['0', String(i + 1), ...event]));
  expect(
    rows
      .slice(90)
      .map((row) => row[4])
      .sort(),
  ).toEqual(events.map((event) => event[2]).sort());
});

it("the edge corrections, and S's margins, are R's", async () => {
  const { bandwidthSpace, bandwidthTime, grid, edgeSpace, edgeTime, Sspace, Stime } = answers.estimate;
  const edges = await estimateIntensity(
    square,
    { bandwidthSpace, bandwidthTime, edgeCorrections: true },
    HERE,
  );
  expectClose(edges.edgeSpace, edgeSpace, 1e-6);
  expectClose(edges.edgeTime, edgeTime, 1e-6);
  const { spatialS, temporalS } = await estimateIntensity(
    square,
    { bandwidthSpace, bandwidthTime, grid },
    HERE,
  );
  expectClose(spatialS, Sspace, 1e-6);
  expectClose(temporalS, Stime, 1e-6);
});

it("each event's own bandwidths give the plain sum, from a list or from columns", async () => {
  const { x, y, t } = pattern;
  const [space, time] = [x.map((_, i) => 0.05 + (i % 7) / 50), x.map((_, i) => 0.04 + (i % 5) / 40)];
  const kernel = (at, centre, sd) => gaussian(at - centre, sd) / intervalMass(at, sd, 0, 1);
  const plain = x.map((_, i) =>
    x.reduce(
      (sum, _x, j) =>
        sum +
        (j === i
          ? 0
          : kernel(x[i], x[j], space[j]) * kernel(y[i], y[j], space[j]) * kernel(t[i], t[j], time[j])),
      0,
    ),
  );
  const settings = { eventBandwidthSpace: space, eventBandwidthTime: time, at: 'events' };
  const estimate = await estimateIntensity(square, settings, HERE);
  expectClose(estimate.joint, plain, 5e-4);

  const path = join(folder, 'own.csv');
  const lines = Array.from(x, (_, i) => [x[i], y[i], t[i], space[i], time[i]]);
  writeFileSync(path, ['x,y,t,eps,del', '5,5,0.5,,', ...lines].join('\n'));
  const own = ['intensity', path, ...IN_CUBE, '--at', 'events', '--bandwidth-space-column', 'eps'];
  expect((await sepscopeJson([...own, '--bandwidth-time-column', 'del'])).joint).toEqual(estimate.joint);
  expect(await sepscopeRefusal([...own, '--bandwidth-time-column', 'h'])).toMatch(/no column "h"/);
  await expect(estimateIntensity(square, { eventBandwidthTime: [1, 2] }, HERE)).rejects.toThrow(
    /2 bandwidths in time for 200/,
  );
  await expect(estimateIntensity(square, { eventBandwidthTime: time.with(4, 0) }, HERE)).rejects.toThrow(
    /number 5 in time is "0"/,
  );
});

it("Abramson's bandwidth at the slices follows that of the events", async () => {
  const settings = { adaptive: true, temporal: true, grid: [2, 2, 400] };
  const { sliceBandwidths, bandwidthTime } = await estimateIntensity(square, settings, HERE);
  expectClose(
    pattern.t.map((t) => sliceBandwidths[Math.floor(400 * t)]),
    bandwidthTime,
    0.01,
  );
});

it('a formula gives one pattern in the API and the command, with its hidden field', async () => {
  const [intensity, path] = ['300*exp(x*t)', join(folder, 'field.csv')];
  const printed = await sepscopeJson([
    'simulate',
    'lgcp',
    '--intensity',
    intensity,
    '--set',
    'cells=4',
    '--field',
    path,
  ]);
  const { pattern: drawn, truth, field } = simulate('lgcp', { intensity, set: { cells: 4 }, field: true });
  expect([printed.t, printed.separable, truth.separable]).toEqual([[...drawn.t], false, false]);
  const [header, ...rows] = rowsOf(path);
  expect(header).toEqual(['x', 'y', 't', 'intensity', 'S', 'Z']);
  expect(rows.map((row) => Number(row[5]))).toEqual([...field.Z]);
  expect(await sepscope(['simulate', 'custom', '--intensity', '-x'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/negative/),
  });
});
