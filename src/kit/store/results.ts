import type { AnyAnalysis, ExportContext } from '../../contract/analysis';
import { shownIn } from '../../contract/work';
import { ResultCache } from '../../engine/cache';
import type { RunOptions } from '../../engine/runner';
import type { Dataset } from '../../formats/dataset';
import { backgroundPool, pool } from '../pool';
import { openWork, useStore } from './index';

let cache: ResultCache | undefined;

useStore.subscribe(({ dataset }, last) => {
  if (dataset !== last.dataset && dataset !== cache?.dataset) cache = undefined;
});

/** The one cache of results, for as long as the dataset is open. */
export function resultsOf(dataset: Dataset): ResultCache {
  if (cache?.dataset === dataset) return cache;
  const fresh = new ResultCache(dataset, pool, backgroundPool);
  if (dataset === useStore.getState().dataset) cache = fresh;
  return fresh;
}

/** The open work. It shows the analyses that the user has finished, and those in `also`. */
export function openContext(dataset: Dataset, also: AnyAnalysis[] = [], options?: RunOptions): ExportContext {
  const work = openWork();
  return {
    ...resultsOf(dataset).lookup(options),
    work,
    analyses: shownIn(useStore.getState().registry, work, dataset, also),
  };
}
