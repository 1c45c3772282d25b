// Fits S(u, t) = Σ_k G_k(u) π_k(t) by EM (Dempster, Laird and Rubin 1977): the chance of place u at time t is
// f(u) S(u, t), where f is the overall map. Each f G_k is a map of mass 1, and the shares π_k(t) add up to 1.
import { dot } from '../clustering/drift';
import { marginsOf } from '../time-axes';
import { type Basis, expand, gather } from './basis';

/** The cells of a table by site and bin that hold any event. */
export interface Counts {
  site: Int32Array;
  bin: Int32Array;
  count: Float64Array;
  bySite: Float64Array;
  byBin: Float64Array;
  total: number;
}

export interface Bases {
  space: Basis;
  time: Basis;
}

/** G by district and π by knot, the map running fastest. */
export interface Factors {
  count: number;
  districts: Float64Array;
  knots: Float64Array;
}

/** Imagined events for each district or knot and each map, which draw a thinly held one towards the average. */
const PRIOR_EVENTS = 0.5;
/** EM stops when a step gains less than this much log-likelihood, in all or for each event. */
const ENOUGH = { total: 0.02, each: 1e-5, steps: 60 };
const POWER_STEPS = 12;
/** A new map starts with this much everywhere, since EM never raises a 0. */
const SEED_FLOOR = 0.1;

export function countsOf(table: Float64Array, bins: number): Counts {
  const cells: number[] = [];
  for (let cell = 0; cell < table.length; cell++) if (table[cell] > 0) cells.push(cell);
  const [site, bin, count] = [
    new Int32Array(cells.length),
    new Int32Array(cells.length),
    new Float64Array(cells.length),
  ];
  for (let c = 0; c < cells.length; c++) {
    site[c] = Math.floor(cells[c] / bins);
    bin[c] = cells[c] % bins;
    count[c] = table[cells[c]];
  }
  return { site, bin, count, ...marginsOf(table, bins) };
}

export function oneMap({ space, time }: Bases): Factors {
  return {
    count: 1,
    districts: new Float64Array(space.size).fill(1),
    knots: new Float64Array(time.size).fill(1),
  };
}

/** For each map, the mean of its values under the weights. */
export function meansOf(values: Float64Array, weights: Float64Array): Float64Array {
  const count = values.length / weights.length;
  const means = new Float64Array(count);
  let total = 0;
  for (let row = 0; row < weights.length; row++) {
    total += weights[row];
    for (let k = 0; k < count; k++) means[k] += weights[row] * values[row * count + k];
  }
  for (let k = 0; k < count; k++) means[k] /= total;
  return means;
}

/** Scales each G to a mean of 1 under the weights, in place. */
export function toUnitMass(values: Float64Array, weights: Float64Array): Float64Array {
  const means = meansOf(values, weights);
  for (let at = 0; at < values.length; at++) values[at] /= means[at % means.length];
  return values;
}

/** S, from G by site and π by bin. */
export function ratioAt(
  maps: Float64Array,
  shares: Float64Array,
  count: number,
  site: number,
  bin: number,
): number {
  let ratio = 0;
  for (let k = 0; k < count; k++) ratio += maps[site * count + k] * shares[bin * count + k];
  return ratio;
}

/** The leading singular vectors, by district and by knot, of the standardised residuals of a fit. */
function leadingResidual(data: Counts, { space, time }: Bases, { count, districts, knots }: Factors) {
  const sides = [
    { basis: space, at: data.site, margin: data.bySite, fitted: expand(space, districts, count) },
    { basis: time, at: data.bin, margin: data.byBin, fitted: expand(time, knots, count) },
  ].map((side) => ({ ...side, held: gather(side.basis, side.margin, 1) }));
  const across = (from: (typeof sides)[0], to: (typeof sides)[0], vector: Float64Array) => {
    const values = expand(from.basis, vector, 1);
    const sums = new Float64Array(to.margin.length);
    for (let c = 0; c < data.count.length; c++) sums[to.at[c]] += data.count[c] * values[from.at[c]];
    for (let k = 0; k < count; k++) {
      let along = 0;
      for (let row = 0; row < values.length; row++)
        along += from.margin[row] * values[row] * from.fitted[row * count + k];
      for (let row = 0; row < sums.length; row++)
        sums[row] -= (to.margin[row] * to.fitted[row * count + k] * along) / data.total;
    }
    const result = gather(to.basis, sums, 1);
    for (let j = 0; j < result.length; j++) result[j] /= to.held[j] + 1;
    const length = Math.sqrt(dot(result, result)) || 1;
    for (let j = 0; j < result.length; j++) result[j] /= length;
    return result;
  };
  // Any start will do that is not orthogonal to the answer.
  let inSpace: Float64Array = new Float64Array(space.size).map((_, j) => Math.sin((j + 1) ** 2));
  let inTime: Float64Array = new Float64Array(time.size);
  for (let step = 0; step < POWER_STEPS; step++) {
    inTime = across(sides[0], sides[1], inSpace);
    inSpace = across(sides[1], sides[0], inTime);
  }
  return [inSpace, inTime];
}

/** Adds a map where and when the fit has most events left over (the start of Boutsidis and Gallopoulos 2008). */
function withNewMap(data: Counts, bases: Bases, factors: Factors): Factors {
  const vectors = leadingResidual(data, bases, factors);
  const [up, down] = [1, -1].map((sign) =>
    vectors.map((vector) => vector.map((value) => Math.max(0, sign * value))),
  );
  const strength = ([a, b]: Float64Array[]) => dot(a, a) * dot(b, b);
  const [map, share] = (strength(up) >= strength(down) ? up : down).map((vector) => {
    const top = Math.max(...vector) || 1;
    return vector.map((value) => (value / top + SEED_FLOOR) / (1 + 2 * SEED_FLOOR));
  });
  const count = factors.count + 1;
  const appended = (old: Float64Array, added: Float64Array, keep: (row: number) => number) =>
    new Float64Array(added.length * count).map((_, at) => {
      const [row, k] = [Math.floor(at / count), at % count];
      return k === factors.count ? added[row] : keep(row) * old[row * factors.count + k];
    });
  return {
    count,
    districts: appended(factors.districts, map, () => 1),
    knots: appended(factors.knots, share, (row) => 1 - share[row]),
  };
}

/** The fit with one map more than `fewer`. */
export function addMap(data: Counts, bases: Bases, fewer: Factors): Factors {
  const { space, time } = bases;
  const factors = withNewMap(data, bases, fewer);
  const { count, districts, knots } = factors;
  const held = gather(space, data.bySite, 1);
  toUnitMass(districts, held);
  const [maps, toSites] = [0, 1].map(() => new Float64Array(data.bySite.length * count));
  const [shares, toBins] = [0, 1].map(() => new Float64Array(data.byBin.length * count));
  const [toDistricts, toKnots] = [new Float64Array(districts.length), new Float64Array(knots.length)];
  const overall = new Float64Array(count);
  const { site, bin, count: events } = data;
  for (let step = 0; step < ENOUGH.steps; step++) {
    // Share each event among the maps, districts and knots that could have given it.
    expand(space, districts, count, maps);
    expand(time, knots, count, shares);
    toSites.fill(0);
    toBins.fill(0);
    for (let c = 0; c < events.length; c++) {
      const s = site[c] * count;
      const b = bin[c] * count;
      let ratio = 0;
      for (let k = 0; k < count; k++) ratio += maps[s + k] * shares[b + k];
      const weight = events[c] / ratio;
      for (let k = 0; k < count; k++) {
        toSites[s + k] += weight * shares[b + k];
        toBins[b + k] += weight * maps[s + k];
      }
    }
    gather(space, toSites, count, toDistricts);
    gather(time, toBins, count, toKnots);
    overall.fill(0);
    for (let at = 0; at < knots.length; at++) overall[at % count] += (knots[at] * toKnots[at]) / data.total;

    // Set each to its share. The step's χ² distance is twice what it gains, and needs no logarithm.
    let distance = 0;
    for (let at = 0; at < districts.length; at++) {
      const expected = held[Math.floor(at / count)] * overall[at % count] + PRIOR_EVENTS;
      const next = (districts[at] * toDistricts[at] + PRIOR_EVENTS) / expected;
      distance += (expected * (next - districts[at]) ** 2) / next;
      districts[at] = next;
    }
    toUnitMass(districts, held);
    for (let row = 0; row < knots.length; row += count) {
      let total = 0;
      for (let k = 0; k < count; k++)
        total += knots[row + k] * toKnots[row + k] + PRIOR_EVENTS * count * overall[k];
      for (let k = 0, at = row; k < count; k++, at++) {
        const next = (knots[at] * toKnots[at] + PRIOR_EVENTS * count * overall[k]) / total;
        distance += (total * (next - knots[at]) ** 2) / next;
        knots[at] = next;
      }
    }
    if (distance / 2 < Math.max(ENOUGH.total, ENOUGH.each * data.total)) break;
  }
  return factors;
}
