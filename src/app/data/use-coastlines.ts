import { coastlinesFor } from '../../figures/coastlines';
import type { Frame } from '../../formats/dataset';
import type { Box, Point } from '../../stats/geometry/window';
import { useJob } from '../use-job';

export function useCoastlines(frame: Frame | undefined, box: Box): Point[][] | undefined {
  const geographic = frame?.space.kind === 'geographic';
  return useJob(geographic ? () => coastlinesFor(frame, box) : null, [frame, box]).value;
}
