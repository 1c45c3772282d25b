// What the list and the pictures need of a finding, or of a hot spot from a search that the user set up.

import type { Drawing } from '../../figures/drawing/svg';
import type { Frame } from '../../formats/dataset';
import { formatPlace, formatWhen } from '../../formats/frame';
import { capitalised } from '../../formats/wording';
import { doubtInWords } from '../findings/doubts';
import { findingChart } from '../findings/figures';
import type { Finding } from '../findings/finding';
import {
  courseInWords,
  extentInWords,
  largestInWords,
  ratioInWords,
  usualInWords,
  whenInWords,
} from '../findings/wording';
import { type ChartSize, seriesFigure } from '../hotspots/figures';
import type { Hotspot } from '../hotspots/result';
import { formatExpected, formatRadius, HIDDEN_NOTE, kindName, usualShare } from '../hotspots/wording';

type Shared =
  'name' | 'centre' | 'radius' | 'discs' | 'period' | 'cycle' | 'phase' | 'events' | 'bandwidth' | 'p';

export interface Listed extends Pick<Finding, Shared> {
  /** "Finding 2". */
  title: string;
  kind: 'excess' | 'deficit';
  /** What a legend calls its kind. */
  key: string;
  /** A word or two on its course. */
  tag: string | null;
  when: string;
  /** It is compared with its place at other times, and not with a fixed map of all times. */
  hasUsual: boolean;
  /** "usual about 5". Null where the ratio says it all. */
  baseline: string | null;
  ratio: string;
  details: string;
  doubt: string | null;
  chart(width: number, size: ChartSize): Drawing;
}

const sentences = (...all: (string | false | null)[]) => all.filter(Boolean).join(' ');

export const listedFindings = (findings: Finding[], frame: Frame): Listed[] =>
  findings.map((finding, index) => ({
    ...finding,
    title: `Finding ${index + 1}`,
    kind: finding.direction === 'more' ? 'excess' : 'deficit',
    key: `${capitalised(finding.direction)} than usual`,
    tag: finding.course,
    when: whenInWords(finding, frame),
    hasUsual: true,
    baseline: finding.usual > 0 ? `usual ${usualInWords(finding)}` : null,
    ratio: ratioInWords(finding),
    details: sentences(
      `${capitalised(extentInWords(finding, frame))}; the centre is ${formatPlace(frame, ...finding.centre)}.`,
      courseInWords(finding, frame),
      largestInWords(finding),
    ),
    doubt: finding.doubt && doubtInWords(finding.doubt),
    chart: (width, size) => findingChart(finding, frame, width, size),
  }));

export const listedHotspots = (hotspots: Hotspot[], frame: Frame): Listed[] =>
  hotspots.map((spot, index) => ({
    ...spot,
    discs: [spot],
    cycle: null,
    phase: null,
    title: `${kindName(spot)} ${index + 1}`,
    kind: spot.kind === 'hot' ? 'excess' : 'deficit',
    key: kindName(spot),
    tag: spot.kind === 'cold' ? 'cold spot' : null,
    when: formatWhen(frame, spot.period),
    hasUsual: false,
    baseline: `${formatExpected(spot.expected)} expected`,
    ratio: usualShare(spot),
    details: sentences(
      `${spot.radius > 0 ? `Within ${formatRadius(spot, frame)} of` : 'At'} ${formatPlace(frame, ...spot.centre)}.`,
      spot.ongoing && 'The data do not show that it has ended.',
      spot.hidden && HIDDEN_NOTE,
    ),
    doubt: null,
    chart: (width, size) => seriesFigure(spot, frame, width, size),
  }));
