import type { EventColumns } from '../../contract/analysis';
import { type Cell, csv, placeColumns } from '../../exports/csv';
import { discsGeometry, featureCollection } from '../../exports/geojson';
import type { Dataset, Frame } from '../../formats/dataset';
import { hotspotJson } from './json';
import type { Hotspot, HotspotsResult } from './result';

const FIGURES = ['observed', 'expected', 'timesUsual', 'statistic', 'p', 'ongoing', 'hidden'] as const;

const columnsOf = (frame: Frame) => [
  'hotspot',
  'kind',
  'name',
  ...placeColumns(frame),
  'radius',
  'from',
  'to',
  ...FIGURES,
];

/** A hot spot as flat fields, the same in the CSV and the GeoJSON file. */
export function hotspotRecord(frame: Frame, spot: Hotspot, index: number): Record<string, Cell> {
  const json = hotspotJson(frame, spot);
  const values = [
    index + 1,
    json.kind,
    json.name,
    ...json.centre,
    json.radius,
    ...json.period,
    ...FIGURES.map((name) => json[name]),
  ];
  return Object.fromEntries(columnsOf(frame).map((column, i) => [column, values[i]]));
}

export function hotspotsCsv({ frame }: Dataset, { hotspots }: HotspotsResult): Iterable<string> {
  return csv(
    columnsOf(frame),
    hotspots.map((spot, index) => Object.values(hotspotRecord(frame, spot, index))),
  );
}

/** For each event, the number of the strongest hot or cold spot with p ≤ alpha that holds it. */
export function hotspotColumns({ pattern }: Dataset, { hotspots, settings }: HotspotsResult): EventColumns {
  const numbers = new Uint8Array(pattern.t.length);
  for (const [index, { events, p }] of hotspots.entries())
    if (p <= settings.alpha) for (const event of events) numbers[event] ||= index + 1;
  return { names: ['sepscope_hotspot'], at: (event) => [numbers[event] || null] };
}

/** One feature for each hot spot: its disc, or a point where it is a single place. */
export function hotspotsGeoJson({ frame }: Dataset, { hotspots }: HotspotsResult): string {
  return featureCollection(
    hotspots.map((spot, index) => ({
      properties: hotspotRecord(frame, spot, index),
      geometry: discsGeometry(frame, [spot]),
    })),
  );
}
