// Names for places, each at its own scale: from a column, a boundary file, the gazetteer or the compass.

import { median, rollups } from 'd3';
import { indices } from '../../stats/summary';
import type { Point } from '../../stats/window';
import type { Dataset } from '../dataset';
import { isOnEarth, metresPerUnit, toLonLat } from '../earth';
import { fromPlane } from '../frame';
import { areaAt } from './areas';
import { compassNamer, compassPoint, isCompassName } from './compass';

export { compassPoint };

/** On the pattern's plane. Without events of its own, it has those of its disc. */
export interface Place {
  centre: Point;
  radius: number;
  /** Indices into the pattern. */
  events?: ArrayLike<number>;
}

/** A town further off than this many widths of the window would give all its findings one name. */
const FURTHEST_TOWN = 2;
/** The share of a place's events that one name, or else two, should cover. */
const COVER = 2 / 3;
/** So many of a place's events are looked up among the areas, and on the globe. */
const [AREA_SAMPLE, GLOBE_SAMPLE] = [40, 400];
/** A label says too little where its events lie further off than this many radii, and this many kilometres. */
const COARSE = { radii: 4, kilometres: 50 };
/** A label of this share of all events tells no place from another. */
const NEARLY_ALL = 0.8;
/** A disc with this share of the window's diagonal for its radius lies on no one side. */
const WIDEST_SIDE = 0.4;

function evenSample(events: number[], most: number): number[] {
  const size = Math.min(most, events.length);
  return Array.from({ length: size }, (_, k) => events[Math.floor(((k + 0.5) * events.length) / size)]);
}

/** The one or two names that most of these are. A blank names nothing. */
function covering(names: string[]): string[] {
  const counts = rollups(
    names.filter(Boolean),
    ({ length }) => length / names.length,
    (name) => name,
  ).sort(([a, m], [b, n]) => n - m || (a > b ? 1 : -1));
  const [[first, most] = ['', 0], [second, next] = ['', 0]] = counts;
  if (most < COVER && most + next >= COVER) return [first, second];
  return most > 1 / 2 ? [first] : [];
}

/** Gives what to call each place. Where the gazetteer cannot be fetched, it does without. */
export async function namerFor({ frame, pattern, label }: Dataset): Promise<(place: Place) => string> {
  const { x, y } = pattern;
  const gazetteer = isOnEarth(frame) ? await import('./towns').catch(() => undefined) : undefined;
  const [toDegrees, kilometres] = [toLonLat(frame), (metresPerUnit(frame) ?? 0) / 1000];
  const [xmin, xmax, ymin, ymax] = pattern.window.box;
  const diagonal = Math.hypot(xmax - xmin, ymax - ymin);
  const all = indices(x.length);
  const distance = (i: number, centre: Point) => Math.hypot(x[i] - centre[0], y[i] - centre[1]);
  const labelOf = (i: number) => label?.values[label.codes[i]] ?? '';
  const compassName = compassNamer(pattern);

  const byTown = ({ centre, radius }: Place, events: number[]) =>
    toDegrees &&
    gazetteer?.placeName(
      toDegrees(...centre),
      radius * kilometres,
      evenSample(events, GLOBE_SAMPLE).map((i) => toDegrees(x[i], y[i])),
      FURTHEST_TOWN * kilometres * diagonal,
    );

  function byLabel(place: Place, events: number[]): string | undefined {
    const names = covering(events.map(labelOf));
    if (!label || names.length === 0) return undefined;
    const name = names.join(' and ');
    const namesakes = all.filter((i) => names.includes(labelOf(i)));
    if (label.guessed && namesakes.length > NEARLY_ALL * all.length && events.length < namesakes.length / 2)
      return undefined;
    const reach = kilometres * (median(namesakes, (i) => distance(i, place.centre)) ?? 0);
    const isCoarse = reach > Math.max(COARSE.radii * kilometres * place.radius, COARSE.kilometres);
    const town = (isCoarse || /\d/.test(name)) && byTown(place, events);
    if (!town) return name;
    return isCoarse && label.guessed ? town : `${name} (${town})`;
  }

  function byArea({ centre }: Place, events: number[]): string | undefined {
    if (!frame.boundaries) return undefined;
    const sample = evenSample(events, AREA_SAMPLE).map((i): Point => [x[i], y[i]]);
    const points = sample.length > 0 ? sample : [centre];
    return covering(points.map((point) => areaAt(frame, fromPlane(frame, ...point)) ?? '')).join(' and ');
  }

  return (place) => {
    const { centre, radius } = place;
    const events = Array.from(
      place.events?.length ? place.events : all.filter((i) => distance(i, centre) <= radius),
    );
    return (
      byLabel(place, events) ||
      byArea(place, events) ||
      byTown(place, events) ||
      (radius > WIDEST_SIDE * diagonal ? 'across much of the map' : compassName(centre))
    );
  };
}

/** A name as it stands in a sentence: "in the south-east", "in Humboldt Park", "near Penrith". */
export function whereIs(name: string): string {
  if (isCompassName(name)) return `in the ${name}`;
  return /^(near|between|across|[\d,]+ km \S+ of) /.test(name) ? name : `in ${name}`;
}
