// What a formula may do. Each operation gives its value at a point, and a range that holds all its values over
// ranges of its arguments (interval arithmetic; Moore 1966). A range may be too wide, but never too narrow.
import { gaussian, SQRT_2PI } from '../../normal';

export type Interval = [least: number, most: number];

export interface Operation {
  /** The number of arguments; `any` folds two or more. */
  takes: number | 'any';
  at(a: number, b: number, c: number): number;
  over(a: Interval, b: Interval, c: Interval): Interval;
}

const EVERYTHING: Interval = [-Infinity, Infinity];
const TURN = 2 * Math.PI;

/** Where ∞ − ∞ or the like leaves an end undefined, that end is open. */
const span = (least: number, most: number): Interval => [
  Number.isNaN(least) ? -Infinity : least,
  Number.isNaN(most) ? Infinity : most,
];
const hull = (...values: number[]) => span(Math.min(...values), Math.max(...values));
const negated = ([least, most]: Interval): Interval => [-most, -least];
const plus = (a: Interval, b: Interval) => span(a[0] + b[0], a[1] + b[1]);
const minus = (a: Interval, b: Interval) => plus(a, negated(b));
const times = (a: Interval, b: Interval) =>
  hull(a[0] * b[0] || 0, a[0] * b[1] || 0, a[1] * b[0] || 0, a[1] * b[1] || 0);
const size = ([least, most]: Interval): Interval => [Math.max(0, least, -most), Math.max(-least, most)];

function reciprocal([least, most]: Interval): Interval {
  if (least >= 0 && most > 0) return [1 / most, 1 / Math.abs(least)];
  if (least < 0 && most <= 0) return [-1 / Math.abs(most), 1 / least];
  return EVERYTHING;
}

function power(base: Interval, exponent: Interval): Interval {
  const [n] = exponent;
  if (n === exponent[1] && Number.isInteger(n)) {
    if (n < 0) return reciprocal(power(base, [-n, -n]));
    const [least, most] = n % 2 === 0 ? size(base) : base;
    return span(least ** n, most ** n);
  }
  const corners = ([a, b]: Interval) => hull(a ** n, b ** n, a ** exponent[1], b ** exponent[1]);
  // A negative base has powers only where the exponent is whole.
  if (base[0] >= 0 || n === exponent[1]) return corners([Math.max(0, base[0]), Math.max(0, base[1])]);
  const [, most] = corners(size(base));
  return [-most, most];
}

function cosine([from, to]: Interval): Interval {
  const passes = (phase: number) => !(Math.ceil((from - phase) / TURN) > Math.floor((to - phase) / TURN));
  const ends = hull(Math.cos(from), Math.cos(to));
  return [passes(Math.PI) ? -1 : ends[0], passes(0) ? 1 : ends[1]];
}

/** With the sign of the divisor, as in R. */
const modulo = (a: number, b: number) => a - b * Math.floor(a / b);

function remainder(a: Interval, [least, most]: Interval): Interval {
  const inOneRound = least === most && Math.floor(a[0] / least) === Math.floor(a[1] / least);
  return inOneRound ? hull(modulo(a[0], least), modulo(a[1], least)) : hull(0, least, most);
}

function normalDensity(value: Interval, mean: Interval, sd: Interval): Interval {
  const narrowness = reciprocal(sd);
  const [near, far] = size(times(minus(value, mean), narrowness));
  return times([Math.exp(-0.5 * far * far) / SQRT_2PI, Math.exp(-0.5 * near * near) / SQRT_2PI], narrowness);
}

/** Whether a condition surely holds, and whether it may. */
const holds = ([least, most]: Interval): Interval => [
  Number(least > 0 || most < 0),
  Number(least !== 0 || most !== 0),
];

/** An undefined argument leaves a condition undefined, where JavaScript would make it false. */
const condition = (
  test: (a: number, b: number) => boolean,
  over: (a: Interval, b: Interval) => Interval,
): Operation => ({
  takes: 2,
  at: (a, b) => (Number.isNaN(a) || Number.isNaN(b) ? NaN : Number(test(a, b))),
  over,
});
const comparison = (test: (a: number, b: number) => boolean) =>
  condition(test, (a, b) => hull(Number(test(a[0], b[1])), Number(test(a[1], b[0]))));

const rising = (at: (a: number) => number, from = -Infinity): Operation => ({
  takes: 1,
  at,
  over: ([least, most]) => span(at(Math.max(from, least)), at(Math.max(from, most))),
});
const extreme = (pick: (a: number, b: number) => number): Operation => ({
  takes: 'any',
  at: (a, b) => pick(a, b),
  over: (a, b) => [pick(a[0], b[0]), pick(a[1], b[1])],
});

const [least, most] = [extreme(Math.min), extreme(Math.max)];
const raised: Operation = { takes: 2, at: (a, b) => a ** b, over: power };
const both = condition(
  (a, b) => a !== 0 && b !== 0,
  (a, b) => least.over(holds(a), holds(b), a),
);
const either = condition(
  (a, b) => a !== 0 || b !== 0,
  (a, b) => most.over(holds(a), holds(b), a),
);
const equal = condition(
  (a, b) => a === b,
  (a, b) => minus([1, 1], holds(minus(a, b))),
);

export const CHOICE: Operation = {
  takes: 3,
  at: (test, yes, no) => (Number.isNaN(test) ? NaN : test ? yes : no),
  over(test, yes, no) {
    const [surely, maybe] = holds(test);
    return surely ? yes : maybe ? hull(...yes, ...no) : no;
  },
};

export const COMPARISONS: Record<string, Operation> = {
  '<': comparison((a, b) => a < b),
  '<=': comparison((a, b) => a <= b),
  '>': comparison((a, b) => a > b),
  '>=': comparison((a, b) => a >= b),
};

export const BINARY: Record<string, Operation> = {
  '+': { takes: 2, at: (a, b) => a + b, over: plus },
  '-': { takes: 2, at: (a, b) => a - b, over: minus },
  '*': { takes: 2, at: (a, b) => a * b, over: times },
  '/': { takes: 2, at: (a, b) => a / b, over: (a, b) => times(a, reciprocal(b)) },
  '%': { takes: 2, at: modulo, over: remainder },
  '^': raised,
  ...COMPARISONS,
  '==': equal,
  '&&': both,
  '||': either,
};

export const UNARY: Record<string, Operation> = {
  '+': rising((a) => a),
  '-': { takes: 1, at: (a) => -a, over: negated },
  '!': { takes: 1, at: (a) => equal.at(a, 0, 0), over: (a) => minus([1, 1], holds(a)) },
};

export const FUNCTIONS: Record<string, Operation> = {
  exp: rising(Math.exp),
  log: rising(Math.log, 0),
  sqrt: rising(Math.sqrt, 0),
  abs: { takes: 1, at: Math.abs, over: size },
  sin: { takes: 1, at: Math.sin, over: (a) => cosine(minus(a, [Math.PI / 2, Math.PI / 2])) },
  cos: { takes: 1, at: Math.cos, over: cosine },
  atan: rising(Math.atan),
  tanh: rising(Math.tanh),
  floor: rising(Math.floor),
  min: least,
  max: most,
  pow: raised,
  dnorm: { takes: 3, at: (value, mean, sd) => gaussian(value - mean, sd), over: normalDensity },
  ifelse: CHOICE,
};
