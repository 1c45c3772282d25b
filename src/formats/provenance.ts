// What a result was computed from. Every result names it, so that a wrong guess cannot pass unseen.

import { systemLabel } from './coordinate-system';
import type { Dataset, Frame } from './dataset';
import { systemOf } from './earth';
import { exactPeriod, formatTime, formatWhen } from './frame';
import { zoneName } from './local-time';
import { capitalised } from './wording';

type Read = Pick<Dataset, 'reading' | 'frame' | 'pattern'>;

/** The columns of the place, such as "lon, lat" or "lon_deg + lon_min, lat_deg + lat_min"; '' where there are none. */
export function placeColumns({ reading: { used, finer } }: Pick<Dataset, 'reading'>): string {
  const axes = used.swap ? (['y', 'x'] as const) : (['x', 'y'] as const);
  const names = axes.map((axis) => [used[axis], ...(finer?.[axis] ?? [])].join(' + '));
  return [...new Set(names)].join(', ');
}

/** "Place from lon, lat; time from event_date; 9 Jan to 4 May 2021." `marked` names the mark too, for a result that uses it. */
export function readingSentence(dataset: Read, marked = false): string {
  const { reading, frame, pattern } = dataset;
  const { time = [], mark, count } = reading.used;
  const roles = { place: placeColumns(dataset), time: time.join(', '), mark: marked && mark, count };
  const parts = Object.entries(roles).flatMap(([role, columns]) =>
    columns ? `${role} from ${columns}` : [],
  );
  const period = formatWhen(frame, pattern.period) + (frame.time.zone ? ` (${zoneName(frame)})` : '');
  const text = parts.length > 0 ? [...parts, period].join('; ') : `period: ${period}`;
  return `${capitalised(text)}.`;
}

/** The same for a result's JSON, as its field `reading`. */
export function readingJson({ reading: { used, finer }, frame, pattern }: Read) {
  const { x, y, time, mark, count, swap } = used;
  return {
    columns: { x, y, finer, time, mark: mark ?? undefined, count },
    swap: swap || undefined,
    period: exactPeriod(frame, pattern.period),
    zone: frame.time.zone && zoneName(frame),
  };
}

/** What is known of planar coordinates, such as "OSGB36 / British National Grid (EPSG:27700), in m"; or ''. */
export function systemText(frame: Frame): string {
  const system = systemOf(frame);
  const unit = frame.space.kind === 'planar' && frame.space.unit;
  return [system && systemLabel(system), unit && `in ${unit}`].filter(Boolean).join(', ');
}

/** What was given of numbered times, such as "days from 1 Feb 2001"; or ''. */
export function numberingText({ time: { name, unit, origin } }: Frame): string {
  return origin === undefined
    ? (unit ?? '')
    : `${unit} from ${formatTime({ time: { kind: 'date', name } }, origin)}`;
}
