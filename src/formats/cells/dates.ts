import { formatTime, MS_PER_DAY } from '../frame';
import { DATE_ORDERS } from '../options';
import { CENTURY_START, type Day, parseDay, parseGappedDay } from './calendar';
import { type CellReader, quoted, type Settled, tidy } from './cell';
import { splitBareStamp, splitLooseStamp, splitStamp, ZONE_NAME } from './clock';
import { parseEra } from './eras';
import { exchanged, findHalfConverted } from './mixed-dates';
import { StampScanner } from './scan';
import { zoneOffset } from './zones';

export type DateOrder = (typeof DATE_ORDERS)[number];

const ORDER_NAMES = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };
export const FIRST_FOR_UNKNOWN = 'Each stands for the first of its month or year.';
const MOST_CACHED_DAYS = 200_000;

/** The start of an ISO interval: 2021-01-07/2021-01-09, 2021-01-07/09, 2021-01-07T10:00/PT2H or 2004/2005. */
const INTERVAL = /^(\d{4}-\d\d-\d\d(?:[T ][^/]+)?)(?:\/|--)(?:[\dP.].*)?$|^(\d{4}(?:-\d\d)?)\/\d{4}[-\d]*$/;
const RANGE = /^(.{6,}?\d[a-z]?) (?:-|~|to|bis|au|al?) (\d.{5,})$/i;
/** Europe/Rome after a clock that has no offset. */
const NAMED_ZONE =
  /^(.*?(?<![-+]\d\d):\d\d(?:[.,]\d+)?(?: ?[AP]M)?)[\s[(]+([A-Z][a-z]*(?:\/[A-Z][\w+-]*)+)[\])]?$/i;
/** An abbreviation that is not in the table, where IST could be India's, Ireland's or Israel's. */
const OTHER_ZONE = /^(.*:\d\d(?:\.\d+)?(?: ?[AP]M)?) \(?([A-Z]{1,4}T|WITA|LOCAL)\)?$/;
const SPELT_ZONE = /([A-Z][a-z]+ ){1,3}Time$/;
const initials = (words: string) => words.replace(/[a-z ]/g, '');
const UNKNOWN_CLOCK = /[\sT]+(99|[-?xX]{2})(:?(\d\d|[-?xX]{2})){1,2}Z?$/;

interface DateContext {
  /** Reads only the spellings that release 0.1 did. */
  strict?: boolean;
  /** Reads no eras and no unknown days, as release 0.2 did not. */
  earlier?: boolean;
  given?: DateOrder;
  /** Proven by the column's name or by the file's other columns. */
  elsewhere?: () => DateOrder | undefined;
}

/** Reads dates, with or without a clock, as milliseconds since 1970 UTC. */
export class DateReader implements CellReader {
  order: DateOrder;
  /** Whether any date so far depended on the order. */
  orderMatters = false;
  /** Minutes by which the last date's clock is ahead of UTC; NaN where it had no clock. */
  offset = Number.NaN;
  /** The days and months of date cells are exchanged; see `findHalfConverted`. */
  private undoes = false;
  private met: { interval?: boolean; zone?: string; era?: boolean } = {};
  /** Among years that have an era, a bare number is a year of the common one. */
  private amongEras = false;
  /** A month or a year among exact days is a date with a gap, not the first day of it. */
  private takesCoarse = true;
  /** A file has few distinct days, so each is parsed once. They are also the evidence. */
  private days = new Map<string, Day>();
  private readonly scanner = new StampScanner();
  /** The starts of the days that the scanner has met, by its keys. */
  private starts = new Map<number, number>();

  constructor(
    private readonly name = '',
    private readonly context: DateContext = {},
  ) {
    this.order = context.given ?? 'dmy';
  }

  read(text: string): number {
    const { scanner } = this;
    if (this.amongEras && /^\s*\d{1,4}\s*$/.test(text)) return this.readEra(`${text.trim()} CE`);
    if (this.amongEras && text.startsWith('0000-')) return this.readEra(`+${text}`);
    if (scanner.scan(text)) {
      let start = this.starts.get(scanner.key);
      if (start === undefined) {
        start = this.dayOf(text.slice(0, scanner.dateLength));
        this.starts.set(scanner.key, start);
      }
      this.offset = scanner.offset;
      return start + scanner.time;
    }
    const { strict } = this.context;
    const zoned = strict || !/[a-z]\/[a-z]/i.test(text) ? undefined : NAMED_ZONE.exec(text.trim());
    if (zoned) return this.readZoned(zoned[1], zoned[2]);
    const time = this.readTidy(text);
    if (!Number.isNaN(time) || !/\d/.test(text.normalize('NFKC'))) return time;
    const unusual = this.readUnusual(tidy(text));
    if (!Number.isNaN(unusual) || strict) return unusual;
    const irregular = this.readIrregular(tidy(text));
    return Number.isNaN(irregular) && !this.context.earlier ? this.readEra(tidy(text)) : irregular;
  }

  private readEra(text: string): number {
    const era = parseEra(text);
    const time = era ? this.readTidy(era.standIn) + era.shift : Number.NaN;
    this.met.era ||= !Number.isNaN(time);
    return time;
  }

  private readTidy(text: string, split = splitStamp): number {
    const stamp = split(text);
    this.offset = stamp?.offset ?? Number.NaN;
    return stamp ? this.dayOf(stamp.date) + stamp.time : this.dayOf(text);
  }

  private readZoned(text: string, zone: string): number {
    const wall = this.read(text);
    this.offset = zoneOffset(zone, wall);
    return wall - 60_000 * this.offset;
  }

  /** Intervals, and clocks that are padded, overflow, are coded unknown or name a zone that is not known. */
  private readIrregular(text: string): number {
    if (text.length > 100) return Number.NaN;
    const [interval, range, zone] = [INTERVAL, RANGE, OTHER_ZONE].map((shape) => shape.exec(text));
    const start = interval?.[1] ?? interval?.[2] ?? (range && isDate(range[2]) ? range[1] : undefined);
    if (start !== undefined) this.met.interval = true;
    const known =
      start ??
      zone?.[1] ??
      text.replace(UNKNOWN_CLOCK, '').replace(ZONE_NAME, '').replace(SPELT_ZONE, initials);
    const time = known === text ? this.readTidy(text, splitLooseStamp) : this.read(known);
    if (zone && !Number.isNaN(time)) this.met.zone = zone[2];
    return time;
  }

  private readUnusual(text: string): number {
    const wrapped = /^\/Date\((-?\d+)([-+]\d{4})?\)\/$/.exec(text);
    this.offset = 0;
    if (wrapped) return Number(wrapped[1]);
    const spaced = text
      .replace(/^(\d{8}|\d{12}|\d{14})[.,]0*$/, '$1')
      .replace(/^(\d{8})(\d\d|\d{4}|\d{6}(?:\.\d+)?)(Z?)$/, '$1 $2$3')
      .replace(/^(\d{4}):(\d\d):(\d\d) /, '$1-$2-$3 ')
      .replace(/^(\d{4}-\d\d-\d\d)[-_T ](\d\d)[-.](\d\d)[-.](\d\d)/, '$1 $2:$3:$4');
    const time = this.readTidy(spaced);
    const stamp = Number.isNaN(time) ? splitBareStamp(spaced) : undefined;
    if (!stamp || parseDay(stamp.date)?.coarse) return time;
    this.offset = stamp.offset;
    return this.dayOf(stamp.date) + stamp.time;
  }

  private dayOf(text: string): number {
    let day = this.days.get(text);
    if (day === undefined) {
      const { strict, earlier } = this.context;
      day = parseDay(text) ?? (strict || earlier ? undefined : parseGappedDay(text));
      if (day && this.days.size < MOST_CACHED_DAYS) this.days.set(text, day);
    }
    if (!day || (day.coarse && !this.takesCoarse)) return Number.NaN;
    return (this.undoes ? exchanged(text) : undefined) ?? day[this.order];
  }

  /** The orders that the dates read so far allow. Several remain where they are ambiguous or at odds. */
  possibleOrders(): DateOrder[] {
    const days = [...this.days.values()].filter(dependsOnOrder);
    const misfits = (order: DateOrder) => days.filter((day) => Number.isNaN(day[order])).length;
    const span = (order: DateOrder) => {
      const times = days
        .map((day) => day[order])
        .filter(Number.isFinite)
        .sort((a, b) => a - b);
      return times[times.length - 1] - times[0];
    };
    const fewest = Math.min(...DATE_ORDERS.map(misfits));
    const orders = DATE_ORDERS.filter(
      (order) => misfits(order) <= 5 * fewest && misfits(order) < days.length,
    );
    // 13/03/21 could be in 2013, but then the days of the month would scatter over decades.
    const scattered = orders.some((order) => span('ymd') > 1.25 * span(order));
    return orders.filter((order) => order !== 'ymd' || !(scattered || misfits('ymd') > fewest));
  }

  settle(): Settled {
    const days = [...this.days.values()];
    const before = [this.order, this.takesCoarse, this.undoes, this.amongEras];
    this.amongEras ||= this.met.era === true;
    this.takesCoarse = days.filter((day) => day.coarse).length * 2 >= days.length;
    this.orderMatters = days.some(dependsOnOrder);
    const notes = this.orderMatters && !this.context.given ? this.chooseOrder() : {};
    const mix = this.context.strict ? undefined : findHalfConverted(this.name, this.days, this.order);
    this.undoes = mix?.undo ?? false;
    const name = quoted(this.name);
    const warnings = [
      notes.warning,
      days.some((day) => day.shortYear) &&
        `Two-digit years in ${name} were read as ${CENTURY_START} to ${CENTURY_START + 99}.`,
      mix?.warning,
      days.some((day) => day.filled) &&
        `Some dates in ${name} have an unknown day or month. ${FIRST_FOR_UNKNOWN}`,
      this.met.interval && `Some dates in ${name} are intervals. Each stands for its start.`,
      this.met.zone &&
        `The time zone ${this.met.zone} in ${name} is not known, so those times were taken as written.`,
    ];
    const changed =
      before[0] !== this.order ||
      before[2] !== this.undoes ||
      before[3] !== this.amongEras ||
      (before[1] !== this.takesCoarse && days.some((day) => day.coarse));
    this.days = new Map();
    this.starts = new Map();
    this.met = {};
    return { ...notes, warning: warnings.filter(Boolean).join(' ') || undefined, changed };
  }

  private chooseOrder(): Omit<Settled, 'changed'> {
    const orders = this.possibleOrders();
    this.order = orders[0] ?? this.order;
    if (orders.length < 2) return {};
    const entries = [...this.days].filter(([, day]) => dependsOnOrder(day));
    const mixed = orders.every((order) => entries.some(([, day]) => Number.isNaN(day[order])));
    const proven = mixed ? undefined : this.context.elsewhere?.();
    if (proven && orders.includes(proven)) {
      this.order = proven;
      return {};
    }
    const distinct = (day: Day) => new Set(orders.map((order) => day[order]).filter(Number.isFinite)).size;
    const [text, day] = entries.reduce((best, entry) =>
      distinct(entry[1]) > distinct(best[1]) ? entry : best,
    );
    if (!mixed && distinct(day) < 2) return {};
    const example = quoted(text.replace(/[\sT,]+$/, ''));
    if (!mixed && orders.join() === 'dmy,mdy' && entries.every(([, each]) => each.dotted)) {
      return {
        warning: `Dates such as ${example} were read day first, as is usual with points. If the month comes first, set the date order (--date-order mdy).`,
      };
    }
    const shown = (time: number) =>
      Number.isNaN(time) ? '' : `: ${formatTime({ time: { kind: 'date', name: '' } }, time / MS_PER_DAY)}`;
    const choices = orders.map((order) => ({
      label: ORDER_NAMES[order] + shown(day[order]),
      patch: { dateOrder: order },
    }));
    const message = mixed
      ? `The dates in ${quoted(this.name)} mix orders of day and month; those that do not fit the chosen one will be dropped.`
      : `The dates in ${quoted(this.name)} do not show the order of day and month.`;
    return { doubt: { message, question: { text: `What is ${example}?`, flag: '--date-order', choices } } };
  }
}

function dependsOnOrder({ dmy, mdy, ymd }: Day): boolean {
  return dmy !== mdy || dmy !== ymd;
}

/** A date that needs no order to be told, as milliseconds since 1970; else NaN. */
export function parsePlainDate(text: string, given?: DateOrder): number {
  const times = (given ? [given] : (['dmy', 'mdy'] as const)).map((order) =>
    new DateReader('', { given: order }).read(text),
  );
  const distinct = new Set(times.filter(Number.isFinite));
  return distinct.size === 1 ? [...distinct][0] : Number.NaN;
}

export function isDate(text: string, strict = false): boolean {
  return DATE_ORDERS.some((given) => !Number.isNaN(new DateReader('', { given, strict }).read(text)));
}
