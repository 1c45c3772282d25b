/** For each of `count` classes, how many of the `keys` are below it; then how many there are. */
export function countsBefore(keys: Int32Array, count: number): Int32Array {
  const before = new Int32Array(count + 1);
  for (let i = 0; i < keys.length; i++) before[keys[i] + 1]++;
  for (let key = 0; key < count; key++) before[key + 1] += before[key];
  return before;
}

/** The indices that sort `keys`, stably, given their `countsBefore`. */
export function orderBy(keys: Int32Array, before: Int32Array): Int32Array {
  const next = before.slice();
  const order = new Int32Array(keys.length);
  for (let i = 0; i < keys.length; i++) order[next[keys[i]]++] = i;
  return order;
}
