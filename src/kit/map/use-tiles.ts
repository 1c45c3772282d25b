import { useEffect, useState } from 'react';
import type { Frame } from '../../formats/dataset';
import { fromLonLat, toLonLat } from '../../formats/earth';
import type { Size } from '../ui';
import { isOwnServer, type TileServer, tileAddress, useTileServer } from './tile-server';
import { piecesOf, type Tile, tilesInView } from './tiles';
import type { Fit } from './use-viewport';

/** In memory, for all the maps of the page. Beyond that the browser's cache serves, as the server's headers allow. */
const MOST_KEPT = 200;
/** A tile that failed is not asked for again within this time. */
const RETRY_MS = 30_000;

const images = new Map<string, Promise<HTMLImageElement | null>>();
/** Servers that send no CORS header. The map can show their tiles, but WebGL may not. */
const closed = new Set<string>();

function request(address: string, cors: boolean): Promise<HTMLImageElement | null> {
  return new Promise((resolve) => {
    const image = new Image();
    // Providers ask for a Referer. It names the site, and not the page.
    image.referrerPolicy = 'origin';
    if (cors) image.crossOrigin = 'anonymous';
    image.onload = () => resolve(image);
    image.onerror = () => resolve(null);
    image.src = address;
  });
}

async function fetchTile(server: TileServer, address: string): Promise<HTMLImageElement | null> {
  let image = closed.has(server.address) ? null : await request(address, true);
  if (!image && isOwnServer(server)) {
    image = await request(address, false);
    if (image) closed.add(server.address);
  }
  if (!image) setTimeout(() => images.delete(address), RETRY_MS);
  return image;
}

function imageOf(server: TileServer, { z, x, y }: Tile): Promise<HTMLImageElement | null> {
  const address = tileAddress(server.address, z, x, y);
  const image = images.get(address) ?? fetchTile(server, address);
  images.delete(address);
  images.set(address, image);
  for (const oldest of images.keys()) {
    if (images.size <= MOST_KEPT) break;
    images.delete(oldest);
  }
  return image;
}

export interface Streets {
  server: TileServer;
  tiles: (Tile & { image: HTMLImageElement })[];
  failed: number;
}

/** The tiles of a view as they come; undefined while the street map is off. Pass a view only once it is at rest. */
export function useTiles(frame: Frame | undefined, view: (Fit & Size) | undefined): Streets | undefined {
  const server = useTileServer();
  const [streets, setStreets] = useState<Streets>();
  useEffect(() => {
    const toDegrees = frame && toLonLat(frame);
    if (!server || !toDegrees || !view?.width) return;
    const wanted = tilesInView(view.width, view.height, (u, v) => toDegrees(...view.toPlane([u, v])));
    const tiles: Streets['tiles'] = [];
    let [failed, current] = [0, true];
    const show = (last?: Streets): Streets => {
      // The last view's tiles stay underneath until this one's are all in.
      const waiting = tiles.length + failed < wanted.length && last?.server === server;
      const older = waiting ? last.tiles.filter((tile) => !tiles.includes(tile)).slice(-wanted.length) : [];
      return { server, tiles: [...older, ...tiles], failed };
    };
    for (const tile of wanted) {
      void imageOf(server, tile).then((image) => {
        if (!current) return;
        if (image) tiles.push({ ...tile, image });
        else failed++;
        setStreets(show);
      });
    }
    return () => {
      current = false;
    };
  }, [server, frame, view]);
  if (!server || !frame || !toLonLat(frame)) return undefined;
  return streets?.server === server ? streets : { server, tiles: NO_TILES, failed: 0 };
}

const NO_TILES: Streets['tiles'] = [];

export function paintTiles(
  context: CanvasRenderingContext2D,
  tiles: Streets['tiles'],
  frame: Frame,
  fit: Fit,
): void {
  const toPlane = fromLonLat(frame);
  if (!toPlane) return;
  for (const tile of tiles) {
    const { naturalWidth: width, naturalHeight: height } = tile.image;
    for (const { left, top, side, corners } of piecesOf(tile, (x, y) => fit.toPixel(toPlane(x, y)))) {
      const [[u, v], right, below] = corners;
      // Pieces overlap by a little, or hairlines would show between them.
      const [across, down] = [right, below].map(([a, b]) => 1 + 0.7 / Math.hypot(a - u, b - v));
      context.save();
      context.transform(right[0] - u, right[1] - v, below[0] - u, below[1] - v, u, v);
      context.drawImage(
        tile.image,
        left * width,
        top * height,
        side * width,
        side * height,
        0,
        0,
        across,
        down,
      );
      context.restore();
    }
  }
}
