import { needsPlaces } from '../../../contract/analysis';
import { useDataset, useStore } from '../../../kit/store';
import { useResult } from '../../../kit/store/use-result';
import { cachedSurface } from '../../surface/computations';
import { changedSettings, type Settings } from '../methods/settings';

/** As `changeSaved`, but the default number of replicates follows the null. */
export function changeSettings(change: Partial<Settings>): void {
  useStore.setState(({ settings }) => ({ settings: changedSettings(settings, change) }));
}

/** S under the settings of the papers' tests, with the bandwidths and the grid that those come to. */
export function useSurface() {
  const settings = useStore((state) => state.settings);
  return useResult(cachedSurface, needsPlaces(useDataset()) ? null : settings).value;
}
