import { formatParts } from '../../formats/cycle-labels';
import type { Frame } from '../../formats/dataset';
import { exactPeriod, exactTime } from '../../formats/frame';
import { compassPoint } from '../../formats/names';
import { centreJson } from '../hotspots/json';
import type { Finding } from './finding';

/** Programs rely on these fields: add to them, never change them. */
export function findingJson(frame: Frame, finding: Finding) {
  const {
    name,
    radius,
    shape,
    areas,
    course,
    direction,
    since,
    cycle,
    phase,
    heading,
    observed,
    usual,
    p,
    kind,
    doubt,
    largest,
    sentence,
  } = finding;
  const period = exactPeriod(frame, finding.period);
  return {
    name,
    centre: centreJson(frame, finding.centre),
    radius,
    shape,
    discs: finding.discs.map((disc) => ({
      centre: centreJson(frame, disc.centre),
      radius: disc.radius,
      period: exactPeriod(frame, disc.period),
    })),
    areas,
    course,
    direction,
    period,
    since: since && { time: period[0], interval: exactPeriod(frame, since.interval) },
    cycle,
    phase: cycle && phase && { first: phase[0], last: phase[1], words: formatParts(cycle, phase) },
    heading: heading && compassPoint(...heading),
    observed,
    usual,
    p,
    kind,
    doubt,
    largest: largest && { ...largest, time: exactTime(frame, largest.time) },
    sentence,
  };
}
