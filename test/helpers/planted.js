// Invented patterns with a known cycle, size of change or number of maps. Events are [x, y, t] in the unit square.

import { canonicalOrder, pickEvents } from '../../src/stats/pattern';
import { boxWindow } from '../../src/stats/window';
import { PLACES, random } from '../fixtures/trials/patterns.mjs';

/** Monday 1 January 2018, in days since 1970. */
export const START = 17_532;

export function toPattern(events, period = [0, 1]) {
  const [x, y, t] = [0, 1, 2].map((axis) => Float64Array.from(events, (event) => event[axis]));
  return { ...pickEvents({ x, y, t }, canonicalOrder({ x, y, t })), window: boxWindow([0, 1, 0, 1]), period };
}

/** Times from 0 to 1 laid over `days` days. */
export function dated(events, days, stamp = (t) => t) {
  const pattern = toPattern(
    events.map(([x, y, t]) => [x, y, stamp(START + t * days)]),
    [START, START + days],
  );
  return { pattern, calendar: { days: pattern.t } };
}

/** `count` independent events in the unit square, at places that `place(r, t)` draws. */
export const independent = (place, count) => (seed) => {
  const r = random(seed);
  const events = [];
  while (events.length < count) {
    const t = r();
    let at;
    do at = place(r, t);
    while (at.some((value) => value <= 0 || value >= 1));
    events.push([...at, t]);
  }
  return events;
};

export const DISTRICT = { centre: [0.7, 0.3], radius: 0.12 };

function inDistrict(r) {
  const [angle, distance] = [2 * Math.PI * r(), DISTRICT.radius * Math.sqrt(r())];
  return [DISTRICT.centre[0] + distance * Math.cos(angle), DISTRICT.centre[1] + distance * Math.sin(angle)];
}

/** 22:00 to 04:00, Saturday and Sunday, June to August; by days since `START`. */
export const SEASONS = {
  day: (days) => (days + 2 / 24) % 1 < 0.25,
  week: (days) => days % 7 >= 5,
  year: (days) => [5, 6, 7].includes(new Date((START + days) * 864e5).getUTCMonth()),
};

/** In its season, the district draws `share` of the events from an even map. */
export const seasonal = (cycle, days, share) => (r, t) =>
  SEASONS[cycle](t * days) && r() < share ? inDistrict(r) : PLACES.flat(r);

/** For `length` of the period from its middle, the district draws `share` of the events. */
export const flare = (length, share) => (r, t) =>
  t > 0.5 && t < 0.5 + length && r() < share ? inDistrict(r) : PLACES.flat(r);

/** Thins the events to a rate that follows the hour, the weekday and the season, wherever they are. */
export function underCyclicRate(events, days, seed) {
  const r = random(seed + 0.5e9);
  const wave = (t, length, depth) =>
    (1 + depth * Math.cos((2 * Math.PI * t * days) / length + 1)) / (1 + depth);
  const rate = (t) =>
    wave(t, 1, 0.8) * wave(t, 7, days < 365 ? 0.5 : 0.2) * (days < 365 ? 1 : wave(t, 365.25, 0.8));
  return events.filter(([, , t]) => r() < 1.6 * rate(t));
}

const blob = (r, x, y) => [x + 0.13 * r.normal(), y + 0.13 * r.normal()];
const BLOBS = [
  [0.3, 0.35],
  [0.7, 0.65],
  [0.3, 0.8],
];

/** `maps` overlapping blobs that take turns, in `spells` equal spells. */
export const alternating =
  (spells, maps = 2) =>
  (r, t) =>
    blob(r, ...BLOBS[Math.floor(t * spells) % maps]);

/** The west has 0.5 + `share` of the events in even spells and the east in odd ones: `share` would have to move. */
export const seesaw = (share, spells) => (r, t) => [
  (r() + Number(r() < 0.5 + share === (Math.floor(t * spells) % 2 === 1))) / 2,
  r(),
];
