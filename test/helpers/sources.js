import { readFileSync } from 'node:fs';
import { mean } from 'd3';
import { expect } from 'vitest';
import { fromPlane } from '../../src/formats/frame';
import { readDataset } from '../../src/formats/read';
import { fixturePath, readFixture } from './reference';

export const source = (content, name = 'events.csv') => ({ name, blob: new Blob([content]) });
export const inputFixture = (name) => source(readFileSync(fixturePath(`inputs/${name}`)), name);
export const read = (content, options) => readDataset([source(content)], options);

/** The refusal that a reading must end in, with the command's wording as `text`. */
export async function refusalOf(reading) {
  const error = await reading.then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error?.name).toBe('InputError');
  return { ...error.refusal, text: error.message };
}

const two = (number) => String(number).padStart(2, '0');

/** An event with its UTC time in parts: numbers in capitals, two-digit text in lower case. */
export function eventAt(lon, lat, ms, mag) {
  const date = new Date(ms);
  const [Y, M, D, H, N] = ['FullYear', 'Month', 'Date', 'Hours', 'Minutes'].map((part) =>
    date[`getUTC${part}`](),
  );
  const parts = { Y, M: M + 1, D, H, N, m: two(M + 1), d: two(D), h: two(H), n: two(N) };
  const iso = date.toISOString().replace('.000', '');
  return {
    lon,
    lat,
    ms,
    mag,
    iso,
    day: iso.slice(0, 10),
    twelve: `${H % 12 || 12}:${two(N)}`,
    half: H < 12 ? 'AM' : 'PM',
    ...parts,
  };
}

/** The events of inputs/clean.csv. */
export const EVENTS = readFixture('inputs/clean.csv')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => {
    const [lon, lat, time, mag] = line.split(',');
    return eventAt(Number(lon), Number(lat), Date.parse(time), Number(mag));
  });

/** A file of the events under a header, each row as `spell` writes it. */
export const spelled = (header, spell, events = EVENTS) => `${[header, ...events.map(spell)].join('\n')}\n`;

/** The two datasets have the same times, and the same places to within `km`. */
export function expectSameEvents({ pattern: actual }, { pattern: expected }, km = 0) {
  expect(actual.t).toEqual(expected.t);
  const gaps = ['x', 'y'].flatMap((axis) =>
    Array.from(actual[axis], (value, i) => Math.abs(value - expected[axis][i])),
  );
  expect(Math.max(...gaps)).toBeLessThanOrEqual(km);
}

/** What a dataset shows of each thing that expected.json may state. */
export function factsOf({ pattern: { x, y, t }, reading: { used, finer }, frame, mark, check }) {
  const second = (days) => new Date(Math.round(days * 86_400) * 1000).toISOString().replace('.000', '');
  const axis = (name) => (finer ? [used[name], ...finer[name]] : used[name]);
  const dated = frame.time.kind === 'date';
  return {
    events: t.length,
    first: dated && second(t[0]),
    last: dated && second(t.at(-1)),
    x: axis('x'),
    y: axis('y'),
    time: used.time,
    mark: mark?.name ?? null,
    coordinates: frame.space.kind,
    centre: [0, 1].map((i) => Number(mean(x, (_, e) => fromPlane(frame, x[e], y[e])[i]).toFixed(2))),
    repeatedPlaces: check.repeatedPlaces,
  };
}
