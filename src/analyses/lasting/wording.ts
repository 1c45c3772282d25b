// A lasting change in the user's own units, dates and names.

import { percent } from '../../exports/p-values';
import type { Frame } from '../../formats/dataset';
import { formatPlace, formatTime, formatWhen, lengthUnit, showsDates, timeUnit } from '../../formats/frame';
import { compassPoint, whereIs } from '../../formats/names';
import { formatLength, roughDuration } from '../../formats/quantities';
import { FEWEST, type TooFew } from '../../stats/lasting/lasting';
import type { Period } from '../../stats/pattern';
import type { NamedChange } from './lasting';

/** In kilometres. Beyond it the plane's directions and distances are not the Earth's. */
const FLAT_EARTH = 1500;

export const TOO_FEW: Record<TooFew, string> = {
  events: `There are too few events to tell a lasting change from a passing cluster: it takes ${FEWEST.events}.`,
  times: `There are too few distinct times to tell a lasting change from a passing cluster: it takes ${FEWEST.times}, none of which holds most of the events.`,
  places: 'There are too few distinct places to tell whether the map changes.',
};

export const clusterLimit = (frame: Frame, duration: number) =>
  `Clusters that come and go within about ${roughDuration(frame, duration)} do not count as change; one that lasts much longer does.`;

const roughLength = (frame: Frame, length: number) =>
  `${formatLength(frame, length, 2)}${lengthUnit(frame) ? '' : ' units'}`;

/** "13 Mar 2021", "day 115", "t = 0.55". */
function moment(frame: Frame, t: number, [start, end]: Period): string {
  const text = formatTime(frame, t, end - start);
  if (showsDates(frame) || frame.time.years) return text;
  const unit = timeUnit(frame).slice(0, -1);
  return unit ? `${unit} ${text}` : `${frame.time.name} = ${text}`;
}

/** "moved about 12 km to the south-east and spread out", or null where only districts changed. */
function movement({ move, spread, gained }: NamedChange, frame: Frame): string | null {
  if (frame.space.kind === 'geographic' && gained.radius > FLAT_EARTH) return null;
  const parts = [
    move && `moved about ${roughLength(frame, Math.hypot(...move))} to the ${compassPoint(...move)}`,
    spread &&
      (spread > 1 ? `spread out by ${percent(spread - 1)}` : `drew together by ${percent(1 - spread)}`),
  ].filter(Boolean);
  return parts.length > 0 ? `the events ${parts.join(' and ')}` : null;
}

/** What happened and when, in one short sentence. */
export function changeSentence(change: NamedChange, frame: Frame): string {
  const { course, before, after, gained, lost } = change;
  const whole: Period = [before[0][0], Math.max(after[1], before[before.length - 1][1])];
  const traded =
    lost.name === gained.name
      ? `neighbouring places ${whereIs(lost.name)} traded events`
      : `a smaller share of events fell ${whereIs(lost.name)}, and a larger one ${whereIs(gained.name)}`;
  const what = movement(change, frame) ?? traded;
  return {
    step: `Around ${moment(frame, after[0], whole)}, ${what}.`,
    gradual: `Little by little, ${what}.`,
    'one-way': `As time went on, ${what}.`,
    'out-and-back': `In mid-period (${formatWhen(frame, after)}), ${what}; later the map turned back.`,
  }[course];
}

/** The periods that were compared, and the districts that gained and lost most. */
export function districtsSentence({ before, after, gained, lost }: NamedChange, frame: Frame): string {
  const where = ({ radius, centre, name }: typeof gained) =>
    `within ${roughLength(frame, radius)} of ${formatPlace(frame, ...centre)} (${name})`;
  const went = (district: typeof gained) => `from ${percent(district.before)} to ${percent(district.after)}`;
  const early = before.map((period) => formatWhen(frame, period)).join(' and ');
  const [first, second] = before.length > 1 ? ['the ends', 'the middle'] : ['early events', 'late ones'];
  return `Comparing ${first} (${early}) with ${second} (${formatWhen(frame, after)}), the share of events ${where(gained)} rose ${went(gained)}, and ${where(lost)} it fell ${went(lost)}.`;
}
