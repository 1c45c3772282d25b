// What the test of lasting change can and cannot tell, in the user's own units.

import type { Frame } from '../../formats/dataset';
import { roughDuration } from '../../formats/quantities';
import { FEWEST, type TooFew } from '../../stats/lasting/lasting';

export const TOO_FEW: Record<TooFew, string> = {
  events: `There are too few events to tell a lasting change from a passing cluster: it takes ${FEWEST.events}.`,
  times: `There are too few distinct times to tell a lasting change from a passing cluster: it takes ${FEWEST.times}, none of which holds most of the events.`,
  places: 'There are too few distinct places to tell whether the map changes.',
};

export const clusterLimit = (frame: Frame, duration: number) =>
  `Clusters that come and go within about ${roughDuration(frame, duration)} do not count as change; one that lasts much longer does.`;
