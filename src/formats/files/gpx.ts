import type { Decoded } from './encoding';
import type { Feature, Json, Layer } from './features';
import { chooseSheet } from './sheets';
import type { OpenOptions } from './table';
import { child, textAt, type XmlNode, xmlElements } from './xml';

const LAYERS = { wpt: 'waypoints', trkpt: 'tracks', rtept: 'routes' };
const TAGS = Object.keys(LAYERS);

const leavesOf = (node: XmlNode): XmlNode[] =>
  node.children.flatMap((each) => (each.children.length > 0 ? leavesOf(each) : each));

function featureOf(point: XmlNode, trackOf: (node: XmlNode) => string): Feature {
  const fields: Json = Object.fromEntries(leavesOf(point).map(({ name, text }) => [name, text.trim()]));
  const path = point.name === 'trkpt' ? point.parent?.parent : point.name === 'rtept' && point.parent;
  if (path) fields.track = trackOf(path);
  const { lon, lat } = point.attributes;
  return { geometry: { type: 'Point', coordinates: [lon ?? null, lat ?? null] }, fields };
}

/** GPX 1.0 and 1.1: the waypoints if they have times, and else the points of the tracks or of the routes. */
export async function gpxLayer(file: Decoded, { sheet }: OpenOptions): Promise<Layer> {
  const fits = new Map<string, number>();
  for await (const [points] of xmlElements(file, ...TAGS))
    for (const point of points)
      fits.set(point.name, fits.get(point.name) || Number(Boolean(child(point, 'time'))));
  const layers = Object.entries(LAYERS)
    .filter(([tag]) => fits.has(tag) || fits.size === 0)
    .map(([tag, name]) => ({ tag, name, fit: fits.get(tag) ?? 0 }));
  const { chosen, ...choice } = chooseSheet(file.entry.name, layers, sheet, 'layer');
  return {
    file: file.entry.name,
    format: `GPX, ${choice.label}`,
    implied: { time: ['time'] },
    choice,
    async *batches() {
      const numbers = new Map<XmlNode, number>();
      const trackOf = (path: XmlNode) => {
        if (!numbers.has(path)) numbers.set(path, numbers.size + 1);
        return textAt(path, 'name') || `track ${numbers.get(path)}`;
      };
      for await (const [points, done] of xmlElements(file, ...TAGS))
        yield [
          points.filter(({ name }) => name === chosen.tag).map((point) => featureOf(point, trackOf)),
          done,
        ];
    },
  };
}
