// The gazetteer. It is one file, so that asking for it tells the site's host nothing of where the events are.

import { geoCentroid, geoDistance, sort } from 'd3';
import { significant } from '../../stats/numbers';
import type { Point } from '../../stats/window';
import { EARTH_RADIUS_KM, projector } from '../projection';
import { formatNumber } from '../wording';
import { compassPoint } from './compass';
import { CELL, CELLS_AROUND, type Town, unpackTown } from './town-code';

// Imported apart, so that the page and the workers share one file of it.
const { default: cells } = await import('virtual:towns');

/** A town's claim is people ÷ distance⁴: twice as far takes 16 times the people. Well inside a finding, size decides. */
const DECAY = 4;
const MOST_PEOPLE = 3e7;
/** In kilometres. No town's place is known better than the first, and none beyond the second is "near". */
const [LEAST_RADIUS, FURTHEST_NEAR] = [0.5, 50];
/** People to a square kilometre, which tells how far a town reaches. */
const DENSITY = 1500;
/** From a cell's middle to its corner, at most, in kilometres. */
const CELL_REACH = 80 * CELL;

/** In kilometres. One town names a place of up to the first radius; ends further apart than the second are in different regions. */
const [WIDEST_TOWN, WIDEST_REGION] = [150, 5000];
/** The share of a wide place's events that may lie beyond each of its ends. */
const STRAYS = 0.05;

const kilometres = (a: Point, b: Point) => EARTH_RADIUS_KM * geoDistance(a, b);

/** Each cell that has towns, with a distance that none of them is nearer than; the nearest first. */
function cellsAround(place: Point): { cell: number; distance: number }[] {
  return Object.keys(cells)
    .map(Number)
    .map((cell) => {
      const [column, row] = [cell % CELLS_AROUND, Math.floor(cell / CELLS_AROUND)];
      const middle: Point = [CELL * (column + 0.5) - 180, CELL * (row + 0.5) - 90];
      return { cell, distance: Math.max(0, kilometres(place, middle) - CELL_REACH) };
    })
    .sort((a, b) => a.distance - b.distance);
}

/** The largest first. */
function* townsIn(cell: number): Generator<Town> {
  for (const [text] of cells[cell].matchAll(/[^|]+/g)) yield unpackTown(text, cell);
}

/** The towns of at least so many people in the cells within `reach` kilometres, the largest first. */
export function townsAround(place: Point, reach: number, people: number): Town[] {
  const found: Town[] = [];
  for (const { cell, distance } of cellsAround(place)) {
    if (distance > reach) break;
    for (const town of townsIn(cell)) {
      if (town.people < people) break;
      found.push(town);
    }
  }
  return found.sort((a, b) => b.people - a.people);
}

/** The town with the best claim to name a finding of this radius, and its distance; both in kilometres. */
export function townFor(place: Point, radius: number): { town: Town; distance: number } | undefined {
  const claim = (people: number, distance: number) =>
    people / Math.hypot(distance, Math.max(radius, LEAST_RADIUS) / 2) ** DECAY;
  let best: { town: Town; distance: number } | undefined;
  let most = 0;
  for (const { cell, distance: least } of cellsAround(place)) {
    if (claim(MOST_PEOPLE, least) < most) break;
    for (const town of townsIn(cell)) {
      if (claim(town.people, least) < most) break;
      const distance = kilometres(place, town.place);
      if (claim(town.people, distance) > most)
        [best, most] = [{ town, distance }, claim(town.people, distance)];
    }
  }
  return best;
}

/** "near Penrith" or "310 km south of Petropavlovsk-Kamchatsky"; nothing if that town is beyond `furthest`. */
export function townName(place: Point, radius: number, furthest: number): string | undefined {
  const found = townFor(place, radius);
  if (!found || found.distance > furthest) return undefined;
  const { town, distance } = found;
  const reach = 1 + Math.sqrt(town.people / (Math.PI * DENSITY));
  if (distance <= Math.max(reach, Math.min(radius, FURTHEST_NEAR))) return `near ${town.name}`;
  const rounded = formatNumber(significant(Math.round(distance), 2));
  return `${rounded} km ${compassPoint(...projector(town.place)(...place))} of ${town.name}`;
}

/** As `townName`, but a wide place is named by the two ends of its events, which need not fill its disc. */
export function placeName(
  centre: Point,
  radius: number,
  events: Point[],
  furthest: number,
): string | undefined {
  if (radius <= WIDEST_TOWN) return townName(centre, radius, furthest);
  if (events.length === 0) return regionName(centre, radius, furthest);
  const endFrom = (from: Point) =>
    sort(events, (event) => -kilometres(from, event))[Math.floor(STRAYS * events.length)];
  const middle = geoCentroid({ type: 'MultiPoint', coordinates: events });
  const start = endFrom(middle);
  const ends = [start, endFrom(start)];
  const span = kilometres(ends[0], ends[1]);
  if (span <= 2 * WIDEST_TOWN) return townName(middle, span / 2, furthest);
  const [a, b] = sort(ends, ([longitude]) => longitude).map((end) => townFor(end, span / 10));
  if (a && b && a.town.name !== b.town.name && Math.max(a.distance, b.distance) < span / 3)
    return span > WIDEST_REGION
      ? `several regions, as far apart as ${a.town.name} and ${b.town.name}`
      : `between ${a.town.name} and ${b.town.name}`;
  return span > WIDEST_REGION ? 'several regions of the world' : regionName(middle, span / 2, furthest);
}

/** "a wide area around Suva", or "a wide area 900 km south of Suva" where the town is off its middle. */
function regionName(centre: Point, radius: number, furthest: number): string | undefined {
  const found = townFor(centre, radius);
  if (!found || found.distance > furthest) return undefined;
  const isCentral = found.distance < radius / 2;
  return `a wide area ${isCentral ? `around ${found.town.name}` : townName(centre, radius, furthest)}`;
}
