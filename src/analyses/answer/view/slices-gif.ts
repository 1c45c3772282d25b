import { range } from 'd3';
import type { ExportContext } from '../../../contract/analysis';
import type { RunOptions } from '../../../engine/runner';
import { gridMap } from '../../../figures/map';
import { gifBytes } from '../../../kit/figure/gif';
import { answer } from '../analysis';
import { firstScene, mapsOf, type Scene } from '../figures';

/** The slices as they play, each under its dates. */
export function slicesGif(scene: Scene, options: RunOptions) {
  const maps = range(scene.picture.surface.grid.nt).map(mapsOf(scene));
  return gifBytes(
    maps.map((map) => (width) => gridMap({ ...map, height: 380 }, width)),
    options,
  );
}

export async function mainFindingGif(context: ExportContext) {
  const found = await context.get(answer, answer.settingsFor(context.work));
  return [await slicesGif(await firstScene(found, context), context.options)];
}
