import { InputError } from '../../stats/input-error';
import { quoted } from '../cells/cell';
import { DateReader } from '../cells/dates';
import { looseNumber } from '../cells/numbers';
import { statesZone } from '../cells/zones';
import type { Field, FieldMaker } from '../columns/fields';
import { namedColumn, type Profile } from '../columns/profile';
import type { Filter } from '../options';
import { typedSpan } from './period';

/** A filter as a field whose reader gives NaN for a row to leave out. */
export function filterField(
  { column: given, values, min, max }: Filter,
  columns: Profile[],
  maker: FieldMaker,
): Field {
  const column = namedColumn(columns, given);
  const { name, kind } = column;
  const { reader } = kind === 'date' ? maker.date(column) : maker.number(column);
  const bound = (typed: number | string | undefined, end: 0 | 1) => {
    if (typed === undefined) return end ? Infinity : -Infinity;
    const value = kind === 'date' ? typedSpan(String(typed))[end] : looseNumber(String(typed));
    if (Number.isFinite(value)) return value;
    throw new InputError(
      `The filter on ${quoted(name)} needs ${kind === 'date' ? 'a date such as 2021-03-13' : 'a number'}, not ${quoted(String(typed))}.`,
    );
  };
  const [low, high] = [bound(min, 0), bound(max, 1)];
  const [lowIsLocal, highIsLocal] = [min, max].map((typed) => Number(!statesZone(String(typed))));
  const ranged = min !== undefined || max !== undefined;
  const listed = values && new Set(values.map((value) => value.trim().normalize()));
  const numbers = kind === 'number' ? new Set(values?.map(looseNumber).filter(Number.isFinite)) : undefined;
  const passes = (text: string) => {
    const value = ranged || numbers ? reader.read(text) : Number.NaN;
    // A bound without an offset is on the row's own clock.
    const ahead = reader instanceof DateReader && !maker.strict ? 60_000 * (reader.offset || 0) : 0;
    if (ranged && !(value + lowIsLocal * ahead >= low && value + highIsLocal * ahead <= high)) return false;
    return !listed || listed.has(text) || numbers?.has(value) || listed.has(text.trim().normalize());
  };
  return {
    name,
    what: 'a match',
    reader: { read: (text) => (passes(text) ? 0 : Number.NaN), settle: () => reader.settle() },
  };
}
