import { canonicalOrder, type Events, type Pattern, pick, pickEvents } from '../pattern';
import { Random } from '../random';
import { indices } from '../summary';

// Replicates are numbered from 1, and number 0 is the data. Events are in the order of `nullOrder`.

/** Hands the data's times out again among its places. */
export interface PermutationNull {
  kind: 'permutation';
  replicates: number;
  /** out[i] = values[j], where replicate k gives event i the time of event j. */
  assign(k: number, values: Int32Array, out: Int32Array): void;
  /** Where whole blocks move, statistics can add up precomputed block sums. */
  blocks?: Blocks;
}

export interface Blocks {
  count: number;
  size: number;
  /** Block a of replicate k takes the times of block orders[k · count + a]. */
  orders: Uint8Array;
}

/** Keeps the places and moves each time by a rule. */
export interface MovedTimesNull {
  kind: 'moved-times';
  replicates: number;
  move(k: number, times: Float64Array): Float64Array;
}

/** Whole new patterns, the data first. */
export interface PatternsNull {
  kind: 'patterns';
  replicates: number;
  patterns: Events[];
}

export type NullModel = PermutationNull | MovedTimesNull | PatternsNull;

export interface NullOptions {
  replicates: number;
  seed: number;
  blocks: number;
}

/** The data alone. */
export const UNMOVED: PermutationNull = {
  kind: 'permutation',
  replicates: 0,
  assign: (_k, values, out) => out.set(values),
};

/** Replicate k as a pattern of its own. */
export function replicatePattern(pattern: Pattern, model: MovedTimesNull | PatternsNull, k: number): Pattern {
  return model.kind === 'patterns'
    ? { ...pattern, ...model.patterns[k] }
    : { ...pattern, t: model.move(k, pattern.t) };
}

/** The same under any null. The tests of permutations have faster ways. */
export function replicateOf(pattern: Pattern, model: NullModel, k: number): Pattern {
  if (model.kind !== 'permutation') return replicatePattern(pattern, model, k);
  const dealt = indices(pattern.t.length);
  model.assign(k, indices(dealt.length), dealt);
  return { ...pattern, t: pick(pattern.t, dealt) };
}

/** The events by time, with tied times in a seeded random order: any fixed order would tie place to time. */
export function nullOrder(pattern: Pattern, seed: number): Pattern {
  return { ...pattern, ...pickEvents(pattern, tieOrder(pattern, seed)) };
}

/** For each event of `nullOrder`, its index in the pattern. */
export function tieOrder(pattern: Pattern, seed: number): Uint32Array {
  const order = canonicalOrder(pattern);
  const random = new Random(seed, 'ties');
  for (let from = 0, to = 1; from < order.length; from = to++) {
    while (to < order.length && pattern.t[order[to]] === pattern.t[order[from]]) to++;
    if (to - from > 1) random.shuffle(order.subarray(from, to));
  }
  return order;
}

/** `first`, then distinct draws until there are `count` more. Draw k comes from a stream of its own. */
export function distinctDraws<T>(first: T, count: number, stream: (k: number) => () => T): T[] {
  const draws = new Map([[String(first), first]]);
  for (let k = 1; k <= count; k++) {
    for (const next = stream(k); draws.size <= k; ) {
      const draw = next();
      draws.set(String(draw), draw);
    }
  }
  return [...draws.values()];
}
