import { useEffect, useMemo } from 'react';
import { select, useDataset, useStore } from '../../../kit/store';
import type { Job } from '../../../kit/use-job';
import { sliceAt } from '../../../stats/grid';
import { mostTellingSlice } from '../../surface/drawing';
import type { Display } from '../../surface/view/display';
import { fieldOf, shapeOf, significanceOf } from '../../surface/view/field';
import type { Overview } from '../overview';

/** The present surface, or while that is being made the last one, so that the figures do not blink. */
export function useView(job: Job<Overview>): Display {
  const dataset = useDataset();
  const surface = job.value?.surface ?? (job.status === 'running' ? job.latest?.surface : undefined);
  const envelope = job.value?.envelope?.envelope;
  const tested = useStore((state) => state.settings.function);
  const time = useStore((state) => state.selection.time);
  const chosen = useStore((state) => state.selection.region);
  const region = chosen !== null && envelope?.regions[chosen] ? chosen : null;
  // Another envelope numbers its regions otherwise.
  useEffect(() => envelope && (() => select({ region: null })), [envelope]);

  const field = useMemo(() => surface && fieldOf(surface, surface.tested), [surface]);
  const significance = useMemo(
    () => surface && envelope && significanceOf(surface, envelope, tested),
    [surface, envelope, tested],
  );
  const shape = useMemo(
    () => (significance && region !== null ? shapeOf(significance, region, dataset.pattern) : undefined),
    [significance, region, dataset],
  );

  // The strongest region is shown until the user picks a time.
  const unset = time === null;
  const opening = useMemo(() => {
    if (!unset || !surface) return 0;
    return significance?.envelope.regions[0]?.supported
      ? shapeOf(significance, 0, dataset.pattern).widest
      : mostTellingSlice(surface);
  }, [unset, surface, significance, dataset]);

  const slice = field && time !== null ? sliceAt(field.grid, time) : opening;
  return useMemo(() => {
    const period = region === null ? undefined : significance?.envelope.regions[region].period;
    return {
      dataset,
      field,
      significance,
      slice,
      shape,
      lit: shape && period && { periods: [period], events: shape.events },
    };
  }, [dataset, field, significance, slice, shape, region]);
}
