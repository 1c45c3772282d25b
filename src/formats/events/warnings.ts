import { extent } from '../../stats/pattern';
import { quoted } from '../cells/cell';
import { describeGroup, describeRepeats } from '../check';
import type { DataCheck } from '../dataset';
import { formatPlace, formatTime } from '../frame';
import { EARTH_RADIUS_KM } from '../projection';
import { formatCount, formatNumber } from '../wording';
import type { Assembled } from './assemble';
import type { Collected } from './collect';

/** Beyond this distance from its centre, the projection bends lengths by over 2%. */
const WIDEST_KM = 2500;
const MOST_LISTED = 6;

function droppedWarnings({ leftOut }: DataCheck, severalFiles: boolean): string[] {
  // The user asked for what filters and merging leave out.
  const groups = leftOut.filter(({ kind, reason }) => kind === 'unreadable' || reason.includes('outside'));
  const unlisted = groups.slice(MOST_LISTED).reduce((sum, { lines }) => sum + lines.length, 0);
  const warnings = groups
    .slice(0, MOST_LISTED)
    .map(
      (group) =>
        `Dropped ${describeGroup(group, severalFiles ? group.file : undefined)}${group.value ? `, such as ${quoted(group.value)}` : ''}.`,
    );
  return unlisted > 0
    ? [...warnings, `Dropped ${formatCount(unlisted, 'more row')}, which the data check lists.`]
    : warnings;
}

function widthWarning({ frame, pattern: { x, y } }: Assembled): string | undefined {
  if (frame.space.kind !== 'geographic') return undefined;
  let squared = 0;
  for (let i = 0; i < x.length; i++) squared = Math.max(squared, x[i] * x[i] + y[i] * y[i]);
  const chord = Math.sqrt(squared);
  const halfArc = Math.asin(Math.min(1, chord / (2 * EARTH_RADIUS_KM)));
  const reach = 2 * halfArc * EARTH_RADIUS_KM;
  if (reach <= WIDEST_KM) return undefined;
  const stretch = 1 / Math.cos(halfArc);
  const amount = stretch < 2 ? `by up to ${Math.round(100 * (stretch - 1))}%` : 'to over twice their length';
  return `The extent is too wide for one plane: events lie up to ${formatNumber(reach)} km from the centre, where areas stay true but distances are stretched ${amount}. For a truer map, narrow the window.`;
}

/** The index of a value so far beyond the bulk of the others that it is likely to be a slip. */
function strayIndex(values: Float64Array): number | undefined {
  const step = Math.ceil(values.length / 2000);
  const sample = new Float64Array(Math.ceil(values.length / step)).map((_, i) => values[i * step]).sort();
  const trim = Math.max(1, Math.floor(sample.length / 50));
  const [low, high] = [sample[trim], sample[sample.length - 1 - trim]];
  const [min, max] = extent(values);
  if (values.length < 12 || high === low || Math.max(low - min, max - high) < 10 * (high - low))
    return undefined;
  return values.indexOf(low - min > max - high ? min : max);
}

function strayWarnings({ frame, pattern: { x, y, t }, windowGuessed }: Assembled): string[] {
  const place = windowGuessed ? (strayIndex(x) ?? strayIndex(y)) : undefined;
  const time = strayIndex(t);
  return [
    ...(place === undefined
      ? []
      : [
          `An event at ${formatPlace(frame, x[place], y[place])} lies far from the rest and stretches the window. If it is a slip, give a window (--window).`,
        ]),
    ...(time === undefined
      ? []
      : [
          `An event at ${formatTime(frame, t[time])} lies far from the rest in time and stretches the period. If it is a slip, give a period (--period).`,
        ]),
  ];
}

function clockWarning({ clock }: Assembled): string | undefined {
  const count = clock?.unknown?.reduce((sum, unknown) => sum + unknown, 0);
  if (!count) return undefined;
  return `${formatCount(count, 'event')} with a date but no known time of day ${count === 1 ? 'was' : 'were'} kept, at midnight. The daily cycle leaves such events out.`;
}

function repeatWarnings({ check, pattern }: Assembled, counted: boolean): string[] {
  const { places, times, duplicates } = describeRepeats(check);
  const n = pattern.t.length;
  const warnings: string[] = [];
  if (counted && duplicates.count > 0)
    warnings.push(
      'The events of one row share a place and a time. If they are not independent, as in one household, the p-values of tests that shuffle times are too small.',
    );
  else if (duplicates.count > 0)
    warnings.push(
      `${formatCount(duplicates.count, 'duplicate event')}. ${duplicates.effect.replace(/\.$/, ' (--merge-duplicates).')}`,
    );
  if (places.count > n / 10)
    warnings.push(
      `${formatCount(places.count)} of the ${formatCount(n)} events repeat a place. ${places.effect}`,
    );
  if (n - times.count < Math.min(20, n / 2))
    warnings.push(`There are only ${n - times.count} distinct times. ${times.effect}`);
  return warnings;
}

/** What the user should know of a dataset before trusting a test of it. */
export function datasetWarnings(
  dataset: Assembled,
  { badMarks }: Collected,
  severalFiles: boolean,
  counted: boolean,
): string[] {
  const warnings = [
    ...droppedWarnings(dataset.check, severalFiles),
    clockWarning(dataset),
    widthWarning(dataset),
    ...strayWarnings(dataset),
    ...repeatWarnings(dataset, counted),
  ];
  if (dataset.mark && badMarks.count > 0) {
    warnings.push(
      `${quoted(dataset.mark.name)} has no usable number in ${formatCount(badMarks.count, 'row')}, such as ${quoted(badMarks.example)}. Those events are kept, without a mark.`,
    );
  }
  return warnings.filter((warning) => warning !== undefined);
}
