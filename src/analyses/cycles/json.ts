import { formatParts, partLabel } from '../../formats/cycle-labels';
import type { Frame } from '../../formats/dataset';
import { fromPlane } from '../../formats/frame';
import type { CyclesResult } from './cycles';

/** One entry for each cycle tested. A finding's centre is in the file's coordinates. */
export function cyclesJson({ cycles }: CyclesResult, frame: Frame) {
  return cycles.map(({ finding, ...test }) => ({
    ...test,
    finding: finding && {
      name: finding.name,
      centre: fromPlane(frame, ...finding.centre),
      radius: finding.radius,
      when: formatParts(test.cycle, finding.parts),
      observed: finding.observed,
      expected: finding.expected,
      profile: finding.profile.observed.map((observed, part) => ({
        part: partLabel(test.cycle, part),
        observed,
        expected: finding.profile.expected[part],
      })),
    },
  }));
}
