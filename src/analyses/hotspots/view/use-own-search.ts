import { useEffect } from 'react';
import { select, useStore } from '../../../kit/store';
import { useReported, useResult } from '../../../kit/store/use-result';
import { hotspots } from '../analysis';
import { isUsualSearch } from '../settings';

/** The search that the user has set up; undefined while it is the usual one, which the answer has. */
export function useOwnSearch() {
  const settings = useStore((state) => state.hotspots);
  const usual = isUsualSearch(settings);
  const job = useResult(hotspots, usual ? null : settings);
  useReported(hotspots, job.status === 'done');
  // Another search numbers its spots otherwise.
  useEffect(
    () => useStore.subscribe((state, last) => state.hotspots !== last.hotspots && select({ listed: null })),
    [],
  );
  return usual ? undefined : job;
}
