// The multiscale scan of src/stats/scan/multiscale.ts, on four replicates at once: one in each lane.
// A time is a pair of cuts of the time axis, the one before it in the high 16 bits and the one after it in the low.

const LANES = 4;
const VECTOR = 16;
/** Events that the sorted list of a small disc has room for. */
const LIST_ROOM = 48;
/** Bytes of a best window: its score as f64, then its disc and two cuts as i32. The lanes' hot ones come first. */
const BEST_BYTES = 24;

let total: i32 = 0;
let times: usize = 0;
let logFactorials: usize = 0;
let eventsBefore: usize = 0;
let furthestCut: usize = 0;
let sizeBonus: f64 = 0;
let smallWindow: f64 = 0;
let best: usize = 0;

/**
 * `lanes` holds a vector of times for each event, in the order of places. For each cut, `before` has the events
 * before it and `furthest` the last cut that a period from it may reach. `factorials` are logarithms, to `events`.
 */
export function useScan(
  events: i32,
  lanes: usize,
  factorials: usize,
  before: usize,
  furthest: usize,
  gamma: f64,
  mu0: f64,
  results: usize,
): void {
  total = events;
  times = lanes;
  logFactorials = factorials;
  eventsBefore = before;
  furthestCut = furthest;
  sizeBonus = gamma;
  smallWindow = mu0;
  best = results;
}

/** Fills a lane: the event at position i gets values[order[i]]. */
export function dealLane(lane: i32, values: usize, order: usize): void {
  const to = times + (lane << 2);
  for (let i = 0; i < total; i++)
    store<i32>(to + i * VECTOR, load<i32>(values + (load<i32>(order + (i << 2)) << 2)));
}

// @inline
function at(array: usize, index: i32): i32 {
  return load<i32>(array + (index << 2));
}

// @inline
function logFactorial(k: i32): f64 {
  return load<f64>(logFactorials + (k << 3));
}

/** Scores a window with `c` of a disc's `a` events, and keeps it if it is the lane's best. */
function consider(lane: i32, disc: i32, from: i32, to: i32, a: i32, c: i32, sign: i32): void {
  const b = at(eventsBefore, to) - at(eventsBefore, from);
  const expected = (<f64>a * b) / total;
  if (sign * (<f64>c - expected) <= 0) return;
  const rest = total - a - b + c;
  const cells = logFactorial(c) + logFactorial(a - c) + logFactorial(b - c) + logFactorial(rest);
  const margins = logFactorial(a) + logFactorial(total - a) + logFactorial(b) + logFactorial(total - b);
  const minusLogChance = cells + logFactorial(total) - margins;
  const slot = best + (sign > 0 ? lane : LANES + lane) * BEST_BYTES;
  // The next term of the hypergeometric tail over this one. The tail is summed as if all fell at that rate.
  const ratio =
    sign > 0
      ? (<f64>(a - c) * (b - c)) / (<f64>(c + 1) * (rest + 1))
      : (<f64>c * rest) / (<f64>(a - c + 1) * (b - c + 1));
  const score = minusLogChance + Math.log(1 - ratio) + sizeBonus * Math.log1p(expected / smallWindow);
  if (!(score > load<f64>(slot))) return;
  store<f64>(slot, score);
  store<i32>(slot, disc, 8);
  store<i32>(slot, from, 12);
  store<i32>(slot, to, 16);
}

/** The widths in cuts of the periods from the events of `first` to those of `last`. */
// @inline
function widths(first: usize, last: usize): v128 {
  return i32x4.sub(v128.and(v128.load(last), i32x4.splat(0xffff)), i32x4.shr_u(v128.load(first), 16));
}

/** Considers each lane's narrowest run of `c` among the `a` sorted times, if none so far was as narrow. */
function takeNarrowest(list: usize, record: usize, disc: i32, a: i32, c: i32): void {
  for (let lane = 0; lane < LANES; lane++) {
    for (let i = 0; i + c <= a; i++) {
      const from = at(list, i * LANES + lane) >>> 16;
      const to = at(list, (i + c - 1) * LANES + lane) & 0xffff;
      if (to - from >= at(record, lane) || to > at(furthestCut, from)) continue;
      store<i32>(record + (lane << 2), to - from);
      consider(lane, disc, from, to, a, c, 1);
    }
  }
}

/**
 * Discs of a few events, with every period. Disc d holds the units members[discs[2d] … discs[2d + 1] − 1], and
 * unit u the events from starts[u] to starts[u + 1] − 1. Of the windows with the same counts only the narrowest
 * can win: `records` has the least width so far for each. Periods must end at the cut `end`, unless that is 0.
 * From 2^thinning events in a window on, only some counts are tried.
 */
export function scanSmallDiscs(
  discs: usize,
  count: i32,
  firstDisc: i32,
  members: usize,
  starts: usize,
  list: usize,
  records: usize,
  end: i32,
  thinning: i32,
): void {
  for (let d = 0, begin = -1, member = 0, a = 0; d < count; d++) {
    // Discs around one centre grow from each other.
    if (at(discs, 2 * d) !== begin) {
      begin = at(discs, 2 * d);
      member = begin;
      a = 0;
    }
    for (; member < at(discs, 2 * d + 1); member++) {
      const unit = at(members, member);
      for (let event = at(starts, unit); event < at(starts, unit + 1); event++, a++) {
        if (a >= LIST_ROOM) continue;
        // Insertion without branches: the later time is carried to the end.
        let carried = v128.load(times + event * VECTOR);
        const last = list + a * VECTOR;
        for (let to = list; to < last; to += VECTOR) {
          const held = v128.load(to);
          v128.store(to, i32x4.min_u(held, carried));
          carried = i32x4.max_u(held, carried);
        }
        v128.store(last, carried);
      }
    }
    if (a > LIST_ROOM) continue;
    if (end) takeEndings(list, firstDisc + d, a, end);
    else takeRuns(list, records + a * LIST_ROOM * VECTOR, firstDisc + d, a, thinning);
  }
}

// @inline
function takeRuns(list: usize, records: usize, disc: i32, a: i32, thinning: i32): void {
  for (let c = 2; c <= a; c += 1 + (c >> thinning)) {
    const record = records + (c - 1) * VECTOR;
    const span = (c - 1) * VECTOR;
    let least = widths(list, list + span);
    for (let first = list + VECTOR; first <= list + (a - c) * VECTOR; first += VECTOR)
      least = i32x4.min_s(least, widths(first, first + span));
    if (v128.any_true(i32x4.lt_s(least, v128.load(record)))) takeNarrowest(list, record, disc, a, c);
  }
}

function takeEndings(list: usize, disc: i32, a: i32, end: i32): void {
  for (let lane = 0; lane < LANES; lane++) {
    for (let c = 2; c <= a; c++) {
      const from = at(list, (a - c) * LANES + lane) >>> 16;
      if (at(furthestCut, from) < end) break;
      consider(lane, disc, from, end, a, c, 1);
    }
  }
}

let bins: i32 = 0;
let binOfCut: usize = 0;
let binEdges: usize = 0;
let periods: usize = 0;
let classEnds: usize = 0;
let classes: i32 = 0;

/**
 * The bins of time for `scanLargeDiscs`: the 16-bit bin after each cut, and the cut at each edge. A period is two
 * edges, as byte offsets of vectors, and a weight as f32. Class j of periods ends at the byte ends[j].
 */
export function useBins(count: i32, ofCut: usize, edges: usize, list: usize, ends: usize, kinds: i32): void {
  bins = count;
  binOfCut = ofCut;
  binEdges = edges;
  periods = list;
  classEnds = ends;
  classes = kinds;
}

// @inline
function tallyLane(row: usize, time: usize): void {
  const cell = row + <usize>load<u16>(binOfCut + ((<usize>load<u16>(time, 2)) << 1)) * VECTOR;
  store<i32>(cell, load<i32>(cell) + 1);
}

function tally(row: usize, from: i32, to: i32): void {
  for (let time = times + from * VECTOR; time < times + to * VECTOR; time += VECTOR) {
    tallyLane(row, time);
    tallyLane(row + 4, time + 4);
    tallyLane(row + 8, time + 8);
    tallyLane(row + 12, time + 12);
  }
}

/** Counts the events of each unit in each bin, once, where many discs will share them. */
export function tabulateUnits(table: usize, starts: usize, units: i32): void {
  memory.fill(table, 0, units * bins * VECTOR);
  for (let u = 0; u < units; u++) tally(table + u * bins * VECTOR, at(starts, u), at(starts, u + 1));
}

// @inline
function standardised(excess: usize, period: usize): v128 {
  const gain = f32x4.sub(v128.load(excess + load<u32>(period, 4)), v128.load(excess + load<u32>(period)));
  return f32x4.mul(gain, v128.load32_splat(period, 8));
}

/** Considers the period from `first` on whose standardised excess, in this lane, is `top`. */
function takePeriod(
  lane: i32,
  first: usize,
  top: f32,
  counts: usize,
  excess: usize,
  disc: i32,
  a: i32,
  sign: i32,
): void {
  const own = excess + (lane << 2);
  let period = first;
  while (
    (load<f32>(own + load<u32>(period, 4)) - load<f32>(own + load<u32>(period))) * load<f32>(period, 8) <
    top
  )
    period += 12;
  const from = load<i32>(period) / VECTOR;
  const to = load<i32>(period, 4) / VECTOR;
  let c = 0;
  for (let bin = from; bin < to; bin++) c += at(counts, bin * LANES + lane);
  consider(lane, disc, at(binEdges, from), at(binEdges, to), a, c, sign);
}

/** Within each class of periods, considers the largest standardised excess if it is a record for such discs. */
function takePeriods(counts: usize, excess: usize, records: usize, disc: i32, a: i32, sign: i32): void {
  // The running sum of the disc's events, less the disc's share of all events.
  const share = <f32>a / <f32>total;
  const scale = f32x4.splat(<f32>sign / Mathf.sqrt(<f32>a * (1 - share)));
  let sum = i32x4.splat(0);
  for (let bin = 0; bin < bins; bin++) {
    sum = i32x4.add(sum, v128.load(counts + bin * VECTOR));
    const due = f32x4.splat(share * <f32>at(eventsBefore, at(binEdges, bin + 1)));
    v128.store(excess + (bin + 1) * VECTOR, f32x4.mul(f32x4.sub(f32x4.convert_i32x4_s(sum), due), scale));
  }
  // The exponent and two more bits of a float make four classes of size for each doubling.
  let record = records + ((reinterpret<i32>(<f32>a) >> 21) - 127 * 4) * classes * VECTOR;
  let period = periods;
  for (let j = 0; j < classes; j++, record += VECTOR) {
    const first = period;
    // Positive floats are ordered as their bits are, and integers compare faster.
    let top = i32x4.splat(0);
    for (const last = periods + at(classEnds, j); period < last; period += 12)
      top = i32x4.max_s(top, standardised(excess, period));
    const raised = i32x4.bitmask(i32x4.gt_s(top, v128.load(record)));
    if (!raised) continue;
    v128.store(record, i32x4.max_s(top, v128.load(record)));
    for (let lane = 0; lane < LANES; lane++)
      if ((raised >> lane) & 1)
        takePeriod(lane, first, load<f32>(record + (lane << 2)), counts, excess, disc, a, sign);
  }
}

/**
 * Discs as for `scanSmallDiscs`, with the periods of `useBins`. `table` is from `tabulateUnits`, or 0. `counts` and
 * `excess` have room for a vector at each edge. Deficits are sought too unless `coldRecords` is 0.
 */
export function scanLargeDiscs(
  discs: usize,
  count: i32,
  firstDisc: i32,
  members: usize,
  starts: usize,
  table: usize,
  counts: usize,
  excess: usize,
  hotRecords: usize,
  coldRecords: usize,
): void {
  const rowBytes = bins * VECTOR;
  for (let d = 0, begin = -1, member = 0, a = 0; d < count; d++) {
    if (at(discs, 2 * d) !== begin) {
      begin = at(discs, 2 * d);
      member = begin;
      a = 0;
      memory.fill(counts, 0, rowBytes);
    }
    for (; member < at(discs, 2 * d + 1); member++) {
      const unit = at(members, member);
      a += at(starts, unit + 1) - at(starts, unit);
      if (table) addRow(counts, table + unit * rowBytes, rowBytes);
      else tally(counts, at(starts, unit), at(starts, unit + 1));
    }
    if (a < 2 || a >= total) continue;
    takePeriods(counts, excess, hotRecords, firstDisc + d, a, 1);
    if (coldRecords) takePeriods(counts, excess, coldRecords, firstDisc + d, a, -1);
  }
}

// @inline
function addRow(to: usize, from: usize, bytes: i32): void {
  for (let i = 0; i < bytes; i += VECTOR)
    v128.store(to + i, i32x4.add(v128.load(to + i), v128.load(from + i)));
}
