import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { drawPattern } from '../../src/analyses/simulate/simulate';
import { parseFormula } from '../../src/stats/models/formula/parse';
import { mean } from '../../src/stats/summary';
import { boxWindow, polygonWindow } from '../../src/stats/window';
import { expectClose } from '../helpers/reference.js';

const draw = (formula, rest = {}, run = 0) =>
  drawPattern({ model: 'custom', seed: 1, ...rest, values: { formula, ...rest.values } }, run);
const count = ({ x, y, t }, where = () => true) => t.filter((_, i) => where(x[i], y[i], t[i])).length;
const expectPoisson = (observed, expected) =>
  expect(Math.abs(observed - expected)).toBeLessThan(4 * Math.sqrt(expected));

describe('a formula', () => {
  test.each([
    ['-x^2', -4],
    ['(-x)^2', 4],
    ['2^-x^2', 1 / 16],
    ['x ** y ** 2', 512],
    ['t - y - x', 0],
    ['12/x/y', 2],
    ['-t %% y', 1],
    ['(x < y & y < t) + 10*(x > y | !(t == 5))', 1],
    ['ifelse(x > 1, 7, 8) + (y >= 4 ? 10 : 20)', 27],
    ['pmax(x, t, y) − min(x, y)²', 1],
    ['dnorm(y, 1, x)', Math.exp(-0.5) / (2 * Math.sqrt(2 * Math.PI))],
    ['1e2*log(e)*cos(pi)', -100],
  ])('%s is read as in mathematics', (text, value) => {
    expect(parseFormula(text).at(2, 3, 5)).toBeCloseTo(value, 12);
  });

  test('stays within its bounds over any cuboid', () => {
    const { formula } = fc.letrec((tie) => ({
      formula: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom('x', 'y', 't', '0', '2', '3', '0.5', '(-1)', '(-2)'),
        fc
          .tuple(tie('formula'), fc.constantFrom(...'+ - * / ^ % < >= == & |'.split(' ')), tie('formula'))
          .map(([a, op, b]) => `(0 + (${a} ${op} ${b}))`),
        fc
          .tuple(
            fc.constantFrom(...'- ! exp log sqrt abs sin cos atan tanh floor'.split(' ')),
            tie('formula'),
          )
          .map(([f, a]) => `(${f}(${a}))`),
        fc
          .tuple(
            fc.constantFrom('min', 'max', 'dnorm', 'ifelse'),
            tie('formula'),
            tie('formula'),
            tie('formula'),
          )
          .map(([f, ...parts]) => `${f}(${parts})`),
      ),
    }));
    const axis = fc.tuple(
      fc.integer({ min: -20, max: 20 }),
      fc.integer({ min: 1, max: 30 }),
      fc.integer({ min: 1, max: 96 }),
    );
    const holds = (text, ...axes) => {
      const { at, over } = parseFormula(text);
      const value = at(
        ...axes.map(([from, length, share], k) => (from + (length * share) / [97, 101, 103][k]) / 4),
      );
      const [least, most] = over(axes.map(([from, length]) => [from / 4, (from + length) / 4]));
      const rounding = 1e-9 * (1 + Math.abs(value));
      return !Number.isFinite(value) || (least <= value + rounding && value - rounding <= most);
    };
    fc.assert(fc.property(formula, axis, axis, axis, holds), { seed: 1, numRuns: 3000 });
  });

  test.each([
    ['', /Give a formula/],
    ['2x', /Write \* for every/],
    ['x(1 - t)', /Write \* for every/],
    ['100*(x', /Unclosed \(/],
    ['z + 1', /"z" is unknown/],
    ['constructor', /"constructor" is unknown/],
    ['toString(x)', /no function "toString"/],
    ['process.exit(1)', /Name a function alone/],
    ['exp(x, t)', /takes one value, not 2/],
    ['0.2 < x < 0.5', /two things at a time/],
    ['100*(x - 0.5)', /negative near x = 0\.[0-4]/],
    [
      '100 - 1e3*exp(-((x - .3)^2 + (y - .6)^2 + (t - .7)^2)/1e-8)',
      /negative near x = 0.3, y = 0.6, t = 0.7/,
    ],
    ['sqrt(x - 0.0001)', /no value near x = 0\./],
    ['1/x', /infinite, or has no upper limit, near x = 0\./],
    ['1/(t - 0.3)^2', /infinite, or has no upper limit, near t = 0.3/],
    ['1/0', /infinite/],
    ['exp(30*x)', /gives about 3.\de\+11 events/],
    ['0*x', /0 everywhere/],
  ])('"%s" is refused', (text, message) => {
    expect(() => draw(text)).toThrow(message);
  });

  test.each([
    ['500', true],
    ['300*exp(x + y - t)', true],
    ['100*(x*t + y*t + x + y)', true],
    ['500*(x > 0.5)*(1 + cos(2*pi*t))', true],
    ['200*dnorm(x, 0.3, 1e-4)*dnorm(t, 0.2, 1e-4)', true],
    ['300*(x + t)', false],
    ['300*exp(0.001*x*t)', false],
    ['500*(x > t)', false],
    ['600 + 0.01*dnorm(x, 0.37, 1e-4)*dnorm(y, 0.81, 1e-4)*dnorm(t, 0.23, 1e-4)', false],
  ])('%s is separable: %s', (text, separable) => {
    expect(draw(text).truth.separable).toBe(separable);
  });

  test('is judged inside the window alone', () => {
    const window = polygonWindow([
      [
        [
          [0, 0],
          [1, 0],
          [0, 1],
        ],
      ],
    ]);
    expect(draw('300 + 900*(x + y > 1.2)*t', { window }).truth.separable).toBe(true);
  });
});

describe('a pattern from a formula', () => {
  test('has its integral as its mean, in the units of the window', () => {
    const { pattern } = draw('x*t/10', { window: boxWindow([10, 30, 0, 5]), period: [0, 20] });
    expectPoisson(count(pattern), 40_000);
    expectPoisson(
      count(pattern, (x, _, t) => x < 20 && t < 10),
      3750,
    );
  });

  test('gives a peak that no lattice would find its whole mass and its shape', () => {
    const { pattern } = draw('500 + 4000*dnorm(x, 0.3137, 1e-5)*dnorm(y, 0.7, 1e-5)*dnorm(t, 0.5, 1e-5)');
    expectPoisson(
      count(pattern, (x) => Math.abs(x - 0.3137) > 1e-4),
      500,
    );
    expectPoisson(
      count(pattern, (x) => Math.abs(x - 0.3137) < 1e-4),
      4000,
    );
    expectPoisson(
      count(pattern, (_x, _y, t) => Math.abs(t - 0.5) < 1e-5),
      4000 * 0.6827,
    );
  });

  test('comes with the true S', () => {
    const { grid, S } = draw('400*(x + t)', { grid: [4, 1, 5] }).field;
    expectClose(
      S,
      [...grid.ts].flatMap((t) => [...grid.xs].map((x) => (x + t) / ((x + 0.5) * (t + 0.5)))),
      1e-12,
    );
  });

  test('of the Cox model has the formula as its mean rate, and the field that it gives', () => {
    const request = { model: 'lgcp', values: { interaction: 0.5, cells: 6, phiSpace: 0.01 } };
    const counts = Array.from({ length: 300 }, (_, run) => count(draw('200*x', request, run).pattern));
    expect(Math.abs(mean(counts) - 100)).toBeLessThan(7);

    const { pattern, field } = draw('20000*x', { ...request, grid: 'own' });
    expectClose(
      field.values,
      field.hidden.map((z, cell) => 20_000 * field.grid.xs[cell % 6] * Math.exp(z - 0.375)),
      1e-12,
    );
    expectPoisson(count(pattern), mean(field.values));
    expect(() => draw('200*x', { model: 'lgcp', values: { drift: 2 } })).toThrow(/takes the place of drift/);
  });

  test('of the determinantal model is thinned to it, under any Matérn density', () => {
    const request = {
      model: 'dpp',
      values: { peak: 60, spectrum: 2, nu: 3, epsilon: 0.4, rangeSpace: 0.1, rangeTime: 0.1 },
    };
    expectPoisson(
      Array.from({ length: 40 }, (_, run) => count(draw('60*x', request, run).pattern)).reduce(
        (a, b) => a + b,
      ),
      1200,
    );
    expect(() => draw('100*x', request)).toThrow(/Raise peak/);
  });
});
