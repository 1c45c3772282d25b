import { type CellReader, mapped, plainReader } from '../cells/cell';
import { type DateOrder, DateReader } from '../cells/dates';
import { spread } from '../cells/kinds';
import { isCode, NumberReader, provenDecimal } from '../cells/numbers';
import { degreesReader, pointReaders } from '../cells/points';
import type { Table } from '../files/table';
import { hasRulesOf, type ReadOptions } from '../options';
import { type PlaceColumns, pairsStartWithY } from './place';
import type { Profile } from './profile';

/** A column with the reader of its cells. `what` is what a cell should be, for the report of one that is not. */
export interface Field {
  name: string;
  reader: CellReader;
  what: string;
  /** A row is an event without it. */
  optional?: boolean;
}

/** A column that completes a coordinate: its minutes or seconds of arc, or its hemisphere. */
export interface Refinement extends Field {
  axis: number;
  apply(coordinate: number, value: number): number;
}

function orderInName(name: string): DateOrder | undefined {
  if (/(dd|tt|jj|gg)\W?mm\W?(yy|jj|aa)/i.test(name)) return 'dmy';
  return /mm\W?dd\W?yy/i.test(name) ? 'mdy' : /yy\W?mm\W?dd/i.test(name) ? 'ymd' : undefined;
}

/** Minutes lead away from zero, on the side that either number's sign tells: -0 degrees and 30 minutes is -0.5. */
function addArc(degrees: number, arc: number): number {
  const size = Math.abs(degrees) + Math.abs(arc);
  return degrees < 0 || Object.is(degrees, -0) || arc < 0 ? -size : size;
}

/** Makes the fields of one file. */
export class FieldMaker {
  /** Cells are read as release 0.1 read them. */
  readonly strict: boolean;
  /** Cells are read without the rules of release 0.3. */
  readonly earlier: boolean;
  /** What the user or the kind of file has settled. */
  private readonly spelling: Pick<ReadOptions, 'decimal' | 'delimiter' | 'dateOrder'>;

  constructor(
    /** What a reader may look to, when it settles, for a spelling that its own column leaves open. */
    public columns: Profile[],
    { found }: Table,
    { decimal, dateOrder, reader }: ReadOptions = {},
  ) {
    this.strict = reader === '0.1';
    this.earlier = !hasRulesOf('0.3', { reader });
    this.spelling = { delimiter: found.delimiter, decimal: decimal ?? found.decimal, dateOrder };
  }

  private othersOf(column: Profile, kind: Profile['kind']): Profile[] {
    return this.columns.filter((other) => other.index !== column.index && other.kind === kind);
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
      const reader = new DateReader('', { earlier: this.earlier });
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
      reader: new DateReader(name, {
        given: this.spelling.dateOrder,
        elsewhere,
        strict: this.strict,
        earlier: this.earlier,
      }),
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

  place({ x, y, arcs }: PlaceColumns, inDegrees: boolean): Field[] {
    if (x === y)
      return pointReaders(pairsStartWithY(x)).map((reader) => ({ name: x.name, what: 'a point', reader }));
    const signed = (value: number, text: string) => (value === 0 && text.includes('-') ? -0 : value);
    const degrees = () => (arcs ? mapped(degreesReader(this.earlier), signed) : degreesReader(this.earlier));
    return [x, y].map((column) =>
      inDegrees ? { name: column.name, what: 'a number', reader: degrees() } : this.number(column),
    );
  }

  /** Whole numbers of events. */
  count(column: Profile): Field {
    const { name, reader } = this.number(column);
    const whole = (value: number) => (Number.isInteger(value) && value >= 0 ? value : Number.NaN);
    return { name, what: 'a whole number of events', reader: mapped(reader, whole) };
  }

  /** For each axis, its minutes and seconds of arc, and then any column of N and S or of E and W. */
  refinements({ x, y, arcs }: PlaceColumns): Refinement[] {
    return [x, y].flatMap((degrees, axis) => {
      const parts = arcs?.[axis] ?? [];
      const finer = parts.map((column, i): Refinement => {
        const { name, reader } = this.number(column, true);
        const inDegrees = (value: number) => (Math.abs(value) <= 60 ? value / 60 ** (i + 1) : Number.NaN);
        return { name, what: 'from 0 to 60', reader: mapped(reader, inDegrees), axis, apply: addArc };
      });
      return [...finer, ...this.hemisphere(degrees, parts.at(-1) ?? degrees, axis)];
    });
  }

  private hemisphere({ cells }: Profile, last: Profile, axis: number): Refinement[] {
    const letters = [/^\s*(e|w|east|west)\s*$/i, /^\s*(n|s|north|south)\s*$/i][axis];
    const next: Profile | undefined = this.columns[last.index + 1];
    const fits = next?.kind === 'text' && next.filled > 0.5 && next.cells.every((cell) => letters.test(cell));
    // A column of N beside signed latitudes may as well mean "no".
    if (!fits || cells.some((cell) => /^\s*-/.test(cell))) return [];
    const reader = plainReader((text) =>
      /^\s*[sw]/i.test(text) ? -1 : /^\s*[ne]/i.test(text) ? 1 : Number.NaN,
    );
    return [{ name: next.name, what: 'a hemisphere', reader, axis, apply: (value, sign) => value * sign }];
  }
}
