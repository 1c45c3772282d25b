import type { Dataset } from '../../formats/dataset';
import { reprojection } from '../../formats/frame';
import { significant } from '../../stats/numbers';
import type { Pattern } from '../../stats/pattern';
import type { Focus } from '../surface/close-up';
import type { Picture, PictureSettings, Spot } from '../surface/result';
import type { Hotspot } from './result';

/** A close-up reaches this many radii, or kernels, from the centre. */
const SURROUNDINGS = 4;

/** The middle one of its events in time; for a spot with none, the middle of its period. */
export function peakOf({ events, period }: Pick<Hotspot, 'events' | 'period'>, { t }: Pattern): number {
  return events.length > 0 ? t[events[events.length >> 1]] : (period[0] + period[1]) / 2;
}

/** The spot's surroundings, smoothed at its own scale. */
export function closeUpOf(
  spot: Pick<Hotspot, 'centre' | 'radius' | 'period' | 'bandwidth' | 'events'>,
  pattern: Pattern,
) {
  const { centre, radius, period, bandwidth } = spot;
  const reach = significant(SURROUNDINGS * Math.max(radius, 1.5 * bandwidth.space), 3);
  const duration = Math.max(period[1] - period[0], 2 * bandwidth.time);
  return {
    bandwidth,
    fold: null,
    focus: { centre, reach, time: peakOf(spot, pattern), duration },
  } satisfies PictureSettings;
}

/** How much of the window's longer side a close-up spans. */
export function shareOfWindow({ reach }: Focus, { window: { box } }: Pattern): number {
  return (2 * reach) / Math.max(box[1] - box[0], box[3] - box[2]);
}

/** Those that reach into the picture, on its plane. */
export function spotsIn({ dataset: shown, settings }: Picture, dataset: Dataset, spots: Hotspot[]): Spot[] {
  if (settings.fold) return [];
  const move = reprojection(dataset.frame, shown.frame);
  const {
    window: { box },
    period: [start, end],
  } = shown.pattern;
  return spots
    .map(({ kind, name, period, centre, outline }, index) => ({
      kind,
      name,
      period,
      index,
      centre: move(centre),
      outline: outline.map(move),
    }))
    .filter(
      ({ centre: [x, y], period }) =>
        x >= box[0] && x <= box[1] && y >= box[2] && y <= box[3] && period[0] <= end && period[1] >= start,
    );
}
