// The user's own areas and roads, from any GIS file.
import { greatest } from 'd3';
import { InputError } from '../../stats/input-error';
import type { Source } from '../dataset';
import { damagedFile, explained } from '../files/bytes';
import type { Json, Layer } from '../files/features';
import { isObject } from '../files/layer';
import { openSources } from '../files/open';
import { isTable } from '../files/table';
import type { BoundariesOption } from '../options';
import { windowFrom } from '../windows/file';
import { asName, isCode, placeRank } from './place-words';
import { spanOf, thinned } from './thin';

/** Until they are clipped to the events, all of a file's areas are held, so one with more is thinned at once. */
const MOST_CORNERS = 2_000_000;

interface Drawn {
  area: boolean;
  /** Flat lists of x and y. */
  paths: number[][];
  fields: Json;
}

/** Every list of positions at any depth. */
function pathsIn(value: unknown): number[][] {
  if (!Array.isArray(value) || !Array.isArray(value[0])) return [];
  if (Array.isArray(value[0][0])) return value.flatMap(pathsIn);
  const path = value.flatMap((position) => [position?.[0], position?.[1]]);
  return path.length >= 4 && path.every(Number.isFinite) ? [path] : [];
}

function drawnIn(geometry: Json | undefined, fields: Json): Drawn[] {
  if (Array.isArray(geometry?.geometries))
    return geometry.geometries.filter(isObject).flatMap((part) => drawnIn(part, fields));
  const kind = /polygon|line/.exec(String(geometry?.type).toLowerCase())?.[0];
  const paths = kind ? pathsIn(geometry?.coordinates) : [];
  return paths.length > 0 ? [{ area: kind === 'polygon', paths, fields }] : [];
}

async function drawnOf(layer: Layer): Promise<Drawn[]> {
  const drawn: Drawn[] = [];
  try {
    for await (const [features] of layer.batches()) {
      // A file of events may have a few areas among its points, and need not be read to its end.
      const shaped = features.filter(({ geometry }) => geometry && !/point/i.test(String(geometry.type)));
      if (drawn.length === 0 && shaped.length < features.length / 2) break;
      for (const { geometry, fields, deleted } of shaped)
        if (!deleted) drawn.push(...drawnIn(geometry, fields));
    }
  } catch (error) {
    throw explained(error, damagedFile(layer.file));
  }
  return drawn;
}

const textOf = (value: unknown) => (/^(string|number|bigint)$/.test(typeof value) ? String(value) : '');

/** The field that best tells the areas apart: words before codes, and one that is called a name before others. */
function nameField(areas: Drawn[]): string | undefined {
  const keys = [...new Set(areas.flatMap(({ fields }) => Object.keys(fields)))];
  const scored = keys.flatMap((key) => {
    const values = [...new Set(areas.map(({ fields }) => textOf(fields[key])).filter(Boolean))];
    const worded = values.filter((value) => !isCode(value) && value.length < 60).length > values.length / 2;
    const called = /name|nom(e|bre)?$|naam|nm$|label|title/i.test(key) || placeRank(key) >= 0;
    if (values.length < 2 || !(worded || called)) return [];
    return { key, score: Number(worded) + 0.6 * Number(called) + values.length / areas.length };
  });
  return greatest(scored, ({ score }) => score)?.key;
}

/** A shapefile may come as its several parts. Areas come the smallest first, which is how they claim a place. */
export async function readBoundaries(sources: Source[]): Promise<BoundariesOption> {
  const { name } = sources.find((source) => /\.shp$/i.test(source.name)) ?? sources[0];
  let drawn: Drawn[] = [];
  let crs: string | undefined;
  const contents = await openSources(sources, {
    outline: true,
    async takeLayer(layer) {
      drawn = drawn.concat(await drawnOf(layer));
      crs ??= layer.crs?.() ?? (layer.format === 'KML' ? 'EPSG:4326' : undefined);
    },
  });
  // Text holds no layer, but may be WKT or a list of vertices.
  const outlines = contents.filter((content) => isTable(content) || content.kind === 'polygons');
  const window = outlines.length > 0 ? await windowFrom(outlines, name) : undefined;
  for (const rings of window?.kind === 'polygons' ? window.polygons : [])
    drawn.push({ area: true, paths: rings.map((ring) => [...ring, ring[0]].flat()), fields: {} });
  if (drawn.length === 0)
    throw new InputError(
      `${name} holds no polygons or lines. Give boundaries or roads as GeoJSON, a shapefile, a GeoPackage or KML.`,
    );
  const field = nameField(drawn.filter(({ area }) => area));
  const shapes = drawn
    .map(({ area, paths, fields }) => ({
      name: (area && field && asName(textOf(fields[field]), field)) || undefined,
      paths,
      span: spanOf(paths),
    }))
    .sort((a, b) => a.span - b.span);
  return { name, crs, shapes: thinned(shapes, MOST_CORNERS) };
}
