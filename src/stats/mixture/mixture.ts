// The intensity as a sum of fixed maps, each with its own curve in time:
//
//   ρ(u, t) = Σ_k [f(u) G_k(u)] [ρ(t) π_k(t)].
//
// Here f and ρ(t) are kernel estimates of the overall map and rate, each with 1% of its mass spread evenly. Map k is f
// times a ratio G_k, and π_k(t) is its share of the events at time t. One map is separability. factorise.ts fits G and
// π, choose.ts picks their number and smoothing, and kernel-estimates.ts scores the joint kernel estimate beside them.
//
// The way of choosing and checking is Sepscope's own. Its constants are design choices, and docs/answer.md has how
// often they gave the right number of maps.
import { type Calendar, CYCLE_DAYS, type Cycle } from '../calendar';
import { InputError } from '../input-error';
import { type Bandwidth, type Pattern, pick } from '../pattern';
import { type Centres, findSites, type Sites } from '../sites';
import { indices } from '../summary';
import { dealFolds, timeAxes } from '../time-axes';
import { expand, knotBasis } from './basis';
import {
  chooseMaps,
  FOLDS,
  type Gain,
  gainOf,
  heldOutRatios,
  isClear,
  knotLadder,
  splitOf,
  type Trial,
  tryMaps,
} from './choose';
import { addMap, meansOf, oneMap } from './factorise';
import { fitKernelEstimates, rateBandwidth } from './kernel-estimates';

/** How the overall map is shared among the maps, and the overall rate among their curves. The map runs fastest. */
export interface Blend {
  /** G_k at each district's centre. */
  districts: Centres;
  maps: Float64Array;
  /** π_k in each bin: of time, or of the cycle that the curves repeat with. `breaks` lie between the bins. */
  cycle: Cycle | null;
  breaks: number[];
  knots: number;
  shares: Float64Array;
  /** Each bin's share of the events. */
  binShares: Float64Array;
  /** The bin of each event; −1 for one with no time of day, where the cycle is the day. */
  binOf: Int16Array;
}

export interface Mixture {
  /** The fewest maps that predict held-out events: 1 is separability. */
  count: number;
  /** The model that predicts best, unless a simpler one does as well. */
  use: 'one map' | 'maps' | 'kernel';
  gains: {
    /** Of `count` maps. */
    overOneMap: Gain;
    overKernel: Gain;
    /** Over one map, where whole stretches of time are held out, each about `stretch` long. Null for one map. */
    acrossStretches: (Gain & { stretch: number }) | null;
    /** Over one map, for each number of maps that was tried, from 1 on. */
    byCount: Gain[];
  };
  /**
   * Passing clusters may be the cause: under half of the gain is left across stretches, and the maps do worse than the
   * kernel estimate, which maps that keep coming back would beat.
   */
  flattered: boolean;
  /** Of the overall map and rate, and of the joint kernel estimate. */
  bandwidth: Bandwidth;
  kernelBandwidth: Bandwidth;
  /** The overall map would be finer still if the grid could show it. */
  atFloor: boolean;
  /** How many events the kernel estimates were made from and scored on, where that is not all of them. */
  sampled: { sources: number; scored: number } | null;
  /** Null for one map. */
  blend: Blend | null;
  /** S at each event from the fit that did not see it. Null for one map. */
  ratios: Float64Array | null;
}

/** One for each fold. */
const FEWEST_EVENTS = FOLDS;
/** Below this, no fold has the events to fit a second map. */
const FEWEST_FOR_MAPS = 20;
/** These bound the table that EM passes over, so that its cost does not grow with the events. */
const MOST = { sites: 128, bins: 256 };
/** On average. A finer table would hold little but single events. */
const FEWEST_EVENTS_IN = { site: 2, bin: 2 };
/**
 * The events are cut in time into so many equal stretches, dealt in turn to the folds. Each is held out whole, and
 * scored on its middle half. That outlasts most clusters, and leaves a lasting change in sight.
 */
const STRETCHES = 10;
/**
 * The kernel estimate is the best of many, and the less simple, so it must win clearly by more than this, in nats an
 * event. The value is a convention: each event becomes half a per cent more likely.
 */
const KERNEL_MARGIN = 0.005;

function fitOf(smoothing: Pick<Trial, 'split' | 'districts' | 'bases'>, count: number): Trial {
  return tryMaps(smoothing, count > 2 ? fitOf(smoothing, count - 1) : undefined);
}

/** The gain where no event is predicted from its neighbours in time, at the best smoothing that can span a gap. */
function gainAcrossStretches({ t }: Pattern, sites: Sites, { split, districts, bases, count }: Trial) {
  const { axis } = split;
  const quarters = timeAxes(t, 4 * STRETCHES)[0];
  if (quarters.bins < 4 * FOLDS) return null;
  const foldOf = new Uint8Array(quarters.of).map((quarter) => (quarter >> 2) % FOLDS);
  const apart = splitOf(sites, axis, foldOf);
  if (apart.folds.some(({ training }) => training.total === 0)) return null;
  const spanning = knotLadder(axis).filter((knots) => knots <= Math.min(bases.time.size, STRETCHES));
  const best = (axis.cycle ? [bases.time.size] : spanning.slice(-3))
    .map((knots) =>
      fitOf({ split: apart, districts, bases: { ...bases, time: knotBasis(axis, knots) } }, count),
    )
    .reduce((a, b) => (b.score > a.score ? b : a));
  const edges = [t[0], ...quarters.breaks.filter((_, q) => q % 4 === 3), t[t.length - 1]];
  const lengths = edges
    .slice(1)
    .map((edge, s) => edge - edges[s])
    .sort((a, b) => a - b);
  const middles = heldOutRatios(best, sites, foldOf).filter((_, i) => (quarters.of[i] + 1) % 4 > 1);
  return { ...gainOf(middles), stretch: lengths[lengths.length >> 1] };
}

/**
 * Fits all the events. A part that every moment has is then moved from the curves into the maps, which changes no
 * intensity, so that each curve touches 0 and each map is a state that the pattern comes near. The earliest is first.
 */
function blendOf({ split, districts, bases, count }: Trial): Blend {
  const { all, axis } = split;
  let factors = oneMap(bases);
  while (factors.count < count) factors = addMap(all, bases, factors);
  const shares = expand(bases.time, factors.knots, count);
  const least = Array.from({ length: count }, (_, k) =>
    Math.min(...shares.filter((_, at) => at % count === k)),
  );
  const free = Math.max(1e-12, 1 - least.reduce((a, b) => a + b));
  const own = shares.map((share, at) => (share - least[at % count]) / free);
  const meanBins = meansOf(
    own,
    all.byBin.map((events, bin) => events * (bin + 1)),
  ).map((moment, k) => moment / meansOf(own, all.byBin)[k]);
  const order = indices(count).sort((a, b) => meanBins[a] - meanBins[b]);
  const inOrder = (values: Float64Array) =>
    values.map((_, at) => values[at - (at % count) + order[at % count]]);
  const maps = factors.districts.map((value, at) =>
    least.reduce((total, part, k) => total + part * factors.districts[at - (at % count) + k], free * value),
  );
  return {
    districts,
    maps: inOrder(maps),
    cycle: axis.cycle,
    breaks: axis.breaks,
    knots: bases.time.size,
    shares: inOrder(own),
    binOf: axis.of,
    binShares: all.byBin.map((events) => events / all.total),
  };
}

/** Events are in canonical order. With a calendar, the curves may repeat with the day, week or year. */
export function fitMixture(pattern: Pattern, seed: number, calendar?: Calendar): Mixture {
  const n = pattern.t.length;
  if (n < FEWEST_EVENTS)
    throw new InputError(
      `Maps are chosen on held-out events, which takes at least ${FEWEST_EVENTS}. Give more events.`,
    );
  const foldOf = dealFolds(n, FOLDS, seed, 'maps');
  const sites = findSites(pattern, Math.min(MOST.sites, n / FEWEST_EVENTS_IN.site));
  const axes = timeAxes(pattern.t, Math.min(MOST.bins, Math.floor(n / FEWEST_EVENTS_IN.bin)), calendar);
  const { trial, ratios, gains } =
    n < FEWEST_FOR_MAPS ? { trial: null, ratios: null, gains: [] } : chooseMaps(sites, axes, foldOf);
  const byCount = [{ mean: 0, standardError: 0 }, ...gains];
  const count = trial?.count ?? 1;
  const overOneMap = byCount[count - 1];
  const acrossStretches = trial && gainAcrossStretches(pattern, sites, trial);

  const { events, sources, oneMap: overall, joint } = fitKernelEstimates(pattern, foldOf, seed);
  const densities = ratios
    ? pick(ratios, events).map((ratio, row) => ratio * overall.densities[row])
    : overall.densities;
  const overKernel = gainOf(densities, joint.densities);
  const cycle = trial?.split.axis.cycle;
  return {
    count,
    use: isClear({ ...overKernel, mean: -overKernel.mean - KERNEL_MARGIN })
      ? 'kernel'
      : trial
        ? 'maps'
        : 'one map',
    gains: { overOneMap, overKernel, acrossStretches, byCount },
    flattered: acrossStretches !== null && acrossStretches.mean < overOneMap.mean / 2 && overKernel.mean < 0,
    // Curves that repeat carry the cycle of the rate themselves, so its kernel must smooth that away.
    bandwidth: {
      space: overall.bandwidth,
      time: rateBandwidth(pattern, cycle ? (CYCLE_DAYS[cycle] * (calendar?.dayLength ?? 1)) / 2 : 0),
    },
    kernelBandwidth: joint.bandwidth,
    atFloor: overall.atFloor,
    sampled: events.length < n ? { sources, scored: events.length } : null,
    blend: trial && blendOf(trial),
    ratios,
  };
}
