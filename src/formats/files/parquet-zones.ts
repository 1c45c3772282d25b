// Parquet stores instants alone. The zone of a column is in the metadata of Arrow, or of pandas, which wrote it.
import type { KeyValue } from 'hyparquet';
import { viewOf } from './bytes';

/** Positions of fields in the tables of Arrow's Message.fbs and Schema.fbs. */
const [MESSAGE_HEADER, SCHEMA_FIELDS, FIELD_NAME, FIELD_KIND, FIELD_TYPE, TIMESTAMP_ZONE] = [
  2, 1, 0, 2, 3, 1,
];
const TIMESTAMP = 10;

/** The schema is a FlatBuffer, in base 64. */
function arrowZones(encoded: string): [column: string, zone: string][] {
  const bytes = Uint8Array.from(atob(encoded), (character) => character.charCodeAt(0));
  const view = viewOf(bytes);
  const follow = (at: number) => at + view.getUint32(at, true);
  const slot = (table: number, field: number) => {
    const layout = table - view.getInt32(table, true);
    const offset =
      4 + 2 * field < view.getUint16(layout, true) ? view.getUint16(layout + 4 + 2 * field, true) : 0;
    return offset && table + offset;
  };
  const textAt = (at: number) =>
    at ? new TextDecoder().decode(bytes.subarray(follow(at) + 4, follow(follow(at)) + 4)) : '';
  const message = follow(view.getInt32(0, true) === -1 ? 8 : 4);
  const fields = follow(slot(follow(slot(message, MESSAGE_HEADER)), SCHEMA_FIELDS));
  const zones: [string, string][] = [];
  for (let i = 0; i < view.getUint32(fields, true); i++) {
    const field = follow(fields + 4 + 4 * i);
    if (bytes[slot(field, FIELD_KIND)] === TIMESTAMP)
      zones.push([
        textAt(slot(field, FIELD_NAME)),
        textAt(slot(follow(slot(field, FIELD_TYPE)), TIMESTAMP_ZONE)),
      ]);
  }
  return zones;
}

function pandasZones(json: string): [column: string, zone: string][] {
  const columns: { name: string; metadata?: { timezone?: string } }[] = JSON.parse(json).columns;
  return columns.map(({ name, metadata }) => [name, metadata?.timezone ?? '']);
}

/** Each column's zone, where one is named. */
export function columnZones(metadata: KeyValue[] = []): Map<string, string> {
  const readers = { pandas: pandasZones, 'ARROW:schema': arrowZones };
  const found = Object.entries(readers).flatMap(([wanted, read]) => {
    const value = metadata.find(({ key }) => key === wanted)?.value;
    try {
      return value ? read(value) : [];
    } catch {
      // The instants are right without it, and are then said to be in UTC.
      return [];
    }
  });
  return new Map(found.filter(([, zone]) => zone));
}
