// The test of whether place and time are linked, at any of several smooth scales. The combination is Sepscope's own.
//
// The events are sorted into classes by their times: into at most 32 ticks of the clock of lasting/clock.ts, and for
// each cycle that their dates can show, into hours, weekdays or months. Class b has n_b events. Curves c_j over the
// classes are made orthonormal after the vector √n_b. With an aspect's features φ from lasting/places.ts, a band of the
// first k curves has the power
//
//   T = Σ_{j ≤ k} ‖Z_j‖²,   Z_j = Σ_b c_j(b) Σ_{i in b} φ(u_i) / √n_b,
//
// which is an HSIC whose kernel in time keeps that band. The statistic is the largest L(T; km, kv) over the aspects and
// the bands, where L is `roughMinusLogP`, and m and v are from `shuffledPower`.
//
// Replicates shuffle the times among the places. They stop by the rule of Besag and Clifford (1991): if the r-th is the
// 20th to be at least as large as the data's statistic, p = 20/r. Otherwise
// p = (1 + those as large) / (1 + replicates). This p is exact for independent events, so the constants below bear only
// on power and cost.
import { type Calendar, CYCLES, obstacleTo, PART_EDGES, type Phases, phasesOf } from '../calendar';
import { cosines, eventClock } from '../lasting/clock';
import { type Places, placesOf, shuffledPower, tickCounts } from '../lasting/places';
import { pureNull } from '../nulls/permutations';
import type { Events } from '../pattern';
import { addProduct, valuesOf, zeros } from '../simd/product';
import type { Workspace } from '../simd/workspace';
import { roughMinusLogP, upperTailP } from '../tests/statistic';
import { orthonormal } from '../vectors';

/**
 * Fewer than the test of lasting change has, since every shuffle sums them anew. Briefer links are left to the scan.
 */
const TICKS = 32;
/**
 * Each band is so many of the slowest cosines, or all that there are: a trend, that with an arch, a few turns, and
 * everything. They are a design choice, and few because each one more costs the others power.
 */
const BANDS = [1, 2, 6, TICKS - 1];
/** A cycle's band is the sines and cosines of so many harmonics, as in the test of cycles. */
const HARMONICS = 2;
/** Replicates stop once so many have been as extreme as the data. The standard error of p is then under p / √20. */
const ENOUGH_EXTREME = 20;

export interface LinkedTest {
  p: number;
  /** Those that were drawn. */
  replicates: number;
}

/** A way to sort the events by their times, with curves over its classes and the bands that they form. */
interface Classes {
  /** −1 for an event that has none. */
  of: Int8Array;
  counts: Float64Array;
  /** As vectors over the classes, orthonormal after the constant. */
  curves: Float64Array[];
  bands: number[];
}

function byClock(t: Float64Array): Classes {
  const clock = eventClock(t, TICKS);
  const of = new Int8Array(t.length);
  const counts = tickCounts(clock);
  for (let b = 0; b < counts.length; b++) of.fill(b, clock.starts[b], clock.starts[b + 1]);
  const curves = orthonormal(cosines(clock, TICKS), counts.map(Math.sqrt));
  return { of, counts, curves, bands: [...new Set(BANDS.map((band) => Math.min(band, curves.length)))] };
}

/** By hour, weekday or month. */
function byPhase({ cycle, events, part }: Phases, all: number): Classes {
  const bins = PART_EDGES[cycle].length - 1;
  const of = new Int8Array(all).fill(-1);
  const counts = new Float64Array(bins);
  for (let k = 0; k < events.length; k++) {
    of[events[k]] = part[k];
    counts[part[k]]++;
  }
  // Gram–Schmidt divides by the first class's root, so an empty class counts for a trace.
  const roots = counts.map((count) => Math.sqrt(count || 1e-12));
  const harmonics = Array.from({ length: 2 * HARMONICS }, (_, j) =>
    roots.map((root, b) => root * (j % 2 ? Math.sin : Math.cos)((2 * Math.PI * ((j >> 1) + 1) * b) / bins)),
  );
  const used = counts.filter((count) => count > 0).length;
  const curves = orthonormal(harmonics, roots).slice(0, Math.max(0, used - 1));
  return { of, counts, curves, bands: [curves.length] };
}

/** The largest L for one way to sort the times, as a function of each event's cell. */
function largestScore({ of, counts, curves, bands }: Classes, places: Places, workspace: Workspace) {
  const { features } = places;
  const aspects = shuffledPower(places, workspace);
  const table = zeros(workspace, counts.length, features.rows);
  const sums = zeros(workspace, counts.length, features.columns);
  const coefficients = zeros(workspace, curves.length, features.columns);
  const contrasts = zeros(workspace, curves.length, counts.length);
  for (const [j, curve] of curves.entries()) {
    const perEvent = curve.map((value, b) => (counts[b] > 0 ? value / Math.sqrt(counts[b]) : 0));
    valuesOf(workspace, contrasts).set(perEvent, j * contrasts.width);
  }
  return (cellOf: Int32Array): number => {
    const [cells, , z] = [table, sums, coefficients].map((matrix) => valuesOf(workspace, matrix).fill(0));
    for (let i = 0; i < of.length; i++) if (of[i] >= 0) cells[of[i] * table.width + cellOf[i]]++;
    addProduct(workspace, table, features, sums);
    addProduct(workspace, contrasts, sums, coefficients);
    let most = 0;
    for (const { from, to, mean, variance } of aspects) {
      for (let j = 0, power = 0; j < curves.length; j++) {
        for (let at = j * coefficients.width + from; at < j * coefficients.width + to; at++)
          power += z[at] * z[at];
        if (bands.includes(j + 1))
          most = Math.max(most, roughMinusLogP(power, (j + 1) * mean, (j + 1) * variance));
      }
    }
    return most;
  };
}

export interface LinkedDraws {
  /** The most that are drawn. */
  replicates: number;
  seed: number;
  /** The test stops for futility, and gives p = 1, as soon as p can no longer fall below this. */
  futilityBound?: number;
}

/** Events are in order of time. With their dates, the cycles that these can show are bands too. */
export function linkedTest(
  events: Events,
  calendar: Calendar | undefined,
  { replicates, seed, futilityBound = Infinity }: LinkedDraws,
  workspace: Workspace,
): LinkedTest {
  const futile = (extreme: number) => (extreme + 1) / (replicates + 1) >= futilityBound;
  const places = futile(0) ? null : placesOf(events, workspace);
  if (!places) return { p: 1, replicates: 0 };
  const cycles = calendar
    ? CYCLES.map((cycle) => phasesOf(calendar, cycle)).filter((own) => !obstacleTo(own))
    : [];
  const statistics = [byClock(events.t), ...cycles.map((phases) => byPhase(phases, events.t.length))]
    .filter(({ curves }) => curves.length > 0)
    .map((classes) => largestScore(classes, places, workspace));
  const shuffles = pureNull(events.t.length, { replicates, seed, blocks: 0 });
  const cellOf = new Int32Array(events.t.length);
  const statisticOf = (k: number) => {
    shuffles.assign(k, places.cells.of, cellOf);
    return Math.max(0, ...statistics.map((statistic) => statistic(cellOf)));
  };

  const observed = statisticOf(0);
  let extreme = 0;
  for (let k = 1; k <= replicates; k++) {
    if (upperTailP(Float64Array.of(observed, statisticOf(k))) === 1) extreme++;
    if (extreme === ENOUGH_EXTREME) return { p: extreme / k, replicates: k };
    if (futile(extreme)) return { p: 1, replicates: k };
  }
  return { p: (extreme + 1) / (replicates + 1), replicates };
}
