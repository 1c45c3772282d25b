import { wkbToGeojson } from 'hyparquet/src/wkb.js';
import { viewOf } from './bytes';
import type { Json } from './features';

/** Well-known binary as GeoJSON. A curve, which GeoJSON lacks, is only named, so that its row is listed as no point. */
export function parseWkb(bytes: Uint8Array): Json {
  try {
    return { ...wkbToGeojson({ view: viewOf(bytes), offset: 0 }) };
  } catch {
    return { type: 'Curve', coordinates: [[]] };
  }
}
