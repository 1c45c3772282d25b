// The test of a cycle, written out from the header of src/stats/cycles/agreement.ts, event by event. Only the sites and
// the dates of the cuts are taken from the source.
import { expect, test } from 'vitest';
import { phasesOf } from '../../src/stats/calendar';
import { testCycles } from '../../src/stats/cycles/cycles';
import { stretchesOf } from '../../src/stats/cycles/stretches';
import { Random } from '../../src/stats/random';
import { findSites } from '../../src/stats/sites';
import { dot, gramSchmidt, range, residual, total } from '../helpers/plain-vectors';

const SEED = 3;
const REPLICATES = 39;
/** A Monday. */
const START = 18_266;
const LENGTHS = { day: 1, week: 7 };

/** At each event, the bump on each site that covers a share of the events, with mean 0 and variance 1. */
function plainBumps(sites, share) {
  const of = [...sites.of];
  return range(sites.count.length).map((site) => {
    const distances = of.map((own) => Math.hypot(sites.x[own] - sites.x[site], sites.y[own] - sites.y[site]));
    const sd = distances.toSorted((a, b) => a - b)[Math.ceil(share * of.length) - 1] / 1.5;
    const heights = distances.map((d) => (d === 0 ? 1 : d < 3.5 * sd ? Math.exp(-((d / sd) ** 2) / 2) : 0));
    return gramSchmidt([of.map(() => 1), heights])[1].map((value) => value * Math.sqrt(of.length));
  });
}

/** An orthonormal basis of the quadratic splines with these knots, from truncated powers. */
function plainTrend(t, edges) {
  const dates = t.map((day) => Math.max(edges[0], Math.min(edges.at(-1), day)) - edges[0]);
  const powers = edges
    .slice(0, -1)
    .map((edge) => dates.map((day) => Math.max(0, day - edge + edges[0]) ** 2));
  return gramSchmidt([dates.map(() => 1), dates, ...powers]);
}

function plainTest(pattern, cycle) {
  const t = [...pattern.t];
  const n = t.length;
  const sites = findSites(pattern, 64);
  const { blocks, segments } = stretchesOf(phasesOf({ days: pattern.t }, cycle));
  const trend = plainTrend(t, segments.edges);
  const angles = t.map((day) => 2 * Math.PI * (cycle === 'day' ? day - START : Math.floor(day - START) / 7));
  const raw = [1, 2].flatMap((h) => [Math.cos, Math.sin].map((wave) => angles.map((at) => wave(h * at))));
  const waves = gramSchmidt([...trend, ...raw])
    .slice(-4)
    .map((wave) => wave.map((value) => value * Math.sqrt(n)));

  const blockOf = t.map((day) => blocks.edges.slice(1, -1).filter((edge) => edge <= day).length);
  const sizes = range(blocks.count).map((b) => blockOf.filter((own) => own === b).length);
  const flipped = sizes.filter((size) => size >= 3).length >= 12;
  const each = flipped ? 1 : 2;
  const isLate = (b, day) => !flipped && day > (blocks.edges[b] + blocks.edges[b + 1]) / 2;
  const pieceOf = blockOf.map((b, i) => each * b + Number(isLate(b, t[i])));
  const psi = range(each * blocks.count).map((p) =>
    waves.map((wave) => wave.map((value, i) => (pieceOf[i] === p ? value : 0))),
  );
  // Pψ in the coordinates of the trend's basis.
  const fits = psi.map((own) => own.map((wave) => trend.map((unit) => dot(wave, unit))));

  /** For each block: E_b, w_b, and for each piece and wave F followed by r_b Pψ, so that one product has both terms. */
  function blocksFor(bumps, power = 1) {
    const rests = bumps.map((bump) => residual(bump, trend));
    return sizes.map((size, b) => {
      const own = range(each).map((half) => each * b + half);
      const F = own.map((p) => psi[p].map((wave) => rests.map((rest) => dot(rest, wave))));
      const squares = (pieces) => total(pieces.flat(), (vector) => dot(vector, vector));
      const E = squares(F);
      const V = squares(own.map((p) => psi[p])) - squares(own.map((p) => fits[p]));
      const r = size > 0 ? Math.sqrt(E / V) : 0;
      const pieces = own.map((p, half) => F[half].map((f, w) => [...f, ...fits[p][w].map((v) => r * v)]));
      return { E, weight: (size / Math.max(1, 4 * size, E)) ** power, pieces };
    });
  }

  /** A block with its sign changed by an angle of π, or else with its phase turned. */
  function moved(block, angle) {
    const turn = (cos, sin, by) => [
      cos.map((value, j) => value * Math.cos(by) - sin[j] * Math.sin(by)),
      cos.map((value, j) => value * Math.sin(by) + sin[j] * Math.cos(by)),
    ];
    const pieces = block.pieces.map(([c1, s1, c2, s2]) => [
      ...turn(c1, s1, angle),
      ...turn(c2, s2, flipped ? angle : 2 * angle),
    ]);
    return { ...block, pieces };
  }

  function term(first, second, apart, harmonics) {
    const products = total(first.pieces, (early, p) =>
      total(second.pieces, (late, q) =>
        apart * each + q - p === 1 ? 0 : total(range(2 * harmonics), (w) => dot(early[w], late[w])),
      ),
    );
    return first.weight * second.weight * products;
  }

  const pairs = sizes.flatMap((_, c) => range(c).map((b) => [b, c]));
  const draws = range(REPLICATES).map((k) => {
    const random = new Random(SEED, `cycle ${cycle}`, k);
    return sizes.map(() => (flipped ? Math.PI * random.below(2) : 2 * Math.PI * random.uniform()));
  });
  draws.unshift(sizes.map(() => 0));

  /** The largest standardised T of each draw. */
  function largest(family) {
    // The pairs' terms are uncorrelated, and five equal turns average the square of two harmonics exactly.
    const turns = flipped ? [0] : range(5).map((k) => (2 * Math.PI * k) / 5);
    const values = family.flatMap((own) => {
      const turned = turns.map((angle) => own.map((block) => moved(block, angle)));
      const drawn = draws.map((draw) => own.map((block, b) => moved(block, draw[b])));
      return [1, 2].map((harmonics) => {
        const squares = total(turned, (others) =>
          total(pairs, ([b, c]) => term(own[b], others[c], c - b, harmonics) ** 2),
        );
        const sd = Math.sqrt(squares / turns.length);
        return drawn.map((all) => total(pairs, ([b, c]) => term(all[b], all[c], c - b, harmonics)) / sd);
      });
    });
    return draws.map((_, k) => Math.max(...values.map((own) => own[k])));
  }

  const scales = [1 / 3, 1 / 10, 1 / 32].map((share) => plainBumps(sites, share));
  const wholeMap = scales.map((bumps) =>
    blocksFor(bumps.map((bump, site) => bump.map((value) => value * Math.sqrt(sites.count[site] / n)))),
  );
  const sizeOf = (own) => total(own, ({ E }) => Math.sqrt(E));
  const districts = scales[2]
    .map((bump) => blocksFor([bump], 1 / 2))
    .sort((a, b) => sizeOf(b) - sizeOf(a))
    .slice(0, 8);

  const families = [wholeMap, districts].map(largest);
  const ranks = draws.map((_, k) =>
    families.map((all) => all.filter((value) => value >= all[k] - 1e-9).length).sort((a, b) => a - b),
  );
  const [better, other] = ranks[0];
  const asExtreme = ranks.filter(([a, b]) => a < better || (a === better && b <= other));
  return {
    statistic: families[0][0],
    p: asExtreme.length / draws.length,
    flipped,
    clamped: wholeMap.flatMap((own) => own.map(({ E }, b) => E < 4 * sizes[b])),
  };
}

/** Events whose east is favoured early in the cycle, with one tight cluster, and none for two cycles if `gap`. */
function eventsOver(cycle, cycles, n, pull, gap) {
  const random = new Random(n, 'cycles formula');
  const rows = range(n).map((i) => {
    if (i < 15) return [0.2 + 0.02 * random.uniform(), 0.7, 1.4 + 0.05 * random.uniform()];
    const at = (cycles - 2 * gap) * random.uniform();
    const x = random.uniform() + pull * Math.cos(2 * Math.PI * at);
    return [x, random.uniform(), gap && at > 2 ? at + 2 : at];
  });
  rows.sort((a, b) => a[2] - b[2]);
  return {
    x: Float64Array.from(rows, ([x]) => x),
    y: Float64Array.from(rows, ([, y]) => y),
    t: Float64Array.from(rows, ([, , at]) => START + LENGTHS[cycle] * at),
  };
}

test.each([
  ['signs of whole blocks, with no cycle', 'day', 13, 170, 0, false, true],
  ['signs of whole blocks, with a cycle and an empty block', 'day', 15, 190, 0.06, true, true],
  ['signs of blocks of several days', 'day', 40, 150, 0.05, false, true],
  ['turns of halved blocks, with no cycle', 'day', 5, 130, 0, false, false],
  ['turns of halved blocks, with a weekly cycle', 'week', 7, 150, 0.08, false, false],
])('T and p are those of the plain formula, under %s', (_, cycle, cycles, n, pull, gap, flipped) => {
  const pattern = eventsOver(cycle, cycles, n, pull, gap);
  const plain = plainTest(pattern, cycle);
  expect(plain.flipped).toBe(flipped);
  expect(new Set(plain.clamped)).toEqual(new Set([true, false]));

  const result = testCycles(pattern, { days: pattern.t }, { seed: SEED, replicates: REPLICATES, alpha: 0 });
  const { statistic, p, adjustedP } = result.cycles.find((own) => own.cycle === cycle);
  // The source adds 1e-7 to the diagonal of the trend's normal equations.
  expect(statistic).toBeCloseTo(plain.statistic, 5);
  expect(p).toBe(plain.p);
  expect(adjustedP).toBe(Math.min(1, plain.p * result.cycles.length));
});
