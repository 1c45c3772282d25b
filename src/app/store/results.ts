import { ResultCache } from '../../engine/cache';
import type { Dataset } from '../../formats/dataset';
import { backgroundPool, pool } from '../pool';
import { useStore } from './index';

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
