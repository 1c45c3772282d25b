import { InputError } from '../../stats/input-error';
import type { Point } from '../../stats/window';
import { type Content, isTable } from '../files/table';
import { checkVertices } from '../limits';
import type { WindowOption } from '../options';

/** The polygons of one or more files, with nothing in them but finite pairs of numbers. */
export async function windowFrom(contents: Content[], name: string): Promise<WindowOption> {
  const fault = new InputError(
    `${name} has a polygon whose corners are not pairs of numbers. Export the window again.`,
  );
  const listOf = (value: unknown): unknown[] => {
    if (Array.isArray(value)) return value;
    throw fault;
  };
  const pointOf = (position: unknown): Point => {
    const [x, y] = listOf(position).map((value) =>
      value === null || value === '' ? Number.NaN : Number(value),
    );
    if (Number.isFinite(x) && Number.isFinite(y)) return [x, y];
    throw fault;
  };
  const window: WindowOption = { kind: 'polygons', polygons: [], name };
  const drawn = contents.filter((content) => !isTable(content));
  for (const content of drawn.length > 0 ? drawn : contents) {
    if (isTable(content)) {
      if (content.geometry)
        throw new InputError(`${name} holds points or lines, but a window needs polygons.`);
      window.polygons = window.polygons.concat(await (await import('./vertices')).vertexPolygons(content));
    } else if (content.kind === 'polygons') {
      window.polygons = window.polygons.concat(
        content.polygons.map((rings) => listOf(rings).map((ring) => listOf(ring).map(pointOf))),
      );
      if (content.crs) window.crs = content.crs;
    }
  }
  checkVertices(window.polygons);
  if (!window.polygons.some(([outer]) => outer?.length >= 3))
    throw new InputError(`${name} holds no polygon. A window needs three or more corners.`);
  return window;
}
