import { range } from 'd3';
import type { Lookup } from '../../engine/cache';
import type { Layer } from '../../figures/drawing/layers';
import { panels } from '../../figures/drawing/panels';
import type { Drawing } from '../../figures/drawing/svg';
import { type GridMap, gridMap, mapLayers, outlineLayer, sliceOf } from '../../figures/map';
import { formatWhen } from '../../formats/frame';
import { capitalised, formatCount } from '../../formats/wording';
import { sliceAt, slicePeriod } from '../../stats/grid';
import { extent } from '../../stats/pattern';
import { spotsIn } from '../hotspots/close-up';
import { cachedPicture } from '../surface/computations';
import { colouredS, eventsInSlice, mostTellingSlice } from '../surface/drawing';
import type { Picture, Spot } from '../surface/result';
import { firstPicture, viewOf, wholePicture } from './picture';
import type { Answer } from './result';

const MOST_PANELS = 12;
/** A map of more events than this in one slice shows only their colours. */
const MOST_DOTS = 4000;

/** A picture of S with the hot spots in it. */
export interface Scene {
  picture: Picture;
  spots: Spot[];
}

/** The scene that the page opens on, and its slice. */
export async function firstScene(
  answer: Answer,
  { dataset, get }: Lookup,
): Promise<Scene & { slice: number }> {
  const picture = await get(
    cachedPicture,
    firstPicture(answer, dataset.pattern) ?? wholePicture(answer, null),
  );
  const { surface, settings } = picture;
  const view = viewOf(answer, settings.fold);
  const slice = view ? sliceAt(surface.grid, view.time) : mostTellingSlice(surface);
  return { picture, spots: spotsIn(picture, dataset, answer.hotspots), slice };
}

function rings(spots: Spot[], all: Spot[]): Layer[] {
  const outlines = (['hot', 'cold'] as const)
    .filter((kind) => all.some((spot) => spot.kind === kind))
    .map((kind) => ({
      ...outlineLayer(
        kind === 'hot' ? 'excess' : 'deficit',
        spots.filter((spot) => spot.kind === kind).map(({ outline }) => outline),
      ),
      label: kind === 'hot' ? 'Hot spot' : 'Cold spot',
    }));
  const numbers = spots.map(
    ({ index, centre, outline }): Layer => ({
      kind: 'text',
      x: extent([centre[0], ...outline.map(([x]) => x)])[1],
      y: centre[1],
      text: ` ${index + 1}`,
      anchor: 'start',
    }),
  );
  return [...outlines, ...numbers];
}

/** Maps of any slice, all on one scale and with one legend. */
export function mapsOf({ picture: { dataset, surface }, spots }: Scene): (slice: number) => GridMap {
  const { frame, pattern } = dataset;
  const { grid } = surface;
  const { shown, scale } = colouredS(surface);
  return (slice) => {
    const period = slicePeriod(grid, slice);
    const events = eventsInSlice(pattern, grid, slice);
    return {
      title: capitalised(formatWhen(frame, period)),
      description: `${formatCount(events.x.length, 'event')}. Red places have more than a fixed map predicts, and blue ones fewer.`,
      window: pattern.window,
      frame,
      field: { grid, values: sliceOf(grid, shown, slice), scale },
      events: events.x.length <= MOST_DOTS ? events : undefined,
      layers: rings(
        spots.filter((spot) => spot.period[0] <= period[1] && spot.period[1] >= period[0]),
        spots,
      ),
    };
  };
}

export function findingMap(scene: Scene, slice: number, width: number): Drawing {
  const map = mapsOf(scene)(slice);
  return gridMap({ ...map, title: `The map at its most telling: ${map.title}`, height: 380 }, width);
}

/** Slices at even steps, `slice` among them. */
export function findingThroughTime(scene: Scene, slice: number, width: number): Drawing {
  const { nt } = scene.picture.surface.grid;
  const stride = Math.ceil(nt / MOST_PANELS);
  const maps = range(slice % stride, nt, stride).map(mapsOf(scene));
  return panels(
    {
      title: 'The map through time',
      description: `${stride > 1 ? `One slice in ${stride}` : 'Every slice'}, on one scale.`,
      panels: maps.map(
        (map) => (each) => gridMap({ ...map, events: undefined, legend: false, height: 150 }, each),
      ),
      minWidth: 165,
      legend: mapLayers(maps[0]),
    },
    width,
  );
}
