/** Fisher–Yates on 32-bit integers, with the draws of `Random.shuffle` from the xoshiro128** state a, b, c, d. */
export function shuffle(values: usize, count: i32, state0: u32, state1: u32, state2: u32, state3: u32): void {
  let a = state0;
  let b = state1;
  let c = state2;
  let d = state3;
  for (let left = count; left > 1; left--) {
    const bits = rotl<u32>(b * 5, 7) * 9;
    const shifted = b << 9;
    c ^= a;
    d ^= b;
    b ^= c;
    a ^= d;
    c ^= shifted;
    d = rotl<u32>(d, 11);
    const last = values + ((left - 1) << 2);
    const drawn = values + ((<usize>((<u64>bits * <u64>left) >> 32)) << 2);
    const held = load<i32>(last);
    store<i32>(last, load<i32>(drawn));
    store<i32>(drawn, held);
  }
}
