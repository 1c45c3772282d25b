import { bisectLeft } from 'd3';
import { useEffect, useMemo } from 'react';
import { select, useDataset, useStore } from '../../../kit/store';
import { useResult } from '../../../kit/store/use-result';
import { sliceAt } from '../../../stats/grid';
import { closeUpOf, peakOf, spotsIn } from '../../hotspots/close-up';
import type { Hotspot } from '../../hotspots/result';
import { cachedPicture } from '../../surface/computations';
import { mostTellingSlice } from '../../surface/drawing';
import type { Picture } from '../../surface/result';
import type { Display } from '../../surface/view/display';
import { fieldOf } from '../../surface/view/field';
import { firstPicture, viewOf, wholePicture } from '../picture';
import type { Answer } from '../result';

function eventsIn({ source }: Picture, { events }: Hotspot): ArrayLike<number> {
  if (!source) return events;
  return Array.from(events, (event) => bisectLeft(source, event)).filter((at, i) => source[at] === events[i]);
}

/** What the answer's figures show: the selected hot spot's surroundings, a folded cycle, or else the main finding. */
export function usePicture(
  answer: Answer | undefined,
  spots: Hotspot[] | undefined,
  spot: Hotspot | undefined,
) {
  const dataset = useDataset();
  const { fold: chosenFold, time, hotspot } = useStore((state) => state.selection);
  const first = answer ? firstPicture(answer, dataset.pattern) : null;
  const usual =
    answer && first && chosenFold ? wholePicture(answer, chosenFold === 'none' ? null : chosenFold) : first;
  const settings = spot ? closeUpOf(spot, dataset.pattern) : usual;
  const fold = settings?.fold ?? null;
  const job = useResult(cachedPicture, settings);
  // The last picture stays while the next is made, so that the figures do not blink.
  const picture = job.value ?? (job.status === 'running' ? job.latest : undefined);
  const field = useMemo(() => picture && fieldOf(picture.surface), [picture]);

  // A folded time, or a place in a close-up, means nothing in another picture.
  useEffect(() => (fold ? () => select({ time: null }) : undefined), [fold]);
  const plane = picture?.dataset.frame;
  useEffect(() => plane && (() => select({ place: null, event: null })), [plane]);

  const finding = spot
    ? peakOf(spot, dataset.pattern)
    : answer && viewOf(answer, picture?.settings.fold ?? null)?.time;
  const opening = useMemo(
    () =>
      picture
        ? finding === undefined
          ? mostTellingSlice(picture.surface)
          : sliceAt(picture.surface.grid, finding)
        : 0,
    [picture, finding],
  );
  const slice = field && time !== null ? sliceAt(field.grid, time) : opening;
  const shownSpots = useMemo(
    () => (picture && spots ? spotsIn(picture, dataset, spots) : []),
    [picture, dataset, spots],
  );
  const lit = useMemo(
    () =>
      picture && spot && hotspot !== null && !picture.settings.fold
        ? { period: spot.period, events: eventsIn(picture, spot), spot: hotspot }
        : undefined,
    [picture, spot, hotspot],
  );
  const view = useMemo(
    (): Display => ({ dataset: picture?.dataset ?? dataset, field, slice, spots: shownSpots, lit }),
    [picture, dataset, field, slice, shownSpots, lit],
  );
  return { view, picture: job, fold };
}
