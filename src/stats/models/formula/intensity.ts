// A formula as an intensity λ(x, y, t), in events per unit of area and time. With λ(u₀, t₀) > 0, it is separable
// exactly where, at every place and time,
//
//   λ(u, t) = λ(u, t₀) λ(u₀, t) / λ(u₀, t₀).

import { InputError } from '../../input-error';
import { significant } from '../../numbers';
import { Random } from '../../random';
import { sum } from '../../summary';
import { containment } from '../../window';
import { type FormulaParameter, MOST_EVENTS, type StudyRegion, type Truth } from '../core/model';
import { poissonCount } from '../core/sampling';
import type { Rate } from '../core/unit-cube';
import { type Cell, candidatesIn, cellsTowards, coverWithCells } from './ceiling';
import { type Cuboid, type Formula, parseFormula } from './parse';

type Spot = [x: number, y: number, t: number];
type Probe = { spot: Spot; value: number };

export interface FormulaIntensity {
  /** On the unit cube that is stretched over the window's box and the period, so in events per cube. */
  rate: Rate;
  /** Points of a Poisson process of `factor` times the rate, in the unit cube. */
  draw(factor: number, random: Random, take: (...spot: Spot) => void): void;
  /** Roughly, in the window's box. */
  expected: number;
  /** The highest rate that was found. */
  peak: number;
  truth: Truth;
}

/** Differences below this share are rounding. */
const ROUNDING = 1e-9;
/** Bounds the time of thinning. */
const MOST_CANDIDATES = 10 * MOST_EVENTS;
/** Random points at which the formula is checked, beside those in its cells and at its extremes. */
const EVEN_PROBES = 2000;
/** Below this the user is told, since the formula was probably meant on another scale. */
const TOO_FEW_EVENTS = 10;

export function formulaParameter(help: string, replaces: string[], given = ''): FormulaParameter {
  return { name: 'formula', label: 'Formula', help, default: given, formula: true, replaces };
}

const spotIn = (cuboid: Cuboid, share: (axis: number) => number) =>
  cuboid.map(([from, to], axis) => from + (to - from) * share(axis)) as Spot;

/** A place for a message, to three digits of each axis. */
function near(spot: Spot, { axes }: Formula, whole: Cuboid): string {
  const rounded = (axis: number) => {
    const step = 10 ** Math.floor(Math.log10(whole[axis][1] - whole[axis][0]) - 3);
    return significant(Math.round(spot[axis] / step) * step, 12) + 0;
  };
  return axes.length > 0
    ? `near ${axes.map((axis) => `${'xyt'[axis]} = ${rounded(axis)}`).join(', ')}`
    : 'everywhere';
}

const infinite = (place: string) =>
  new InputError(
    `The formula is infinite, or has no upper limit, ${place}. Add a small number to what it divides by, or cap it with min(…, 10000).`,
  );

/** The formula's values, refusing any that no intensity can have. */
function checkedRate(formula: Formula, whole: Cuboid): (spot: Spot) => number {
  return (spot) => {
    const value = formula.at(...spot);
    if (value >= 0 && value < Infinity) return value;
    const place = near(spot, formula, whole);
    if (value > 0) throw infinite(place);
    if (Number.isNaN(value))
      throw new InputError(
        `The formula has no value ${place}. Look for 0/0, or a root or logarithm of a negative number.`,
      );
    // Such as 0.3 − 3·0.1.
    if (value > -ROUNDING / volumeOf(whole)) return 0;
    throw new InputError(
      `The formula is negative ${place}: ${significant(value, 3)}. A rate of events cannot be. Add a constant, or write max(0, …).`,
    );
  };
}

const volumeOf = (cuboid: Cuboid) => cuboid.reduce((product, [from, to]) => product * (to - from), 1);

function isSeparable(formula: Formula, probes: Probe[], typical: number): boolean {
  const pivot = probes.reduce((a, b) => (b.value > a.value ? b : a), { spot: [0, 0, 0], value: 0 });
  const [x0, y0, t0] = pivot.spot;
  return probes.every(({ spot: [x, y, t], value }) => {
    const product = (formula.at(x, y, t0) / pivot.value) * formula.at(x0, y0, t);
    return !(Math.abs(value - product) > ROUNDING * (value + product + typical));
  });
}

function truthOf(separable: boolean, expected: number): Truth {
  const reason = separable
    ? 'The formula is one map times one curve.'
    : 'The formula is no product of one map and one curve.';
  const few = ` It gives only about ${significant(expected, 2)} events on average: multiply it to get more.`;
  return { separable, reason: expected < TOO_FEW_EVENTS ? reason + few : reason };
}

function checkCells(cells: Cell[], expected: number, formula: Formula, whole: Cuboid): void {
  const unbounded = cells.find(({ most }) => !(most < Infinity));
  if (unbounded)
    throw infinite(
      near(
        spotIn(unbounded.cuboid, () => 0.5),
        formula,
        whole,
      ),
    );
  if (expected > MOST_EVENTS)
    throw new InputError(
      `The formula gives about ${expected.toExponential(1)} events, and the most is ${MOST_EVENTS}. It is a rate per unit of area and time: make it smaller.`,
    );
  const candidates = sum(cells.map(candidatesIn));
  if (candidates === 0)
    throw new InputError(
      'The formula is 0 everywhere, so there are no events. Check it against the window and the period.',
    );
  if (candidates > MOST_CANDIDATES)
    throw new InputError(
      'The formula has too many sharp peaks to draw from. Make them wider, lower or fewer.',
    );
}

function prepare(text: string, { window, period }: StudyRegion): FormulaIntensity {
  const formula = parseFormula(text);
  const whole: Cuboid = [[window.box[0], window.box[1]], [window.box[2], window.box[3]], period];
  const volume = volumeOf(whole);
  const valueAt = checkedRate(formula, whole);
  const probe = (spot: Spot): Probe => ({ spot, value: valueAt(spot) });
  const scatter = new Random(0, 'formula');
  const within = (cuboid: Cuboid) => probe(spotIn(cuboid, () => scatter.uniform()));

  const even = Array.from({ length: EVEN_PROBES }, () => within(whole));
  // Just inside, since x·log(x) has no value on the edge itself.
  const corners = Array.from({ length: 8 }, (_, bits) =>
    probe(spotIn(whole, (axis) => ((bits >> axis) & 1 ? 1 - ROUNDING : ROUNDING))),
  );
  const cells = coverWithCells(formula, whole);
  const inCells = cells.map(({ cuboid }) => within(cuboid));
  const expected = sum(cells.map((cell, at) => cell.volume * inCells[at].value));
  checkCells(cells, expected, formula, whole);
  // The search ends on single points, where 0/0 says nothing of the formula around them.
  const extremes = ([-1, 1] as const)
    .flatMap((sign) => cellsTowards(sign, formula, whole))
    .filter(({ cuboid }) =>
      cuboid.every(([from, to], axis) => to - from > ROUNDING * (whole[axis][1] - whole[axis][0])),
    )
    .map(({ cuboid }) => within(cuboid));

  const contains = containment(window);
  const probes = [...even, ...corners, ...inCells, ...extremes];
  const inWindow = probes.filter(({ spot: [x, y] }) => contains(x, y));
  return {
    expected,
    peak: volume * probes.reduce((most, { value }) => Math.max(most, value), 0),
    truth: truthOf(isSeparable(formula, inWindow, expected / volume), expected),
    rate: (...shares) => volume * formula.at(...spotIn(whole, (axis) => shares[axis])),
    draw(factor, random, take) {
      for (const cell of cells) {
        for (let left = poissonCount(factor * candidatesIn(cell), random); left > 0; left--) {
          const spot = spotIn(cell.cuboid, () => random.uniform());
          if (random.uniform() * cell.most < valueAt(spot))
            take(...(whole.map(([from, to], axis) => (spot[axis] - from) / (to - from)) as Spot));
        }
      }
    },
  };
}

let last: { key: string; intensity: FormulaIntensity } | undefined;

/** Throws an `InputError` where the formula is no intensity over the window's box. A study asks for the same one often. */
export function formulaIntensity(text: string, region: StudyRegion): FormulaIntensity {
  const key = JSON.stringify([text, region.window.box, region.window.area, region.period]);
  if (last?.key !== key) last = { key, intensity: prepare(text, region) };
  return last.intensity;
}
