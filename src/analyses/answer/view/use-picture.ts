import { useEffect, useMemo } from 'react';
import { select, useDataset, useStore } from '../../../kit/store';
import { useResult } from '../../../kit/store/use-result';
import { sliceAt } from '../../../stats/grid';
import { cachedPicture } from '../../surface/computations';
import type { Display } from '../../surface/view/display';
import { fieldOf } from '../../surface/view/field';
import { joined } from '../../surface/view/lanes';
import type { Listed } from '../listed';
import { eventsIn, peakOf, pictureOf, spotsIn, wholePicture } from '../picture';

/** The one that the user chose. The page opens on the first, until the user asks for the whole map or another fold. */
export function useCurrent(list: Listed[] | undefined): number | null {
  const current = useStore(({ selection: { listed, fold } }) => listed ?? (fold === null ? 0 : null));
  return current !== null && list?.[current] ? current : null;
}

/** What the answer's figures show: the current finding, or else the whole map. */
export function usePicture(list: Listed[] | undefined, current: number | null) {
  const dataset = useDataset();
  const { fold: chosenFold, time } = useStore((state) => state.selection);
  const listed = current === null ? undefined : list?.[current];
  const settings = listed
    ? pictureOf(listed, dataset.pattern)
    : list
      ? wholePicture(list, chosenFold === 'none' ? null : chosenFold)
      : null;
  const fold = settings?.fold ?? null;
  const job = useResult(cachedPicture, settings);
  // The last picture stays while the next is made, so that the figures do not blink.
  const picture = job.value ?? (job.status === 'running' ? job.latest : undefined);
  const field = useMemo(() => picture && fieldOf(picture.surface), [picture]);
  const shown = picture?.dataset ?? dataset;

  // A folded time, or a place in a close-up, means nothing in another picture.
  useEffect(() => (fold ? () => select({ time: null }) : undefined), [fold]);
  const plane = picture?.dataset.frame;
  useEffect(() => plane && (() => select({ place: null, event: null })), [plane]);

  const start = time ?? (listed && peakOf(listed, dataset.pattern));
  const slice = field && start !== undefined ? sliceAt(field.grid, start) : 0;
  const spots = useMemo(() => spotsIn(shown, dataset, list ?? []), [shown, dataset, list]);
  const lit = useMemo(() => {
    const spot = spots.find(({ index }) => index === current);
    if (!spot || !listed) return undefined;
    const periods = joined(spot.discs.map(({ period }) => period));
    return { periods, events: eventsIn(shown, dataset, listed), spot: spot.index };
  }, [spots, current, listed, shown, dataset]);
  const unsliced = time === null;
  const view = useMemo(
    (): Display => ({ dataset: shown, field, slice, unsliced, spots, lit }),
    [shown, field, slice, unsliced, spots, lit],
  );
  return { view, picture: job, fold };
}
