import { formatP, percent } from '../../../exports/p-values';
import type { Frame } from '../../../formats/dataset';
import { formatDuration, formatLength } from '../../../formats/quantities';
import { formatCount } from '../../../formats/wording';
import type { Reach } from '../../../stats/clustering/pairs';
import { significant } from '../../../stats/numbers';
import { J_LEVEL, type JCheck, type ReconstructionDiagnostics } from '../methods/reconstruction-diagnostics';

export const RECONSTRUCTION_ADVICE =
  'In simulations this null was near its level on independent events, but raised too many false alarms on clustered ones, so it is a way to explore and not a confirmation.';

export const formatReach = (frame: Frame, { space, time }: Reach): string =>
  `${formatLength(frame, significant(space, 3))} in space and ${formatDuration(frame, significant(time, 3))} in time`;

export const jVerdict = ({ p }: JCheck): string =>
  `${p <= J_LEVEL ? 'the data differ' : 'no evidence that the data differ'} from the reconstructions (p = ${formatP(p)})`;

export function reconstructionFacts(
  frame: Frame,
  { tuning, misfit, meanIterations, J }: ReconstructionDiagnostics,
): [name: string, value: string][] {
  return [
    [
      'K',
      `from the ${tuning.kIntensity} intensity, matched within ${formatReach(frame, tuning.kReach)}; √K is off by ${percent(misfit.K)}`,
    ],
    [
      'Neighbours',
      `up to ${tuning.neighbours}, within ${formatReach(frame, tuning.dReach)}; off by ${percent(misfit.D)} of the events`,
    ],
    [
      'J-function',
      J
        ? `not matched, but checked within ${formatReach(frame, J.reach)}; ${jVerdict(J)}`
        : 'not checked, as too few events lie far enough from the border',
    ],
    ['Margins', `smoothed by ${formatReach(frame, tuning.bandwidth)}`],
    ['Search', `${formatCount(Math.round(meanIterations), 'proposal')} on average`],
  ];
}
