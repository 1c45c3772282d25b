import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { polygonWindow } from '../../src/stats/window';

export const fixturePath = (name) => fileURLToPath(new URL(`../fixtures/${name}`, import.meta.url));
export const readFixture = (name) => readFileSync(fixturePath(name), 'utf8');

/** An invented pattern, in file order, with the R packages' answers. */
export function reference(name) {
  const answers = JSON.parse(readFixture(`reference/${name}.json`));
  const lines = readFixture(`reference/${name}.csv`).trim().split('\n').slice(1);
  const [x, y, t] = [0, 1, 2].map((c) => Float64Array.from(lines, (line) => Number(line.split(',')[c])));
  const window = polygonWindow(JSON.parse(readFixture(`reference/${name}-window.geojson`)).coordinates);
  return { answers, pattern: { x, y, t, window, period: answers.period } };
}

/** Every value is within `tolerance` of the expected one, relative to it. */
export function expectClose(actual, expected, tolerance) {
  const [got, wanted] = [actual, expected].map((v) => (typeof v === 'number' ? [v] : Array.from(v)));
  expect(got.length).toBe(wanted.length);
  const errors = got.map((value, i) => (Object.is(value, wanted[i]) ? 0 : Math.abs(value / wanted[i] - 1)));
  expect(errors.reduce((worst, error) => Math.max(worst, error), 0)).toBeLessThanOrEqual(tolerance);
}
