import type { Events } from '../../stats/pattern';
import type { DataCheck } from '../dataset';

/** How many events lie at the place of an earlier one, by open addressing on the coordinates' bits. */
function countRepeatedPlaces(x: Float64Array, y: Float64Array): number {
  const bits = Math.ceil(Math.log2(2 * x.length + 2));
  const slots = new Int32Array(2 ** bits).fill(-1);
  const [xWords, yWords] = [x, y].map(
    (axis) => new Int32Array(axis.buffer, axis.byteOffset, 2 * axis.length),
  );
  const mix = (hash: number, word: number) =>
    Math.imul(hash ^ (hash >>> 15) ^ word ^ (word >>> 16), 0x9e3779b1);
  let repeats = 0;
  for (let i = 0; i < x.length; i++) {
    let slot =
      mix(mix(mix(mix(0, xWords[2 * i]), xWords[2 * i + 1]), yWords[2 * i]), yWords[2 * i + 1]) >>>
      (32 - bits);
    while (slots[slot] >= 0 && (x[slots[slot]] !== x[i] || y[slots[slot]] !== y[i]))
      slot = (slot + 1) & (slots.length - 1);
    if (slots[slot] >= 0) repeats++;
    else slots[slot] = i;
  }
  return repeats;
}

/** The events must be in canonical order. */
export function countRepeats(
  { x, y, t }: Events,
  located: boolean,
): Pick<DataCheck, 'repeatedPlaces' | 'tiedTimes' | 'duplicates'> {
  let tiedTimes = 0;
  let duplicates = 0;
  for (let i = 1; i < t.length; i++) {
    if (t[i] !== t[i - 1]) continue;
    tiedTimes++;
    if (located && x[i] === x[i - 1] && y[i] === y[i - 1]) duplicates++;
  }
  return { repeatedPlaces: located ? countRepeatedPlaces(x, y) : 0, tiedTimes, duplicates };
}

/** Of each run of duplicates in canonical `order`, flags all but the one with the largest mark. */
export function findDuplicates({ x, y, t }: Events, order: Uint32Array, mark?: Float64Array): Uint8Array {
  const duplicate = new Uint8Array(t.length);
  let kept = order[0];
  for (const i of order.subarray(1)) {
    const same = t[i] === t[kept] && x[i] === x[kept] && y[i] === y[kept];
    const larger = mark !== undefined && mark[i] > mark[kept];
    if (same) duplicate[larger ? kept : i] = 1;
    if (!same || larger) kept = i;
  }
  return duplicate;
}
