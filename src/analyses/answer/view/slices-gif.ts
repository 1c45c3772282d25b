import { range } from 'd3';
import { gifBytes } from '../../../app/figure/gif';
import type { RunOptions } from '../../../engine/runner';
import { gridMap } from '../../../figures/map';
import { mapsOf, type Scene } from '../figures';

/** The slices as they play, each under its dates. */
export function slicesGif(scene: Scene, options: RunOptions) {
  const maps = range(scene.picture.surface.grid.nt).map(mapsOf(scene));
  return gifBytes(
    maps.map((map) => (width) => gridMap({ ...map, height: 380 }, width)),
    options,
  );
}
