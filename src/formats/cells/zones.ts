import { MS_PER_DAY } from '../frame';
import { tidy } from './cell';
import { ZONES } from './clock';

const OFFSET = /GMT(?:([-+−])(\d\d):(\d\d))?/;

/** Minutes by which a zone is ahead of UTC: when its clocks show a time, and at an instant. Both are in milliseconds. */
export interface ClockZone {
  atWall(wall: number): number;
  atInstant(instant: number): number;
}

const SPELT_ZONES: Record<string, string> = {
  eastern: 'America/New_York',
  central: 'America/Chicago',
  mountain: 'America/Denver',
  pacific: 'America/Los_Angeles',
  alaska: 'America/Anchorage',
  hawaii: 'Pacific/Honolulu',
};
const SPELT = /^(?:us[ /])?([a-z]+)(?: (standard|daylight))?(?: time)?(?: \(.*\))?$/;
/** CST, CST-6, UTC+05:30, +0530, 5.5, -300, or Windows' (UTC-06:00) Central Time. */
const WITH_OFFSET = /^\(?([a-z]*) ?(?:([-+]?)(\d+(?:\.\d+)?)(?::(\d\d)(?::00)?)?)?(?:\).*)?$/;

const named = new Map<string, ClockZone | undefined>();

function zoneNamed(timeZone: string): ClockZone {
  const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  const offsetAt = (instant: number) => {
    const [, sign = '+', hours = 0, minutes = 0] = OFFSET.exec(format.format(instant)) ?? [];
    return (sign === '+' ? 1 : -1) * (60 * Number(hours) + Number(minutes));
  };
  // Asking takes microseconds, so it is done by the day, and by the event only around a change.
  const byDay = new Map<number, number>();
  const onDay = (day: number) => {
    const offset = byDay.get(day) ?? offsetAt(day * MS_PER_DAY);
    byDay.set(day, offset);
    return offset;
  };
  const around = (time: number) => {
    const day = Math.floor(time / MS_PER_DAY);
    return [onDay(day - 1), onDay(day + 2)];
  };
  return {
    atWall(wall) {
      const [before, after] = around(wall);
      const holds = (offset: number) => offsetAt(wall - 60_000 * offset) === offset;
      // An hour that comes twice is taken the first time, and one that was skipped as if it had not been.
      return before === after || holds(before) || !holds(after) ? before : after;
    },
    atInstant(instant) {
      const [before, after] = around(instant);
      return before === after ? before : offsetAt(instant);
    },
  };
}

function knownZone(name: string): ClockZone | undefined {
  if (!named.has(name)) {
    if (named.size > 1000) named.clear();
    try {
      named.set(name, zoneNamed(name));
    } catch {
      named.set(name, undefined);
    }
  }
  return named.get(name);
}

/** Minutes by which a zone such as Europe/Rome is ahead of UTC when its clocks show `wall`; NaN for no zone. */
export function zoneOffset(name: string, wall: number): number {
  return Number.isNaN(wall) ? wall : (knownZone(name)?.atWall(wall) ?? Number.NaN);
}

function fixedMinutes(text: string): number {
  const [whole, word, sign, digits, minutes] = WITH_OFFSET.exec(text) ?? [];
  const listed = word && Object.hasOwn(ZONES, word) ? 60 * ZONES[word] : Number.NaN;
  if (!whole || digits === undefined) return listed;
  const number = Number(digits);
  const isClock = /^[01]\d(00|30|45)$/.test(digits) && (digits[0] === '0' || number <= 1400);
  const size = isClock
    ? 60 * Math.floor(number / 100) + (number % 100)
    : number <= 14
      ? 60 * number + Number(minutes ?? 0)
      : number / (number > 840 ? 60 : 1);
  if (size % 15 !== 0 || size > 840) return Number.NaN;
  // POSIX writes CST6 for six hours behind.
  return !sign && size === -listed ? listed : sign === '-' ? 0 - size : size;
}

let cities: Map<string, string> | undefined;

/** Web applications often name a zone by its city alone. */
function cityZone(text: string): ClockZone | undefined {
  if (!/^[a-z ]{4,}$/.test(text)) return undefined;
  cities ??= new Map(
    Intl.supportedValuesOf('timeZone').map((name) => [name.replace(/.*\//, '').toLowerCase(), name]),
  );
  const name = cities.get(text.replaceAll(' ', '_'));
  return name ? knownZone(name) : undefined;
}

/** A zone as a cell or an option spells it. */
export function parseZone(given: string): ClockZone | undefined {
  const text = tidy(given).toLowerCase();
  const [, region = '', season] =
    SPELT.exec(text.replace(/^([ecmp])t$/, (_, initial) => initialled(initial))) ?? [];
  const isSpelt = Object.hasOwn(SPELT_ZONES, region);
  if (isSpelt && (!season || /^[ah]/.test(region))) return knownZone(SPELT_ZONES[region]);
  if (/^[a-z]+\/|^[a-z]{3}\d[a-z]{3}$/.test(text)) return knownZone(text);
  const minutes = fixedMinutes(isSpelt ? `${region[0]}${season[0]}t` : text);
  return Number.isNaN(minutes) ? cityZone(text) : { atWall: () => minutes, atInstant: () => minutes };
}

const initialled = (initial: string) => Object.keys(SPELT_ZONES).find((name) => name[0] === initial) ?? '';

/** Whether a time has an offset or a zone after its clock. */
export function statesZone(text: string): boolean {
  return /\d[:T]\d[\d:.]*\s*([ap]m\s*)?(?![ap]\.?m)[-+a-z]/i.test(text);
}
