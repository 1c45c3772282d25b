import { statedP } from '../../exports/p-values';
import type { Dataset, Frame } from '../../formats/dataset';
import { formatWhen } from '../../formats/frame';
import { formatDuration, formatLength } from '../../formats/quantities';
import { lengthUnit } from '../../formats/units';
import { capitalised, formatCount, formatNumber } from '../../formats/wording';
import { significant } from '../../stats/numbers';
import { clusteringSentence } from '../clustering/wording';
import type { Hotspot, HotspotsResult, QualifiedScan } from './result';

export const P_MEANING =
  'A small p-value means that more events came together there and then than independent events would give, allowing for all the places, sizes and periods that were tried. An outbreak or an aftershock sequence is such a finding: it need not be a lasting change.';

/** `P_MEANING`, for a list that may hold cold spots. */
export const pMeaning = ({ settings }: HotspotsResult) =>
  settings.cold ? `${P_MEANING} For a cold spot it means fewer.` : P_MEANING;

export const HIDDEN_NOTE = 'A stronger hot spot hid this one, so its expected count sets that one aside.';

export const kindName = ({ kind }: Hotspot) => (kind === 'hot' ? 'Hot spot' : 'Cold spot');

export const formatExpected = (count: number) => formatNumber(count, count < 10 ? 2 : 3);

export const formatRadius = ({ radius }: Hotspot, frame: Frame) =>
  radius > 0
    ? formatLength(frame, significant(radius, 3)) + (lengthUnit(frame) ? '' : ' units')
    : 'one place';

/** "29 times its usual share", against the place's other times. */
export function usualShare({ timesUsual, observed }: Hotspot): string {
  if (!Number.isFinite(timesUsual)) return 'none there at other times';
  if (observed === 0) return 'none of its usual share';
  if (timesUsual < 1) return `${formatNumber(100 * timesUsual, 2)}% of its usual share`;
  return `${formatNumber(timesUsual, timesUsual < 1.5 ? 3 : 2)} times its usual share`;
}

/** "South-east, days 115 to 197: 68 events within 16,600 m, where a fixed map predicts 9.8 (38 times its usual share)." */
export function hotspotSentence(spot: Hotspot, { frame }: Pick<Dataset, 'frame'>): string {
  const name = capitalised(spot.name.replace(/^(?=[\d,]+ km )/, 'about '));
  const count = `${spot.kind === 'cold' ? 'only ' : ''}${formatCount(spot.observed, 'event')}`;
  // The two figures have different baselines, and would otherwise look like bad arithmetic.
  const basis = Number.isFinite(spot.timesUsual) ? ', going by its other times' : '';
  const where = spot.radius > 0 ? `within ${formatRadius(spot, frame)}` : 'at one place';
  return `${name}, ${formatWhen(frame, spot.period)}: ${spot.observed ? count : 'no event'} ${where}, where a fixed map predicts ${formatExpected(spot.expected)} (${usualShare(spot)}${basis}).${spot.ongoing ? ' The data do not show that it has ended.' : ''}`;
}

export function hotspotsHeadline({ hotspots, more, p, settings }: HotspotsResult): string {
  const found = hotspots.filter((spot) => spot.p <= settings.alpha);
  if (found.length === 0)
    return `No ${settings.cold ? 'hot or cold spot' : 'hot spot'} stands out from chance (${statedP({ p, settings })}).`;
  const counts = (['hot', 'cold'] as const).flatMap((kind) => {
    const count = found.filter((spot) => spot.kind === kind).length;
    return count > 0 ? formatCount(count, `${kind} spot`) : [];
  });
  const cutShort = more && found.length === hotspots.length;
  return `${cutShort ? 'At least ' : ''}${counts.join(' and ')} ${found.length === 1 ? 'stands' : 'stand'} out.`;
}

/** The windows that were tried. */
export function searchDescription({ settings }: HotspotsResult, frame: Frame): string {
  const { exhaustive, maxRadius, maxDuration, timeStep, ongoing } = settings;
  return [
    exhaustive ? 'every disc around a place' : 'discs of every size',
    maxRadius === null
      ? ' with up to half of the events'
      : ` up to a radius of ${formatLength(frame, maxRadius)}`,
    `, and ${exhaustive ? 'every period' : 'periods'} of up to `,
    maxDuration === null ? 'half of the whole' : formatDuration(frame, maxDuration),
    timeStep === null ? '' : `, in steps of ${formatDuration(frame, timeStep)}`,
    ongoing ? ', lasting to the end of the data' : '',
  ].join('');
}

/** What a reader must know about the rows after the first. */
export function laterRowsNote({ settings, hotspots }: HotspotsResult): string | null {
  if (hotspots.length < 2) return null;
  return settings.exhaustive
    ? 'Later rows are the best discs apart from the earlier ones, as in SaTScan. They can be shadows of those; the usual search lists only separate findings.'
    : 'Each further one stood out after the stronger ones had been set aside.';
}

/** What everyday clustering does to the scan; nothing where there is none. The answer, where shown, has the measure. */
export function clusteringWarning(
  { clustering }: QualifiedScan,
  frame: Frame,
  besideAnswer = false,
): string[] {
  if (!clustering) return [];
  const effect =
    'The scan takes every event as independent, so its p-values are too small, and a hot spot may be only an everyday cluster.';
  return [
    !besideAnswer
      ? `${clusteringSentence(clustering, frame)} ${effect} The findings of "sepscope analyse" allow for such clusters.`
      : `${effect} The findings above allow for such clusters.`,
  ];
}
