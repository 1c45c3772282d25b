import { useEffect, useMemo, useState } from 'react';
import type { Surface } from '../../analyses/surface/result';
import type { Dataset } from '../../formats/dataset';
import { sliceAt } from '../../stats/grid';
import { select, useDataset, useStore } from '../store';
import {
  type Field,
  fieldOf,
  mostTellingSlice,
  type RegionShape,
  type Significance,
  shapeOf,
  significanceOf,
} from './field';

/** What the cube, the map, the regions and the timeline all draw from. */
export interface View {
  dataset: Dataset;
  field?: Field;
  significance?: Significance;
  slice: number;
  /** Of the selected region. */
  shape?: RegionShape;
}

/** The present surface, or while that is being made the last one, so that the figures do not blink. */
function useLatestSurface(dataset: Dataset): Surface | undefined {
  const surface = useStore((state) => state.results.surface);
  const working = useStore((state) => state.analysis.status === 'running');
  const [latest, setLatest] = useState({ dataset, surface });
  const shown = surface ?? (working && latest.dataset === dataset ? latest.surface : undefined);
  if (shown !== latest.surface || dataset !== latest.dataset) setLatest({ dataset, surface: shown });
  return shown;
}

export function useView(): View {
  const dataset = useDataset();
  const surface = useLatestSurface(dataset);
  const envelope = useStore((state) => state.results.envelope?.envelope);
  const tested = useStore((state) => state.settings.function);
  const time = useStore((state) => state.selection.time);
  const region = useStore((state) => state.selection.region);

  const field = useMemo(() => surface && fieldOf(surface), [surface]);
  const significance = useMemo(
    () => surface && envelope && significanceOf(surface, envelope, tested),
    [surface, envelope, tested],
  );
  const shape = useMemo(
    () => (significance && region !== null ? shapeOf(significance, region, dataset.pattern) : undefined),
    [significance, region, dataset],
  );

  // The page opens on the strongest region, and from then on only the user moves the time.
  const unset = time === null;
  const opening = useMemo(() => {
    if (!unset || !surface) return 0;
    return significance?.envelope.regions[0]?.supported
      ? shapeOf(significance, 0, dataset.pattern).widest
      : mostTellingSlice(surface);
  }, [unset, surface, significance, dataset]);
  useEffect(() => {
    if (unset && significance) select({ time: significance.envelope.grid.ts[opening] });
  }, [unset, significance, opening]);

  const slice = field && time !== null ? sliceAt(field.grid, time) : opening;
  return useMemo(
    () => ({ dataset, field, significance, slice, shape }),
    [dataset, field, significance, slice, shape],
  );
}
