import * as z from 'zod/mini';
import { DURATIONS, LENGTHS, type LengthUnit, type TimeUnit } from './unit-sizes';

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export const TIME_FORMATS = [
  'number',
  'date',
  'year',
  'epoch-s',
  'epoch-ms',
  'epoch-us',
  'epoch-ns',
  'excel',
  'julian',
  'mjd',
  'week',
  'bp',
  'ka',
  'bce',
] as const;
export const TIME_FORMAT_NAMES: Record<(typeof TIME_FORMATS)[number], string> = {
  number: 'plain numbers',
  date: 'dates',
  year: 'years',
  excel: 'Excel dates',
  julian: 'Julian dates',
  mjd: 'modified Julian dates',
  week: 'years and weeks',
  bp: 'years before 1950',
  ka: 'thousands of years before 1950',
  bce: 'years BCE',
  'epoch-s': 'seconds since 1970',
  'epoch-ms': 'milliseconds since 1970',
  'epoch-us': 'microseconds since 1970',
  'epoch-ns': 'nanoseconds since 1970',
};
/** The releases whose rules for reading differ from today's, the oldest first. */
export const EARLIER_READERS = ['0.1', '0.2'] as const;
/** The kinds of fault in how events were recorded. */
export const FAULT_KINDS = [
  'heaped-clock',
  'heaped-date',
  'one-incident',
  'tracks',
  'one-address',
  'silent',
  'running-totals',
  'unused-counts',
  'stand-in-places',
] as const;
export const DECIMALS = ['point', 'comma'] as const;
export const DELIMITERS = ['comma', 'semicolon', 'tab', 'pipe', 'space'] as const;
export const COORDINATES = ['planar', 'geographic', 'none'] as const;
export const HEMISPHERES = ['west', 'south', 'south-west', 'signed'] as const;
export const LENGTH_UNITS = Object.keys(LENGTHS) as [LengthUnit, ...LengthUnit[]];
export const TIME_UNITS = Object.keys(DURATIONS) as [TimeUnit, ...TimeUnit[]];

function oneOf<const T extends readonly [string, ...string[]]>(label: string, values: T) {
  return z.optional(z.enum(values, { error: `${label} must be one of ${values.join(', ')}` }));
}

const name = z.string({ error: 'A column is given by its name' });
const coordinate = z.number({ error: "A window's coordinates must be numbers" });
const ring = z.array(z.tuple([coordinate, coordinate]));
const moment = z.union([z.number(), z.string()], { error: 'A time must be a number or a date' });

const windowSchema = z.discriminatedUnion(
  'kind',
  [
    z.object({ kind: z.literal('hull') }),
    z.object({ kind: z.literal('box') }),
    z.object({
      kind: z.literal('rectangle'),
      box: z.tuple([coordinate, coordinate, coordinate, coordinate]),
    }),
    /** `name` is the file that the polygons came from; a drawn window has none. `crs` is the system that the file declares. */
    z.object({
      kind: z.literal('polygons'),
      polygons: z.array(z.array(ring)),
      name: z.optional(z.string()),
      crs: z.optional(z.string()),
    }),
  ],
  { error: 'The window must be hull, box, a rectangle or polygons' },
);

/** As read from the file `name`, in the system that it declares. A path is a flat list of x and y. */
const boundariesSchema = z.object({
  name,
  crs: z.optional(z.string()),
  shapes: z.array(z.object({ name: z.optional(name), paths: z.array(z.array(z.number())) })),
});

/** Keeps the rows whose cell is one of `values`, and lies from `min` to `max`. */
const filterSchema = z.object({
  column: name,
  values: z.optional(z.array(z.string())),
  min: z.optional(moment),
  max: z.optional(moment),
});

const givenSchema = z.object({
  /** A column that holds both coordinates, such as WKT, is given as both x and y. */
  x: z.optional(name),
  y: z.optional(name),
  /** One column; a date and a clock; or year, month, day and so on down to seconds. */
  time: z.optional(z.array(name)),
  /** Null for no mark. */
  mark: z.optional(z.nullable(name)),
  /** How many events each row stands for. */
  count: z.optional(name),
  /** The incident, animal or vehicle that a row belongs to; null for none. */
  id: z.optional(z.nullable(name)),
  /** Faults of recording that are not to be allowed for. */
  asRecorded: z.optional(
    z.array(
      z.enum(['all', ...FAULT_KINDS], {
        error: `A fault of recording is all, or one of ${FAULT_KINDS.join(', ')}`,
      }),
    ),
  ),
  /** The column that names findings; null for none. */
  label: z.optional(z.nullable(name)),
  boundaries: z.optional(boundariesSchema),
  /** Takes x for y and y for x; the only way to do so within one column of points. */
  swap: z.optional(z.boolean()),
  /** For degrees that are written without a sign. */
  hemisphere: oneOf('The hemisphere', HEMISPHERES),
  coordinates: oneOf('The coordinates', COORDINATES),
  /** An EPSG code, words of a system's name, WKT or a PROJ string. */
  crs: z.optional(z.string({ error: 'Give the coordinate system as text, such as EPSG:27700' })),
  unit: oneOf('The unit', LENGTH_UNITS),
  /** For times that are plain numbers: the date of 0, and what they count. */
  timeOrigin: z.optional(z.string({ error: 'Give the origin of time as a date, such as 2001-02-01' })),
  timeUnit: oneOf('The unit of time', TIME_UNITS),
  timeFormat: oneOf('The time format', TIME_FORMATS),
  /** The times' zone: a column, a name such as Europe/Rome or UTC+2, or none. */
  zone: z.optional(z.string({ error: 'Give the time zone as a column or a name, such as Europe/Rome' })),
  dateOrder: oneOf('The date order', DATE_ORDERS),
  decimal: oneOf('The decimal mark', DECIMALS),
  delimiter: oneOf('The delimiter', DELIMITERS),
  encoding: z.optional(z.string()),
  sheet: z.optional(z.string()),
  /** In the user's own coordinates. */
  window: z.optional(windowSchema),
  /** Dates as typed, or numbers as the time column spells them; null leaves that end to the data. */
  period: z.optional(
    z.tuple([z.nullable(moment), z.nullable(moment)], { error: 'Give the period as start,end' }),
  ),
  filters: z.optional(z.array(filterSchema)),
  mergeDuplicates: z.optional(z.boolean()),
  /** A release guesses, dates and drops rows as that release did; current gives up a kept reading. */
  reader: oneOf('The reader', [...EARLIER_READERS, 'current']),
});

const keptSchema = z.pick(givenSchema, {
  x: true,
  y: true,
  time: true,
  mark: true,
  coordinates: true,
  timeFormat: true,
  dateOrder: true,
  reader: true,
});

export const readOptionsSchema = z.extend(givenSchema, {
  /** How saved work was read. It stands in for today's guesses. */
  kept: z.optional(keptSchema),
});

/** Everything that, with the sources, decides a dataset. Plain JSON; what is absent is guessed. */
export type ReadOptions = z.output<typeof readOptionsSchema>;
export type KeptReading = z.output<typeof keptSchema>;
export type WindowOption = z.output<typeof windowSchema>;
export type BoundariesOption = z.output<typeof boundariesSchema>;
export type FaultKind = (typeof FAULT_KINDS)[number];
export type Filter = z.output<typeof filterSchema>;

/** Whether the rules that a release brought in apply. Work that was saved before it is read without them. */
export function hasRulesOf(release: '0.2' | '0.3', { reader }: Pick<ReadOptions, 'reader'>): boolean {
  return reader === undefined || reader === 'current' || reader >= release;
}

/** Whether a fault of recording is to be allowed for. */
export function allowsFor(kind: FaultKind, options: ReadOptions): boolean {
  return hasRulesOf('0.3', options) && !options.asRecorded?.some((each) => each === kind || each === 'all');
}
