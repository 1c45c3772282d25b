import { useDataset, useStore } from '../../../app/store';
import { useResult } from '../../../app/store/use-result';
import { needsPlaces } from '../../needs';
import { cachedSurface } from '../../surface/cached';

/** S under the settings of the papers' tests, with the bandwidths and the grid that those come to. */
export function useSurface() {
  const settings = useStore((state) => state.settings);
  return useResult(cachedSurface, needsPlaces(useDataset()) ? null : settings).value;
}
