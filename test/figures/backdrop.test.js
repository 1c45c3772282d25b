import { geoContains, geoDistance } from 'd3';
import { feature } from 'topojson-client';
import { beforeAll, describe, expect, test } from 'vitest';
import world from 'world-atlas/land-110m.json';
import { backdropOf } from '../../src/figures/backdrop';
import { scaleBar } from '../../src/figures/backdrop/draw';
import { LIMB } from '../../src/figures/backdrop/extent';
import { prepareBackdrop } from '../../src/figures/backdrop/load';
import { panels } from '../../src/figures/drawing/panels';
import { svgFile } from '../../src/figures/drawing/serialise';
import { gridMap } from '../../src/figures/map';
import { fromLonLat, toLonLat } from '../../src/formats/earth';
import { PLAIN_FRAME } from '../../src/formats/frame';
import { isEnclosed } from '../../src/formats/names/areas';
import { givenSystem } from '../../src/formats/systems/find';
import { piecesOf, tilesInView } from '../../src/kit/map/tiles';
import { Random } from '../../src/stats/random';
import { boxWindow } from '../../src/stats/window';

const around = (...centre) => ({ ...PLAIN_FRAME, space: { kind: 'geographic', centre } });
const square = (half) => [-half, half, -half, half];
const CUMBRIA = [280_000, 400_000, 470_000, 590_000];
let grid;

beforeAll(async () => {
  grid = { ...PLAIN_FRAME, space: { ...PLAIN_FRAME.space, metres: 1, system: await givenSystem('27700') } };
  await prepareBackdrop(grid);
});

function waterIn(frame, box) {
  const rings = backdropOf(frame, box, (box[1] - box[0]) / 500).water.map((ring) => ring.flat());
  return (point) => isEnclosed(rings, point);
}

describe('the backdrop', () => {
  test('shows Cumbria on its grid, with the Irish Sea to the west', () => {
    const names = backdropOf(grid, CUMBRIA, 240).towns.map(({ name }) => name);
    expect(names).toEqual(expect.arrayContaining(['Carlisle', 'Penrith', 'Keswick', 'Whitehaven']));
    const places = [
      [285_000, 510_000],
      [351_500, 530_000],
      [303_000, 546_000],
    ];
    expect(places.map(waterIn(grid, CUMBRIA))).toEqual([true, false, true]);
  });

  test.each([
    ['the world, with the sea behind', around(0, 10), LIMB],
    ['the world, with land behind', around(-100, -45), LIMB],
    ['the antimeridian', around(179, 62), 1500],
    ['the north pole', around(30, 85), 3000],
    ['the south pole', around(100, -80), 3000],
  ])('has its water where a coarser atlas has it: %s', (_, frame, half) => {
    const [land, isWater] = [feature(world, world.objects.land), waterIn(frame, square(half))];
    const random = new Random(1, 'places');
    const points = Array.from({ length: 100 }, () => [0, 1].map(() => 1.4 * half * (random.uniform() - 0.5)));
    const agreed = points.filter((point) => isWater(point) !== geoContains(land, toLonLat(frame)(...point)));
    // The two differ along coasts, and in lakes.
    expect(agreed.length).toBeGreaterThanOrEqual(94);
  });

  test('leaves out coasts on a map too small for them, and keeps the user’s own lines', () => {
    const frame = {
      ...around(-3.59, 54.55),
      boundaries: [{ paths: [Float64Array.of(-4, 54.55, -3, 54.55)] }],
    };
    const { lines, water } = backdropOf(frame, square(1), 0.004);
    expect([lines.coasts, water, lines.own.length]).toEqual([[], [], 1]);
  });

  test('is written once in small multiples, with a scale bar', () => {
    const map = { title: '', description: '', window: boxWindow(CUMBRIA), frame: grid, legend: false };
    const sheet = (count) =>
      svgFile((width) =>
        panels(
          { ...map, legend: [], minWidth: 200, panels: Array(count).fill((each) => gridMap(map, each)) },
          width,
        ),
      );
    expect(sheet(12)).toMatch(/>Carlisle<.*GeoNames.*>20 km</);
    expect(sheet(12).length).toBeLessThan(2.5 * sheet(3).length);
  });
});

test('a scale bar is true on the ground, in the middle of the view', () => {
  expect(scaleBar(grid, CUMBRIA, 600)).toEqual({ pixels: expect.closeTo(100), label: '20 km' });
  expect(scaleBar(PLAIN_FRAME, [0, 1, 0, 1], 400).label).toBe('0.2 units');
  const frame = around(0, 0);
  const { pixels, label } = scaleBar(frame, [8700, 9300, -300, 300], 600);
  const [from, to] = [-1, 1].map((side) => toLonLat(frame)(9000 + (side * pixels) / 2, 0));
  expect([label, 6371 * geoDistance(from, to)]).toEqual(['100 km at the centre', expect.closeTo(100, 2)]);
});

describe('street tiles', () => {
  test('are those in view, across the antimeridian too', () => {
    const toDegrees = toLonLat(around(180, 0));
    const tiles = tilesInView(400, 400, (u, v) => toDegrees(0.6 * (u - 200), 0.6 * (200 - v)));
    expect(tiles.map(({ z, x, y }) => `${z}/${x}/${y}`).sort()).toEqual([
      '8/0/127',
      '8/0/128',
      '8/255/127',
      '8/255/128',
    ]);
  });

  test('lie within a pixel of their place, on a grid and on a map of the world', () => {
    for (const [frame, pixel, tile] of [
      [grid, 350, { z: 8, x: 125, y: 81 }],
      [around(-150, 40), 50, { z: 2, x: 0, y: 1 }],
    ]) {
      const toPixel = (x, y) => fromLonLat(frame)(x, y).map((value) => value / pixel);
      const pieces = piecesOf(tile, toPixel);
      expect(pieces.reduce((area, { side }) => area + side ** 2, 0)).toBe(1);
      for (const {
        left,
        top,
        side,
        corners: [a, b, c],
      } of pieces) {
        const [across, down] = [tile.x + left + 0.3 * side, tile.y + top + 0.8 * side].map(
          (at) => at / 2 ** tile.z,
        );
        const truly = toPixel(
          360 * across - 180,
          (360 / Math.PI) * Math.atan(Math.exp(Math.PI * (1 - 2 * down))) - 90,
        );
        const drawn = [0, 1].map((i) => a[i] + 0.3 * (b[i] - a[i]) + 0.8 * (c[i] - a[i]));
        expect(Math.hypot(drawn[0] - truly[0], drawn[1] - truly[1])).toBeLessThan(1);
      }
    }
  });
});
