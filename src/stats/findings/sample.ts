// Describing a strong finding among very many events takes only some of them. Those near the place and those elsewhere
// are each sampled evenly through time, which changes the odds of being in the place by one factor at all times, and so
// leaves its course as it is. The final counts are always of all the events.

import { countsBefore } from '../grouping';
import { placesWithin, placeTree } from '../scan/place-tree';
import { indices, sum } from '../summary';
import type { Disc } from './cover';
import type { Explanation, Search } from './explain';

/** So many events near the place, and as many elsewhere, are enough. */
const ENOUGH = 20_000;
/** The sample must leave the finding about this much of its log likelihood ratio. */
const LEAST_GAIN = 300;
/** Near is within so many radii. */
const NEAR = 4;
/** Elsewhere has at least this many times the sampled events of the place itself, so that its share is well known. */
const CONTROLS = 4;

/** One event in every `strides[z]` of those whose place is in zone z. */
function evenSample(place: Int32Array, zone: Uint8Array, strides: number[]): Int32Array {
  const [taken, due] = [new Int32Array(place.length), new Float64Array(strides.length)];
  let size = 0;
  for (let k = 0; k < place.length; k++) {
    const own = zone[place[k]];
    if (due[own]-- >= 1) continue;
    due[own] += strides[own];
    taken[size++] = k;
  }
  return taken.subarray(0, size);
}

/** Runs `describe` on a sample, where that saves time. It is given `disc` on the sample's own tree of places. */
export function onSample<Result extends Explanation | undefined>(
  search: Search,
  disc: Disc,
  gain: number,
  describe: (search: Search, disc: Disc) => Result,
): Result {
  const { data, place, record } = search;
  if (place.length <= 3 * ENOUGH) return describe(search, disc);
  const zone = new Uint8Array(data.tree.source.length);
  for (const [level, radii] of [NEAR, 1].entries())
    for (const at of placesWithin(data.tree, disc.centre, radii * disc.radius)) zone[at] = level + 1;
  const counts = [0, 0, 0];
  for (let k = 0; k < place.length; k++) counts[zone[place[k]]]++;
  const near = Math.max(1, Math.min((counts[1] + counts[2]) / ENOUGH, gain / search.dispersion / LEAST_GAIN));
  const strides = [Math.max(near, counts[0] / Math.max(ENOUGH, (CONTROLS * counts[2]) / near)), near, near];

  if (sum(counts.map((count, own) => count / strides[own])) > place.length / 2) return describe(search, disc);

  const taken = evenSample(place, zone, strides);
  const all = new Int32Array(zone.length);
  for (let k = 0; k < taken.length; k++) all[place[taken[k]]]++;
  const originals = indices(all.length).filter((at) => all[at] > 0 || at === disc.centre);
  const points = new Float64Array(3 * originals.length);
  for (let at = 0; at < points.length; at++)
    points[at] = data.tree.points[3 * originals[Math.floor(at / 3)] + (at % 3)];
  const tree = placeTree(
    points,
    originals.map((at) => all[at]),
  );
  const inTree = new Int32Array(zone.length);
  for (let at = 0; at < originals.length; at++) inTree[originals[tree.source[at]]] = at;

  const [events, moment] = [record.events, record.moment].map((values) => taken.map((k) => values[k]));
  const own = taken.map((k) => inTree[place[k]]);
  const found = describe(
    {
      ...search,
      place: own,
      data: { ...data, tree, cases: { place: own, moment } },
      record: { ...record, events, moment, before: countsBefore(moment, data.ticks.length) },
    },
    { centre: inTree[disc.centre], radius: disc.radius },
  );
  return (
    found && {
      ...found,
      discs: found.discs.map(({ centre, radius }) => ({ centre: originals[tree.source[centre]], radius })),
    }
  );
}
