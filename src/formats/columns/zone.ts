// The time zone that a column, or the user, gives to times that do not carry their own.
import { InputError } from '../../stats/input-error';
import { fold, isMissing, quoted } from '../cells/cell';
import { isSecondary, wordsOf } from '../cells/column-names';
import { spread } from '../cells/kinds';
import type { TimeFormat } from '../cells/serials';
import { type ClockZone, parseZone, statesZone } from '../cells/zones';
import { MS_PER_DAY } from '../frame';
import { hasRulesOf, type ReadOptions } from '../options';
import type { Field, FieldMaker } from './fields';
import { highest, indexOfName, type Profile } from './profile';
import { type TimeColumns, timeColumnList } from './time';
import { sampledTimes, type TimeFields } from './time-fields';

const ZONE_NAME =
  /time ?zone|\btz(id|name|offset)?\b|zeitzone|tijdzone|tids?zon|fuseau|\b[fh]uso\b|zona horaria|strefa czas|часовой пояс|时区|時區|タイムゾーン|시간대/;
const OFFSET_NAME = /(utc|gmt|tz|zone) ?(offset|diff)|offset (from |to )?(utc|gmt)/;
/** These can be nothing else, whatever their column is called. */
const PLAINLY_ZONE =
  /^([A-Z][A-Za-z]+\/[A-Z][\w/-]+|[-+−]\d\d:\d\d|(UTC|GMT) ?[-+−]\d.*|(?!WEST)[A-Z]{1,3}[SD]T([-+]\d\d?)?)$/;
/** NASA's fire products give acq_time in UTC. */
const UNIVERSAL_NAME = /utc|gmt|zulu|\b(ut|z|acq time)\b/;
const SAMPLED_ROWS = 100;

const phraseOf = ({ name }: Profile) => wordsOf(name).join(' ');

function holdsZones(column: Profile): boolean {
  const name = phraseOf(column);
  const cells = spread(column.cells, SAMPLED_ROWS).map((cell) => cell.trim());
  const most = (fits: (cell: string) => unknown) => cells.filter(fits).length > 0.8 * cells.length;
  if (!OFFSET_NAME.test(name) && !ZONE_NAME.test(fold(name)))
    return /\b(zon[ea]|offset)\b/.test(name) && most((cell) => PLAINLY_ZONE.test(cell) && parseZone(cell));
  // A bare 3 may be an agency's code for a zone, as in the tornado tables of the United States.
  const areCodes = !OFFSET_NAME.test(name) && cells.every((cell) => /^\d+$/.test(cell));
  return !areCodes && (column.kind === 'text' || most(parseZone));
}

/** Whether the times say that they are instants, and not what some local clock showed. */
function areInstants(time: TimeColumns, format: TimeFormat): boolean {
  const clock = time.clock ?? time.hour ?? time.whole;
  if (!clock || /^(epoch|julian|mjd)/.test(format)) return clock !== undefined;
  if (timeColumnList(time).some((column) => UNIVERSAL_NAME.test(phraseOf(column)))) return true;
  const cells = spread(clock.cells, SAMPLED_ROWS);
  return (
    cells.filter((cell) => statesZone(cell) && !/(h|hrs?|uhr|[ap])\s*$/i.test(cell)).length > cells.length / 2
  );
}

/** A field whose value is an index into `zones`. */
function zoneField({ name }: Profile, zones: ClockZone[]): Field {
  const indices = new Map<string, number>();
  let unknown: string | undefined;
  const read = (text: string) => {
    let index = indices.get(text);
    if (index === undefined) {
      const zone = isMissing(text) ? undefined : parseZone(text);
      index = zone ? zones.push(zone) - 1 : Number.NaN;
      if (indices.size < 10_000) indices.set(text, index);
      if (!zone && !isMissing(text)) unknown ??= text;
    }
    return index;
  };
  const settle = () => ({
    changed: false,
    warning:
      unknown &&
      `The time zone ${quoted(unknown)} in ${quoted(name)} is not known, so those times were taken as written.`,
  });
  return { name, what: 'a time zone', optional: true, reader: { read, settle } };
}

export interface Zoned {
  fields: TimeFields;
  /** The column or the zone that was applied. */
  zone?: string;
  /** A time whose offset is 0 is in UTC, and not merely without a zone. */
  instants: boolean;
  warning?: string;
}

/** Puts the times on the clock of their zone. A time with an offset of its own keeps that. */
export function inZone(
  own: TimeFields,
  time: TimeColumns,
  format: TimeFormat,
  maker: FieldMaker,
  options: ReadOptions,
): Zoned {
  const { columns } = maker;
  const instants = format !== 'number' && areInstants(time, format);
  const given = options.zone;
  if (given === 'none' || (given === undefined && !hasRulesOf('0.3', options)))
    return { fields: own, instants };
  const used = timeColumnList(time);
  const column = given
    ? columns[
        indexOfName(
          columns.map(({ name }) => name),
          given,
        )
      ]
    : highest(
        columns.filter((each) => !used.includes(each) && holdsZones(each)),
        ({ name, filled }) => filled - Number(isSecondary(name) !== isSecondary(used[0].name)),
      );
  const fixed = given && !column ? parseZone(given) : undefined;
  if (given && !column && !fixed)
    throw new InputError(
      `${quoted(given)} is neither a column nor a time zone. Give a zone such as America/Chicago or UTC+2, or none (--zone).`,
    );
  if (!column && !fixed) return { fields: own, instants };
  const hasClocks =
    format !== 'number' &&
    !/^(year|bp|ka|bce)$/.test(format) &&
    sampledTimes(maker, time, format, 10 * SAMPLED_ROWS).some((t) => Math.abs(t % 1) > 0);
  if (!hasClocks) {
    const warning = given && 'The times have no time of day, so their zone (--zone) had no effect.';
    return { fields: own, instants, warning };
  }
  const zones = fixed ? [fixed] : [];
  let offset = 0;
  const combine = (values: Float64Array, at: number) => {
    const t = own.combine(values, at);
    const zone = zones[column ? values[at + own.fields.length] : 0];
    offset = own.offset();
    if (!zone || offset !== 0 || Number.isNaN(t)) return t;
    const ms = Math.round(t * MS_PER_DAY);
    offset = instants ? zone.atInstant(ms) : zone.atWall(ms);
    return instants ? t : (ms - 60_000 * offset) / MS_PER_DAY;
  };
  const fields = column ? [...own.fields, zoneField(column, zones)] : own.fields;
  const isKnown = column?.cells.some(parseZone);
  const warning =
    given || !column || !isKnown
      ? undefined
      : `${instants ? 'Hours and days follow' : 'The times were read as local times in'} the zones of ${quoted(column.name)}. To leave those aside, say so (--zone none).`;
  return {
    fields: { ...own, fields, combine, offset: () => offset },
    zone: column?.name ?? given,
    instants:
      instants || !column || (column.filled > 0.9 && spread(column.cells, SAMPLED_ROWS).every(parseZone)),
    warning,
  };
}
