import { dayStart, fullYear, monthNumber, ordinalDay, weekStart } from '../cells/calendar';
import { type CellReader, plainReader } from '../cells/cell';
import { ClockReader, clockTime, MS_PER_HOUR, parseClock } from '../cells/clock';
import { type DateOrder, DateReader } from '../cells/dates';
import { spread } from '../cells/kinds';
import { isCode, NumberReader, provenDecimal } from '../cells/numbers';
import { degreesReader, pointReaders } from '../cells/points';
import { serialTime, type TimeFormat } from '../cells/serials';
import { type PlaceColumns, pairsStartWithY } from '../columns/place';
import type { Profile } from '../columns/profile';
import type { TimeColumns } from '../columns/time';
import type { Table } from '../files/table';
import { MS_PER_DAY } from '../frame';
import type { ReadOptions } from '../options';

/** A column with the reader of its cells. `what` is what a cell should be, for the report of one that is not. */
export interface Field {
  name: string;
  reader: CellReader;
  what: string;
}

/** The fields of the time, and the time that their values make, which start at `values[at]`. */
export interface TimeFields {
  fields: Field[];
  combine(values: Float64Array, at: number): number;
}

const HALVES: Record<string, number> = { a: 0, p: MS_PER_DAY / 2 };

function mapped(reader: CellReader, map: (value: number, text: string) => number): CellReader {
  return { read: (text) => map(reader.read(text), text), settle: () => reader.settle() };
}

function orderInName(name: string): DateOrder | undefined {
  if (/(dd|tt|jj|gg)\W?mm\W?(yy|jj|aa)/i.test(name)) return 'dmy';
  return /mm\W?dd\W?yy/i.test(name) ? 'mdy' : /yy\W?mm\W?dd/i.test(name) ? 'ymd' : undefined;
}

/** Makes the fields of one file.  */
export class FieldMaker {
  /** What the user or the kind of file has settled. */
  private readonly spelling: Pick<ReadOptions, 'decimal' | 'delimiter' | 'dateOrder'>;

  constructor(
    private readonly columns: Profile[],
    { found }: Table,
    { decimal, dateOrder }: ReadOptions = {},
  ) {
    this.spelling = { delimiter: found.delimiter, decimal: decimal ?? found.decimal, dateOrder };
  }

  private othersOf(column: Profile, kind: Profile['kind']): Profile[] {
    return this.columns.filter((other) => other !== column && other.kind === kind);
  }

  number(column: Profile, small = false): Field {
    const { decimal: given, delimiter } = this.spelling;
    const elsewhere = () =>
      provenDecimal(this.othersOf(column, 'number').flatMap(({ cells }) => spread(cells, 100)));
    return {
      name: column.name,
      what: 'a number',
      reader: new NumberReader(column.name, { given, delimiter, small, elsewhere }),
    };
  }

  /** In milliseconds since 1970. */
  date(column: Profile): Field {
    const { name } = column;
    const provenBy = ({ cells }: Profile) => {
      const reader = new DateReader();
      for (const cell of cells) reader.read(cell);
      const orders = reader.possibleOrders();
      return orders.length === 1 ? orders : [];
    };
    const elsewhere = () => {
      const orders = new Set(this.othersOf(column, 'date').flatMap(provenBy));
      return orderInName(name) ?? (orders.size === 1 ? [...orders][0] : undefined);
    };
    return {
      name,
      what: 'a date',
      reader: new DateReader(name, { given: this.spelling.dateOrder, elsewhere }),
    };
  }

  /** Codes such as -999 count as missing. */
  mark(column: Profile): Field {
    const field = this.number(column);

    return {
      ...field,
      reader: mapped(field.reader, (value) => (value < 0 && isCode(value) ? Number.NaN : value)),
    };
  }

  place({ x, y }: PlaceColumns, inDegrees: boolean): Field[] {
    if (x === y)
      return pointReaders(pairsStartWithY(x)).map((reader) => ({ name: x.name, what: 'a point', reader }));
    return [x, y].map((column) =>
      inDegrees ? { name: column.name, what: 'a number', reader: degreesReader() } : this.number(column),
    );
  }

  /** Columns of N and S or of E and W, read as 1 and -1, that give the coordinates their signs. */
  hemispheres({ x, y }: PlaceColumns): (Field & { axis: number })[] {
    const letters = [/^\s*(e|w|east|west)\s*$/i, /^\s*(n|s|north|south)\s*$/i];
    const reader = plainReader((text) =>
      /^\s*[sw]/i.test(text) ? -1 : /^\s*[ne]/i.test(text) ? 1 : Number.NaN,
    );
    return [x, y].flatMap(({ index, cells }, axis) => {
      const next: Profile | undefined = this.columns[index + 1];
      const fits =
        next?.kind === 'text' && next.filled > 0.5 && next.cells.every((cell) => letters[axis].test(cell));
      // A column of N beside signed latitudes may as well mean "no".
      return fits && !cells.some((cell) => /^\s*-/.test(cell))
        ? [{ name: next.name, what: 'a hemisphere', reader, axis }]
        : [];
    });
  }

  private whole(column: Profile, format: TimeFormat): Field {
    if (format === 'date') return this.date(column);
    if (column.kind === 'clock') {
      const reader = plainReader((text) => parseClock(text) / MS_PER_HOUR);
      return { name: column.name, what: 'a time of day', reader };
    }
    const field = this.number(column);
    return format === 'number'
      ? field
      : { ...field, what: 'a date', reader: mapped(field.reader, (value) => serialTime(format, value)) };
  }

  private part(role: string, column: Profile, format: TimeFormat): Field {
    if (role === 'whole') return this.whole(column, format);
    if (role === 'clock') return { name: column.name, what: 'a time of day', reader: new ClockReader() };
    if (role === 'half')
      return {
        name: column.name,
        what: 'AM or PM',
        reader: plainReader((text) => HALVES[text.trim()[0]?.toLowerCase()] ?? Number.NaN),
      };
    const field = this.number(column, role !== 'year');
    if (role === 'year')
      return {
        ...field,
        reader: mapped(field.reader, (year) => (year >= 0 && year < 100 ? fullYear(year) : year)),
      };
    if (role !== 'month') return field;
    const named = new Map<string, number>();
    const byName = (text: string) =>
      named.get(text) ?? named.set(text, monthNumber(text)).get(text) ?? Number.NaN;
    return {
      ...field,
      what: 'a month',
      reader: mapped(field.reader, (month, text) => (Number.isNaN(month) ? byName(text) : month)),
    };
  }

  time(time: TimeColumns, format: TimeFormat): TimeFields {
    const parts = Object.entries(time).filter(([, column]) => column !== undefined);
    const fields = parts.map(([role, column]) => this.part(role, column, format));
    if (parts.length === 1) {
      const unit = format === 'number' ? 1 : MS_PER_DAY;
      return { fields, combine: (values, at) => values[at] / unit };
    }
    const [whole, year, month, day, ordinal, week, clock, hour, minute, second, half] =
      'whole year month day ordinal week clock hour minute second half'
        .split(' ')
        .map((wanted) => parts.findIndex(([role]) => role === wanted));
    const dayOf = (v: Float64Array, at: number) => {
      // Beside a clock, a date's own time of day is padding: midnight, or noon, or midnight in some zone.
      if (whole >= 0) return Math.ceil(v[at + whole] / MS_PER_DAY - 0.5) * MS_PER_DAY;
      if (ordinal >= 0) return ordinalDay(v[at + year], v[at + ordinal]);
      if (week >= 0) return weekStart(v[at + year], v[at + week]);
      const date = day < 0 ? 1 : v[at + day];
      return dayStart(v[at + year], v[at + month], Math.floor(date)) + Math.round((date % 1) * MS_PER_DAY);
    };
    const clockOf = (v: Float64Array, at: number) => {
      if (clock < 0 && hour < 0) return 0;
      const time =
        clock >= 0 ? v[at + clock] : clockTime(v[at + hour], v[at + minute], second < 0 ? 0 : v[at + second]);
      return half < 0 ? time : (time % HALVES.p) + v[at + half];
    };
    return { fields, combine: (values, at) => (dayOf(values, at) + clockOf(values, at)) / MS_PER_DAY };
  }
}
