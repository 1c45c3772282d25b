// Fits S(u, t) = Σ_k G_k(u) π_k(t) to counts by site and bin. The density of place u at time t is f(u) S(u, t), where f
// is the overall map. Each f G_k is a map of mass 1, and the shares π_k(t) add up to 1. G is held at districts and π at
// knots, and basis.ts interpolates both.
//
// The fit is by EM, shrunk by pseudo-counts. Each district gets half an event for each map, which draws G_k towards 1.
// Each knot gets as many, divided as the maps' overall shares are. Maps are added one at a time, and EM takes at most
// 40 steps for each, so the result is near a local maximum of the likelihood and need not be the best.
import { type Margins, marginsOf } from '../time-axes';
import { type Basis, expand, gather } from './basis';

/** The cells of a table by site and bin that hold any event. */
export interface SparseTable extends Margins {
  site: Int32Array;
  bin: Int32Array;
  count: Float64Array;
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

/** The pseudo-count, at the conventional half an event. It keeps a held-out event from having a likelihood of 0. */
const PRIOR_EVENTS = 0.5;
/**
 * EM stops when a step gains less than this much log likelihood, in all or for each event, or after so many steps. Such
 * gains are far below those by which a number of maps is chosen.
 */
const ENOUGH = { total: 0.05, each: 2e-5, steps: 40 };
/** Rounds of the power method. Its vectors only start EM, so they need not have converged. */
const POWER_STEPS = 8;
/** A new map starts with this much everywhere, since EM never raises a 0. */
const SEED_FLOOR = 0.1;

export function sparseTable(table: Float64Array, bins: number): SparseTable {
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
  for (let row = 0; row < values.length; row += means.length)
    for (let k = 0; k < means.length; k++) values[row + k] /= means[k];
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

/** Sites or bins, with room for one vector over their basis. */
function sideOf(basis: Basis, at: Int32Array, margin: Float64Array, fit: Float64Array) {
  const count = fit.length / basis.size;
  const [vector, rows] = [new Float64Array(basis.size), new Float64Array(margin.length)];
  return {
    basis,
    at,
    margin,
    count,
    vector,
    rows,
    fitted: expand(basis, fit, count),
    held: gather(basis, margin, 1),
  };
}

type Side = ReturnType<typeof sideOf>;

/** Multiplies one side's vector by the standardised residuals of the fit, which gives the other's. */
function acrossResiduals(data: SparseTable, from: Side, to: Side): void {
  const { count, vector, rows: sums } = to;
  const values = expand(from.basis, from.vector, 1, from.rows);
  sums.fill(0);
  for (let c = 0; c < data.count.length; c++) sums[to.at[c]] += data.count[c] * values[from.at[c]];
  for (let k = 0; k < count; k++) {
    let along = 0;
    for (let row = 0; row < values.length; row++)
      along += from.margin[row] * values[row] * from.fitted[row * count + k];
    along /= data.total;
    for (let row = 0; row < sums.length; row++)
      sums[row] -= to.margin[row] * to.fitted[row * count + k] * along;
  }
  gather(to.basis, sums, 1, vector);
  let top = Number.MIN_VALUE;
  for (let j = 0; j < vector.length; j++) {
    vector[j] /= to.held[j] + 1;
    top = Math.max(top, Math.abs(vector[j]));
  }
  for (let j = 0; j < vector.length; j++) vector[j] /= top;
}

function squaresOfSign(vector: Float64Array, sign: number): number {
  let squares = 0;
  for (let j = 0; j < vector.length; j++) if (sign * vector[j] > 0) squares += vector[j] ** 2;
  return squares;
}

/**
 * Adds a map where and when the fit has most events left over: on the larger one-signed part of the residuals'
 * leading singular vectors.
 */
function withNewMap(data: SparseTable, { space, time }: Bases, fewer: Factors): Factors {
  const inSpace = sideOf(space, data.site, data.bySite, fewer.districts);
  const inTime = sideOf(time, data.bin, data.byBin, fewer.knots);
  // Any start will do that is not orthogonal to the answer.
  for (let j = 0; j < space.size; j++) inSpace.vector[j] = Math.sin((j + 1) ** 2);
  for (let step = 0; step < POWER_STEPS; step++) {
    acrossResiduals(data, inSpace, inTime);
    acrossResiduals(data, inTime, inSpace);
  }
  const strength = (sign: number) => squaresOfSign(inSpace.vector, sign) * squaresOfSign(inTime.vector, sign);
  const sign = strength(1) >= strength(-1) ? 1 : -1;
  const count = fewer.count + 1;
  const appended = (old: Float64Array, { vector }: Side, sharesOfOne: boolean) => {
    const values = new Float64Array(vector.length * count);
    for (let row = 0; row < vector.length; row++) {
      const added = (Math.max(0, sign * vector[row]) + SEED_FLOOR) / (1 + 2 * SEED_FLOOR);
      for (let k = 0; k < fewer.count; k++)
        values[row * count + k] = old[row * fewer.count + k] * (sharesOfOne ? 1 - added : 1);
      values[row * count + fewer.count] = added;
    }
    return values;
  };
  return {
    count,
    districts: appended(fewer.districts, inSpace, false),
    knots: appended(fewer.knots, inTime, true),
  };
}

/** The fit with one map more than `fewer`. */
export function addMap(data: SparseTable, bases: Bases, fewer: Factors): Factors {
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
