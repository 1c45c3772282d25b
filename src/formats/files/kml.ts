import { hasRulesOf, type ReadOptions } from '../options';
import type { Decoded } from './encoding';
import type { Feature, Json, Layer } from './features';
import { child, descendants, textAt, type XmlNode, xmlElements } from './xml';

/** GIS programs write a feature's attributes into its description, as a table of two columns. */
const TABLE_ROW = /<t[dh][^>]*>(?:<b>)?([^<]+?):?(?:<\/b>)?<\/t[dh]>\s*<td[^>]*>([^<]*)<\/td>\s*<\/tr>/gi;

/** Others write one field a line, as "name = value" or "name: value". */
const LINE_END = /<\/?(?:br|p|div|li|tr)\b[^>]*>|[\r\n]/i;
const PAIR = /^(\p{L}[^=:]{0,39}?)\s*(?:=|:(?=\s)|(?<=\p{L}):(?!\/))\s*(.*)$/u;
/** Prose may have a colon too, so there is a limit to the columns that it can make. */
const MOST_PAIRED = 200;
/** From this share of placemarks on, times that come from folders give way to a field of dates. */
const MANY_INHERIT = 0.1;

function pairsIn(description: string, known: Set<string>): string[][] {
  return description.split(LINE_END).flatMap((line) => {
    const [, name, value] = PAIR.exec(line.replace(/<[^<>]*>|&nbsp;/g, ' ').trim()) ?? [];
    if (name && known.size < MOST_PAIRED && !/^(name|when|folder|description)$/.test(name)) known.add(name);
    return known.has(name) ? [[name, value]] : [];
  });
}

function positions(node?: XmlNode): number[][] {
  const tuples =
    textAt(node, 'coordinates')
      ?.replace(/\s*,\s*/g, ',')
      .match(/\S+/g) ?? [];
  return tuples.map((tuple) => tuple.split(',').map((part) => Number(part || Number.NaN)));
}

function geometryOf(placemark: XmlNode): Json | undefined {
  const points = descendants(placemark, 'Point').map((point) => positions(point)[0] ?? []);
  const polygons = descendants(placemark, 'Polygon').map((polygon) =>
    ['outerBoundaryIs', 'innerBoundaryIs']
      .flatMap((side) => descendants(polygon, side))
      .flatMap((boundary) => descendants(boundary, 'LinearRing').map(positions)),
  );
  // A point beside a polygon only holds its label.
  if (polygons.length > 0) return { type: 'MultiPolygon', coordinates: polygons };
  if (points.length > 0) return { type: 'MultiPoint', coordinates: points };
  const lines = descendants(placemark, 'LineString').map(positions);
  return lines.length > 0 ? { type: 'MultiLineString', coordinates: lines } : undefined;
}

/** A span stands for its start. */
const ownTime = (node: XmlNode) => textAt(node, 'TimeStamp', 'when') ?? textAt(node, 'TimeSpan', 'begin');

/** A placemark with no time of its own has that of its folder. */
function timeOf(node?: XmlNode): string | undefined {
  return node && (ownTime(node) ?? timeOf(node.parent));
}

function fieldsOf(placemark: XmlNode, paired?: Set<string>): Json {
  const description = textAt(placemark, 'description');
  const tabled = Array.from(description?.matchAll(TABLE_ROW) ?? [], ([, name, value]) => [
    name.trim(),
    value.trim(),
  ]);
  const extended = child(placemark, 'ExtendedData');
  const entries = [
    ['name', textAt(placemark, 'name')],
    ['folder', placemark.parent?.name === 'Folder' ? textAt(placemark.parent, 'name') : undefined],
    ...(tabled.length > 0
      ? tabled
      : [['description', description], ...(paired ? pairsIn(description ?? '', paired) : [])]),
    ...descendants(extended, 'Data').map((data) => [data.attributes.name, textAt(data, 'value')]),
    ...descendants(extended, 'SimpleData').map((data) => [data.attributes.name, data.text.trim()]),
    ['when', timeOf(placemark)],
  ];
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** Each fix of a track is an event. */
function featuresOf(placemark: XmlNode, paired?: Set<string>): Feature[] {
  const fields = fieldsOf(placemark, paired);
  const tracks = descendants(placemark, 'Track');
  if (tracks.length === 0) return [{ geometry: geometryOf(placemark), fields }];
  return tracks.flatMap((track) => {
    const fixes = descendants(track, 'coord');
    return descendants(track, 'when').map(({ text }, i) => ({
      geometry: { type: 'Point', coordinates: fixes[i]?.text.match(/\S+/g) ?? [] },
      fields: { ...fields, when: text.trim() },
    }));
  });
}

/** The placemarks of OGC KML 2.2 and 2.3, which are always in longitude and latitude. */
export function kmlLayer(file: Decoded, options: ReadOptions): Layer {
  const paired = hasRulesOf('0.3', options) ? new Set<string>() : undefined;
  let [count, inheriting] = [0, 0];
  return {
    file: file.entry.name,
    format: 'KML',
    implied: { time: ['when'] },
    inherited: () => (inheriting > MANY_INHERIT * count ? 'when' : undefined),
    async *batches() {
      for await (const [placemarks, done] of xmlElements(file, 'Placemark')) {
        count += placemarks.length;
        inheriting += placemarks.filter(
          (each) => !ownTime(each) && timeOf(each) && descendants(each, 'when').length === 0,
        ).length;
        yield [placemarks.flatMap((each) => featuresOf(each, paired)), done];
      }
    },
  };
}
