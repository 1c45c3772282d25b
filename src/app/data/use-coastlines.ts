import { coastlinesFor } from '../../figures/coastlines';
import type { Frame } from '../../formats/dataset';
import { isOnEarth } from '../../formats/earth';
import type { Box, Point } from '../../stats/geometry/window';
import { useJob } from '../use-job';

export function useCoastlines(frame: Frame | undefined, box: Box): Point[][] | undefined {
  return useJob(frame && isOnEarth(frame) ? () => coastlinesFor(frame, box) : null, [frame, box]).value;
}
