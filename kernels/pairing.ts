// The field of cox-pairing.ts and its Metropolis swaps. An event is a record of 80 bytes: its weights across[4] and
// along[4], then as i32 the address of its 16 nodes' offsets, the event whose time it holds and that time's slice,
// and as f32 the field there.
import { exp2Lanes } from './exp';

const RECORD: usize = 80;
/** Swaps whose records are fetched together. */
const AHEAD: i32 = 32;
const CACHED_EVENTS: i32 = 8000;
const SCRATCH = memory.data(16, 16);

// @inline
function rowOfNodes(noise: usize, nodes: usize, left: v128, right: v128): v128 {
  const first = v128.load64_lane(noise + load<u32>(nodes, 4), v128.load64_zero(noise + load<u32>(nodes)), 1);
  const last = v128.load64_lane(
    noise + load<u32>(nodes, 12),
    v128.load64_zero(noise + load<u32>(nodes, 8)),
    1,
  );
  return f64x2.add(f64x2.mul(left, first), f64x2.mul(right, last));
}

/** The field at an event's place, from one slice's noise. */
// @inline
function fieldAt(event: usize, noise: usize): f32 {
  const left = v128.load(event);
  const right = v128.load(event, 16);
  const nodes = load<u32>(event, 64);
  const sum = f64x2.add(
    f64x2.add(
      f64x2.mul(v128.load64_splat(event, 32), rowOfNodes(noise, nodes, left, right)),
      f64x2.mul(v128.load64_splat(event, 40), rowOfNodes(noise, nodes + 16, left, right)),
    ),
    f64x2.add(
      f64x2.mul(v128.load64_splat(event, 48), rowOfNodes(noise, nodes + 32, left, right)),
      f64x2.mul(v128.load64_splat(event, 56), rowOfNodes(noise, nodes + 48, left, right)),
    ),
  );
  return <f32>(f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1));
}

/** Gives event i the time of event order[i]. `noise` has a row for each slice. */
export function startPairing(
  events: usize,
  count: i32,
  order: usize,
  sliceOf: usize,
  noise: usize,
  noiseStride: usize,
): void {
  for (let i = 0, event = events; i < count; i++, event += RECORD) {
    const held = load<i32>(order + (i << 2));
    const slice = load<u32>(sliceOf + (held << 2));
    store<i32>(event, held, 68);
    store<u32>(event, slice, 72);
    store<f32>(event, fieldAt(event, noise + slice * noiseStride), 76);
  }
}

/** The next draw of `Random.uint32`, from the xoshiro128** state at `state`. */
// @inline
function draw(state: usize): u32 {
  const b = load<u32>(state, 4);
  const c = load<u32>(state, 8) ^ load<u32>(state);
  const d = load<u32>(state, 12) ^ b;
  store<u32>(state, load<u32>(state) ^ d);
  store<u32>(state, b ^ c, 4);
  store<u32>(state, c ^ (b << 9), 8);
  store<u32>(state, rotl<u32>(d, 11), 12);
  return rotl<u32>(b * 5, 7) * 9;
}

/** Reads each record that the next swaps may draw, so that the waits for memory overlap. */
function fetchAhead(events: usize, count: i32, state: usize): void {
  v128.store(SCRATCH, v128.load(state));
  let read: u32 = 0;
  for (let i = 0; i < 2 * AHEAD - AHEAD / 4; i++) {
    const event = events + <usize>((<u64>draw(SCRATCH) * <u64>count) >> 32) * RECORD;
    read += load<u32>(event) + load<u32>(event, 76);
  }
  store<u32>(SCRATCH, read);
}

/** Proposes to each event in turn that it swap times with a random one. */
export function proposeSwaps(
  events: usize,
  count: i32,
  noise: usize,
  noiseStride: usize,
  state: usize,
): void {
  for (let i = 0, own = events; i < count; i++, own += RECORD) {
    if (count > CACHED_EVENTS && i % AHEAD === 0) fetchAhead(events, count, state);
    const other = events + <usize>((<u64>draw(state) * <u64>count) >> 32) * RECORD;
    const ownField = fieldAt(own, noise + load<u32>(other, 72) * noiseStride);
    const otherField = fieldAt(other, noise + load<u32>(own, 72) * noiseStride);
    const gain = <f64>ownField + <f64>otherField - <f64>load<f32>(own, 76) - <f64>load<f32>(other, 76);
    if (gain < 0) {
      // 1 + g ≤ e^g ≤ 1 / (1 − g + g² / 2) settles most draws.
      const chance = <f64>draw(state) / 4294967296.0;
      if (chance * (1 - gain + 0.5 * gain * gain) > 1) continue;
      if (chance >= 1 + gain && chance >= Math.exp(gain)) continue;
    }
    const held = load<u64>(own, 68);
    store<u64>(own, load<u64>(other, 68), 68);
    store<u64>(other, held, 68);
    store<f32>(own, ownField, 76);
    store<f32>(other, otherField, 76);
  }
}

/** Adds exp(factor · d²), or unless `squared` exp(factor · d), to the sum of each point at a distance d from (x, y). */
export function addCorrelations(
  sums: usize,
  xs: usize,
  ys: usize,
  count: i32,
  x: f64,
  y: f64,
  factor: f64,
  squared: bool,
): void {
  for (let at: usize = 0, end = <usize>(count << 3); at < end; at += 16) {
    const dx = f64x2.sub(v128.load(xs + at), f64x2.splat(x));
    const dy = f64x2.sub(v128.load(ys + at), f64x2.splat(y));
    const square = f64x2.add(f64x2.mul(dx, dx), f64x2.mul(dy, dy));
    const value = exp2Lanes(f64x2.mul(f64x2.splat(factor), squared ? square : f64x2.sqrt(square)));
    v128.store(sums + at, f64x2.add(v128.load(sums + at), value));
  }
}
