import type { Decoded } from './encoding';
import type { Feature, Json, Layer } from './features';
import { child, descendants, textAt, type XmlNode, xmlElements } from './xml';

/** GIS programs write a feature's attributes into its description, as a table of two columns. */
const TABLE_ROW = /<t[dh][^>]*>(?:<b>)?([^<]+?):?(?:<\/b>)?<\/t[dh]>\s*<td[^>]*>([^<]*)<\/td>\s*<\/tr>/gi;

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

/** A placemark with no time of its own has that of its folder. A span stands for its start. */
function timeOf(node?: XmlNode): string | undefined {
  return (
    node && (textAt(node, 'TimeStamp', 'when') ?? textAt(node, 'TimeSpan', 'begin') ?? timeOf(node.parent))
  );
}

function fieldsOf(placemark: XmlNode): Json {
  const description = textAt(placemark, 'description');
  const tabled = Array.from(description?.matchAll(TABLE_ROW) ?? [], ([, name, value]) => [
    name.trim(),
    value.trim(),
  ]);
  const extended = child(placemark, 'ExtendedData');
  const entries = [
    ['name', textAt(placemark, 'name')],
    ['folder', placemark.parent?.name === 'Folder' ? textAt(placemark.parent, 'name') : undefined],
    ...(tabled.length > 0 ? tabled : [['description', description]]),
    ...descendants(extended, 'Data').map((data) => [data.attributes.name, textAt(data, 'value')]),
    ...descendants(extended, 'SimpleData').map((data) => [data.attributes.name, data.text.trim()]),
    ['when', timeOf(placemark)],
  ];
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** Each fix of a track is an event. */
function featuresOf(placemark: XmlNode): Feature[] {
  const fields = fieldsOf(placemark);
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
export function kmlLayer(file: Decoded): Layer {
  return {
    file: file.entry.name,
    format: 'KML',
    implied: { time: ['when'] },
    async *batches() {
      for await (const [placemarks, done] of xmlElements(file, 'Placemark'))
        yield [placemarks.flatMap(featuresOf), done];
    },
  };
}
