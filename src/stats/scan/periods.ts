// The periods of the multiscale scan. They depend on the set of times alone, which shuffling leaves as it is.
//
// Time is cut into bins of about equally many events. With up to 32 bins every run of them is a period. With more, the
// lengths grow by 1.3, and each is tried at steps of a quarter of itself. Where periods must reach the end of the data,
// the bins shrink towards that end, and every start is tried. These spacings trade time against power, and do not
// affect the level.
import { furthestEnds, type ScanData, shortEnough } from './data';

/** Cuts are numbered in 16 bits. */
const LAST_CUT = 0xffff;
/** From one length of period to the next, so that any length is within about 15% of one that is tried. */
const LENGTH_GROWTH = 1.3;
/** A period is tried at this many positions within its own length, so it is about an eighth off at worst. */
const POSITIONS = 4;
/** Up to so many bins every period is tried, which is about 500 of them. */
const FEW_BINS = 32;
/** Where periods end together, each bin has this share of the events that follow it, so lengths are 8% apart. */
const ENDING_GROWTH = 0.08;

/** Where periods may begin and end. A cut's number is in proportion to the events before it, so not all are used. */
export interface TimeCuts {
  /** The numbers of the cuts in use, rising. */
  cuts: Int32Array;
  /** By a cut's number: the moment after it, the events before it, and the last cut that a period from it reaches. */
  moment: Int32Array;
  before: Int32Array;
  furthest: Int32Array;
  /** For each moment, the cut before it in the high 16 bits and the cut after it in the low. */
  packed: Int32Array;
}

/** Cuts between all moments, unless there are so many events that neighbours have to share a number. */
export function timeCuts(data: ScanData, before: Int32Array): TimeCuts {
  const moments = before.length - 1;
  const n = before[moments];
  const numberOf = (moment: number) => Math.floor(before[moment] / Math.ceil(n / (LAST_CUT - 1)));
  const [cuts, edges] = [[0], [0]];
  for (let moment = 1; moment < moments && before[moment] < n; moment++) {
    if (numberOf(moment) === cuts[cuts.length - 1]) continue;
    cuts.push(numberOf(moment));
    edges.push(moment);
  }
  const last = Math.max(numberOf(moments), cuts[cuts.length - 1] + 1);
  cuts.push(last);
  edges.push(moments);

  const byCut = () => new Int32Array(last + 1);
  const packed = new Int32Array(moments);
  const axis = { cuts: Int32Array.from(cuts), moment: byCut(), before: byCut(), furthest: byCut(), packed };
  furthestEnds(data, edges).forEach((end, i) => {
    axis.moment[cuts[i]] = edges[i];
    axis.before[cuts[i]] = before[edges[i]];
    axis.furthest[cuts[i]] = cuts[end];
    if (i > 0) packed.fill((cuts[i - 1] << 16) | cuts[i], edges[i - 1], edges[i]);
  });
  return axis;
}

/** The cuts at the edges of about `wanted` bins with equal numbers of events, none longer than a period may be. */
export function equalCountEdges(
  data: ScanData,
  { cuts, before, moment }: TimeCuts,
  wanted: number,
): number[] {
  const n = before[cuts[cuts.length - 1]];
  const edges = [cuts[cuts.length - 1]];
  for (let i = cuts.length - 2; i >= 0; i--) {
    const end = edges[edges.length - 1];
    const size = data.limits.ongoing
      ? ENDING_GROWTH * (n - before[end])
      : cuts.length - 1 > wanted
        ? n / wanted
        : 0;
    // A bin ends at the cut nearest to its due size.
    const full = i === 0 || before[end] - (before[cuts[i]] + before[cuts[i - 1]]) / 2 >= size;
    if (full || !shortEnough(data, moment[cuts[i - 1]], moment[end])) edges.push(cuts[i]);
  }
  return edges.reverse();
}

/** Pairs of indices into `edges`, one after another. */
export function periodsOver(edges: number[], { furthest }: TimeCuts, ongoing: boolean): number[] {
  const bins = edges.length - 1;
  const periods: number[] = [];
  const add = (from: number, to: number) => {
    if (edges[to] <= furthest[edges[from]] && to - from < bins) periods.push(from, to);
  };
  const every = ongoing || bins <= FEW_BINS;
  for (
    let length = 1;
    length < bins;
    length = Math.max(length + 1, every ? 0 : Math.round(length * LENGTH_GROWTH))
  ) {
    const stride = every ? 1 : Math.ceil(length / POSITIONS);
    for (let from = 0; from + length < bins && !ongoing; from += stride) add(from, from + length);
    add(bins - length, bins);
  }
  return periods;
}
