import { describe, expect, test } from 'vitest';
import { mapMarks } from '../../src/analyses/marks/map';
import { runMarksTest } from '../../src/analyses/marks/marks-test';
import { prepareMarks } from '../../src/analyses/marks/prepare';
import { parseMarksSettings } from '../../src/analyses/marks/settings';
import { inlineRunner } from '../../src/engine/inline';
import { cellCentres } from '../../src/stats/grid';
import { sitesInside } from '../../src/stats/marks/domain';
import { binningDensity, estimator } from '../../src/stats/marks/estimate';
import { separableSampler } from '../../src/stats/marks/nulls';
import { markAt, scaleMarks, shareAt, suitableScale } from '../../src/stats/marks/scale';
import { markStatistics } from '../../src/stats/marks/statistics';
import { pick } from '../../src/stats/pattern';
import { Random } from '../../src/stats/random';
import { Workspace } from '../../src/stats/simd/workspace';
import { indices, mean, sum } from '../../src/stats/summary';
import { polygonWindow } from '../../src/stats/window';
import {
  estimatesFrom,
  markedData,
  plainEstimates,
  plainL,
  plainResiduals,
  plainStatistics,
} from '../helpers/plain-marks';
import { expectClose } from '../helpers/reference';

const runner = inlineRunner();
const run = (data, settings) =>
  runMarksTest(data, parseMarksSettings({ replicates: 1, ...settings }), runner);
const rising = (t, _x, _y, random) => t / 10 + random.normal();
const ring = (...corners) => corners.flatMap((x, i) => (i % 2 ? [] : [[x, corners[i + 1]]]));
const withHole = polygonWindow([
  [ring(0, 0, 4, 0.31, 3.43, 4, 0.52, 3.57), ring(1.51, 1.52, 2.53, 1.54, 2.05, 2.56)],
]);
const worstGap = (a, b) => Math.max(...Array.from(a, (value, i) => Math.abs(value - b[i])));

describe('the statistics', () => {
  test.each([
    ['time', 40, 40],
    ['space', 30, 20],
    ['space-time', 20, 20],
  ])('S1 to S6 against %s equal the plain formulas', async (against, siteCells, markCells) => {
    const data = markedData(60, rising, { window: withHole });
    const { statistics } = await run(data, { against });
    const { S2, ...plain } = plainStatistics(data, against, siteCells, markCells);
    for (const [name, value] of Object.entries(plain)) expectClose(statistics[name].value, value, 1e-6);
    // S2 is a difference near 0, so its error is judged on the scale of S1.
    expect(Math.abs(statistics.S2.value - S2)).toBeLessThan(1e-6 * plain.S1);
  });

  test('a permuted replicate equals the plain formulas on permuted marks', async () => {
    const data = markedData(50, rising);
    const { points } = prepareMarks(data, parseMarksSettings()).source;
    const byTime = indices(50).sort((i, j) => data.pattern.t[i] - data.pattern.t[j]);
    const order = new Random(1, 'permute marks', 1).shuffle(indices(points.marks.length));
    const pattern = { ...data.pattern, t: pick(data.pattern.t, byTime) };
    const permuted = { pattern, mark: { values: pick(pick(data.mark.values, byTime), order) } };
    const { statistics } = await run(data, { against: 'time' });
    const plain = plainStatistics(permuted, 'time', 40, 40);
    for (const name of ['S1', 'S3', 'S4', 'S5', 'S6'])
      expectClose(statistics[name].replicates[0], plain[name], 1e-6);
  });

  test.each([
    ['time', 0.0005],
    ['space', 0.005],
    ['space-time', 0.05],
  ])('binned against %s, S1 and S3 to S6 are within %f of their exact values', (against, tolerance) => {
    const { domain, points } = prepareMarks(
      markedData(1200, rising, { window: withHole }),
      parseMarksSettings({ against }),
    ).source;
    const [exact, binned] = [0, binningDensity(domain, 1200)].map((density) => {
      const estimates = estimator(domain, points, { density }, new Workspace())(indices(1200));
      return Object.values(markStatistics(domain)(estimates)).toSpliced(1, 1);
    });
    expect(binned).not.toEqual(exact);
    expectClose(binned, exact, tolerance);
  });
});

describe('mapMarks', () => {
  test('gives the plain estimates in the units of the data, and each integrates to the number of events', async () => {
    const data = markedData(80, rising);
    const map = await mapMarks(data, parseMarksSettings({ replicates: 19 }), 'time', runner);
    const { siteKernels, markKernels, range } = plainEstimates(data, 'time');
    const plain = [...cellCentres(10, 30, 40)].flatMap((t) =>
      [...cellCentres(...range, 40)].map((m) => estimatesFrom(siteKernels({ t }), markKernels(m))),
    );
    for (const [column, values] of [map.joint, map.separable].entries()) {
      expect(
        worstGap(
          values,
          plain.map((pair) => pair[column]),
        ),
      ).toBeLessThan(1e-6 * Math.max(...values));
      expectClose(mean(values) * 20 * (range[1] - range[0]), 80, 0.002);
    }
  });

  test('outlines an excess of large marks where they were planted, and none elsewhere', async () => {
    const data = markedData(380, (_t, x, y, random) => random.uniform() + 2 * Number(x > 3 && y < 1));
    const map = await mapMarks(data, parseMarksSettings({ replicates: 99 }), 'space', runner);
    const large = [...indices(map.joint.length)].filter(
      (cell) => map.exceedance[cell] === 1 && cell % 20 >= 14,
    );
    const pixels = large.map((cell) => Math.floor(cell / 20));
    expect(map.p).toBe(0.01);
    expect(pixels.length).toBeGreaterThan(50);
    expect(pixels.filter((pixel) => pixel % 30 < 15 || pixel / 30 > 15)).toEqual([]);
  });
});

describe('the residuals', () => {
  test('they and their L-function equal the plain formulas', async () => {
    const data = markedData(120, rising);
    const { residuals, L, rounded } = await run(data, { method: 'residual' });
    const plain = plainResiduals(data);
    const byTime = indices(120).sort((i, j) => plain.x[i] - plain.x[j]);
    expect(rounded).toBe(false);
    expect(worstGap(residuals.height, pick(plain.y, byTime))).toBeLessThan(1e-3);
    expectClose(residuals.boundary, cellCentres(0, 1, residuals.boundary.length).map(plain.boundary), 1e-4);
    const expected = plainL(
      { x: pick(plain.x, byTime), y: residuals.height, boundary: plain.boundary },
      L.distance,
    );
    expect(worstGap(L.observed, expected)).toBeLessThan(2e-5);
  });

  test('rounded marks fill the region evenly, in no stripes', async () => {
    const { residuals, rounded, L } = await run(
      markedData(1500, (_t, _x, _y, random) => random.below(3)),
      { method: 'residual' },
    );
    expect(rounded).toBe(true);
    expect(new Set(residuals.height).size).toBe(1500);
    expect(Math.max(...L.observed.map(Math.abs))).toBeLessThan(0.002);
  });
});

test('separableSampler draws Poisson counts from the margins of the estimate, with marks unrelated to time', () => {
  const { domain, points } = prepareMarks(
    markedData(200, (t) => t, { window: withHole }),
    parseMarksSettings(),
  ).source;
  const { rate, density } = estimator(domain, points, { density: 0 }, new Workspace())(indices(200)).onGrid;
  const draw = separableSampler(domain, points);
  const drawn = Array.from({ length: 150 }, (_, k) => draw(new Random(3, 'draw', k)));
  const [t, m] = [(d) => d.sites[0], (d) => d.marks].map((part) => drawn.flatMap((d) => [...part(d)]));
  const inside = sitesInside(domain);
  const early =
    sum(rate.filter((_, site) => inside[site] && site < 5 * 400)) /
    sum(rate.filter((_, site) => inside[site]));
  const small = sum(density.subarray(0, 5)) / 20;
  const share = (has) => t.filter((time, i) => has(time, m[i])).length / t.length;
  expect(Math.abs(t.length / 150 - 200)).toBeLessThan(4);
  expect(Math.abs(share((time) => time < 0.25) - early)).toBeLessThan(0.015);
  expect(Math.abs(share((_, mark) => mark < 0.25) - small)).toBeLessThan(0.01);
  expect(Math.abs(share((time, mark) => time < 0.25 && mark < 0.25) - early * small)).toBeLessThan(0.01);

  const [times, y, x] = drawn[0].sites;
  const pattern = {
    x: x.map((u) => 4 * u),
    y: y.map((u) => 4 * u),
    t: times,
    window: withHole,
    period: [0, 1],
  };
  const direct = prepareMarks(
    { pattern, frame: { space: { kind: 'planar' } }, mark: { values: times } },
    parseMarksSettings(),
  );
  expectClose(drawn[0].siteWeights.toSorted(), direct.source.points.siteWeights.toSorted(), 0.003);
});

describe('scaleMarks', () => {
  const marks = Float64Array.of(0, 2, 2, 10, 100);

  test('puts zeros at half the smallest positive mark on the log scale', () => {
    const { values, axis } = scaleMarks(marks, 'log');
    expect(axis.zeros).toEqual({ count: 1, placedAt: 1 });
    expect([...values]).toEqual([0, Math.log10(2) / 2, Math.log10(2) / 2, 0.5, 1]);
    expect([markAt(axis, 0.5), shareAt(axis, 10), shareAt(axis, 0)]).toEqual([10, 0.5, 0]);
  });

  test('gives equal marks one rank', () => {
    const { values, axis } = scaleMarks(marks, 'rank');
    expect([...values]).toEqual([0.1, 0.4, 0.4, 0.7, 0.9]);
    expect(
      worstGap(
        marks.map((mark) => shareAt(axis, mark)),
        values,
      ),
    ).toBeLessThan(0.01);
  });

  test('refuses negative marks on the log scale', () => {
    expect(() => scaleMarks(Float64Array.of(-1, 3), 'log')).toThrow(/negative marks.*rank/);
  });

  test('suitableScale leaves the linear scale only for marks crowded at its foot', () => {
    const crowded = [0, 1, 1, 2, 2, 3, 3, 4, 1000];
    const scales = [marks, crowded, crowded.map((mark) => mark - 1)].map((values) =>
      suitableScale(Float64Array.from(values)),
    );
    expect(scales).toEqual(['linear', 'log', 'rank']);
  });
});
