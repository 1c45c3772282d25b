// A finding in words. Each phrase says only what its fields hold.
import { formatParts } from '../../formats/cycle-labels';
import type { Frame } from '../../formats/dataset';
import { formatMoment, formatWhen, lengthUnit, shownSpan, withUtc } from '../../formats/frame';
import { compassPoint, whereIs } from '../../formats/names';
import { formatLength } from '../../formats/quantities';
import { capitalised, formatCount, formatNumber } from '../../formats/wording';
import { significant } from '../../stats/numbers';
import { doubtfulHappening, doubtInWords } from './doubts';
import type { Finding } from './finding';

type Facts = Omit<Finding, 'sentence'>;

/** From so many events on each side of a ratio, it deserves two digits. */
const MANY_EVENTS = 100;
/** A place and a period that were chosen for their excess overstate it, so a ratio of few events is rounded down to these. */
const ROUGH_RATIOS = [100, 50, 20, 10, 5, 3, 2];

/** "about 5", "about 130" or "less than 1". */
export function usualInWords({ usual }: Pick<Finding, 'usual'>): string {
  if (usual < 0.75) return usual === 0 ? 'none' : 'less than 1';
  return `about ${formatCount(usual < 100 ? Math.round(usual) : significant(usual, usual < 1000 ? 2 : 3))}`;
}

/** `observed` ÷ `usual`, the only ratio that is shown: "2.4 times usual", "over 10 times usual", "30% of usual". */
export function ratioInWords({ observed, usual }: Pick<Finding, 'observed' | 'usual'>): string {
  const ratio = observed / usual;
  if (usual === 0) return 'none there at other times';
  if (observed === 0) return 'none at all';
  if (ratio < 1) return `${formatNumber(100 * ratio, observed < MANY_EVENTS ? 1 : 2)}% of usual`;
  const rough = observed < MANY_EVENTS || usual < 5 ? ROUGH_RATIOS.find((each) => ratio > each) : undefined;
  if (rough) return `over ${rough} times usual`;
  return ratio < 1.5
    ? `${formatNumber(100 * (ratio - 1), 2)}% above usual`
    : `${formatNumber(significant(ratio, 2))} times usual`;
}

/** The period of a step holds the whole of what follows, so its start is as fine as that. */
export const sinceWhen = ({ period }: Facts, frame: Frame) =>
  withUtc(frame, formatMoment(frame, period[0], shownSpan(frame, period)));

/** "3 Mar to 12 Apr 2021", "since 4 Oct 2022", "every day from 22:00 to 03:00" or "in the later half of the record". */
export function whenInWords(finding: Facts, frame: Frame): string {
  const { course, cycle, phase, period, since } = finding;
  if (cycle && phase)
    return cycle === 'week' && formatParts(cycle, phase).startsWith('on ')
      ? formatParts(cycle, phase)
      : withUtc(frame, `every ${cycle} ${formatParts(cycle, phase)}`);
  if (course === 'passing')
    return withUtc(
      frame,
      period[0] === period[1] && !frame.time.step
        ? formatMoment(frame, period[0])
        : formatWhen(frame, period),
    );
  return since || course === 'recent'
    ? `since ${sinceWhen(finding, frame)}`
    : 'in the later half of the record';
}

const lengthInWords = (frame: Frame, length: number) =>
  formatLength(frame, length, 3) + (lengthUnit(frame) ? '' : ' units');

/** "within 1.5 km", "at one place" or "in a ring about 9 km across". */
export function extentInWords({ shape, radius, heading }: Facts, frame: Frame): string {
  if (shape === 'disc') return radius > 0 ? `within ${lengthInWords(frame, radius)}` : 'at one place';
  const across = lengthInWords(frame, significant(2 * radius, 2));
  if (shape === 'line') return `along a strip about ${across} long`;
  return `in ${shape === 'ring' ? 'a ring' : heading ? 'its path,' : 'a patch'} about ${across} across`;
}

export const headingInWords = ([east, north]: [number, number]) =>
  `from ${compassPoint(-east, -north)} to ${compassPoint(east, north)}`;

export function courseInWords(finding: Facts, frame: Frame): string | false {
  const { course, since, direction, heading, period } = finding;
  const moved = heading && `It moved ${headingInWords(heading)}.`;
  if (course === 'recent') return `${moved ? `${moved} ` : ''}It had not ended when the data stop.`;
  if (course !== 'lasting') return moved ?? false;
  if (!since) return `Its share ${direction === 'more' ? 'grew' : 'fell'} over time, with no clear date.`;
  const [first, last] = since.interval.map((t) => formatMoment(frame, t, shownSpan(frame, period)));
  return first !== last && `The change came between ${first} and ${last}.`;
}

/** The largest of other marks, such as ages or depths, tells nothing of a finding. */
const IS_MAGNITUDE = /mag|^m[a-z]?$|^m_?[lwsbdj]|area|size|acres|frp/i;

export const largestInWords = ({ largest }: Facts) =>
  largest &&
  IS_MAGNITUDE.test(largest.mark) &&
  `The largest ${largest.mark} was ${formatNumber(largest.value)}.`;

/** "Humboldt Park, since 4 Oct 2022: 145 events within 800 m, where about 5 would be usual." */
export function findingSentence(finding: Facts, frame: Frame): string {
  const { name, observed, direction } = finding;
  const count =
    observed === 0 ? 'no event' : `${direction === 'fewer' ? 'only ' : ''}${formatCount(observed, 'event')}`;
  const usual =
    finding.usual === 0 ? 'and none there at other times' : `where ${usualInWords(finding)} would be usual`;
  return [
    `${capitalised(name.replace(/^(?=[\d,]+ km )/, 'about '))}, ${whenInWords(finding, frame)}: ${count} ${extentInWords(finding, frame)}, ${usual}.`,
    courseInWords(finding, frame),
    finding.doubt && doubtInWords(finding.doubt),
    largestInWords(finding),
  ]
    .filter(Boolean)
    .join(' ');
}

/** What happened, as a clause for a headline: "events gathered in Humboldt Park for a time". */
export function happening(finding: Finding, frame: Frame): string {
  const { course, direction, since, observed, heading, shape } = finding;
  const where = `${{ ring: 'in a ring ', line: 'along a strip ', disc: finding.isSpot && whereIs(finding.name).startsWith('in ') ? 'at one spot ' : '', patch: '' }[shape]}${whereIs(finding.name)}`;
  const more = direction === 'more';
  if (finding.doubt)
    return doubtfulHappening(finding, where, whenInWords(finding, frame), sinceWhen(finding, frame));
  if (heading) return `a wave of events moved ${headingInWords(heading)}, ${whenInWords(finding, frame)}`;
  if (course === 'recurring')
    return `events ${more ? 'gather' : 'are scarce'} ${where} ${whenInWords(finding, frame)}`;
  if (course === 'passing')
    return `events ${more ? 'gathered' : 'were scarce'} ${where} for a time: ${whenInWords(finding, frame)}`;
  if (course === 'recent')
    return `events have been ${more ? 'gathering' : 'scarce'} ${where} since ${sinceWhen(finding, frame)}`;
  if (!since) return `the share of events ${where} ${more ? 'grew' : 'fell'} over time`;
  const when = `around ${sinceWhen(finding, frame)}`;
  if (observed === 0) return `events stopped ${where} ${when}`;
  return `the share of events ${where} ${more ? 'rose' : 'fell'} ${when}, and stayed ${more ? 'higher' : 'lower'}`;
}

export const USUAL_MEANING = '“Usual” is what the place’s share of the events at its other times would give.';
