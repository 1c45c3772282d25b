// The log-ratio deviation (the SepTest manual's deviation.t3), a sum over the events and not over the grid:
//
//   T = Σ_i log(ρ̂(u_i, t_i) / ρ̂_sep(u_i, t_i)),   ρ̂_sep = ρ̂_space ρ̂_time / n,
//
// with the estimates of intensity/fixed.ts, and each event left out of its own. Pair by pair it takes n² terms a
// replicate, so large patterns use log-ratio-factors.ts where their bandwidths allow.
import {
  ALWAYS_EXACT_EVENTS,
  affordableGrouping,
  binnedGrouping,
  FINENESS,
  type Grouping,
} from '../grouping';
import { InputError } from '../input-error';
import { edgeCorrected, temporalHeights } from '../intensity/fixed';
import { type Bandwidth, pick } from '../pattern';
import { gaussianTable, valuesOf } from '../simd/product';
import type { Workspace } from '../simd/workspace';
import { factoredSums } from './log-ratio-factors';
import { eachReplicate, type Statistic } from './statistic';

/** The temporal kernel is tabulated for every pair of distinct times: 134 MB at this many. */
const MOST_TIMES = 4096;
/** Pairs times replicates. More would take hours, and is refused. */
const MOST_TERMS = 2e12;
/** Events with few neighbours are summed pair by pair for each replicate. With a larger share of them, factors do not pay. */
const MOST_LONE = 0.03;
/** Replicates of a batch share each row of spatial kernels; their times take 16 MB at most. */
const MOST_BATCH_INDICES = 4e6;

export function logRatio(bandwidth: Bandwidth, workspace: Workspace): Statistic {
  return (pattern, model) => {
    const n = pattern.t.length;
    const fits = ({ times }: Grouping) => times.x.length <= MOST_TIMES;
    const usual = affordableGrouping(pattern, bandwidth, fits);
    // The times may need binning where it saves few places.
    const grouping = fits(usual) ? usual : binnedGrouping(pattern, bandwidth, FINENESS[0]);
    const { places, times, heights, approximation } = edgeCorrected(pattern, grouping, bandwidth);
    const [x, y, height] = [places.x, places.y, heights].map((values) => pick(values, places.of));
    const timeHeights = temporalHeights(times.x, bandwidth.time, pattern.period);
    const factored =
      n > ALWAYS_EXACT_EVENTS && times.x.length <= MOST_TIMES
        ? factoredSums({ x, y, height, times, timeHeights }, bandwidth, workspace)
        : undefined;
    const lone = factored?.joint(times.of).filter((total) => total === 0).length ?? n;
    const paired = lone < MOST_LONE * n ? lone : n;
    if (times.x.length > MOST_TIMES || paired * n * model.replicates > MOST_TERMS) {
      throw new InputError(
        `The log-ratio deviation compares every pair of events, which is too slow for ${n} events with these settings. Use another deviation statistic.`,
      );
    }
    const table = gaussianTable(workspace, times.x, times.x, bandwidth.time);
    const temporal = valuesOf(workspace, table);
    // The temporal term is the same for every permutation.
    let constant = n * Math.log(n);
    for (let a = 0; a < table.rows; a++) {
      let intensity = 0;
      for (let b = 0; b < table.rows; b++) {
        temporal[a * table.width + b] *= timeHeights[b];
        intensity += temporal[a * table.width + b] * (times.count[b] - Number(a === b));
      }
      constant -= times.count[a] * Math.log(intensity);
    }

    const spatial = new Float64Array(n);
    const addEvent = (i: number, assigned: Int32Array[], totals: Float64Array) => {
      // GramFactors allocate, which may detach an earlier view.
      const temporal = valuesOf(workspace, table);
      let space = 0;
      for (let j = 0; j < n; j++) {
        spatial[j] =
          j === i
            ? 0
            : height[j] * Math.exp(-((x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2) / (2 * bandwidth.space ** 2));
        space += spatial[j];
      }
      for (const [c, timeOf] of assigned.entries()) {
        const row = timeOf[i] * table.width;
        let joint = 0;
        for (let j = 0; j < n; j++) joint += spatial[j] * temporal[row + timeOf[j]];
        totals[c] += Math.log(joint / space);
      }
    };
    const fromFactors = (timeOf: Int32Array, { space, joint }: NonNullable<typeof factored>) => {
      const total = Float64Array.of(constant);
      const sums = joint(timeOf);
      for (let i = 0; i < n; i++) {
        if (sums[i] > 0 && space[i] > 0) total[0] += Math.log(sums[i] / space[i]);
        else addEvent(i, [timeOf], total);
      }
      return total[0];
    };
    if (factored && paired < n) {
      const timeOf = new Int32Array(n);
      const evaluate = eachReplicate((k) => {
        model.assign(k, times.of, timeOf);
        return fromFactors(timeOf, factored);
      });
      return { approximation, evaluate };
    }
    const batch = Math.ceil(MOST_BATCH_INDICES / n);
    return {
      approximation,
      evaluate(from, to, report) {
        const values = new Float64Array(to - from).fill(constant);
        for (let first = from; first < to; first += batch) {
          const assigned = Array.from({ length: Math.min(batch, to - first) }, () => new Int32Array(n));
          for (const [c, timeOf] of assigned.entries()) model.assign(first + c, times.of, timeOf);
          for (let i = 0; i < n; i++) {
            addEvent(i, assigned, values.subarray(first - from));
            report((first - from + (assigned.length * i) / n) / (to - from));
          }
        }
        return values;
      },
    };
  };
}
