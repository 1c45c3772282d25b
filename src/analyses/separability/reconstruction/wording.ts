import { percent } from '../../../exports/p-values';
import type { Frame } from '../../../formats/dataset';
import { formatCount, formatDuration, formatLength } from '../../../formats/frame';
import type { Reach } from '../../../stats/clustering/pairs';
import { significant } from '../../../stats/numbers';
import type { ReconstructionDiagnostics } from './diagnostics';

export const RECONSTRUCTION_ADVICE =
  'In simulations this null raised too many false alarms, even on independent events, so it is a way to explore and not a confirmation.';

export const formatReach = (frame: Frame, { space, time }: Reach): string =>
  `${formatLength(frame, significant(space, 3))} in space and ${formatDuration(frame, significant(time, 3))} in time`;

export function reconstructionFacts(
  frame: Frame,
  { tuning, misfit, meanIterations }: ReconstructionDiagnostics,
): [name: string, value: string][] {
  return [
    ['K', `matched within ${formatReach(frame, tuning.kReach)}; √K is off by ${percent(misfit.K)}`],
    [
      'Neighbours',
      `up to ${tuning.neighbours}, within ${formatReach(frame, tuning.dReach)}; off by ${percent(misfit.D)} of the events`,
    ],
    ['Margins', `smoothed by ${formatReach(frame, tuning.bandwidth)}`],
    ['Search', `${formatCount(Math.round(meanIterations), 'proposal')} on average`],
  ];
}
