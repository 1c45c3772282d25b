import type { Decoded } from './encoding';
import type { Feature, Layer } from './features';
import { textAt, type XmlNode, xmlElements } from './xml';

/** The origin or magnitude that the event prefers, or else its first. */
function preferred(event: XmlNode, name: string, pointer: string): XmlNode | undefined {
  const all = event.children.filter((each) => each.name === name);
  const id = textAt(event, pointer);
  return all.find(({ attributes }) => attributes.publicID === id) ?? all[0];
}

function featureOf(event: XmlNode): Feature {
  const origin = preferred(event, 'origin', 'preferredOriginID');
  const magnitude = preferred(event, 'magnitude', 'preferredMagnitudeID');
  const metres = textAt(origin, 'depth', 'value');
  return {
    fields: {
      id: event.attributes.publicID,
      time: textAt(origin, 'time', 'value'),
      longitude: textAt(origin, 'longitude', 'value'),
      latitude: textAt(origin, 'latitude', 'value'),
      depth_km: metres && Number(metres) / 1000,
      magnitude: textAt(magnitude, 'mag', 'value'),
      magnitude_type: textAt(magnitude, 'type'),
      type: textAt(event, 'type'),
      place: textAt(event, 'description', 'text'),
    },
    // This is how a catalogue withdraws an event.
    deleted: textAt(event, 'type') === 'not existing',
  };
}

/** The events of QuakeML 1.2. */
export function quakemlLayer(file: Decoded): Layer {
  return {
    file: file.entry.name,
    format: 'QuakeML',
    uniform: true,
    async *batches() {
      for await (const [events, done] of xmlElements(file, 'event')) yield [events.map(featureOf), done];
    },
  };
}
