// The exhaustive scan of src/stats/scan/exhaustive.ts. Edge e of the time axis lies before moment e.

let total: i32 = 0;
let moments: i32 = 0;
let stride: i32 = 0;
let eventsBefore: usize = 0;
let furthestEnd: usize = 0;
let earliestStart: usize = 0;
let leastEnd: i32 = 0;
let known: usize = 0;
let best: usize = 0;

/**
 * Rows hold an i32 for each edge, and three more: `rowBytes` in all. For each edge, `before` has the events before
 * it and `furthest` the last end of a period that starts there; `earliest` is the first start of a period that holds
 * each moment. `highest` has a row for each start: the most events that any disc so far had up to each end.
 * `result` takes the best statistic as f64, then its step, start and end as i32.
 */
export function useEveryPeriod(
  events: i32,
  count: i32,
  rowBytes: i32,
  before: usize,
  furthest: usize,
  earliest: usize,
  firstEnd: i32,
  highest: usize,
  result: usize,
): void {
  total = events;
  moments = count;
  stride = rowBytes;
  eventsBefore = before;
  furthestEnd = furthest;
  earliestStart = earliest;
  leastEnd = firstEnd;
  known = highest;
  best = result;
}

// @inline
function item(array: usize, index: i32): i32 {
  return load<i32>(array + (index << 2));
}

function takeHighs(row: usize, step: i32, a: i32, start: i32, firstEnd: i32): void {
  for (let end = firstEnd; end < firstEnd + 4 && end <= item(furthestEnd, start); end++) {
    const c = item(row, end) - item(row, start);
    const highest = known + start * stride + (end << 2);
    if (c <= load<i32>(highest)) continue;
    store<i32>(highest, c);
    const expected = (<f64>a * (item(eventsBefore, end) - item(eventsBefore, start))) / total;
    if (c <= expected) continue;
    const statistic = c * Math.log(c / expected) + (total - c) * Math.log((total - c) / (total - expected));
    if (statistic <= load<f64>(best)) continue;
    store<f64>(best, statistic);
    store<i32>(best, step, 8);
    store<i32>(best, start, 12);
    store<i32>(best, end, 16);
  }
}

/**
 * Takes the steps that `order` lists. A step is three i32: a centre, the place that joins its disc, and the disc's
 * events. Place p has the times[starts[p] … starts[p + 1] − 1]. `sums` has a row of running counts for each centre.
 */
export function scanEveryDisc(
  steps: usize,
  order: usize,
  count: i32,
  starts: usize,
  times: usize,
  sums: usize,
): void {
  for (let i = 0; i < count; i++) {
    const step = item(order, i);
    const row = sums + item(steps, 3 * step) * stride;
    const place = item(steps, 3 * step + 1);
    let first = moments;
    let last = 0;
    for (let event = item(starts, place); event < item(starts, place + 1); event++) {
      const moment = item(times, event);
      first = min(first, moment);
      last = max(last, moment);
      for (let edge = row + ((moment + 1) << 2); edge <= row + (moments << 2); edge += 16)
        v128.store(edge, i32x4.add(v128.load(edge), i32x4.splat(1)));
    }
    // Only a period that gained an event can beat what the smaller discs had.
    for (let start = item(earliestStart, first); start <= last; start++) {
      const before = v128.load32_splat(row + (start << 2));
      const highest = known + start * stride;
      const furthest = item(furthestEnd, start);
      for (let end = max(leastEnd, max(start, first) + 1); end <= furthest; end += 4) {
        const inside = i32x4.sub(v128.load(row + (end << 2)), before);
        if (v128.any_true(i32x4.gt_s(inside, v128.load(highest + (end << 2)))))
          takeHighs(row, step, item(steps, 3 * step + 2), start, end);
      }
    }
  }
}
