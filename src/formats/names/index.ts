// Names for findings: from a column, a boundary file, the gazetteer or the compass, whichever first has one.

import { indices } from '../../stats/summary';
import type { Point } from '../../stats/window';
import type { Dataset } from '../dataset';
import { isOnEarth, metresPerUnit, toLonLat } from '../earth';
import { fromPlane } from '../frame';
import { areaAt } from './areas';
import { compassNamer, compassPoint, isCompassName } from './compass';

export { compassPoint };

/** On the pattern's plane. Without events of its own, it has those of its disc. */
export interface Finding {
  centre: Point;
  radius: number;
  /** Indices into the pattern. */
  events?: ArrayLike<number>;
}

/** A town further off than this many widths of the window would give all its findings one name. */
const FURTHEST_TOWN = 2;

function commonestLabel({ label, pattern: { x, y } }: Dataset, { centre, radius, events }: Finding) {
  if (!label) return undefined;
  const within = events?.length
    ? events
    : indices(x.length).filter((i) => (x[i] - centre[0]) ** 2 + (y[i] - centre[1]) ** 2 <= radius ** 2);
  const counts = new Map<string, number>();
  for (let i = 0; i < within.length; i++) {
    const value = label.values[label.codes[within[i]]];
    counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  // Where blanks or "Other" are the commonest, the rest are strays, and name nothing.
  return [...counts].sort(([a, m], [b, n]) => n - m || (a > b ? 1 : -1))[0]?.[0];
}

/** Gives what to call each finding. Where the gazetteer cannot be fetched, it does without. */
export async function namerFor(dataset: Dataset): Promise<(finding: Finding) => string> {
  const { frame, pattern } = dataset;
  const gazetteer = isOnEarth(frame) ? await import('./towns').catch(() => undefined) : undefined;
  const [toDegrees, kilometres] = [toLonLat(frame), (metresPerUnit(frame) ?? 0) / 1000];
  const [xmin, xmax, ymin, ymax] = pattern.window.box;
  const furthest = FURTHEST_TOWN * kilometres * Math.hypot(xmax - xmin, ymax - ymin);
  const byTown = ({ centre, radius }: Finding) =>
    toDegrees && gazetteer?.townName(toDegrees(...centre), radius * kilometres, furthest);
  const byCompass = compassNamer(pattern);
  return (finding) =>
    commonestLabel(dataset, finding) ||
    areaAt(frame, fromPlane(frame, ...finding.centre)) ||
    byTown(finding) ||
    byCompass(finding.centre);
}

/** A name as it stands in a sentence: "in the south-east", "in Humboldt Park", "near Penrith". */
export function whereIs(name: string): string {
  if (isCompassName(name)) return `in the ${name}`;
  return /^(near|[\d,]+ km \S+ of) /.test(name) ? name : `in ${name}`;
}
