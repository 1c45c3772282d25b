// What happened in each invented city, and how an answer's claims are scored against it. Times are days since the start.
import { assemble, firstParts, sizeOf } from '../src/analyses/answer/compose';
import { answerJson } from '../src/analyses/answer/json';
import { ResultCache } from '../src/engine/cache';
import { inlineRunner } from '../src/engine/inline';
import { readDataset } from '../src/formats/read';
import * as city from '../test/fixtures/trials/city.mjs';
import { INVENTED } from './invented.js';

const DAYS = 730;
/** 1 January 2021, in days since 1970. */
const START = 18_628;

const at = (x, y, radius) => [{ x, y, radius }];
const passing = (places, from, to, more = {}) => ({
  places,
  course: 'passing',
  direction: 'more',
  period: [from, to],
  ...more,
});
const step = (places, direction, share) => ({ places, course: 'lasting', direction, date: share * DAYS });
const given = (generator, options) => Object.assign((seed) => generator(seed, options), generator);
const along = (count, place) => Array.from({ length: count }, (_, k) => place((k + 0.5) / count));

const SUBURB = at(15, 15, 2.6);
const SOUTH_EAST = at(14, 5, 3);
const JUNCTION = at(11, 9, 0.05);
const OUTBREAK = passing(at(15, 15, 1), 300, 320);
const SOUTHERN_CITIES = [at(151, -34, 3), at(-47, -23, 3)].flat();
const NORTHERN_CITIES = [
  [-118, 34],
  [-74, 41],
  [0, 51],
  [13, 52],
  [77, 28],
  [140, 36],
].flatMap(([x, y]) => at(x, y, 3));
const SEASONS = [
  { places: [...SOUTHERN_CITIES, ...NORTHERN_CITIES], course: 'recurring', cycle: 'year', several: true },
];
const NEAR_REPEATS = given(city.nearRepeat, { n: 3000, q: 0.25 });

/** A generator, and the events that a true account lists. */
export const CASES = {
  stableCity: [city.stableCity, []],
  households: [city.households, []],
  multiRow: [city.multiRow, []],
  nearRepeat: [city.nearRepeat, []],
  'nearRepeat, 3,000 with q = 0.25': [NEAR_REPEATS, []],
  'nearRepeat, 20,000': [given(city.nearRepeat, { n: 20_000 }), []],
  weeklyCentroids: [city.weeklyCentroids, []],
  worldDaytime: [city.worldDaytime, []],
  'households with an outbreak of 20': [city.withOutbreak(given(city.households, { n: 1000 })), [OUTBREAK]],
  'multiRow with an outbreak of 20': [city.withOutbreak(given(city.multiRow, { n: 1000 })), [OUTBREAK]],
  'nearRepeat with an outbreak of 30': [city.withOutbreak(NEAR_REPEATS, { m: 30 }), [OUTBREAK]],
  'households with a tight outbreak of 12': [
    city.withOutbreak(city.households, { m: 12, d: 0.05, days: 3 }),
    [passing(at(15, 15, 0.05), 300, 303)],
  ],
  'nearRepeat with a tight outbreak of 20': [
    city.withOutbreak(NEAR_REPEATS, { m: 20, d: 0.2, days: 10 }),
    [passing(at(15, 15, 0.2), 300, 310)],
  ],
  districtStops: [city.districtStops, [step(SOUTH_EAST, 'fewer', 0.6)]],
  districtStarts: [city.districtStarts, [step(SOUTH_EAST, 'more', 0.3)]],
  reportingGap: [city.reportingGap, [passing(SOUTH_EAST, 0.6 * DAYS, 0.75 * DAYS, { direction: 'fewer' })]],
  suburbGrows: [city.suburbGrows, [{ places: SUBURB, course: 'lasting', direction: 'more', gradual: true }]],
  lateChange: [city.lateChange, [step(SUBURB, 'more', 0.8)]],
  newVenue: [city.newVenue, [step(JUNCTION, 'more', 0.5)]],
  'newVenue, 1,000': [given(city.newVenue, { n: 1000 }), [step(JUNCTION, 'more', 0.5)]],
  junctionFixed: [city.junctionFixed, [step(JUNCTION, 'fewer', 0.5)]],
  'junctionFixed at 0.75': [
    given(city.junctionFixed, { at: 0.75, share: 0.04 }),
    [step(JUNCTION, 'fewer', 0.75)],
  ],
  outbreak: [city.outbreak, [passing(at(15, 15, 1.5), 0.1 * DAYS, 0.25 * DAYS)]],
  'outbreak from 0.05 to 0.3': [
    given(city.outbreak, { from: 0.05, to: 0.3 }),
    [passing(at(15, 15, 1.5), 0.05 * DAYS, 0.3 * DAYS)],
  ],
  'outbreak at the end': [
    given(city.outbreak, { from: 0.95, to: 1, m: 40 }),
    [passing(at(15, 15, 1.5), 0.95 * DAYS, DAYS, { course: 'recent' })],
  ],
  river: [
    city.river,
    [
      passing(
        along(16, (s) => ({ x: 2 + 16 * s, y: 17 + 1.5 * Math.sin(6 * s), radius: 0.6 })),
        300,
        330,
      ),
    ],
  ],
  ring: [
    city.ring,
    [
      passing(
        along(24, (s) => ({
          x: 10 + 4 * Math.cos(2 * Math.PI * s),
          y: 10 + 4 * Math.sin(2 * Math.PI * s),
          radius: 0.6,
        })),
        300,
        330,
        { shape: 'ring' },
      ),
    ],
  ],
  wave: [city.wave, [passing(at(10, 10, 10), 250, 400, { heading: 'east' })]],
  twoAtOnce: [city.twoAtOnce, [passing(at(5, 14, 0.7), 300, 320), passing(at(14, 5, 0.7), 300, 320)]],
  summerSpot: [
    city.summerSpot,
    [{ places: at(17, 10, 1), course: 'recurring', direction: 'more', cycle: 'year' }],
  ],
  nightlife: [
    city.nightlife,
    [{ places: at(11, 9, 0.5), course: 'recurring', direction: 'more', cycle: 'day' }],
  ],
  hemispheres: [city.hemispheres, SEASONS],
  'hemispheres, three years': [given(city.hemispheres, { years: 3 }), SEASONS],
  ...INVENTED,
};

/** Most of a finding's discs must hold a true place's centre or lie in one, and be of about its size. */
function isAt({ discs }, { places }, unit) {
  const fits = ({ centre, radius }) =>
    places.some(
      ({ x, y, radius: own }) =>
        Math.hypot(centre[0] - x, centre[1] - y) <= own + 0.5 * (radius / unit) + 0.1 &&
        (places.length > 1 || radius / unit <= 3 * own + 0.3),
    );
  return discs.filter(fits).length > discs.length / 2;
}

const dayOf = (date) => Date.parse(date) / 864e5 - START;

/** The claims of one answer, as JSON, each true or false. A claim that does not arise is left out. */
export function scoreClaims({ findings, verdict, size }, truths, { geographic }) {
  if (truths.length === 0)
    return {
      'a finding': findings.length > 0,
      'not none': verdict !== 'none',
      ...(size && { 'size above 2%': size.interval[0] > 0.02 }),
    };
  if (findings.length === 0) return { detected: false, 'found first': false };
  const belongs = (finding, truth) =>
    isAt(finding, truth, geographic ? 111 : 1) &&
    (!truth.period ||
      (dayOf(finding.period[0]) <= truth.period[1] && dayOf(finding.period[1]) >= truth.period[0] - 1));
  const rows = [];
  for (const truth of truths)
    rows.push(findings.find((finding) => !rows.includes(finding) && belongs(finding, truth)));
  const isRight = (truth, k) =>
    ['course', 'direction', 'cycle'].every((field) => !truth[field] || rows[k]?.[field] === truth[field]);
  const [[truth], [row]] = [truths, rows];
  const interval = row?.since?.interval.map(dayOf);
  const isExtra = (finding) => !rows.includes(finding) && !(truth.several && finding.cycle === truth.cycle);
  return {
    detected: true,
    'found first': rows.includes(findings[0]),
    'place, course and direction': truths.every(isRight),
    'extra row': findings.filter(isExtra).length > rows.filter((each) => !each).length,
    ...(row && truth.gradual && { 'a date for gradual change': row.since !== null }),
    ...(row && truth.date && { dated: row.since !== null }),
    ...(interval &&
      truth.date && { 'date covered': interval[0] <= truth.date && truth.date <= interval[1] + 1 }),
    ...(row && truth.shape && { shape: row.shape === truth.shape }),
    ...(row && { heading: row.heading === (truth.heading ?? null) }),
  };
}

/** The answer's JSON for a generator's CSV file, without the maps. The size is measured only where there is clustering. */
export async function answerFor(generator, seed, { replicates, withSize }) {
  const file = { name: 'city.csv', blob: new Blob([city.toCsv(generator(seed), generator)]) };
  const dataset = await readDataset([file], {});
  const lookup = new ResultCache(dataset, inlineRunner()).lookup();
  const parts = await firstParts({ seed, alpha: 0.05, replicates }, lookup);
  const size = withSize && parts.clustering ? await sizeOf(parts, lookup) : null;
  return answerJson(dataset, assemble({ ...parts, size }, dataset));
}
