import type { Pattern } from '../../stats/pattern';
import { closeUpOf, shareOfWindow } from '../hotspots/close-up';
import type { PictureSettings } from '../surface/result';
import type { Answer } from './result';

/** A hot spot whose surroundings span less of the window than this would be a speck on the whole map. */
const SPECK = 0.15;

/** The picture that shows the main finding: a folded cycle, a close-up, or the whole map. Null while that is not known. */
export function firstPicture(
  { view, verdict, recurring, hotspots }: Answer,
  pattern: Pattern,
): PictureSettings | null {
  if (!verdict) return null;
  if (verdict === 'recurring') return { bandwidth: null, fold: recurring[0] ?? null, focus: null };
  const spot = hotspots[view?.hotspot ?? -1];
  const closeUp = spot && closeUpOf(spot, pattern);
  return closeUp && shareOfWindow(closeUp.focus, pattern) < SPECK
    ? closeUp
    : { bandwidth: view?.bandwidth ?? null, fold: null, focus: null };
}
