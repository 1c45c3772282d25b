import { pointer, rgb } from 'd3';
import { useDeferredValue, useEffect, useMemo, useRef } from 'react';
import { contextOf } from '../../../kit/map/field-image';
import { fitBox } from '../../../kit/map/use-viewport';
import { type Theme, tokenValue, useTheme } from '../../../kit/theme';
import { useSize } from '../../../kit/ui';
import { type Grid, pixelAt } from '../../../stats/grid';
import type { Display } from './display';
import type { Field } from './field';
import styles from './Timeline.module.css';

const NARROWEST = 18;
const TALLEST = 64;
const PADDING = 3;

/** Tiles stand in one row beneath their times where they fit, and otherwise wrap. */
function tilesFor({ nt, box }: Grid, stripWidth: number) {
  const rows = Math.ceil(nt / Math.max(1, Math.floor(stripWidth / NARROWEST)));
  const columns = Math.ceil(nt / rows);
  const width = stripWidth / columns;
  const height = Math.ceil(
    Math.max(16, Math.min(TALLEST, 1.3 * width, (width * (box[3] - box[2])) / (box[1] - box[0]))),
  );
  return { rows, columns, width, height };
}

type Tiles = ReturnType<typeof tilesFor>;

function differsAround(values: Int8Array, dot: number, width: number): boolean {
  const own = values[dot];
  return (
    values[dot - 1] !== own ||
    values[dot + 1] !== own ||
    values[dot - width] !== own ||
    values[dot + width] !== own
  );
}

/** Every slice of S as dots of one picture, with a dark or dotted rim on the significant cells. */
function stripImage(
  { grid, shown, scale }: Field,
  exceedance: Int8Array | undefined,
  tiles: Tiles,
  theme: Theme,
): ImageData {
  const ratio = Math.min(2, devicePixelRatio);
  const [width, height] = [Math.floor(tiles.width * ratio), Math.floor(tiles.height * ratio)];
  const image = new ImageData(
    Math.ceil(tiles.columns * tiles.width * ratio),
    Math.ceil(tiles.rows * tiles.height * ratio),
  );
  const fit = fitBox(grid.box, { width, height }, PADDING * ratio);
  const [xmin, xmax, ymin, ymax] = grid.box;
  const pixelOf = new Int32Array(width * height).map((_, dot) => {
    const [x, y] = fit.toPlane([(dot % width) + 0.5, Math.floor(dot / width) + 0.5]);
    return x >= xmin && x <= xmax && y >= ymin && y <= ymax && grid.inside[pixelAt(grid, x, y)]
      ? pixelAt(grid, x, y)
      : -1;
  });
  const [ink, blank, edge] = (['--text', '--untested', '--border-strong'] as const)
    .map((token) => rgb(tokenValue(token)))
    .map(({ r, g, b }) => [r, g, b]);
  const inWindow = Int8Array.from(pixelOf, (pixel) => Number(pixel >= 0));
  const sides = new Int8Array(pixelOf.length);
  for (let slice = 0; slice < grid.nt; slice++) {
    const first = slice * grid.inside.length;
    const corner =
      Math.floor((slice % tiles.columns) * tiles.width * ratio) +
      image.width * Math.floor(slice / tiles.columns) * height;
    for (let dot = 0; exceedance && dot < sides.length; dot++)
      sides[dot] = pixelOf[dot] < 0 ? 0 : exceedance[first + pixelOf[dot]];
    for (let dot = 0; dot < pixelOf.length; dot++) {
      if (pixelOf[dot] < 0) continue;
      const cell = first + pixelOf[dot];
      const u = dot % width;
      const v = (dot - u) / width;
      const rim = sides[dot] !== 0 && (sides[dot] > 0 || (u + v) % 3 > 0) && differsAround(sides, dot, width);
      const fill = rim ? ink : Number.isNaN(shown[cell]) ? blank : scale.rgb(shown[cell], theme);
      const tint = !rim && differsAround(inWindow, dot, width) ? edge : fill;
      const at = 4 * (corner + u + v * image.width);
      for (let c = 0; c < 3; c++) image.data[at + c] = (tint[c] + 2 * fill[c]) / 3;
      image.data[at + 3] = 255;
    }
  }
  return image;
}

export function SliceStrip({
  view: { significance, slice, unsliced },
  field,
  onPick,
}: {
  view: Display;
  field: Field;
  onPick(slice: number): void;
}) {
  const [sized, { width }] = useSize();
  const canvas = useRef<HTMLCanvasElement>(null);
  const theme = useTheme();
  // The map is drawn first, and the strip once the page is free.
  const drawn = useDeferredValue(field);
  const exceedance = useDeferredValue(significance?.exceedance);
  const tiles = useMemo(() => tilesFor(drawn.grid, width), [drawn, width]);
  useEffect(() => {
    if (!canvas.current || tiles.width < 1) return;
    const image = stripImage(drawn, exceedance, tiles, theme);
    contextOf(Object.assign(canvas.current, { width: image.width, height: image.height })).putImageData(
      image,
      0,
      0,
    );
  }, [drawn, exceedance, tiles, theme]);
  const { rows, columns, height } = tiles;
  return (
    <div
      ref={sized}
      className={styles.strip}
      role="img"
      aria-label={`All ${field.grid.nt} slices of S, on the map’s scale. The time slider steps through them.`}
    >
      {width > 0 && (
        <>
          <canvas
            ref={canvas}
            style={{ height: rows * height }}
            onClick={(event) => {
              const [u, v] = pointer(event);
              onPick(Math.floor(u / tiles.width) + columns * Math.floor(v / height));
            }}
          />
          <i
            className={styles.frame}
            hidden={unsliced}
            style={{
              left: (slice % columns) * tiles.width,
              top: Math.floor(slice / columns) * height,
              width: tiles.width,
              height,
            }}
          />
        </>
      )}
    </div>
  );
}
