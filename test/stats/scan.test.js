// The scan's fast paths against plain versions of their formulas.

import { describe, expect, it } from 'vitest';
import { countsBefore } from '../../src/stats/grouping';
import { pureNull } from '../../src/stats/nulls/permutations';
import { scanDataOf } from '../../src/stats/scan/data';
import { discLevels } from '../../src/stats/scan/discs';
import { ExhaustiveScan, growthSteps } from '../../src/stats/scan/exhaustive';
import { MultiscaleScan, SIZE_BONUS, SMALL_WINDOW } from '../../src/stats/scan/multiscale';
import { timeCuts } from '../../src/stats/scan/periods';
import { Neighbours, placesWithin, placeTree, squaredDistance } from '../../src/stats/scan/place-tree';
import { Workspace } from '../../src/stats/simd/workspace';
import { random } from '../fixtures/trials/patterns.mjs';
import { datasetFrom, planted, repeatedPlaces } from '../helpers/outbreaks.js';

const workspace = new Workspace();
const FREE = { radius: Infinity, duration: 14, ongoing: false, cold: false };
const LIMITS = [{}, { radius: 0.1, duration: 4 }, { ongoing: true }];

function dataFrom(events, limits) {
  const { x, y, t } = datasetFrom(events).pattern;
  return scanDataOf({ x, y, ticks: t, width: 1, embed: (u, v) => [u, v, 0], limits: { ...FREE, ...limits } });
}

/** The scan's scores of the data and six shuffles, and the moments of each. */
function scored(scan, { cases }) {
  const model = pureNull(cases.place.length, { replicates: 6, seed: 3 });
  return Array.from(
    scan.evaluator ? scan.evaluator(model)(0, 7, () => {}) : scan.bestScores(model, 0, 7, () => {}).either,
    (score, k) => {
      const moments = new Int32Array(cases.place.length);
      model.assign(k, cases.moment, moments);
      return { score, moments };
    },
  );
}

/** The best of `score(n, a, b, c)` over the discs, which are lists of events, and every allowed period. */
function plainBest({ ticks, limits }, discs, moments, score) {
  let best = -Infinity;
  for (let first = 0; first < ticks.length; first++) {
    for (let last = first; ticks[last] - ticks[first] + 1 <= limits.duration; last++) {
      if (limits.ongoing && last < ticks.length - 1) continue;
      const during = (i) => moments[i] >= first && moments[i] <= last;
      const b = moments.filter((_, i) => during(i)).length;
      for (const disc of discs) {
        const [n, a, c] = [moments.length, disc.length, disc.filter(during).length];
        if (c >= 2 && c * n > a * b) best = Math.max(best, score(n, a, b, c));
      }
    }
  }
  return best;
}

const logChoose = (n, k) => (k === 0 ? 0 : Math.log(n / k) + logChoose(n - 1, k - 1));

function fisherScore(n, a, b, c) {
  const chance = logChoose(a, c) + logChoose(n - a, b - c) - logChoose(n, b);
  const ratio = ((a - c) * (b - c)) / ((c + 1) * (n - a - b + c + 1));
  return -chance + Math.log(1 - ratio) + SIZE_BONUS * Math.log(1 + (a * b) / n / SMALL_WINDOW);
}

function discsOf({ cases }, { units, members, discs }) {
  return Array.from({ length: discs.length / 2 }, (_, d) => {
    const holds = new Uint8Array(cases.place.length);
    for (const unit of members.subarray(discs[2 * d], discs[2 * d + 1]))
      holds.fill(1, units?.[unit] ?? unit, units?.[unit + 1] ?? unit + 1);
    return [...cases.place.keys()].filter((i) => holds[cases.place[i]]);
  });
}

describe('the tree of places', () => {
  it('finds what sorting all distances finds, with ties on a lattice', () => {
    const r = random(1);
    const points = Float64Array.from({ length: 900 }, (_, i) =>
      i % 3 === 2 ? 0 : Math.floor(40 * r()) / 10,
    );
    const tree = placeTree(
      points,
      Array.from({ length: 300 }, () => 1 + Math.floor(3 * r())),
    );
    const neighbours = new Neighbours(tree);
    for (let centre = 0; centre < 300; centre += 7) {
      const distance = (i) => Number(Math.sqrt(squaredDistance(tree.points, i, centre)).toFixed(9));
      const within = (radius) => [...tree.source.keys()].filter((i) => distance(i) <= radius);
      const weight = (list) => list.reduce((sum, i) => sum + tree.starts[i + 1] - tree.starts[i], 0);
      const radius = within(9)
        .map(distance)
        .sort()
        .find((each) => weight(within(each)) >= 25);
      expect([...neighbours.found.slice(0, neighbours.search(centre, 25)).sort()]).toEqual(within(radius));
      expect([...placesWithin(tree, centre, 0.5)]).toEqual(within(0.5));
    }
  });
});

describe.each(LIMITS)('with the limits %o', (limits) => {
  const data = dataFrom(repeatedPlaces(5, 90), limits);

  it("the exhaustive scan is the largest of Kulldorff's statistic over all discs and periods", () => {
    const { tree, cases } = data;
    const discs = [...tree.source.keys()].flatMap((centre) => {
      const squares = Array.from(cases.place, (place) => squaredDistance(tree.points, place, centre));
      return [...new Set(squares)]
        .filter((square) => square <= data.limits.radius ** 2)
        .map((square) => [...squares.keys()].filter((i) => squares[i] <= square))
        .filter((disc) => disc.length <= 45);
    });
    const statistic = (n, a, b, c) =>
      c * Math.log((c * n) / (a * b)) + (n - c) * Math.log((n - c) / (n - (a * b) / n));
    for (const { score, moments } of scored(
      new ExhaustiveScan(data, growthSteps(data), workspace),
      data,
    ).slice(0, 3))
      expect(score).toBeCloseTo(plainBest(data, discs, moments, statistic), 9);
  });

  it.each([true, false])('the multiscale scan is the best score of its discs (small: %s)', (small) => {
    const levels = discLevels(data).filter((level) => level.small === small);
    const discs = levels.flatMap((level) => discsOf(data, level));
    const gaps = scored(new MultiscaleScan(data, levels, data.cases, workspace), data).map(
      ({ score, moments }) => Math.max(0, plainBest(data, discs, moments, fisherScore)) - Math.max(0, score),
    );
    // Of the large windows it passes over a few that are nearly as good as one that it scores.
    expect(Math.min(...gaps)).toBeCloseTo(0, 9);
    expect(Math.max(...gaps)).toBeLessThan(small ? 1e-9 : 0.5);
  });
});

describe('the multiscale scan', () => {
  const data = dataFrom(planted(1, 700, []), { duration: 50, cold: true });
  const levels = discLevels(data);

  it('gives a replicate the same score whichever others it is run with', () => {
    const scan = new MultiscaleScan(data, levels, data.cases, workspace);
    const evaluate = (...range) =>
      scan.bestScores(pureNull(700, { replicates: 9, seed: 1 }), ...range).either;
    const together = evaluate(0, 10, () => {});
    expect([...together.keys()].map((k) => evaluate(k, k + 1, () => {})[0])).toEqual([...together]);
    expect(Math.max(...scan.best().map(({ score }) => score))).toBe(together[0]);
  });

  it('scores an excess alike whether or not deficits are sought too', () => {
    const hot = { ...data, limits: { ...data.limits, cold: false } };
    const shuffles = pureNull(700, { replicates: 7, seed: 1 });
    const [alone, both] = [hot, data].map((own) =>
      new MultiscaleScan(own, discLevels(hot), data.cases, workspace).bestScores(shuffles, 0, 8, () => {}),
    );
    expect(both.excess).toEqual(alone.either);
    expect(both.either.every((score, k) => score >= both.excess[k])).toBe(true);
  });

  it('has, for any disc, one with mostly the same events', () => {
    const family = levels.flatMap((level) => discsOf(data, level).filter((disc) => disc.length > 10));
    for (const [centre, radius] of [
      [3, 0.1],
      [200, 0.15],
      [350, 0.25],
      [500, 0.35],
    ]) {
      const places = new Set(placesWithin(data.tree, centre, radius));
      const overlap = (disc) =>
        disc.filter((i) => places.has(data.cases.place[i])).length / Math.sqrt(disc.length * places.size);
      expect(Math.max(...family.map(overlap))).toBeGreaterThan(0.8);
    }
  });

  it('numbers the cuts of very many times in 16 bits, and never splits a tie', () => {
    const moments = Int32Array.from({ length: 200_000 }, (_, i) => (i < 50_000 ? 0 : i - 49_999));
    const before = countsBefore(moments, 150_001);
    const ticks = Float64Array.from({ length: 150_001 }, (_, i) => i);
    const axis = timeCuts({ ticks, width: 0, limits: FREE }, before);
    expect(axis.cuts.at(-1)).toBeLessThan(2 ** 16);
    const holds = (packed, moment) =>
      axis.moment[packed >>> 16] <= moment && moment < axis.moment[packed & 0xffff];
    expect(axis.packed.every(holds)).toBe(true);
    expect(axis.before[axis.cuts[1]]).toBe(50_000);
  });
});
