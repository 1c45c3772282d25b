import type { Cycle } from '../../stats/calendar';
import type { Pattern } from '../../stats/pattern';
import { closeUpOf, shareOfWindow } from '../hotspots/close-up';
import type { PictureSettings } from '../surface/result';
import type { Answer } from './result';

/** A hot spot whose surroundings span less of the window than this would be a speck on the whole map. */
const SPECK = 0.15;

/** The time and the smoothing that show the first finding, or with `fold` that of a cycle, in folded time. */
export function viewOf({ findings }: Answer, fold: Cycle | null) {
  const finding = findings.find(({ cycle }) => cycle === fold);
  if (!finding) return null;
  const { period, phase, bandwidth } = finding;
  return { time: phase ? phase[0] + 0.5 : (period[0] + period[1]) / 2, bandwidth };
}

export function wholePicture(answer: Answer, fold: Cycle | null): PictureSettings {
  return { bandwidth: viewOf(answer, fold)?.bandwidth ?? null, fold, focus: null };
}

/** The picture that shows the first finding: a folded cycle, a close-up, or the whole map. */
export function firstPicture(answer: Answer, pattern: Pattern): PictureSettings {
  const [first] = answer.findings;
  const closeUp = first && !first.cycle && closeUpOf(first, pattern);
  return closeUp && shareOfWindow(closeUp.focus, pattern) < SPECK
    ? closeUp
    : wholePicture(answer, first?.cycle ?? null);
}
