import { featureCollection, geoJsonPolygons } from '../../exports/geojson';
import type { Dataset, Frame } from '../../formats/dataset';
import { isOnEarth, toLonLat } from '../../formats/earth';
import type { Hotspot, HotspotsResult } from './result';
import { hotspotRecord } from './tables';

function geometryOf(frame: Frame, { radius, centre, outline }: Hotspot) {
  if (radius === 0) return { type: 'Point', coordinates: toLonLat(frame)?.(...centre) ?? centre };
  const coordinates = isOnEarth(frame) ? geoJsonPolygons(frame, [outline]) : [[[...outline, outline[0]]]];
  return { type: 'MultiPolygon', coordinates };
}

/** One feature for each hot spot: its disc, or a point where it is a single place. */
export function hotspotsGeoJson({ frame }: Dataset, { hotspots }: HotspotsResult): string {
  return featureCollection(
    hotspots.map((spot, index) => ({
      properties: hotspotRecord(frame, spot, index),
      geometry: geometryOf(frame, spot),
    })),
  );
}
