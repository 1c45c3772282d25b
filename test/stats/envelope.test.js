import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { globalEnvelope } from '../../src/stats/envelope/global';
import {
  boundRule,
  boundsOfCell,
  criticalPosition,
  markExceedance,
  monteCarloP,
} from '../../src/stats/envelope/ordering';
import { findRegions } from '../../src/stats/envelope/regions';
import { boundsFromTails, pointwiseRanks, TailRanking } from '../../src/stats/envelope/tail-ranking';
import { TailTallier } from '../../src/stats/envelope/tail-tally';
import { makeGrid } from '../../src/stats/grid';
import { Random } from '../../src/stats/random';
import { Workspace } from '../../src/stats/simd/workspace';
import { boxWindow } from '../../src/stats/window';
import { expectClose, readFixture } from '../helpers/reference';

const MEASURES = ['erl', 'area', 'cont', 'rank'];
const SIDES = { twoSided: 'two-sided', greater: 'greater', less: 'less' };
const workspace = new Workspace();

/** The same test from tails alone, in batches of five cells. */
function envelopeFromTails(curves, options) {
  workspace.reset();
  const count = curves.length;
  const columns = curves[0].map((_, cell) => Float64Array.from(curves, (curve) => curve[cell]));
  const position = criticalPosition(count, options.alpha);
  const tallier = new TailTallier(
    { ...options, curves: count, position, kept: Math.min(3, count) },
    1,
    workspace,
  );
  const ranking = new TailRanking(count, options);
  const batches = [];
  for (let from = 0; from < columns.length; from += 5) {
    tallier.begin(5);
    for (const [i, column] of columns.slice(from, from + 5).entries())
      tallier.add(from + i, workspace.copy(column), 0);
    batches.push(tallier.finish());
    ranking.add(batches.at(-1), batches.at(-1).cells.length);
  }
  const tied = ranking.undecided();
  ranking.addFullRanks(
    tied,
    Uint16Array.from(columns.flatMap((column) => pointwiseRanks(column, tied, options.alternative))),
  );
  const ordering = ranking.ordering();
  const measures = options.measure === 'rank' ? ranking.extremeRanks() : ordering;
  const rule = boundRule(options.measure, measures, options.alpha);
  const [observed, lower, upper] = [0, 1, 2].map(() => new Float64Array(columns.length));
  const bounds = { observed, lower, upper };
  for (const cell of batches.flatMap((batch) => boundsFromTails(batch, rule, bounds)))
    [lower[cell], upper[cell]] = boundsOfCell(columns[cell], rule);
  return {
    ...bounds,
    exceedance: markExceedance(bounds, options.alternative),
    p: monteCarloP(ordering),
    measures,
  };
}

const fixture = JSON.parse(readFixture('reference/envelope.json'));
const cases = ['tied', 'untied'].flatMap((set) =>
  Object.keys(SIDES).flatMap((side) => MEASURES.map((measure) => [set, side, measure])),
);

describe.each([
  ['globalEnvelope', globalEnvelope],
  ['the tail tally', envelopeFromTails],
])('%s', (name, envelopeOf) => {
  it.each(cases)("gives GET's answer for %s curves, %s, %s", (set, side, measure) => {
    const expected = fixture[set][side][measure];
    const result = envelopeOf(fixture[set].curves, {
      measure,
      alternative: SIDES[side],
      alpha: fixture.alpha,
    });
    const finite = (bounds) => Array.from(bounds, (bound) => (Number.isFinite(bound) ? bound + 0 : null));
    expect(result.p).toBe(expected.p);
    expect(finite(result.lower)).toEqual(finite(expected.lower));
    expect(finite(result.upper)).toEqual(finite(expected.upper));
    expect([1, -1].map((sign) => result.exceedance.filter((each) => each === sign).length)).toEqual([
      expected.above,
      expected.below,
    ]);
    // The fixture holds 13 digits. The tally ranks only the curves that matter.
    const shown = name === 'globalEnvelope' ? expected.measure.length : 1;
    expectClose(result.measures.slice(0, shown), expected.measure.slice(0, shown), 1e-12);
  });
});

it('the tail tally agrees with full sorting, with ties, copies and correlated cells', () => {
  const shape = fc.record({
    seed: fc.nat(),
    count: fc.integer({ min: 2, max: 260 }),
    cells: fc.integer({ min: 1, max: 70 }),
    levels: fc.constantFrom(1, 3, 30, 1e9),
    shared: fc.constantFrom(0, 1, 20),
    copies: fc.constantFrom(0, 0.5),
    measure: fc.constantFrom(...MEASURES),
    alternative: fc.constantFrom(...Object.values(SIDES)),
    alpha: fc.constantFrom(0.01, 0.05, 0.3),
  });
  const property = fc.property(shape, ({ seed, count, cells, levels, shared, copies, ...options }) => {
    const random = new Random(seed, 'curves');
    const curves = [];
    for (let k = 0; k < count; k++) {
      const offset = shared * random.normal();
      const fresh = Array.from(
        { length: cells },
        () => 100 + Math.round(levels * (offset + random.normal())) / levels,
      );
      curves.push(k > 0 && random.uniform() < copies ? curves[random.below(k)] : fresh);
    }
    const [plain, fast] = [globalEnvelope(curves, options), envelopeFromTails(curves, options)];
    for (const key of ['p', 'lower', 'upper', 'exceedance']) expect(fast[key]).toEqual(plain[key]);
    expectClose(fast.measures[0] + 1, plain.measures[0] + 1, 1e-12);
  });
  fc.assert(property, { seed: 1, numRuns: 600 });
});

it('findRegions joins cells through faces, splits the two sides and counts events', () => {
  const grid = makeGrid(boxWindow([0, 3, 0, 2]), [0, 20], [3, 2, 2]);
  // biome-ignore format: two slices of two rows
  const exceedance = Int8Array.of(
    1, 0, -1,
    1, 0, 0,

    1, -1, 0,
    0, 0, 1,
  );
  const events = {
    x: Float64Array.of(0.5, 0.5, 2.5, 2.5),
    y: Float64Array.of(1.5, 1.5, 0.5, 0.5),
    t: Float64Array.of(1, 2, 15, 16),
  };
  const { regions, regionOf } = findRegions(exceedance, grid, events, new Float64Array(12).fill(1));
  expect(regions).toHaveLength(4);
  // Two regions are equally strong, and the larger goes first.
  expect(regions[1]).toMatchObject({
    kind: 'deficit',
    centre: [2.5, 0.5],
    period: [0, 10],
    observed: 0,
    expected: 1,
  });
  expect(regions[0]).toMatchObject({
    kind: 'excess',
    period: [0, 20],
    cells: 3,
    area: 2,
    observed: 2,
    expected: 1,
  });
  expect([0, 3, 6, 1].map((cell) => regionOf[cell])).toEqual([0, 0, 0, -1]);
});
