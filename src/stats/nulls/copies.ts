// With tied times or repeated places, a replicate can be the data over again: the same times at the same places.
// Each such copy ties with the data under any statistic, so p ≥ (1 + copies) / (1 + replicates).
import type { Events } from '../pattern';
import { indices } from '../summary';
import type { Blocks, NullModel } from './null-model';

/** Events times replicates. Beyond it, only data that are nearly all at one time or one place have copies. */
const MOST_PAIRS = 5e6;
/** Events that are tried for one whose place no other has. */
const EVENTS_TRIED = 20;

function mix(value: number): number {
  const z = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  return Math.imul(z ^ (z >>> 13), 0xc2b2ae35) ^ (z >>> 15);
}

function hashes(values: Float64Array): Int32Array {
  // Adding 0 turns −0 into 0, which has other bits.
  const words = new Int32Array(values.map((value) => value + 0).buffer);
  return new Int32Array(values.length).map((_, i) => mix(mix(words[2 * i]) + words[2 * i + 1]));
}

/** A sum over pairs of a place and a time, which does not depend on their order. */
function fingerprint(places: Int32Array, times: Int32Array): number {
  let total = 0;
  for (let i = 0; i < places.length; i++) total += mix(mix(places[i] + times[i]) ^ times[i]);
  return total;
}

function blockFingerprints(places: Int32Array, times: Int32Array, { count, size, orders }: Blocks) {
  const block = (values: Int32Array, a: number) => values.subarray(a * size, (a + 1) * size);
  const partial = Float64Array.from(indices(count * count), (pair) =>
    fingerprint(block(places, Math.floor(pair / count)), block(times, pair % count)),
  );
  return (k: number) => {
    let total = 0;
    for (let a = 0; a < count; a++) total += partial[a * count + orders[k * count + a]];
    return total;
  };
}

/** How many of the null's replicates are copies of the data. */
export function countCopies({ x, y, t }: Events, model: NullModel): number {
  const blocks = model.kind === 'permutation' ? model.blocks : undefined;
  if (model.kind === 'patterns' || (!blocks && t.length * model.replicates > MOST_PAIRS)) return 0;
  // Where no times tie, every replicate moves some events, and those would all have to share their places.
  if (t.length > 1000 && t.every((time, i) => time !== t[i - 1])) return 0;
  const ys = hashes(y);
  const places = hashes(x).map((hash, i) => mix(hash) ^ ys[i]);
  const times = hashes(t);
  const dealt = new Int32Array(t.length);
  // In a copy, an event that has a place to itself keeps its time. That settles nearly every replicate.
  const alone = places
    .subarray(0, EVENTS_TRIED)
    .findIndex((place, i) => places.lastIndexOf(place) === i && places.indexOf(place) === i);
  const of = blocks
    ? blockFingerprints(places, times, blocks)
    : (k: number) => {
        if (model.kind === 'moved-times') return fingerprint(places, hashes(model.move(k, t)));
        model.assign(k, times, dealt);
        if (alone >= 0 && dealt[alone] !== times[alone]) return Number.NaN;
        return fingerprint(places, dealt);
      };
  const own = of(0);
  return indices(model.replicates).filter((k) => of(k + 1) === own).length;
}
