import fc from 'fast-check';
import { expect, it } from 'vitest';
import { windowMass, windowMassOnLattice } from '../../src/stats/geometry/gaussian-mass';
import { paddedHull } from '../../src/stats/geometry/hull';
import { intervalMass } from '../../src/stats/normal';
import { containment, polygonWindow } from '../../src/stats/window';
import { randomPattern } from '../helpers/plain';
import { expectClose } from '../helpers/reference';

const square = (from, to) => [
  [from, from],
  [to, from],
  [to, to],
  [from, to],
];

it('polygonWindow takes either winding, open or closed, and subtracts holes', () => {
  const window = polygonWindow([[[...square(0, 4), [0, 0]].reverse(), square(1, 2)], [square(5, 6)]]);
  expect(window).toMatchObject({ area: 16, box: [0, 6, 0, 6] });
  const contains = containment(window);
  const points = [
    [3, 3],
    [1.5, 1.5],
    [5.5, 5.5],
    [4.5, 4.5],
    [4, 2],
    [1, 1.5],
    [6, 6],
    [7, 1],
  ];
  expect(points.map(([x, y]) => contains(x, y))).toEqual([true, false, true, false, true, true, true, false]);
});

it('polygonWindow refuses a ring with no area', () => {
  expect(() =>
    polygonWindow([
      [
        [
          [0, 0],
          [1, 1],
          [2, 2],
        ],
      ],
    ]),
  ).toThrow(/no area/);
});

it('windowMass of a rotated square with a hole is a difference of products, at any scale', () => {
  const shape = fc.record({
    angle: fc.double({ min: 0, max: 7, noNaN: true }),
    sd: fc.constantFrom(1e-5, 0.002, 0.03, 0.3, 10),
    scale: fc.constantFrom(1e-9, 1, 1e9),
    n: fc.constantFrom(40, 400),
    seed: fc.nat(),
  });
  const property = fc.property(shape, ({ angle, sd, scale, n, seed }) => {
    const turn = ([x, y]) => [
      scale * (x * Math.cos(angle) - y * Math.sin(angle)),
      scale * (x * Math.sin(angle) + y * Math.cos(angle)),
    ];
    const window = polygonWindow([[square(0, 1).map(turn), square(0.4, 0.6).map(turn)]]);
    const { x, y } = randomPattern(n, seed);
    const points = [[0, 0], [1, 0.5], [sd / 50, 0.2], ...Array.from(x, (u, i) => [0.4 * u, y[i]])];
    const within = (point, from, to) =>
      intervalMass(point[0], sd, from, to) * intervalMass(point[1], sd, from, to);
    const [xs, ys] = [0, 1].map((axis) => Float64Array.from(points, (point) => turn(point)[axis]));
    expectClose(
      windowMass(window, sd * scale, xs, ys),
      points.map((point) => within(point, 0, 1) - within(point, 0.4, 0.6)),
      1e-7,
    );
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

it('windowMassOnLattice at the centre of a disc of 5,000 vertices is 1 − exp(−r²/2σ²)', () => {
  const disc = Array.from({ length: 5000 }, (_, i) => [
    Math.cos((i * Math.PI) / 2500),
    Math.sin((i * Math.PI) / 2500),
  ]);
  const [mass] = windowMassOnLattice(polygonWindow([[disc]]), 0.7, Float64Array.of(0), Float64Array.of(0));
  expectClose(mass, 1 - Math.exp(-1 / (2 * 0.7 ** 2)), 1e-6);
});

it('paddedHull holds every event with a small margin, whatever their order, even on a line', () => {
  const { x, y } = randomPattern(3000, 1);
  const hull = paddedHull(x, y);
  const contains = containment(hull);
  expect(x.every((u, i) => contains(u, y[i]))).toBe(true);
  expect(hull.area).toBeGreaterThan(1);
  expect(hull.area).toBeLessThan(1.06);
  expect(paddedHull(x.toReversed(), y.toReversed())).toEqual(hull);
  expect(containment(paddedHull(x, x))(0.5, 0.505)).toBe(true);
});
