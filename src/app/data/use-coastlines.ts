import type { Frame } from '../../formats/dataset';
import type { Box, Point } from '../../stats/geometry/window';
import { useJob } from '../use-job';

/** The outlines are good to a few kilometres, and would mislead on a smaller map than this. */
const SMALLEST_KM = 40;

/** Coasts and borders around a box of the plane, for geographic data. They load when first needed. */
export function useCoastlines(frame: Frame | undefined, box: Box): Point[][] | undefined {
  const centre = frame?.space.kind === 'geographic' ? frame.space.centre : undefined;
  const wanted = centre && Math.max(box[1] - box[0], box[3] - box[2]) >= SMALLEST_KM;
  return useJob(wanted ? async () => (await import('./coastlines')).coastlines(centre, box) : null, [
    centre,
    box,
  ]).value;
}
