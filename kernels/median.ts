/** Writes the squared distance of each pair i > j of the points, i slowest. */
export function squaredGaps(out: usize, xs: usize, ys: usize, count: i32): void {
  for (let i: usize = 8, end = <usize>(count << 3); i < end; i += 8) {
    for (let j: usize = 0; j < i; j += 8, out += 8) {
      const dx = load<f64>(xs + i) - load<f64>(xs + j);
      const dy = load<f64>(ys + i) - load<f64>(ys + j);
      store<f64>(out, dx * dx + dy * dy);
    }
  }
}

/** Moves the values below `pivot`, or with `orEqual` at most it, to the front, with no branch. Returns how many. */
export function moveBelow(values: usize, count: i32, pivot: f64, orEqual: bool): i32 {
  let front = values;
  for (let at = values, end = values + (count << 3); at < end; at += 8) {
    const value = load<f64>(at);
    store<f64>(at, load<f64>(front));
    store<f64>(front, value);
    front += (<usize>(value < pivot) | (<usize>orEqual & <usize>(value === pivot))) << 3;
  }
  return <i32>((front - values) >> 3);
}
