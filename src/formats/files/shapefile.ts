import { parseShp } from 'shpjs';
import { InputError } from '../../stats/input-error';
import type { ReadOptions } from '../options';
import { formatCount } from '../wording';
import { joined, viewOf } from './bytes';
import { codePage, openDbase } from './dbase';
import { allBytes, type Entry } from './entry';
import type { Feature, Layer } from './features';
import { BATCH_ROWS } from './layer';

const HEADER_BYTES = 100;
const FILE_CODE = 9994;

/** The number of shapes, and the offset of each batch of them, ending with that of the end. */
function batchOffsets(name: string, shp: Uint8Array): { count: number; offsets: number[] } {
  const view = viewOf(shp);
  if (view.getInt32(0) !== FILE_CODE) throw new Error();
  // Lengths are counted in words of two bytes.
  const end = 2 * view.getUint32(24);
  if (end > shp.length)
    throw new InputError(
      `${name} is cut short: it has ${formatCount(shp.length)} of the ${formatCount(end)} bytes that its header declares. Export or download it again.`,
    );
  const offsets: number[] = [];
  let [at, count] = [HEADER_BYTES, 0];
  for (
    ;
    at + 8 <= shp.length && (at < end || view.getUint32(at) === count + 1);
    at += 8 + 2 * view.getUint32(at + 4)
  )
    if (count++ % BATCH_ROWS === 0) offsets.push(at);
  if (at > shp.length) throw new Error();
  return { count, offsets: [...offsets, at] };
}

/** A layer in its own coordinates. `part` finds the file beside the .shp that has an extension. */
export async function shapefileLayer(
  entry: Entry,
  part: (extension: string) => Entry | undefined,
  { encoding, reader }: ReadOptions,
): Promise<Layer> {
  const { name } = entry;
  const text = (extension: string) => new TextDecoder().decode(part(extension)?.head).trim();
  const dbf = part('dbf');
  const shp = await allBytes(entry);
  const { count, offsets } = batchOffsets(name, shp);
  const table = dbf && (await openDbase(name, await allBytes(dbf), codePage(encoding ?? text('cpg'))));
  if (table && table.count !== count)
    throw new InputError(
      `${name} has ${formatCount(count, 'shape')}, but its .dbf has ${formatCount(table.count, 'record')}. Export them again together.`,
    );
  function* batches(): Generator<[Feature[], number]> {
    for (let batch = 0; batch + 1 < offsets.length; batch++) {
      const bytes = joined([shp.subarray(0, HEADER_BYTES), shp.subarray(offsets[batch], offsets[batch + 1])]);
      const features = parseShp(bytes).map((geometry, i) => ({
        geometry: geometry ?? undefined,
        ...(table?.record(batch * BATCH_ROWS + i) ?? { fields: {} }),
        // Release 0.1 took deleted records for events.
        ...(reader && { deleted: false }),
      }));
      yield [features, offsets[batch + 1] / shp.length];
    }
  }
  return {
    file: name,
    format: 'Shapefile',
    uniform: true,
    batches,
    crs: () => text('prj') || undefined,
  };
}
