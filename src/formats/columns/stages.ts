// A row may tell of both ends of a trip. The place of one end goes with the time of that end.
import { quoted } from '../cells/cell';
import * as names from '../cells/column-names';
import { qualifiers } from './companions';
import type { Profile } from './profile';

interface PlaceColumns {
  x: Profile;
  y: Profile;
}

const GLUED = '(lat|lon|lng|long|latitude|longitude|date|time|datetime)?';
const START = new RegExp(
  `\\b(start(ed)?|begin|pick ?up|pu|origin|orig|from|dep(art(ure|ed)?)?|board(ing)?|release|abfahrt|origen|salida|inicio)${GLUED}\\b`,
);
const END = new RegExp(
  `\\b(end(ed)?|ende|stop(ped)?|finish|drop( ?off)?|do|dest(ination|ino)?|to|arr(iv(al|ed|ee))?|alight(ing)?|recapture|return|ankunft|ziel|llegada|fin)${GLUED}\\b`,
);

/** "start" or "end" by any of their synonyms, or else the words that set the column apart. */
function stagesOf({ name }: Profile): string[] {
  const words = names.wordsOf(name).join(' ');
  if (START.test(words) !== END.test(words)) return [START.test(words) ? 'start' : 'end'];
  return qualifiers(name).filter((word) => !names.isKnownName(word));
}

export const isEnd = (column: Profile) => stagesOf(column)[0] === 'end';

const isSided = (column: Profile) => /^(start|end)$/.test(stagesOf(column)[0]);

const isTime = ({ name, kind }: Profile) =>
  kind === 'date' || kind === 'clock' || (kind === 'number' && names.timeHint(name) !== undefined);

const goesWith = (column: Profile, { x }: PlaceColumns) =>
  stagesOf(column).some((stage) => stagesOf(x).includes(stage));

/** The columns of times that belong to another end than `place`, provided that it has one of its own. */
export function timesOfOtherEnds(place: PlaceColumns, places: PlaceColumns[], columns: Profile[]): Profile[] {
  const times = columns.filter(isTime);
  const isWhole = ({ kind, name }: Profile) => kind === 'date' || names.timeHint(name) === 'date';
  if (!times.some((time) => goesWith(time, place) && isWhole(time) && time.filled > 0.5)) return [];
  return times.filter(
    (time) =>
      !goesWith(time, place) &&
      ((isSided(time) && isSided(place.x)) || places.some((other) => goesWith(time, other))),
  );
}

/** The place that the time belongs to, where that is plainly not `place`. */
export function placeOfOtherEnd(
  time: Profile,
  place: PlaceColumns,
  places: PlaceColumns[],
): PlaceColumns | undefined {
  if (stagesOf(place.x).length === 0 || goesWith(time, place)) return undefined;
  return places.find((other) => goesWith(time, other) && goesWith(time, { ...other, x: other.y }));
}

/** Says so where the time and the place are of different ends. */
export function endsWarning(time: Profile, place: PlaceColumns, places: PlaceColumns[]): string | undefined {
  const areOpposed = isSided(time) && isSided(place.x) && !goesWith(time, place);
  if (!areOpposed && !placeOfOtherEnd(time, place, places)) return undefined;
  return `The time in ${quoted(time.name)} seems to belong to another place than that in ${quoted(place.x.name)}. Check this (--x, --y, --time).`;
}
