import { type Cycle, PART_EDGES } from '../../stats/calendar';
import type { Pattern } from '../../stats/pattern';
import { closeUpOf, shareOfWindow } from '../hotspots/close-up';
import type { PictureSettings } from '../surface/result';
import type { Answer, FirstView } from './result';

/** A hot spot whose surroundings span less of the window than this would be a speck on the whole map. */
const SPECK = 0.15;

/** Kernels are this many times finer than a cycle's finding, so that they do not blur it away. */
const FINER = 2.5;

/** The time and the smoothing that show the main finding, or with `fold` that of a cycle, in folded time. */
export function viewOf(
  { view, cycles }: Answer,
  fold: Cycle | null,
): Pick<FirstView, 'time' | 'bandwidth'> | null {
  if (!fold) return view;
  const finding = cycles?.cycles.find(({ cycle }) => cycle === fold)?.finding;
  if (!finding) return null;
  const [first, last] = finding.parts;
  const parts = PART_EDGES[fold].length - 1;
  const length = ((last - first + parts) % parts) + 1;
  return {
    time: (first + length / 2) % parts,
    bandwidth: { space: finding.radius / FINER, time: length / FINER },
  };
}

export function wholePicture(answer: Answer, fold: Cycle | null): PictureSettings {
  return { bandwidth: viewOf(answer, fold)?.bandwidth ?? null, fold, focus: null };
}

/** The picture that shows the main finding: a folded cycle, a close-up, or the whole map. Null while that is not known. */
export function firstPicture(answer: Answer, pattern: Pattern): PictureSettings | null {
  const { view, verdict, recurring, hotspots } = answer;
  if (!verdict) return null;
  if (verdict === 'recurring') return wholePicture(answer, recurring[0] ?? null);
  const spot = hotspots[view?.hotspot ?? -1];
  const closeUp = spot && closeUpOf(spot, pattern);
  return closeUp && shareOfWindow(closeUp.focus, pattern) < SPECK ? closeUp : wholePicture(answer, null);
}
