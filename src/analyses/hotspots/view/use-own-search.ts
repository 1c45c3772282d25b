import { useEffect } from 'react';
import { select, useStore } from '../../../kit/store';
import { useReported, useResult } from '../../../kit/store/use-result';
import { hotspots } from '../analysis';
import { type HotspotSettings, parseHotspotSettings } from '../settings';

export function isUsualSearch(settings: HotspotSettings): boolean {
  const { seed, alpha, replicates } = settings;
  return JSON.stringify(settings) === JSON.stringify(parseHotspotSettings({ seed, alpha, replicates }));
}

/** The search that the user has set up; undefined while it is the usual one, which the answer has. */
export function useOwnSearch() {
  const settings = useStore((state) => state.hotspots);
  const usual = isUsualSearch(settings);
  const job = useResult(hotspots, usual ? null : settings);
  useReported(hotspots, job.status === 'done');
  // Another search numbers its spots otherwise.
  useEffect(
    () => useStore.subscribe((state, last) => state.hotspots !== last.hotspots && select({ hotspot: null })),
    [],
  );
  return usual ? undefined : job;
}
